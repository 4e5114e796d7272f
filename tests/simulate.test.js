// Error-rate curves and the wave, in the page.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { button, download, figure, harness, mdsc, reads, settled, type, value } from "./support/site.js";

const shared = harness({ before, after });
const link = (preset, keys) => `#${mdsc("link", preset, "-L", "3").trim().split("#")[1].replace("&seed", `&view=simulate&${keys}&seed`)}`;
const is = (page, status) => page.waitForSelector(`[data-simulation="${status}"]`);

/** The saved CSV's code, level, frames and frame errors. */
async function rows(page) {
  const [saved] = await Promise.all([page.waitForEvent("download"), button(page, "Save as CSV").click()]);
  const lines = (await readFile(await saved.path(), "utf8")).trim().split("\n").slice(1);
  return lines.map((line) => line.match(/^"(.*?)",([\d.]*),([\d.]*),(\d+),(\d+),/)).map(([, code, ebn0, chance, ...counts]) => [code, ...[ebn0 || chance, ...counts].map(Number)]);
}

test("unasked, it finds the waterfall and compares with the fair baseline; Stop holds and Go on adds frames", async (t) => {
  const page = await shared.visit(t, "#v=1&view=simulate");
  await reads(value(page, "verdict"), /^At 3\.\d dB this code loses 1 frame in [\d,]+, and one SC code with circulant 92 loses 1 frame in [\d,]+/);
  await reads(value(page, "fairness"), /is itself an SC code with circulant 92, with its bits in another order/);
  await reads(value(page, "conditions"), /0\.8108, the true rate: 14,172 information bits in 17,480\. “1D, same length” has rate 0\.834\d/);
  await button(page, "Stop").click();
  const stopped = await rows(page);
  assert.deepEqual([...new Set(stopped.map(([code]) => code))], ["GD-MD Code 3.1", "SC, circulant z·M", "No relocation", "1D, same length"]);
  for (const view of ["Workbench", "Simulate"]) {
    await button(page.getByRole("navigation", { name: "Views" }), view).click();
  }
  await reads(value(page, "wave"), /^At [\d.]+ dB, it is decoded in \d+ iterations/);
  assert.deepEqual(await rows(page), stopped);
  const frames = await value(page, "frames").textContent();
  await button(page, "Go on").click();
  await value(page, "frames").filter({ hasNotText: frames }).waitFor();
});

test("the page measures exactly what the command does with seed 1, and its link says how", async (t) => {
  const page = await shared.visit(t, link("gd-md-code-3.1", "punctured=2&levels=2.4,2.7"));
  await button(page, "Flooding").click();
  await type(page, "Iterations", "20");
  await reads(value(page, "conditions"), /flooding.*20 iterations.*4,968 that are sent/);
  await is(page, "finished");
  const command = (...flags) => JSON.parse(mdsc("simulate", page.url(), "--seed", "1", "--json", ...flags)).points;
  const expected = [[], ["--large-circulant"], ["--without-relocation"], ["--one-dimensional"]].flatMap((flags) => command(...flags));
  assert.deepEqual((await rows(page)).map((row) => row.slice(1)), expected.map((point) => [point.ebn0, point.frames, point.frame_errors]));
  await button(page, "Measure more").click();
  await is(page, "finished");
  assert.deepEqual((await rows(page)).map((row) => row[3]), Array(8).fill(400));
});

test("with a noisy copy relocation wins, and the page says that an interleaver would too", async (t) => {
  const page = await shared.visit(t, "#v=1&view=simulate&channel=noisy-copy&penalty=3&levels=4.2");
  await reads(value(page, "verdict"), /^At 4\.2 dB this code loses 1 frame in \d\d, and one SC code with circulant 92 loses (100|9\d)% of its frames\.$/);
  await reads(value(page, "fairness"), /an interleaver could/);
  await type(page, "Parts", "2");
  await reads(value(page, "conditions"), /with the first 1\/2 of the frame 3 dB noisier/);
});

test("the predicted curve is drawn before any point, is marked, and the points land on it", async (t) => {
  // No frame fails at 9 dB, so nothing but the prediction can place the waterfall.
  const page = await shared.visit(t, "#v=1&view=simulate&levels=9");
  const levels = async () => (await value(page, "prediction").textContent()).match(/\d\.\d\d(?= dB)/g).map(Number);
  await reads(value(page, "prediction"), /^The dashed line predicts a FER of 0\.01 at 3\.\d\d dB\. It is for/);
  const picture = await download(page, figure(page, "error-rates").locator(".menu"), "Save as SVG");
  assert.match(picture.content.toString(), />prediction for layered min-sum × 0\.8125</);
  await type(page, "Levels", "3.05,3.15");
  await reads(value(page, "prediction"), /the points give 3\.1\d dB/);
  const [predicted, measured] = await levels();
  assert.ok(Math.abs(predicted - measured) < 0.1, `${predicted} and ${measured}`);
  await type(page, "Window", "6");
  await reads(value(page, "prediction"), new RegExp(`at (?!${predicted.toFixed(2)})`));
  assert.ok((await levels())[0] > predicted + 0.1);
});

