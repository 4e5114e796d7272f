// The Decode view. The expected numbers are worked out here, from the textbook's rules.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { PROJECTOR, accessible, fits } from "./support/room.js";
import { PHONE, button, figure, harness, reads, settled, type, value } from "./support/site.js";

const shared = harness({ before, after });
const side = (page, index) => page.locator(`[data-side="${index}"]`);
const graph = (page, index = 0) => figure(side(page, index), "decoder-graph");
const caption = (page, index = 0) => value(graph(page, index), "decoder");
const shown = (llr) => llr.toFixed(2).replace("-", "−");
const sumProduct = (...llrs) => 2 * Math.atanh(llrs.reduce((product, llr) => product * Math.tanh(llr / 2), 1));
const has = (page, text) => page.waitForFunction((text) => decodeURIComponent(location.hash).includes(text), text);

async function press(page, ...keys) {
  await graph(page).locator("canvas").focus();
  for (const key of keys) {
    await page.keyboard.press(key);
  }
}

/** The middle of a bit's column on the graph. `down` is measured from the top of the canvas. */
async function column(page, bit, bits, down) {
  const box = await graph(page).locator("canvas").boundingBox();
  return [box.x + 50 + ((box.width - 50) * (bit - 0.5)) / bits, box.y + down(box.height)];
}
const CIRCLES = (height) => 31 + Math.min(0.3 * height - 34, 84) + 28;

test("a cycle fools the decoder, and the same word decodes once it is broken", async (t) => {
  const page = await shared.visit(t, "#v=1&view=decode");
  await reads(value(page, "story"), /were chosen to show this/);
  await reads(value(side(page, 0), "verdict"), "Wrong codeword after 5 iterations");
  await reads(value(side(page, 1), "verdict"), "Decoded in 5 iterations");
  await reads(caption(page), "All zeros were sent. As received, 2 bits are wrong, and 1 check fails.");

  await button(page, "Step forward").click();
  await press(page, "Enter", "ArrowDown");
  await reads(caption(page), "Bit 3 tells check 2 what it received: −2.00.");
  await button(page, "Step forward").click();
  await reads(caption(page), `Check 2 tells bit 3 to be 1, as bits 2, 4 and 5 say an odd number of ones: 2 atanh(tanh(2.00/2) × tanh(−2.00/2) × tanh(2.00/2)) = ${shown(sumProduct(2, -2, 2))}.`);
  await press(page, "ArrowUp");
  await reads(caption(page), new RegExp(`^Bit 3 believes −2.00 .* = ${shown(-2 + sumProduct(2, -2, 2) + sumProduct(-2, 2))}, so it reads 1`));
  await button(page, "Step back").click();
  await press(page, "Escape");
  await reads(caption(page), /^Iteration 1, first half/);

  await button(page, "Tree").click();
  await page.getByLabel("Position in the half iterations").fill("4");
  await reads(value(side(page, 0), "tree"), /^After 2 iterations, bit 3's tree has 18 bits. Its own evidence has come back 2 times, first in iteration 2.$/);
  await reads(value(side(page, 1), "tree"), /has not come back/);

  await page.getByLabel("Position in the half iterations").fill("8");
  await button(page, "Play").click();
  await reads(caption(page), /^Iteration 5, .* stops here, on a word that was not sent.$/);
  await button(page, "Play").waitFor();
  await button(page, "Posteriors").click();
  await reads(value(side(page, 0), "posteriors"), /differ in sign at 3 bits. The graph has cycles/);

  await page.locator('[data-value="rates"][data-measuring="false"]').first().waitFor();
  const rates = (await value(page, "rates").allTextContents()).map((text) => text.match(/^At 5 dB, .* of ([\d,]+) random frames fail \((.*)% to (.*)%\)/));
  assert.equal(rates[0][1], rates[1][1]);
  assert.ok(Number(rates[0][2]) > Number(rates[1][3]), "the intervals are apart");
});

test("the word is set by click, drag, key and seed, and the address brings it back", async (t) => {
  const page = await shared.visit(t, "#v=1&view=decode&decode=tree&panel=posteriors&half=6");
  await reads(value(page, "posteriors"), "Every belief equals its exact posterior: the graph has no cycle.");
  await settled(page);
  await page.mouse.click(...(await column(page, 7, 7, CIRCLES)));
  await has(page, "word=1:-1,3:0.5,7:-2");
  await button(page, "erases").click();
  await page.mouse.click(...(await column(page, 2, 7, CIRCLES)));
  const [x, y] = await column(page, 5, 7, () => 50);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y - 18, { steps: 3 });
  await page.mouse.up();
  await reads(value(page, "llr"), "3.5");
  await press(page, "ArrowLeft", "-", "f");
  await has(page, "word=1:-1,2:0,3:0.5,4:-1.5,5:3.5,7:-2");
  await settled(page);
  await reads(value(page, "posteriors"), /^Every belief equals/);

  await button(page, "Min-sum").click();
  await type(page, "Scale", "1");
  await page.getByLabel("Position in the half iterations").fill("2");
  await press(page, "ArrowDown");
  await reads(caption(page), "Check 2 tells bit 4 to be 0, as bits 3 and 5 say an even number of ones: min(|0.50|, |3.50|) = 0.50.");

  await type(page, "Level of noise", "-1");
  await type(page, "Seed of the noise", "7");
  await press(page, "Escape");
  await has(page, "noise=awgn,-1,7");
  await settled(page);
  const seen = () => Promise.all([caption(page), value(page, "posteriors"), value(page, "llr")].map((each) => each.textContent()));
  const before = await seen();
  await page.reload();
  await reads(value(page, "posteriors"), before[1]);
  assert.deepEqual(await seen(), before);
  assert.match(before[0], /^Iteration 1, second half/);

  await type(page, "Bit to follow", "8");
  await reads(page.getByRole("alert").locator("p"), "The code has no such bit; give a number from 1 to 7.");
});

