// Decoding thresholds: beside the counts, in their own view, and for a file.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { PROJECTOR, accessible, fits } from "./support/room.js";
import { PHONE, button, chooseCell, figure, harness, mdsc, reads, settled, type, value } from "./support/site.js";

const shared = harness({ before, after });
const STILL = { reducedMotion: "reduce" };
const visit = (t, keys = "", options = {}) => shared.visit(t, `#v=1&view=threshold${keys}`, { ...STILL, ...options });
const command = (input, ...flags) => JSON.parse(mdsc("threshold", input, "--json", ...flags));
const numberIn = (text) => Number.parseFloat(text.replace("−", "-").replaceAll(",", ""));
const near = (found, expected, room) => assert.ok(Math.abs(found - expected) <= room, `${found} is not within ${room} of ${expected}`);
const keysOf = (page) => new URLSearchParams(new URL(page.url()).hash);

/** The threshold, the Shannon limit and the gap of a readout, once it is up to date. */
async function figures(page, name) {
  await reads(value(page, `${name}-threshold`), /\d/);
  await settled(page);
  return Promise.all(["threshold", "limit", "gap"].map(async (key) => numberIn(await value(page, `${name}-${key}`).textContent())));
}

/** The rows of a figure's table, which the link has opened. */
const rows = (page, name) => figure(page, name).locator("tbody tr").evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));

test("the threshold stands beside the counts, and is found again only after an edit that can change it", async (t) => {
  const prepare = (page) =>
    page.addInitScript(() => {
      const post = Worker.prototype.postMessage;
      window.started = 0;
      Worker.prototype.postMessage = function (order) {
        window.started += Number(order.name === "threshold" && order.job !== null);
        post.call(this, order);
      };
    });
  const page = await shared.visit(t, "", { prepare });
  const [threshold, limit, gap] = await figures(page, "decoding");
  near(threshold, 2.826, 0.03);
  near(limit, command("gd-md-code-3.1").shannon_limit, 0.006);
  near(gap, threshold - limit, 0.011);

  const before = await page.evaluate(() => window.started);
  for (const line of [3, 6]) {
    await chooseCell(page, line, 0);
    await page.keyboard.type("1");
  }
  await button(page, "Raise circulant size").click();
  await button(page, "Raise copies").click();
  await reads(value(page, "length"), "22,800");
  await settled(page);
  assert.equal(await page.evaluate(() => window.started), before);

  // The whole first row goes to one component.
  await chooseCell(page, 0, 0);
  for (let column = 0; column < 19; column++) {
    await page.keyboard.type("2");
    await page.keyboard.press("ArrowRight");
  }
  await page.waitForURL(/partition=2{19}/);
  const [edited] = await figures(page, "decoding");
  near(edited, command(page.url()).decoding_threshold, 0.006);
  assert.ok(Math.abs(edited - threshold) > 0.05, `${edited}`);
});

test("each channel, a window and a cap give the command's threshold, and the link keeps them", async (t) => {
  const page = await visit(t);
  const [plain] = await figures(page, "asked");
  near(plain, 2.826, 0.03);
  await reads(value(page, "asked-explanation"), /as z grows without bound, not a measurement\. Decoder: belief propagation/);
  await button(page, "BEC").press("Enter");
  const [erasures, limit] = await figures(page, "asked");
  near(erasures, 0.1516, 2e-4);
  near(limit, 1 - 0.8105, 1e-4);

  await button(page, "Noisy copy").press("Enter");
  let [flags, last] = [["--channel", "noisy-copy"], plain];
  for (const [label, flag, text] of [["Extra dB", "--penalty", "2"], ["Window", "--window", "4"], ["Iterations", "--iterations", "3"]]) {
    await type(page, label, text);
    flags = [...flags, flag, text];
    const [threshold] = await figures(page, "asked");
    near(threshold, command("gd-md-code-3.1", ...flags).decoding_threshold, 0.006);
    assert.ok(threshold > last, label);
    last = threshold;
  }
  await page.waitForURL(/threshold-channel=noisy-copy&threshold-penalty=2&threshold-iterations=3&threshold-window=4&/);
  await page.reload();
  assert.equal((await figures(page, "asked"))[0], last);

  await type(page, "Iterations", "many");
  await reads(value(page, "asked-refusal"), /iterations is “many”; use a whole number/);
  await type(page, "Window", "2");
  await reads(value(page, "asked-refusal"), /window is “2”; use at least m \+ 1 = 3/);
  await reads(value(page, "asked-threshold"), "none");
});

