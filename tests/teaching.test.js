// The links of the class plans.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { ROOT, harness, settled } from "./support/site.js";

const shared = harness({ before, after });

test("every link of the class plans opens what it names, with no complaint", async (t) => {
  const plans = await readFile(join(ROOT, "docs/teaching.md"), "utf8");
  const links = new Set(plans.match(/#v=1&[^)`\s]+/g));
  assert.ok(links.size >= 40);
  const page = await shared.visit(t);
  for (const link of links) {
    const asked = new URLSearchParams(link.slice(1));
    // A new page each time, so that nothing is left over from the link before.
    await page.goto("about:blank");
    await page.goto(shared.site.url + link);
    await page.waitForSelector(`.view-${asked.get("view") ?? (asked.has("step") ? "lesson" : "workbench")}`);
    if (asked.has("method")) {
      await page.locator(".designer").getByRole("button", { name: "Stop" }).click();
    } else if (asked.get("view") !== "simulate") {
      await settled(page);
    }
    assert.deepEqual(await page.locator(".notice.error").allTextContents(), [], link);
    if (asked.has("step")) {
      await page.waitForSelector(`[data-step="${asked.get("step")}"]`);
    }
    if (asked.has("decode")) {
      assert.equal(await page.getByLabel("Code to decode").inputValue(), asked.get("decode"));
      await page.locator('[data-value="verdict"]').first().waitFor();
      assert.equal(await page.getByLabel("Position in the half iterations").inputValue(), asked.get("half") ?? "0", link);
    }
    if (asked.has("exercise")) {
      const title = (await page.locator('[data-value="name"]').textContent()).trim();
      assert.ok(plans.includes(`[${title}](http://localhost:8080/${link})`), `${link} opens “${title}”`);
      await page.getByRole("button", { name: "Hand in" }).waitFor();
    }
  }
});
