// The search, the planner, and workers that die.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, design, figure, harness, mdsc, number, reads, settled, type, value } from "./support/site.js";

const shared = harness({ before, after });
const search = (parameters) => `#v=1&${parameters}&density=31.6&method=search&seed=1`;

/** Keeps hold of the page's workers, so that a test can kill them. */
const watchWorkers = (page) =>
  page.addInitScript(() => {
    window.workers = [];
    window.Worker = class extends Worker {
      constructor(...settings) {
        super(...settings);
        window.workers.push(this);
      }
    };
  });

test("the search passes the printed count, stops with its best, goes on, and is one step of undo", async (t) => {
  const page = await shared.visit(t);
  for (const name of ["Search", "partition", "lifting"]) {
    await button(page.locator(".designer"), name).click();
  }
  await button(page, "Design").click();
  await reads(value(page, "cycles-8"), /^1\d\d,\d\d\d$/);
  await button(page, "Stop").click();
  await settled(page);
  const stopped = await number(value(page, "cycles-8"));
  await reads(value(page, "run"), `Stopped at ${stopped.toLocaleString("en")} cycles of length 8.`);
  const recounted = JSON.parse(mdsc("count", page.url(), "--json"));
  assert.deepEqual(recounted.cycles, { 4: 0, 6: 0, 8: stopped });
  assert.ok(recounted.relocated <= 18);

  await button(page, "Undo").click();
  await reads(value(page, "cycles-8"), "239,752");
  await button(page, "Design").click();
  await button(page, "Stop").click();
  await button(page, "Go on").click();
  await reads(value(page, "cycles-8"), /^1\d\d,\d\d\d$/);
});

test("the search finds the same code in the page as on the command line", async (t) => {
  const link = search("gamma=3&kappa=10&z=13&L=30&m=4&M=7&cycle=8");
  const page = await shared.visit(t, link);
  await page.waitForSelector('[data-run="finished"]');
  const matrices = (address) => address.trim().split("&partition=")[1];
  assert.equal(matrices(page.url()), matrices(mdsc("link", link)));
  await reads(value(page, "girth"), "10");
});

test("a girth out of reach is stated, with what to raise", async (t) => {
  const page = await shared.visit(t, "#v=1&gamma=3&kappa=12&z=2&L=6&m=1&M=2&cycle=8&density=30&seed=1");
  await reads(value(page, "shortfall"), /cycles of length 4 could not be removed.*Raise z/);
});

test("one click designs a row of the planner", async (t) => {
  const page = await shared.visit(t, "#v=1&view=plan");
  await type(page, "m to", "2");
  await settled(page);
  const flags = "--gamma 3 --length 16606..18354 --rate 0.8..0.82 --max-density 35 -m 1..2 --json";
  const [best] = JSON.parse(mdsc("plan", ...flags.split(" "))).plans;
  await reads(figure(page, "plans").locator("tbody tr:first-child td").nth(10), Math.round(best.expected).toLocaleString("en"));
  await button(figure(page, "plans"), "Design").first().click();
  await reads(value(page, "length"), best.length.toLocaleString("en"));
  await reads(value(page, "cycles-6"), "0");
});

test("a preset of ours stands beside the printed count", async (t) => {
  const page = await shared.visit(t);
  await page.getByLabel("Preset").selectOption("search-3.1");
  await reads(value(page, "cycles-8"), JSON.parse(mdsc("count", "search-3.1", "--json")).cycles[8].toLocaleString("en"));
  await reads(value(page, "printed-8"), "239,752");
  await reads(page.locator(".origin code"), /^mdsc design .* --seed \d+$/);
});

test("the page recovers when its workers crash or fall silent", async (t) => {
  const page = await shared.visit(t, "", { prepare: watchWorkers });
  await design(page);
  await page.evaluate(() => window.workers.forEach((worker) => worker.dispatchEvent(new ErrorEvent("error"))));
  await page.getByLabel("Preset").selectOption("sc-code-3");
  await reads(value(page, "cycles-8"), "309,189");
  await page.evaluate(() => window.workers.forEach((worker) => worker.terminate()));
  await page.getByLabel("Preset").selectOption("sc-code-3.1");
  await reads(value(page, "cycles-8"), "1,397,319");
});

test("a worker that cannot load is reported, and the design is still drawn", async (t) => {
  const page = await shared.visit(t, "", { prepare: (page) => page.context().route(/counter-.*\.js/, (route) => route.abort()) });
  await reads(page.getByRole("alert"), /worker keeps stopping/);
  await reads(value(page, "length"), "17,480");
});
