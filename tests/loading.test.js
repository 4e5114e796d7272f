// What the first screen fetches, and the views that are fetched when first opened.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { firstScreen, kilobytes } from "./bench/first-screen.js";
import { button, harness, reads, serve, settled, value } from "./support/site.js";

const LIMIT = 700;
const shared = harness({ before, after });
const isChunk = (name) => /^(split|chunk)_/.test(name);
const tab = (page, name) => button(page.getByRole("navigation", { name: "Views" }), name);

/** Opens the page on a site of its own, which lets a chunk through once `gate` has passed it. */
async function gated(t, gate) {
  const site = await serve();
  t.after(site.close);
  const read = site.read;
  site.read = async (name) => {
    await (isChunk(name) && gate(name));
    return read(name);
  };
  const page = await shared.visit(t, site.url);
  await reads(value(page, "cycles-8"), "239,752");
  return page;
}

test(`the first screen is at most ${LIMIT} kB gzipped, with no later view in it`, async (t) => {
  const sizes = await firstScreen(shared.browser);
  const [names, total] = [[...sizes.keys()], kilobytes(sizes.values())];
  t.diagnostic(`${total.toFixed(0)} kB`);
  assert.ok(total <= LIMIT, `it is ${total} kB: ${[...sizes].join("; ")}`);
  assert.equal(names.filter((name) => /^(page|counter)-.*\.wasm$/.test(name)).length, 2);
  assert.deepEqual(names.filter((name) => isChunk(name) || name.startsWith("designer")), []);
});

test("a view is busy while it is fetched, and its late arrival does not displace another", async (t) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const page = await gated(t, (name) => name.includes("plan") && held);
  await tab(page, "Planner").click();
  await reads(page.locator('.view[aria-busy="true"]'), /Loading/);
  await tab(page, "Workbench").click();
  const arrival = page.waitForEvent("requestfinished", (request) => request.url().includes("split_plan"));
  release();
  await arrival;
  await settled(page);
  assert.equal(await page.locator(".view.workbench").count(), 1);
  await tab(page, "Planner").click();
  await page.locator(".view table").waitFor();
});

test("a view that cannot be fetched says so and can be tried again, and no chunk comes twice", async (t) => {
  let isDown = true;
  const served = [];
  const page = await gated(t, (name) => (isDown && name.startsWith("split") ? Promise.reject(new Error("down")) : served.push(name)));
  await tab(page, "Cycles").click();
  await reads(page.locator(".view").getByRole("alert"), /could not be fetched/);
  isDown = false;
  await button(page, "Try again").click();
  await page.locator(".view canvas").first().waitFor();
  for (const name of ["Algorithms", "Cycles"]) {
    await tab(page, name).click();
    await settled(page);
  }
  assert.equal(await page.locator(".view").getByRole("alert").count(), 0);
  assert.deepEqual(served, [...new Set(served)]);
});