test("a typed matrix gets a link, the linked views, the cycle explorer and the decoder", async (t) => {
  const page = await shared.visit(t, "#v=1&view=decode");
  await button(page, "Type a matrix").click();
  await page.getByLabel("Paste a matrix").fill("1 1 0 1 1 0 0\n1 0 1 1 0 1 0\n0 1 1 1 0 0 1");
  await button(page, "Use as the design").click();
  await button(page, "Bit flipping").click();
  await reads(caption(page), /no bit is wrong/);
  await press(page, "Enter", "f", "Escape");
  await reads(caption(page), "All zeros were sent. As received, 1 bit is wrong, and 2 checks fail.");
  await reads(value(page, "verdict"), "Decoded in 1 iteration");
  await has(page, "word=1:-2");

  const other = await shared.visit(t, page.url());
  await reads(value(other, "verdict"), "Decoded in 1 iteration");
  await button(other, "Workbench").click();
  await reads(value(other, "cycles-4"), "3");
  await reads(value(other, "cycles-6"), "4");
  await figure(other, "tanner").waitFor();
  await button(other, "Explore its cycles").click();
  await button(other, "4").click();
  await reads(value(other, "position"), /^No. 1 of 3 /);
});

test("of a large code, only the neighbourhood of the wrong bits is drawn", async (t) => {
  const page = await shared.visit(t, "#v=1&view=decode&decode=design&algorithm=min-sum&half=2");
  await reads(value(page, "story"), /^Of the 17,480 bits, only/);
  await reads(value(page, "verdict"), /^Decoded in/);
  await press(page, "Enter", "ArrowDown");
  await reads(caption(page), /^Check [\d,]+ tells bit .* its \d+ other bits .* Only the least sure are shown/);
  await settled(page);
  await button(page, "Flip a cycle").click();
  await page.getByLabel("Position in the half iterations").fill("0");
  await press(page, "Escape");
  await reads(caption(page), "All zeros were sent. As received, 4 bits are wrong, and 4 checks fail.");
  await graph(page).locator("summary").click();
  await button(graph(page), "Show as a table").click();
  assert.ok((await graph(page).locator("table").first().locator("tbody tr").count()) <= 10);
});

test("every example and figure fits a projector, and is accessible on a phone", async (t) => {
  const page = await shared.visit(t, "#v=1&view=decode&theme=projector", PROJECTOR);
  for (const source of ["cycle", "shift", "relocation", "tree", "hamming", "erasures", "unrelocated", "design"]) {
    await page.getByLabel("Code to decode").selectOption(source);
    await fits(page, source);
    await button(page, "Min-sum").click();
    await settled(page);
    await page.getByLabel("Position in the half iterations").fill("2");
    for (const choice of (await page.getByRole("group", { name: "Figure" }).getByRole("button").all()).reverse()) {
      await choice.click();
      await fits(page, `${source}, ${await choice.textContent()}`);
    }
    await press(page, "Escape", "Enter", "ArrowDown");
    await fits(page, `${source}, pointing`);
  }
  await accessible(page, "projector");
  for (const colorScheme of ["light", "dark"]) {
    const phone = await shared.visit(t, "#v=1&view=decode&decode=relocation&half=4&panel=tree", { ...PHONE, colorScheme });
    await reads(value(side(phone, 1), "verdict"), /^Decoded/);
    await settled(phone);
    await accessible(phone, colorScheme);
    await graph(phone).scrollIntoViewIfNeeded();
    await phone.touchscreen.tap(...(await column(phone, 5, 14, () => 50)));
    await reads(caption(phone), /^Bit 5 believes/);
  }
});
