// Workers that die, load slowly, or sleep with the computer.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, choosePapersMethod, design, harness, reads, settled, value } from "./support/site.js";

const shared = harness({ before, after });

/** Keeps hold of the page's workers. While `window.held` is a list, orders to them wait in it. */
const watchWorkers = (page) =>
  page.addInitScript(() => {
    window.workers = [];
    window.Worker = class extends Worker {
      constructor(...settings) {
        super(...settings);
        window.workers.push(this);
      }

      postMessage(...order) {
        return window.held ? window.held.push(() => super.postMessage(...order)) : super.postMessage(...order);
      }
    };
  });
const started = (page) => page.evaluate(() => window.workers.length);

/** Playwright's clock numbers its timers from 10¹², where a browser's have 32 bits, as the page expects. */
function renumberTimers() {
  const [set, clear, timers] = [setTimeout, clearTimeout, [null]];
  window.setTimeout = (...timer) => timers.push(set(...timer)) - 1;
  window.clearTimeout = (number) => clear(timers[number]);
}

/** Opens the page with a clock that the test can stop and move. */
function visitWithClock(t, prepareMore) {
  const prepare = async (page) => {
    await page.clock.install({ time: 0 });
    await Promise.all([page.addInitScript(renumberTimers), watchWorkers(page), prepareMore?.(page)]);
  };
  return shared.visit(t, "", { prepare });
}

test("the page recovers when its workers crash or fall silent", async (t) => {
  const page = await shared.visit(t, "", { prepare: watchWorkers });
  await choosePapersMethod(page);
  await design(page);
  await page.evaluate(() => window.workers.forEach((worker) => worker.dispatchEvent(new ErrorEvent("error"))));
  await page.getByLabel("Preset").selectOption("sc-code-3");
  await reads(value(page, "cycles-8"), "309,189");
  await page.evaluate(() => window.workers.forEach((worker) => worker.terminate()));
  await page.getByLabel("Preset").selectOption("sc-code-3.1");
  await reads(value(page, "cycles-8"), "1,397,319");
});

for (const kind of ["js", "wasm"]) {
  test(`a worker whose ${kind} file cannot be fetched is reported, and the design is still drawn`, async (t) => {
    const prepare = (page) => page.context().route(new RegExp(`counter-.*\\.${kind}`), (route) => route.abort());
    const page = await shared.visit(t, "", { prepare });
    await reads(page.getByRole("alert"), /worker could not be loaded.*check the connection/);
    await reads(value(page, "length"), "17,480");
  });
}

test("a download that takes a minute is waited for", async (t) => {
  let arrive;
  const arrival = new Promise((resolve) => (arrive = resolve));
  const page = await visitWithClock(t, (page) => page.context().route(/counter-.*\.wasm/, (route) => arrival.then(() => route.continue())));
  await page.waitForFunction(() => window.workers.length === 2);
  await page.clock.runFor(60_000);
  arrive();
  await reads(value(page, "cycles-8"), "239,752");
  assert.equal(await started(page), 2);
});

test("an hour's sleep in the middle of a job does not start it again", async (t) => {
  const page = await visitWithClock(t);
  await reads(value(page, "cycles-8"), "239,752");
  await settled(page);
  await page.clock.pauseAt(600_000);
  const before = await started(page);
  await page.evaluate(() => (window.held = []));
  await button(page, "Lower copies").dispatchEvent("click");
  await reads(value(page, "length"), "13,110");
  assert.ok(await page.evaluate(() => window.held.length > 0));
  await page.clock.fastForward("01:00:00");
  await page.evaluate(() => {
    window.held.forEach((send) => send());
    window.held = null;
  });
  await reads(value(page, "unrelocated-8"), "927,567");
  assert.equal(await started(page), before);
});
