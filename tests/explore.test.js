// Editing, linked views, the cycle explorer, the players and what-ifs.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, chooseCell, figure, harness, mdsc, number, pixels, reads, settled, type, value } from "./support/site.js";

const shared = harness({ before, after });
const eights = (input) => JSON.parse(mdsc("count", input, "--json")).cycles[8];

test("an edit does what its preview said, and can be undone and redone", async (t) => {
  const page = await shared.visit(t);
  await settled(page);
  await figure(page, "matrices").locator("canvas").click({ position: { x: 15, y: 260 } });
  await reads(page.locator(".inspector h3"), /Relocation R, row 1, column 1/);
  const option = page.locator('[data-option="2"]');
  await reads(option.locator("span"), /^[+−]/);
  const [promise, change] = [await option.locator("span").textContent(), await number(option.locator("span"))];
  await option.click();
  await reads(value(page, "cycles-8"), (239_752 + change).toLocaleString("en"));
  await reads(value(page, "change-8"), promise);
  assert.equal(eights(page.url()), 239_752 + change);
  await page.keyboard.press("Control+z");
  await reads(value(page, "cycles-8"), "239,752");
  await button(page, "Redo").click();
  await reads(value(page, "cycles-8"), (239_752 + change).toLocaleString("en"));
});

test("a cell can be edited by keyboard alone, and a bad entry is refused", async (t) => {
  const page = await shared.visit(t);
  await chooseCell(page, 3, 1);
  await page.keyboard.type("17");
  await page.waitForURL(/&lifting=lhg3/);
  await reads(value(page, "cycles-8"), eights(page.url()).toLocaleString("en"));
  await chooseCell(page, 0, 0);
  await page.keyboard.type("7");
  await reads(page.getByRole("alert"), /row 1, column 1 is 7, too large for m = 2/);
  assert.match(page.url(), /&partition=0110/);
});

test("pointing at a cell lights it in the other views, and heat recolours the matrices", async (t) => {
  const page = await shared.visit(t);
  await settled(page);
  const look = () => Promise.all(["matrices", "sc-protograph", "md-protograph"].map((name) => pixels(page, name)));
  const before = await look();
  await figure(page, "matrices").locator("canvas").hover({ position: { x: 100, y: 40 } });
  await settled(page);
  (await look()).forEach((picture, index) => assert.notEqual(picture, before[index]));
  await button(page, "Cycle heat").click();
  await settled(page);
  assert.deepEqual((await look()).map((picture, index) => picture === before[index]), [false, true, true]);
});

test("the explorer writes out a cycle's sums, and a relocation breaks it", async (t) => {
  const page = await shared.visit(t, "#v=1&view=cycles");
  await reads(value(page, "position"), /^No\. 1 of \d+ surviving, among the SC code's 1,577 candidates/);
  await reads(page.locator('[data-sum="lifting"] dd'), /^(\d+ [+−] ){7}\d+ = −?\d+ ≡ 0 \(mod 23\) cancels/);
  await reads(value(page, "verdict"), /closes after 8 edges/);
  await button(page, "Break it with a relocation").click();
  await reads(page.locator('[data-sum="relocation"] dd'), /≡ [123] \(mod 4\) does not cancel/);
  await reads(value(page, "verdict"), /ends in copy [123]\. The walk closes only after (16|32) edges/);
});

test("MD-GRADE and FL-AO can be stepped and played", async (t) => {
  const page = await shared.visit(t, "#v=1&view=algorithms");
  await settled(page);
  const { steps } = JSON.parse(mdsc(..."forecast --from gd-md-code-3.1 --cycle 8 --density 31.6 --method paper --step 0.02 --steps --json".split(" ")));
  const [descent, moves] = ["MD-GRADE", "FL-AO"].map((name) => page.getByRole("group", { name }));
  await button(descent, "Step forward").click();
  await reads(value(page, "descent"), new RegExp(`^Step 1: .* ${Math.round(steps[1].expected).toLocaleString("en")} cycles`));
  await button(descent, "Play").click();
  await reads(value(page, "descent"), /^Step [3-9]/);
  await button(descent, "Pause").click();

  await button(moves, "Step forward").click();
  await reads(value(page, "move"), /^Move 1: .*\d,\d\d\d cycles/);
  const [left] = (await value(page, "move").textContent()).match(/\d+,\d\d\d/);
  await button(page, "Use this design").click();
  await reads(value(page, "cycles-8"), left);
});

test("a pinned design stands beside the changed one, also through a link", async (t) => {
  const page = await shared.visit(t, "#v=1&view=compare");
  await button(page, "Pin this design").click();
  await type(page, "M (copies)", "3");
  await reads(page.getByRole("status").filter({ hasText: "Setting" }), /reduced the relocation of 5 cells modulo 3/);
  const now = eights(page.url());
  const other = await shared.visit(t, page.url());
  await reads(other.locator('[data-compare="8-cycles"]'), `${now.toLocaleString("en")}+${(now - 239_752).toLocaleString("en")}`);
  await reads(other.locator('[data-compare="Length"]'), "13,110−4,370");

  const sweep = figure(other, "sweep");
  await button(sweep, "L").click();
  await sweep.locator("summary").click();
  await button(sweep, "Show as a table").click();
  await settled(other);
  assert.deepEqual((await sweep.locator("caption").allTextContents()).map((text) => text.split(":")[0]), [5, 10, 15, 20, 30].map((n) => `L = ${n}`));
});

test("dragging along the curve changes the density and P", async (t) => {
  const page = await shared.visit(t);
  await settled(page);
  const [before, box] = [await pixels(page, "distribution"), await figure(page, "forecast").locator("canvas").boundingBox()];
  await page.mouse.move(box.x + 300, box.y + 100);
  await page.mouse.down();
  await page.mouse.move(box.x + 20, box.y + 100, { steps: 4 });
  await page.mouse.up();
  assert.equal(await page.getByLabel("Density in percent").inputValue(), "0");
  const { expected } = JSON.parse(mdsc(..."forecast --from gd-md-code-3.1 --cycle 8 --density 0 --json".split(" ")));
  await reads(value(page, "expected"), Math.round(expected).toLocaleString("en"));
  assert.notEqual(await pixels(page, "distribution"), before);
});
