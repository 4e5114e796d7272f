// The links of the class plans.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { ROOT, harness, settled } from "./support/site.js";

const shared = harness({ before, after });

test("every link of the class plans opens what it names, with no complaint", async (t) => {
  const links = new Set((await readFile(join(ROOT, "docs/teaching.md"), "utf8")).match(/#v=1&[^)`\s]+/g));
  assert.ok(links.size >= 40);
  const page = await shared.visit(t);
  for (const link of links) {
    const asked = new URLSearchParams(link.slice(1));
    await page.goto(shared.site.url + link);
    await page.waitForSelector(`.view-${asked.get("view") ?? (asked.has("step") ? "lesson" : "workbench")}`);
    if (asked.has("method")) {
      await page.locator(".designer").getByRole("button", { name: "Stop" }).click();
    } else if (asked.get("view") !== "simulate") {
      await settled(page);
    }
    assert.deepEqual(await page.locator(".notice.error").allTextContents(), [], link);
    const shown = new URLSearchParams(new URL(page.url()).hash.slice(1));
    for (const key of ["step", "decode", "panel", "half", "desk"].filter((key) => asked.has(key))) {
      assert.equal(shown.get(key), asked.get(key), link);
    }
    if (asked.has("exercise")) {
      await page.getByRole("button", { name: "Hand in" }).waitFor();
    }
  }
});
