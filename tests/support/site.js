// The built site under a sub-path, a browser, and the steps that tests share.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, "dist");
export const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
const SUB_PATH = "/course/mdsc/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm", ".woff2": "font/woff2" };

/** Runs the `mdsc` command. */
export const mdsc = (...words) =>
  execFileSync(process.env.MDSC ?? join(ROOT, "target/debug/mdsc"), words, { encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });

/** A folder that lasts as long as a test. */
export async function scratch(t) {
  const folder = await mkdtemp(join(tmpdir(), "mdsc-"));
  t.after(() => rm(folder, { recursive: true, force: true, maxRetries: 20 }));
  return folder;
}

export async function serve() {
  const site = { read: (name) => readFile(join(DIST, name)) };
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path.slice(SUB_PATH.length) || "index.html";
    const content = path.startsWith(SUB_PATH) ? await site.read(name).catch(() => null) : null;
    response.writeHead(content ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain" }).end(content);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  site.url = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
  site.close = () => server.close().closeAllConnections();
  return site;
}

export const launch = (options) => chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", ...options });

/** Gives a test file `visit`, which opens a page and fails the test on any error or foreign request. */
export function harness({ before, after }) {
  const shared = {};
  before(async () => ([shared.site, shared.browser] = await Promise.all([serve(), launch()])));
  after(async () => {
    await shared.browser.close();
    shared.site.close();
  });
  shared.visit = async (t, address = "", { prepare, ...options } = {}) => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await shared.browser.newContext({ ...DESKTOP, serviceWorkers: "block", permissions, ...options });
    context.setDefaultTimeout(45_000);
    const [page, faults] = [await context.newPage(), []];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => /^(http:\/\/127\.0\.0\.1|blob:|data:|file:)/.test(request.url()) || faults.push(request.url()));
    t.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    await prepare?.(page);
    await page.goto(/^\w+:/.test(address) ? address : shared.site.url + address);
    await page.waitForSelector(".app");
    return page;
  };
  return shared;
}

export const value = (page, name) => page.locator(`[data-value="${name}"]`);
export const figure = (page, name) => page.locator(`[data-figure="${name}"]`);
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const number = async (locator) => Number((await locator.textContent()).replaceAll(",", "").replace("−", "-"));

/** Waits for an element to read as expected. */
export async function reads(locator, expected) {
  const pattern = expected instanceof RegExp ? expected : new RegExp(`^${expected.replace(/[.*+?^$(){}|[\]\\]/g, "\\$&")}$`);
  await locator.filter({ hasText: pattern }).waitFor({ state: "attached" }).catch(async () => assert.match(await locator.textContent(), pattern));
}

/** Waits until no figure is waiting for a worker. */
export const settled = (page) =>
  page.evaluate(async () => {
    for (let quiet = 0; quiet < 5; quiet = document.querySelector('[aria-busy="true"]') ? 0 : quiet + 1) {
      await new Promise(requestAnimationFrame);
    }
  });

export async function type(page, label, text) {
  const field = page.getByRole("textbox", { name: label, exact: true });
  await field.fill(text);
  await field.press("Enter");
}

/** Sets Design to the paper's method on the SC code that is on show, which takes only a moment. */
export async function choosePapersMethod(page) {
  for (const name of ["Paper's", "partition", "lifting"]) {
    await button(page.locator(".designer"), name).click();
  }
}

/**
 * Presses Design and waits for the result. A whole search takes many seconds, so in an offline copy,
 * which need only show that its worker runs, it is stopped at its first better code.
 */
export async function design(page) {
  const isOfflineCopy = await page.evaluate(() => location.protocol === "file:" || Boolean(navigator.serviceWorker?.controller));
  await button(page.locator(".designer"), "Design").click();
  if (isOfflineCopy) {
    await page.waitForSelector(".summary .change.better");
    await button(page.locator(".designer"), "Stop").click();
  }
  await page.waitForSelector(`[data-run="${isOfflineCopy ? "stopped" : "finished"}"]`, { timeout: 100_000 });
  await settled(page);
}

/** Chooses a cell by keyboard. `line` counts rows down through the stacked matrices. */
export async function chooseCell(page, line, column) {
  await figure(page, "matrices").locator("canvas").focus();
  for (const key of ["Escape", "Enter", ...Array(line).fill("ArrowDown"), ...Array(column).fill("ArrowRight")]) {
    await page.keyboard.press(key);
  }
}

/** Clicks an item of a menu, and gives the file that it saves. */
export async function download(page, menu, item) {
  await menu.locator("summary").click();
  const [saved] = await Promise.all([page.waitForEvent("download"), button(menu, item).click()]);
  return { name: saved.suggestedFilename(), path: await saved.path(), content: await readFile(await saved.path()) };
}

export const pixels = (page, name) => figure(page, name).locator("canvas").evaluate((canvas) => canvas.toDataURL());
