// The glossary, and the welcome for a newcomer.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { accessible } from "./support/room.js";
import { PHONE, button, harness, reads, settled, value } from "./support/site.js";

const shared = harness({ before, after });
const glossary = (page) => page.getByRole("dialog", { name: "Glossary" });
const welcome = (page) => page.getByRole("region", { name: "Welcome" });
const isAt = (page, key) => page.waitForSelector(`#term-${key}[aria-current]:focus`);

test("on a phone the glossary opens from every view, and has each term that the view links to", async (t) => {
  const page = await shared.visit(t, "", PHONE);
  for (const tab of await page.getByRole("navigation", { name: "Views" }).getByRole("button").all()) {
    await tab.tap();
    await settled(page);
    await button(page, "Glossary").tap();
    await page.waitForSelector("#term-girth");
    const missing = await page.evaluate(() =>
      [...document.querySelectorAll("a.term")].map((link) => link.hash.split("term=")[1]).filter((key) => !document.getElementById(`term-${key}`)),
    );
    assert.deepEqual(missing, []);
    await button(glossary(page), "Close").tap();
    await glossary(page).waitFor({ state: "hidden" });
  }
  await button(page, "Glossary").tap();
  await page.waitForSelector("#term-girth");
  await accessible(page, "the glossary");
});

test("a term opens its entry by keyboard, is in the address, and leads to the step that teaches it", async (t) => {
  const page = await shared.visit(t, "#v=1&view=cycles");
  const link = page.locator(".summary").getByRole("link", { name: "Girth" });
  await link.press("Enter");
  await isAt(page, "girth");
  await page.waitForURL(/term=girth/);
  await page.keyboard.press("Escape");
  await page.waitForURL((url) => !url.hash.includes("term="));
  assert.ok(await link.evaluate((element) => element === document.activeElement));

  await link.press("Enter");
  await page.locator("#term-girth").getByRole("link", { name: "Tanner graph" }).click();
  await page.waitForURL(/term=tanner-graph/);
  await page.reload();
  await isAt(page, "tanner-graph");
  await button(page.locator("#term-tanner-graph"), "Lesson, step 3").click();
  await reads(page.locator(".story h2"), "Several checks and the Tanner graph");
  await page.locator(".story").getByRole("link", { name: "edge" }).click();
  await isAt(page, "edge");
});

test("the filter keeps the two thresholds apart, and an unknown term is named", async (t) => {
  const page = await shared.visit(t, "#v=1&embed=1&term=grith");
  await reads(glossary(page).getByRole("status"), /asks for “grith”, which is not an entry/);
  await page.waitForSelector(".glossary input:focus");
  await page.keyboard.type("thresh");
  await reads(glossary(page).getByRole("status"), "6 terms");
  assert.deepEqual((await glossary(page).locator("dt span").allTextContents()).slice(0, 2), ["Decoding threshold", "Threshold density"]);
  await page.keyboard.type("z");
  await reads(glossary(page).getByRole("status"), /^No entry mentions that/);
});

test("a bare address gets a welcome that leads into the lesson, and a link never does", async (t) => {
  const page = await shared.visit(t, "", PHONE);
  await reads(welcome(page), /error-correcting codes/);
  await page.waitForURL(/gamma=3/);
  const linked = await shared.visit(t, page.url());
  await reads(value(linked, "cycles-8"), "239,752");
  assert.equal(await welcome(linked).count(), 0);

  await button(page, "Start the lesson").tap();
  await reads(page.locator(".story h2"), "Bits and noise");
  await button(page, "Workbench").tap();
  await reads(value(page, "cycles-8"), "239,752");
  assert.equal(await welcome(page).count(), 0);
});

test("a welcome that was dismissed stays away", async (t) => {
  const page = await shared.visit(t);
  await button(page, "Dismiss the welcome").press("Enter");
  await welcome(page).waitFor({ state: "detached" });
  await page.goto(shared.site.url);
  await reads(value(page, "cycles-8"), "239,752");
  assert.equal(await welcome(page).count(), 0);
});