test("density evolution and a real frame play in step, and the wave stalls below the threshold", async (t) => {
  const page = await visit(t, "&threshold-channel=bec&threshold-level=0.12&threshold-step=0&tables=evolution");
  // 0.12 of 17,480 bits, and of the 437 at a position.
  await reads(value(page, "evolution"), "At probability 0.12: 2,098 erased bits expected on arrival.");
  assert.deepEqual(new Set((await rows(page, "evolution")).flatMap((row) => row.slice(1))), new Set(["52.4"]));
  await button(page, "Step forward").press("Enter");
  await button(page, "Step forward").press("Enter");
  const left = async (name) => {
    await reads(value(page, name), /^After 2 iterations: /);
    return numberIn((await value(page, name).textContent()).split(": ")[1]);
  };
  near((await left("wave")) / (await left("evolution")), 1, 0.2);
  await page.waitForURL(() => keysOf(page).get("threshold-step") === "2");

  await page.getByLabel("Level slider").fill("0.151");
  await reads(value(page, "evolution"), /^At probability 0\.151, it is decoded in \d+ iterations/);
  await page.getByLabel("Level slider").press("ArrowRight");
  await reads(value(page, "evolution"), /^At probability 0\.152, it stalls for good/);
  const stalled = (await rows(page, "evolution")).map((row) => Number(row[1]));
  assert.ok(stalled[5] > 20 && Math.max(stalled[0], stalled[9]) < stalled[5] / 2, `${stalled}`);

  await type(page, "Level", "0.2");
  await reads(value(page, "wave"), /^At probability 0\.2, it fails/);
  const first = await value(page, "wave").textContent();
  await button(page, "Another frame").click();
  await value(page, "wave").filter({ hasNotText: first }).waitFor();
  await page.waitForURL(/threshold-level=0\.2&threshold-frame=1&/);

  await button(page, "AWGN").click();
  await reads(value(page, "evolution"), /^At 2\.9[78] dB, it is decoded/);
  await reads(value(page, "wave"), /^At 2\.9[78] dB, it (is decoded|fails)/);
});

test("with a noisy copy, relocation lowers the threshold, and the design has its own point", async (t) => {
  const page = await visit(t, "&threshold-panel=relocation&tables=noisy-copy");
  await reads(value(page, "expected"), "326,304");
  await reads(value(page, "relocation-gain"), /stands alone, and costs (0\.99|1\.00|1\.01) dB\. In this design it costs 0\.\d\d dB/);
  await settled(page);
  const table = await rows(page, "noisy-copy");
  const level = (name, density) => Number(table.find((row) => row[0] === name && row[1] === density)[2]);
  near(level("No noisy copy", "any"), 2.826, 0.03);
  near(level("Relocated evenly", "0.0%"), 3.826, 0.03);
  near(level("This design", "31.6%"), command("gd-md-code-3.1", "--channel", "noisy-copy").decoding_threshold, 0.006);
  assert.ok(table.length >= 12 && level("Relocated evenly", "29.8%") < 3.4);

  await page.getByLabel("Preset").selectOption("sc-code-3");
  await button(figure(page, "noisy-copy"), "Make 4 copies").click();
  await reads(value(page, "relocation-gain"), /In this design it costs (0\.99|1\.00|1\.01) dB/);
});

test("a matrix that is not a design gets the threshold of its degree distribution", async (t) => {
  const page = await shared.visit(t);
  await button(page, "Open").click();
  // Every bit has three checks, and every check six bits.
  const matrix = ["1111110000", "1110001110", "1001101101", "0101011011", "0010110111"];
  await page.getByLabel("Paste a matrix").fill(matrix.map((row) => [...row].join(" ")).join("\n"));
  near((await figures(page, "opened"))[0], 1.102, 0.03);
  await reads(value(page, "opened-explanation"), /its degree distribution was used/);
  await button(page.getByRole("dialog"), "BEC").click();
  near((await figures(page, "opened"))[0], 0.42944, 2e-4);

  await page.getByLabel("Paste a matrix").fill(mdsc("export", "gd-md-code-3.1", "--format", "qc"));
  await reads(value(page, "opened-explanation"), /as z grows .* 0\.8105\.$/);
  near((await figures(page, "opened"))[0], 2.826, 0.03);
});

test("a design with no threshold says why, and raises no alarm elsewhere", async (t) => {
  const page = await shared.visit(t);
  await type(page, "m (memory)", "8");
  await type(page, "L (coupling length)", "1");
  await reads(value(page, "decoding-threshold"), "none");
  assert.equal(await page.locator(".notice.error").count(), 0);
  await button(page, "Threshold").click();
  await reads(value(page, "asked-refusal"), /design rate is not above 0/);
});

test("both pictures fit a projector with every setting on show", async (t) => {
  const page = await visit(t, "&theme=projector", PROJECTOR);
  for (const keys of ["", "&threshold-channel=noisy-copy&threshold-window=6&threshold-iterations=20"]) {
    await page.goto(`${shared.site.url}#v=1&view=threshold${keys}`);
    await reads(value(page, "wave"), /^At /);
    await fits(page, `along the chain${keys}`);
    await button(page, "Against relocation").click();
    await reads(value(page, "relocation-gain"), /costs/);
    await fits(page, `against relocation${keys}`);
  }
  const [redo, toolbar] = await Promise.all([button(page, "Redo"), page.locator(".toolbar")].map((part) => part.boundingBox()));
  assert.ok(redo.x + redo.width <= toolbar.x + 1, "the tabs run into the toolbar");
});

test("on a phone in the dark, both pictures pass axe and the switch keeps the focus", async (t) => {
  const page = await visit(t, "", { ...PHONE, colorScheme: "dark" });
  await reads(value(page, "wave"), /^At /);
  await settled(page);
  await accessible(page, "along the chain");
  await button(page, "Against relocation").press("Enter");
  await reads(value(page, "relocation-gain"), /costs/);
  assert.equal(await page.evaluate(() => document.activeElement.textContent), "Against relocation");
  await settled(page);
  await accessible(page, "against relocation");
});
