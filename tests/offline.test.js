// Offline use, updates, the single file, and Firefox.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { copyFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, design, harness, number, reads, scratch, serve, value } from "./support/site.js";

const shared = harness({ before, after });
const stored = (page, build = "") =>
  page.evaluate(async (build) => {
    const has = async (name) => name.endsWith(build) && (await caches.match("./", { cacheName: name }));
    while (!navigator.serviceWorker.controller || !(await Promise.all((await caches.keys()).map(has))).some(Boolean)) {
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }, build);

test("after one visit it works with the server gone", async (t) => {
  const site = await serve();
  const page = await shared.visit(t, site.url, { serviceWorkers: "allow" });
  await stored(page);
  site.close();
  await page.reload();
  await reads(value(page, "cycles-8"), "239,752");
  await design(page);
  assert.notEqual(await number(value(page, "cycles-8")), 239_752);
});

test("an update never mixes versions: an open tab keeps its own, and a reload gets the new", async (t) => {
  const site = await serve();
  t.after(site.close);
  const page = await shared.visit(t, site.url, { serviceWorkers: "allow" });
  await stored(page);
  const buildOf = async (tab) => (await tab.locator("meta[name=counter]").getAttribute("content")).match(/-(\w+)\./)[1];
  const [old, read] = [await buildOf(page), site.read];
  // The same site under another build's name, with the old files gone.
  site.read = async (name) => {
    assert.ok(!name.includes(old));
    const content = await read(name.replace("next", old));
    return /\.(js|html)$/.test(name) ? content.toString().replaceAll(old, "next") : content;
  };
  const second = await page.context().newPage();
  await second.goto(site.url);
  await reads(value(second, "cycles-8"), "239,752");
  assert.equal(await buildOf(second), "next");
  await second.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await stored(second, "next");

  await design(page);
  assert.equal(await buildOf(page), old);
  assert.notEqual(await number(value(page, "cycles-8")), 239_752);
});

test("the single file runs alone from a folder, worker included", async (t) => {
  const file = join(await scratch(t), "mdsc.html");
  await copyFile(join(DIST, "mdsc.html"), file);
  const page = await shared.visit(t, pathToFileURL(file).href, { offline: true });
  await reads(value(page, "cycles-8"), "239,752");
  await design(page);
  const count = await value(page, "cycles-8").textContent();
  assert.notEqual(count, "239,752");
  await page.reload();
  await reads(value(page, "cycles-8"), count);
});

/** Runs in Firefox, round the app in a frame, and reports by asking the server for a file. */
async function smoke() {
  const app = document.querySelector("iframe");
  const find = (selector) => app.contentDocument?.querySelector(selector);
  const until = async (condition) => {
    while (!condition()) {
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  };
  const count = () => find('[data-value="cycles-8"]')?.textContent ?? "";
  await until(() => /\d/.test(count()) && find('[data-value="expected"]'));
  const opening = count();
  find(".actions .primary").click();
  await until(() => find('[data-run="finished"]') && count() !== opening && !find('[aria-busy="true"]'));
  const inked = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  const drawn = [...app.contentDocument.querySelectorAll("main canvas")].filter(inked).length;
  await fetch(`report/${opening}/${count()}/${drawn}`);
}

test("in Firefox it counts, draws and designs as in Chromium", { timeout: 120_000 }, async (t) => {
  const page = await shared.visit(t);
  await design(page);
  const site = await serve();
  t.after(site.close);
  const report = new Promise((resolve) => {
    const read = site.read;
    site.read = async (name) => {
      if (name.startsWith("report/")) {
        resolve(name);
      }
      return name === "smoke.html" ? `<iframe src="./" width="1400" height="900"></iframe><script>(${smoke})()</script>` : read(name);
    };
  });
  let firefox;
  t.after(() => firefox.kill("SIGKILL"));
  const profile = await scratch(t);
  // Firefox's own background requests go to a proxy on this machine, where the test server refuses them.
  const proxy = { type: 1, http: '"127.0.0.1"', ssl: '"127.0.0.1"', http_port: new URL(site.url).port, ssl_port: new URL(site.url).port };
  await writeFile(join(profile, "user.js"), Object.entries(proxy).map(([key, setting]) => `user_pref("network.proxy.${key}", ${setting});\n`).join(""));
  firefox = spawn(process.env.FIREFOX ?? "firefox-esr", ["--headless", "--no-remote", "--profile", profile, `${site.url}smoke.html`], { stdio: "ignore" });
  assert.equal(await report, `report/239,752/${await value(page, "cycles-8").textContent()}/5`);
});
