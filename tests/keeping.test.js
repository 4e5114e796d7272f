// Work that must not be lost: what a parameter cuts off, and changes that the address bar refuses.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, chooseCell, harness, launch, reads, type, value } from "./support/site.js";

const shared = harness({ before, after });
const notice = (page) => page.locator(".notices [role=status]");
const isCode31 = (page) => reads(value(page, "name"), "GD-MD Code 3.1");

test("− and + on any parameter bring Code 3.1 back, in either order", async (t) => {
  const page = await shared.visit(t);
  const link = page.url();
  for (const meaning of ["base rows", "base columns", "circulant size", "coupling length", "memory", "copies"]) {
    for (const verbs of [["Lower", "Raise"], ["Raise", "Lower"]]) {
      await button(page, `${verbs[0]} ${meaning}`).click();
      assert.notEqual(page.url(), link);
      await button(page, `${verbs[1]} ${meaning}`).click();
      await page.waitForURL(link);
    }
  }
  await isCode31(page);
});

test("what was cut off outlasts undo, redo and Back, but not an edit", async (t) => {
  const page = await shared.visit(t);
  await button(page, "Lower base columns").click();
  await reads(notice(page), /^Setting κ = 18 dropped 3 cells\. You can set it back without loss/);
  await button(page, "Lower base columns").click();
  await page.goBack();
  await reads(value(page, "length"), "16,560");
  for (const name of ["Undo", "Redo", "Raise base columns"]) {
    await button(page, name).click();
  }
  await reads(notice(page), /^Setting κ = 19 brought back 3 cells\./);
  await isCode31(page);

  await button(page, "Undo").click();
  await chooseCell(page, 0, 0);
  await page.keyboard.press("+");
  await button(page, "Raise base columns").click();
  await reads(notice(page), /^Setting κ = 19 added 3 cells with random entries\./);
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await button(page, "Raise base columns").click();
  await isCode31(page);
});

test("the address catches up after more changes than Chromium lets through", async (t) => {
  // Playwright's own browser has the limit switched off.
  const browser = await launch({ ignoreDefaultArgs: ["--disable-ipc-flooding-protection"] });
  t.after(() => browser.close());
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(shared.site.url);
  await button(page, "Raise coupling length").waitFor();
  const length = await button(page, "Raise coupling length").evaluate((raise) => {
    let length = 10;
    while (location.hash.includes(`&L=${length}&`) && length < 5000) {
      raise.click();
      length += 1;
    }
    return length;
  });
  assert.ok(length < 5000, "no write was refused");
  await page.waitForFunction((length) => location.hash.includes(`&L=${length}&`), length, { polling: 200 });
});

/** While `window.refusing` holds, writing the address throws, as in Safari and Firefox. */
const refusable = (page) =>
  page.addInitScript(() => {
    for (const name of ["pushState", "replaceState"]) {
      const write = history[name].bind(history);
      history[name] = (...entry) => {
        if (window.refusing) {
          throw new DOMException("Too many calls", "SecurityError");
        }
        write(...entry);
      };
    }
  });

async function fallBehind(t) {
  const page = await shared.visit(t, "", { prepare: refusable });
  await page.evaluate(() => (window.refusing = true));
  await type(page, "L (coupling length)", "20");
  await reads(value(page, "length"), "34,960");
  assert.match(page.url(), /&L=10&/);
  return page;
}

test("while the address is refused the page says so and copies the right link, and then it catches up", async (t) => {
  const page = await fallBehind(t);
  await reads(value(page, "address"), /lacks your latest edits/);
  await button(page, "Copy link").click();
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /&L=20&/);
  await page.evaluate(() => (window.refusing = false));
  await page.waitForURL(/&L=20&/);
  await value(page, "address").waitFor({ state: "detached" });
  await page.goBack();
  await isCode31(page);
});

test("leaving while the address is behind asks first, and a reload loses nothing", async (t) => {
  const page = await fallBehind(t);
  const questions = [];
  page.on("dialog", (dialog) => {
    questions.push(dialog.type());
    return dialog.accept();
  });
  await page.reload();
  await reads(value(page, "length"), "34,960");
  assert.match(page.url(), /&L=20&/);
  await page.reload();
  await reads(value(page, "length"), "34,960");
  assert.deepEqual(questions, ["beforeunload"]);
});

test("a frame whose address can never be written works, and is not warned", async (t) => {
  const prepare = (page) => Promise.all([refusable(page), page.addInitScript(() => (window.refusing = true)), page.clock.install()]);
  const page = await shared.visit(t, "", { prepare });
  await type(page, "L (coupling length)", "20");
  await page.clock.runFor(5000);
  await reads(value(page, "length"), "34,960");
  assert.equal(page.url(), shared.site.url);
  assert.equal(await value(page, "address").count(), 0);
});