test("a prediction says when it is doubtful, and why there is none", async (t) => {
  const page = await shared.visit(t, link("gd-md-code-1.1-as-printed", "levels=3"));
  await type(page, "z (circulant size)", "5");
  await reads(value(page, "prediction-caveats"), /without 4-cycles, and this one has [\d,]+\./);
  assert.match((await download(page, figure(page, "error-rates").locator(".menu"), "Save as SVG")).content.toString(), />doubtful prediction for/);
  await button(page, "BEC").click();
  await reads(value(page, "prediction"), /^No curve is predicted\. The prediction is for Gaussian noise/);
});

test("the table of counts gives the fair baseline on request, as the command does", async (t) => {
  const page = await shared.visit(t);
  await type(page, "z (circulant size)", "24");
  await button(page, "Count the SC code with circulant z·M").click();
  const counts = JSON.parse(mdsc("count", "gd-md-code-3.1", "-z", "24", "--large-circulant", "--json")).large_circulant;
  await reads(value(page, "fair-8"), counts[8].toLocaleString("en"));
  await reads(value(page, "fair-6"), "0");
  await page.waitForURL(/&fair=1/);
});

test("a pinned design keeps its curve, and bad settings are explained", async (t) => {
  const page = await shared.visit(t, link("sc-code-3", "channel=bec&levels=0.2&window=3"));
  await is(page, "finished");
  const [pinned] = await rows(page);
  await button(page, "Pin this design").click();
  await button(page, "Raise memory").click();
  await reads(figure(page, "error-rates").locator(".caveat"), /^The window is “3”; use at least m \+ 1 = 4 positions/);
  assert.deepEqual((await rows(page)).map((row) => row.slice(1)), [pinned.slice(1)]);
  await type(page, "Levels", "2");
  await reads(page.locator(".notice"), /erasure probability is “2”; use a number from 0 to 1/);
  await type(page, "Window", "");
  await reads(value(page, "verdict"), /and the pinned one loses/);
});

test("a point with no errors is a bound, and the wave has a table by position and copy", async (t) => {
  const page = await shared.visit(t, link("gd-md-code-3.1", "channel=noisy-copy&penalty=6&levels=15"), { reducedMotion: "reduce" });
  const tableOf = async (name) => {
    await figure(page, name).locator(".menu summary").click();
    await button(figure(page, name), "Show as a table").click();
    return figure(page, name).locator("tbody tr").first().locator("td");
  };
  await reads((await tableOf("error-rates")).nth(2), /^< \d\.\de-\d$/);
  await button(page, "Stop").click();
  assert.match((await download(page, figure(page, "error-rates").locator(".menu"), "Save as SVG")).content.toString(), /no errors: below this/);
  await type(page, "Level of this frame", "6");
  await settled(page);
  await page.getByLabel("Position in the decoding").fill("0");
  await reads(value(page, "wave"), /^At 6 dB, the frame arrives with/);
  const [noisy, ...others] = (await (await tableOf("wave")).allTextContents()).map(Number);
  assert.ok(others.length === 3 && others.every((count) => 3 * count < noisy));
});

test("with one copy, the control and the results say that half of the frame is noisier", async (t) => {
  const page = await shared.visit(t, link("sc-code-3", "channel=noisy-copy&levels=3"));
  assert.equal(await button(page, "Noisy half").getAttribute("aria-pressed"), "true");
  await reads(value(page, "extra-noise"), /^With M = 1 there is only one copy, so the extra noise is on the first half of the frame/);
  await reads(value(page, "conditions"), /with the first (1\/2|half) of the frame 1 dB noisier/);
  await type(page, "M (copies)", "3");
  await button(page, "Noisy copy").waitFor();
  await reads(value(page, "extra-noise"), /first of the 3 copies/);
  await reads(value(page, "conditions"), /with the first 1\/3 of the frame/);
});

test("one long list of levels after another still gives results, at the scale that is really run", async (t) => {
  const page = await shared.visit(t, link("sc-code-3", "levels=1:0.01:2.5&scale=0.8"));
  await reads(value(page, "conditions"), /min-sum × 0.80078125 in 8 bits/);
  await type(page, "Levels", "3:0.01:4");
  await button(page, "Stop").waitFor();
  while (!(await rows(page)).some(([, level]) => level >= 3)) {
    assert.equal(await figure(page, "error-rates").locator(".caveat").count(), 0);
    await page.waitForTimeout(300);
  }
});

test("a download that cannot mark the punctured columns says so", async (t) => {
  const page = await shared.visit(t, link("sc-code-3", "punctured=2").replace("&view=simulate", ""));
  await download(page, page.locator(".toolbar .menu"), "alist");
  await reads(page.locator(".notice"), /alist cannot mark the punctured columns/);
});
