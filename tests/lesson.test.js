// The lesson, from its first step to the workbench.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, chooseCell, figure, harness, reads, settled, value } from "./support/site.js";

const shared = harness({ before, after });

/** Types each entry, given as its row, column and value. */
const enter = (...entries) => async (page) => {
  for (const [row, column, entry] of entries) {
    await chooseCell(page, row, column);
    await page.keyboard.type(`${entry}`);
  }
};

/** Plays FL-AO by hand: three times, makes the best move that the previews offer. */
async function greedy(page) {
  for (let move = 0; move < 3; move++) {
    let best = { change: 0 };
    await chooseCell(page, 0, 0);
    for (let place = 0; place < 21; place++) {
      await settled(page);
      (await page.locator(".option span").allTextContents()).forEach((text, entry) => {
        const change = Number(text.replace("−", "-"));
        best = change < best.change ? { change, edit: [Math.floor(place / 7), place % 7, entry] } : best;
      });
      for (const key of place % 7 === 6 ? ["Home", "ArrowDown"] : ["ArrowRight"]) {
        await page.keyboard.press(key);
      }
    }
    await enter(best.edit)(page);
  }
}

async function stepToTwenty(page) {
  while (Number((await value(page, "descent").textContent()).match(/density ([\d.]+)%/)[1]) < 20) {
    await button(page, "Step forward").click();
  }
}

async function halve(page) {
  for (let density = 1; !/^(4\d)%/.test(await page.locator(".narration").textContent()); density++) {
    await page.getByLabel("Density slider").fill(`${density}`);
    await settled(page);
  }
}

async function addNoise(page) {
  await page.getByLabel("Eb/N0 slider").fill("1");
  await page.getByLabel("Position in the decoding").and(page.locator('[max="150"]')).fill("150");
  await reads(value(page, "wave"), /^At 1 dB, it fails: [\d,]+ wrong bits after 150 iterations/);
  for (let notch = 24; (await page.locator(".task").getAttribute("data-solved")) === "false"; notch++) {
    await page.getByLabel("Eb/N0 slider").fill(`${notch / 20}`);
    await settled(page);
  }
}

const STEPS = [
  { key: "graph", solve: enter([2, 5, 1], [3, 5, 1]), girth: ["6", "6"] },
  { key: "cycles", solve: enter([0, 5, 0], [3, 5, 1]), girth: ["4", "6"] },
  { key: "lifting", solve: enter([1, 1, 1], [1, 2, 2]), girth: ["4", "8"] },
  { key: "coupling", solve: enter([0, 0, 1], [1, 1, 1]), girth: ["4", "8"] },
  { key: "relocation", solve: enter([0, 0, 1]), girth: ["6", /^(8|1\d)$/] },
  { key: "forecast", solve: halve },
  { key: "md-grade", solve: stepToTwenty },
  { key: "fl-ao", solve: greedy, girth: ["6", "6"] },
  { key: "wave", solve: addNoise },
];

test("every exercise starts unsolved and is solved, and a clicker leads on to the workbench", async (t) => {
  const page = await shared.visit(t, "#v=1&view=lesson");
  for (const { key, solve, girth } of STEPS) {
    await page.waitForURL(new RegExp(`#v=1&view=lesson&step=${key}$`));
    await settled(page);
    assert.equal(await page.locator(".task").getAttribute("data-solved"), "false", key);
    assert.equal(await page.locator(".formula math").count(), 1);
    await (girth && reads(value(page, "girth"), girth[0]));
    await solve(page);
    await page.waitForSelector('[data-solved="true"]');
    await (girth && reads(value(page, "girth"), girth[1]));
    await page.keyboard.press("PageDown");
  }
  await reads(value(page, "cycles-8"), "239,752");
  assert.equal(await figure(page, "md-protograph").count(), 1);
});

test("a step has its own link, and the arrow keys and Back move between steps", async (t) => {
  const page = await shared.visit(t, "#v=1&step=relocation");
  const title = page.locator(".story h2");
  await reads(title, "Copies and relocation");
  await reads(value(page, "cycles-6"), "4");
  await page.keyboard.press("ArrowLeft");
  await reads(title, "Partition and coupling");
  await page.goBack();
  await reads(title, "Copies and relocation");
  await page.keyboard.press("ArrowRight");
  await reads(title, /forecast/);
});
