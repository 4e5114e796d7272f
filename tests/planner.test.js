// The planner that ranks by decoding.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, download, figure, harness, mdsc, reads, settled, type, value } from "./support/site.js";

const shared = harness({ before, after });
const SMALL = "plan-gamma=3&plan-length=7600-8000&plan-rate=0.7-0.72&plan-z=20-512&plan-m=1-2&plan-M=2-4";

/** The finished table, with an object for each row that has its cells by their headings. */
async function rows(page) {
  await page.waitForSelector('[data-figure="plans"] .choice');
  await settled(page);
  const [headings, ...lines] = await figure(page, "plans").locator("tr").evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
  return lines.map((cells) => Object.fromEntries(cells.map((text, index) => [headings[index], text])));
}

const amount = (text) => parseFloat(text.replaceAll(",", ""));
const level = (row) => amount(row["Predicted Eb/N0"]);

test("by default it ranks by decoding, as the command does, and says that a block code is better", async (t) => {
  const page = await shared.visit(t, "#v=1&view=plan");
  const [block, sc, ...ranked] = await rows(page);
  const flags = "--rank decoding --gamma 3 --length 16606..18354 --rate 0.8..0.82 --max-density 35 -m 1..6 --top 20 --json";
  const { plans } = JSON.parse(mdsc("plan", ...flags.split(" ")));
  assert.deepEqual(
    ranked.map((row) => [row.κ, row.z, row.L, row.m, row.M].map(Number)),
    plans.map(({ parameters: { kappa, z, L, m, M } }) => [kappa, z, L, m, M]),
  );
  // The page rounds to two decimals, and the command to three.
  assert.ok(ranked.every((row, index) => Math.abs(level(row) - plans[index].predicted_ebn0) < 0.006));
  assert.deepEqual([block.Code, block.m, sc.Code, sc.M], ["Block", "0", "SC", "1"]);
  assert.ok(level(block) < level(ranked[0]) + 0.03);
  await reads(value(page, "advice"), new RegExp(`^The block code is the one to choose: it is predicted to need ${level(block).toFixed(2)} dB`));
  const picture = await download(page, figure(page, "plan-latency").locator(".menu"), "Save as SVG");
  assert.match(picture.content.toString(), /Predicted Eb\/N0, dB[^]*the best at each limit/);
});

test("in the examples, a tight latency makes coupling win, and a noisy part makes relocation win", async (t) => {
  const page = await shared.visit(t, `#v=1&view=plan&${SMALL}`);
  await button(page, "Tight latency").click();
  await reads(value(page, "advice"), /^The one-dimensional SC code is the one to choose/);
  const [block, sc, ...ranked] = await rows(page);
  const limit = amount(await page.getByRole("textbox", { name: "Most latency, bits" }).inputValue());
  assert.ok(level(block) - level(sc) > 0.1 && [block, sc, ...ranked].every((row) => amount(row.Latency) <= limit));
  await button(page, "Noisy quarter").click();
  await reads(value(page, "advice"), /^The MD code is the one to choose/);
  const [cut, single, best] = await rows(page);
  assert.ok(Math.min(level(cut), level(single)) - level(best) > 0.2);
});

test("one press designs a row, and simulates it with its window and channel", async (t) => {
  const page = await shared.visit(t, `#v=1&view=plan&${SMALL}&plan-channel=noisy-copy&plan-parts=2&plan-latency=5000`);
  const row = (await rows(page)).find(({ Code }) => Code === "MD 1");
  await button(page, "Design and simulate MD 1").click();
  await reads(value(page, "length"), row.Length);
  await page.waitForSelector('[data-run="finished"]', { timeout: 100_000 });
  await reads(value(page, "cycles-6"), "0");
  await reads(value(page, "conditions"), new RegExp(`first 1/2 of the frame 1 dB noisier.*window of ${row.Window}, with a latency of ${row.Latency} bits`));
  await reads(value(page, "prediction"), /the points give/);
  const [predicted, measured] = (await value(page, "prediction").textContent()).match(/\d\.\d\d(?= dB)/g).map(Number);
  assert.ok(Math.abs(predicted - measured) < 0.3 && predicted < level(row), `${predicted}, ${measured} and ${level(row)}`);
  await button(page, "Undo").click();
  await reads(value(page, "name"), "GD-MD Code 3.1");
});

test("the target is in the address, a lower one needs more signal, and a bad one is explained", async (t) => {
  const page = await shared.visit(t, `#v=1&view=plan&${SMALL}`);
  const [before] = await rows(page);
  await type(page, "Target FER", "1e-5");
  await page.waitForURL(/plan-fer=1e-5/);
  const lower = await rows(page);
  assert.ok(level(lower[0]) > level(before) + 0.1);
  await page.reload();
  assert.deepEqual(await rows(page), lower);
  await type(page, "Target FER", "2");
  await reads(page.locator(".notice"), /Target FER is “2”; use a number from 1e-5 to 0\.5/);
  await type(page, "Most latency, bits", "10");
  await reads(value(page, "advice"), /^Nothing fits .* allow more latency/);
});
