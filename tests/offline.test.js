// Offline use, updates, the single file, and Firefox.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { copyFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, button, design, harness, number, reads, scratch, serve, value } from "./support/site.js";

const shared = harness({ before, after });
const stored = (page, build = "") =>
  page.evaluate(async (build) => {
    const has = async (name) => name.endsWith(build) && (await caches.match("./", { cacheName: name }));
    while (!navigator.serviceWorker.controller || !(await Promise.all((await caches.keys()).map(has))).some(Boolean)) {
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  }, build);

const buildOf = async (tab) => (await tab.locator("meta[name=counter]").getAttribute("content")).match(/-(\w+)\./)[1];
const storedBuilds = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").at(-1)));

/** Opens every view, each of which fetches its own code, and then designs, which fetches a worker. */
async function useEverything(page) {
  const tabs = await page.getByRole("navigation", { name: "Views" }).getByRole("button").all();
  assert.ok(tabs.length > 2);
  for (const tab of tabs.toReversed()) {
    await tab.click();
    await page.locator('.view:not([aria-busy="true"])').first().waitFor();
    assert.equal(await button(page, "Try again").count(), 0, await tab.textContent());
  }
  await design(page);
  assert.notEqual(await number(value(page, "cycles-8")), 239_752);
}

/** A tab whose build is stored, and ways to put other builds on its site. */
async function installed(t, options) {
  const site = await serve();
  t.after(site.close);
  const page = await shared.visit(t, site.url, { serviceWorkers: "allow", ...options });
  await stored(page);
  const [first, read] = [await buildOf(page), site.read];
  /** The same site under another build's name, with the old files gone. `gate` may hold a file up. */
  const publish = (build, gate) => {
    site.read = async (name) => {
      assert.ok(!/-\w+\.(js|wasm)$/.test(name) || name.includes(build));
      await gate?.(name);
      const content = await read(name.replace(build, first));
      return /\.(js|html)$/.test(name) ? content.toString().replaceAll(first, build) : content;
    };
  };
  /** Gives the state in which the new service worker ends up. */
  const update = () =>
    page.evaluate(async () => {
      const registration = await navigator.serviceWorker.ready;
      const found = new Promise((resolve) => (registration.onupdatefound = () => resolve(registration.installing)));
      await registration.update();
      const worker = await found;
      while (!["activated", "redundant"].includes(worker.state)) {
        await new Promise((resolve) => (worker.onstatechange = resolve));
      }
      return worker.state;
    });
  const install = async (build) => {
    publish(build);
    assert.equal(await update(), "activated");
  };
  return { site, page, first, publish, update, install };
}

test("after one visit it works with the server gone", async (t) => {
  const { site, page } = await installed(t);
  site.close();
  await page.reload();
  await reads(value(page, "cycles-8"), "239,752");
  await useEverything(page);
});

test("an update never mixes versions: an open tab keeps its own, and a reload gets the new", async (t) => {
  const { site, page, first, publish } = await installed(t);
  publish("next");
  const second = await page.context().newPage();
  await second.goto(site.url);
  await reads(value(second, "cycles-8"), "239,752");
  assert.equal(await buildOf(second), "next");
  await second.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await stored(second, "next");

  await useEverything(page);
  assert.equal(await buildOf(page), first);
});

test("an open tab keeps its build through many updates, and builds that no tab uses go", async (t) => {
  const { page, first, install } = await installed(t);
  for (const build of ["second", "third", "fourth"]) {
    await install(build);
  }
  assert.deepEqual(await storedBuilds(page), [first, "third", "fourth"]);
  await useEverything(page);
});

test("an install that fails half way leaves nothing, and takes nothing that was whole", async (t) => {
  const { page, first, publish, update, install } = await installed(t);
  const withoutDesigner = (name) => assert.ok(!name.startsWith("designer"));
  publish("broken", withoutDesigner);
  assert.equal(await update(), "redundant");
  assert.deepEqual(await storedBuilds(page), [first]);

  await install("next");
  publish(first, withoutDesigner);
  assert.equal(await update(), "redundant");
  assert.deepEqual(await storedBuilds(page), [first, "next"]);
  await useEverything(page);
});

test("what a killed or an older install left is never kept in place of an open tab's build", async (t) => {
  // As in the first release, this tab does not tell which build it uses.
  const prepare = (page) => page.addInitScript(() => Object.defineProperty(navigator, "locks", {}));
  const { site, page, first, install } = await installed(t, { prepare });
  // An install may be killed before it stores anything, before it stores the page, or after that.
  await page.evaluate(async (scope) => {
    for (const [build, files] of Object.entries({ whole: ["./"], partial: ["inter.woff2"], empty: [] })) {
      await (await caches.open(`mdsc ${scope} ${build}`)).addAll(files);
    }
  }, site.url);
  await install("next");
  assert.deepEqual(await storedBuilds(page), [first, "whole", "next"]);
  await useEverything(page);
});

test("the single file runs alone from a folder, views and workers included", async (t) => {
  const file = join(await scratch(t), "mdsc.html");
  await copyFile(join(DIST, "mdsc.html"), file);
  const page = await shared.visit(t, pathToFileURL(file).href, { offline: true });
  await reads(value(page, "cycles-8"), "239,752");
  await useEverything(page);
  const count = await value(page, "cycles-8").textContent();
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
  [...app.contentDocument.querySelectorAll("nav button")].find((tab) => tab.textContent === "Cycles").click();
  await until(() => !find(".workbench") && find(".view canvas"));
  await fetch(`report/${opening}/${count()}/${drawn}`);
}

test("in Firefox it counts, draws and designs as in Chromium", { timeout: 400_000 }, async (t) => {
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
