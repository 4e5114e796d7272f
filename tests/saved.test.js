// Designs that are saved in the browser.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { accessible } from "./support/room.js";
import { PHONE, ROOT, button, harness, mdsc, reads, settled, value } from "./support/site.js";

const shared = harness({ before, after });
const VERSION_1 = JSON.parse(await readFile(join(ROOT, "web/tests/fixtures/saved-version-1.json"), "utf8"));
const ODD_NAME = "Small & <b>punctured</b>, γ = 2";

const dialog = (page) => page.getByRole("dialog", { name: "Saved designs" });
const stored = (page) => page.evaluate(() => ({ ...localStorage }));
const lists = (page, names) => page.waitForFunction((wanted) => JSON.stringify([...document.querySelectorAll('[data-value="saved-name"]')].map((name) => name.textContent)) === wanted, JSON.stringify(names));

async function open(page, items = {}) {
  await page.evaluate((all) => Object.assign(localStorage, all) && null, items);
  await button(page, "Saved designs").click();
  await page.waitForSelector(".saved-body");
  return page;
}

async function save(page, name) {
  await page.getByLabel("Name to save under").fill(name);
  await page.getByLabel("Name to save under").press("Enter");
}

async function downloaded(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(dialog(page), name).first().click()]);
  return { path: await file.path(), text: await readFile(await file.path(), "utf8") };
}

test("designs are saved, outlast a reload, are compared by their exact counts, and open", async (t) => {
  const page = await open(await shared.visit(t));
  await save(page, "Printed");
  await page.keyboard.press("Escape");
  await page.getByLabel("Preset").selectOption("search-3.1");
  await save(await open(page), "Searched");
  await page.goto(shared.site.url);
  await lists(await open(page), ["Searched", "Printed"]);

  await page.getByLabel("Compare Printed").check();
  await page.getByLabel("Compare Searched").check();
  await settled(page);
  const searched = JSON.parse(mdsc("count", "search-3.1", "--json")).cycles[8].toLocaleString("en");
  const row = (name) => dialog(page).locator(`[data-compare="${name}"] td`).allTextContents();
  assert.deepEqual(await Promise.all(["8-cycles", "Girth", "Design rate"].map(row)), [["239,752", searched], ["8", "8"], ["0.8105", "0.8105"]]);
  await accessible(page, "comparing");
  await button(page, "See both in What if").click();
  await reads(page.locator('[data-figure="pinned"] h2'), "Pinned: Printed");
  await reads(value(page, "cycles-8"), searched);
  await button(await open(page), "Open Printed").click();
  await reads(value(page, "cycles-8"), "239,752");
  await reads(value(page, "name"), "Printed");
});

test("on a phone and by keyboard, a store of version 1 opens, and is renamed, deleted and brought back", async (t) => {
  const page = await shared.visit(t, "", PHONE);
  await lists(await open(page, VERSION_1), [ODD_NAME, "Week 1"]);
  await page.getByLabel("Compare Week 1").press("Space");
  await page.getByLabel(`Compare ${ODD_NAME}`).press("Space");
  await button(page, "Rename Week 1").press("Enter");
  await settled(page);
  await accessible(page, "renaming");
  assert.ok(await dialog(page).evaluate((box) => box.scrollWidth <= box.clientWidth));
  await page.keyboard.type("Week 2\n");
  await lists(page, [ODD_NAME, "Week 2"]);
  const renamed = await stored(page);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await lists(page, [ODD_NAME]);
  await page.waitForFunction(() => document.activeElement.textContent === "Undo delete");
  await page.keyboard.press("Enter");
  await lists(page, [ODD_NAME, "Week 2"]);
  assert.deepEqual(await stored(page), renamed);
});

test("two tabs keep each other's designs, and each list follows the other", async (t) => {
  const one = await open(await shared.visit(t));
  const other = await one.context().newPage();
  await other.goto(mdsc("link", "search-3.1", "--base", shared.site.url).trim());
  await open(other);
  await save(one, "Mine");
  await lists(other, ["Mine"]);
  await save(other, "Mine");
  await lists(one, ["Mine (2)", "Mine"]);
  await button(one, "Rename Mine").click();
  await one.getByLabel("New name").fill("First");
  await button(other, "Delete Mine (2)").click();
  await lists(one, ["Mine"]);
  await one.getByLabel("New name").press("Enter");
  await button(other, "Undo delete").click();
  await Promise.all([one, other].map((page) => lists(page, ["Mine (2)", "First"])));
});

test("an export serves the command and comes back in, and what cannot be read is kept", async (t) => {
  const strange = { "mdsc.saved.newer": "version=2\nunknown", "mdsc.saved.spoilt": "version=1\ntime=5\nlink=v=1&check=1" };
  const page = await open(await shared.visit(t), { ...VERSION_1, ...strange });
  await reads(value(page, "unreadable").first(), /format version 2.*kept as it is/);
  await reads(value(page, "unreadable").last(), /damaged: the link is cut off/);
  await save(page, "Third");
  await accessible(page, "with entries that cannot be read");
  assert.equal((await downloaded(page, "Download")).text, strange["mdsc.saved.newer"]);
  const { path, text } = await downloaded(page, "Export all");
  assert.deepEqual(text.trim().split("\n").map((link) => JSON.parse(mdsc("count", link, "--json")).length), [17480, 120, 17480]);
  const now = await stored(page);
  assert.deepEqual({ ...now, ...VERSION_1, ...strange }, now);

  const fresh = await open(await shared.visit(t));
  await fresh.getByLabel("Import").setInputFiles({ name: "cut.txt", mimeType: "text/plain", buffer: Buffer.from(text.slice(0, -9)) });
  await reads(dialog(fresh).getByRole("alert"), /^In “cut.txt”, line 3: the link/);
  await fresh.getByLabel("Import").setInputFiles(path);
  await lists(fresh, ["Third", ODD_NAME, "Week 1"]);
  await fresh.getByLabel("Import").setInputFiles(path);
  await reads(dialog(fresh).getByRole("status"), "Added 0 designs, and left out 3 that you have already.");
});

const fill = () => {
  for (let size = 1 << 22, key = 0; size >= 1; key += 1) {
    try {
      localStorage.setItem(`filler ${key}`, "x".repeat(size));
    } catch {
      size >>= 1;
    }
  }
};
const forbid = () =>
  void Object.defineProperty(window, "localStorage", {
    get() {
      throw new DOMException("Access is denied", "SecurityError");
    },
  });

for (const [name, spoil, reason] of [["full", fill, /storage for this site is full/], ["forbidden", forbid, /does not let this page store/]]) {
  test(`a store that is ${name} says so, and offers the design as a file`, async (t) => {
    const page = await shared.visit(t);
    await page.evaluate(spoil);
    await button(page, "Saved designs").click();
    await save(page, "Precious");
    await reads(dialog(page).getByRole("alert"), /^The design was not saved/);
    await reads(dialog(page).getByRole("alert"), reason);
    const { path, text } = await downloaded(page, "Download it as a file");
    assert.deepEqual([JSON.parse(text).name, JSON.parse(mdsc("count", path, "--json")).cycles[8]], ["Precious", 239752]);
  });
}
