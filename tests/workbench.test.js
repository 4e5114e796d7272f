// The first screen, the main job from preset to link, and bad input.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { button, choosePapersMethod, design, download, figure, harness, mdsc, number, pixels, reads, settled, type, value } from "./support/site.js";

const shared = harness({ before, after });
const TYPED = "#v=1&gamma=3&kappa=19&z=23&L=10&m=2&M=4&cycle=8&density=30&seed=1";
const FIGURES = ["matrices", "forecast", "sc-protograph", "md-protograph", "distribution"];
const counted = (input) => JSON.parse(mdsc("count", input, "--json"));

test("it opens on GD-MD Code 3.1, counted and drawn on the first screen", async (t) => {
  const page = await shared.visit(t, "", { deviceScaleFactor: 1.5 });
  const expected = { name: "GD-MD Code 3.1", length: "17,480", rate: "0.8105", density: "31.6%", girth: "8", "cycles-6": "0" };
  const eights = { "cycles-8": "239,752", "unrelocated-8": "1,236,756", "1d-8": "1,397,319", "printed-8": "239,752" };
  for (const [name, text] of Object.entries({ ...expected, ...eights })) {
    await reads(value(page, name), text);
  }
  await settled(page);
  for (const name of FIGURES) {
    const seen = await figure(page, name).locator("canvas").evaluate((canvas) => {
      const { width, bottom } = canvas.getBoundingClientRect();
      const colors = new Set(new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer));
      return { blur: Math.abs(canvas.width - 1.5 * width), bottom, colors: colors.size };
    });
    assert.ok(seen.blur <= 1 && seen.bottom <= 900 && seen.colors > 20, `${name}: ${JSON.stringify(seen)}`);
  }
  assert.ok(page.url().length < 400);
});

test("from SC Code 3 to a GD-MD code, and its link to someone else", async (t) => {
  const page = await shared.visit(t);
  await page.getByLabel("Preset").selectOption("sc-code-3");
  await reads(value(page, "cycles-8"), "309,189");
  await button(page, "Make 4 copies").click();
  await type(page, "Density in percent", "26");
  await reads(value(page, "expected"), "345,875");
  await choosePapersMethod(page);
  await design(page);
  const count = await number(value(page, "cycles-8"));
  assert.ok(count <= 245_000);
  const native = mdsc(..."design --from sc-code-3 -M 4 --cycle 8 --density 26 --method paper --seed 1 --json".split(" "));
  assert.equal(JSON.parse(native).cycles[8], count);

  await button(page, "Copy link").click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(link, page.url());
  assert.equal(counted(link).cycles[8], count);
  await reads(value(await shared.visit(t, link), "cycles-8"), count.toLocaleString("en"));
  await page.reload();
  await reads(value(page, "cycles-8"), count.toLocaleString("en"));
  await page.goBack();
  await reads(value(page, "cycles-8"), "1,236,756");
});

test("a typed link, as a fragment or a query, designs the code that the command does", async (t) => {
  const expected = counted(TYPED).cycles[8].toLocaleString("en");
  for (const address of [TYPED, TYPED.replace("#", "?")]) {
    const page = await shared.visit(t, address);
    await page.waitForSelector('[data-run="finished"]');
    await reads(value(page, "cycles-8"), expected);
    assert.match(page.url(), /mdsc\/#v=1&check=.*&relocation=/);
  }
});

test("Code 1 is shown as printed, apart from its printed count", async (t) => {
  const page = await shared.visit(t);
  await page.getByLabel("Preset").selectOption("gd-md-code-1.1-as-printed");
  await reads(value(page, "cycles-6"), "58,344");
  await reads(value(page, "printed-6"), "6,375");
  await reads(page.locator(".summary .caveat"), /not the code that the paper measured/);
});

test("random codes land near the forecast", async (t) => {
  const page = await shared.visit(t);
  await settled(page);
  const before = await pixels(page, "forecast");
  await button(page, "Draw random codes").click();
  await reads(figure(page, "forecast").locator(".caption"), /last 60 drawn/);
  const ratio = (await number(value(page, "mean"))) / (await number(value(page, "expected")));
  assert.ok(ratio > 0.93 && ratio < 1.2, `${ratio}`);
  assert.notEqual(await pixels(page, "forecast"), before);
});

test("bad input is named, and the design stays", async (t) => {
  const page = await shared.visit(t);
  const [link, alert] = [page.url(), page.getByRole("alert")];
  await type(page, "z (circulant size)", "70000");
  await reads(alert, /z \(circulant size\) is “70000”; use a whole number from 1 to 65,536/);
  assert.equal(await page.getByLabel("z (circulant size)").inputValue(), "23");
  await type(page, "Density in percent", "many");
  await reads(alert, /density is “many”/);
  await type(page, "L (coupling length)", "20");
  await reads(value(page, "length"), "34,960");
  await page.goto(link.slice(0, -20));
  await reads(alert, /cut off/);
  await reads(value(page, "length"), "34,960");

  const fresh = await shared.visit(t, TYPED.replace("m=2", "m=999"));
  await reads(fresh.getByRole("alert"), /m \(memory\) is “999”/);
  await reads(value(fresh, "cycles-8"), "239,752");
});

test("the largest sizes that users bring are counted without overflow", async (t) => {
  const zeros = "0".repeat(512);
  const link = `#v=1&gamma=8&kappa=64&z=4096&L=100000&m=64&M=64&partition=${zeros}&lifting=${zeros}&relocation=${zeros}`;
  const expected = 72n * 70n * 635_376n * 4096n * 100_000n * 64n;
  await reads(value(await shared.visit(t, link), "cycles-8"), expected.toLocaleString("en"));
});

test("the downloads are what the command writes", async (t) => {
  const page = await shared.visit(t);
  const menu = page.locator(".toolbar .menu");
  assert.equal(counted((await download(page, menu, "Design file (JSON)")).path).cycles[8], 239_752);
  const alist = await download(page, menu, "alist");
  assert.equal(alist.name, "gd-md-code-3.1.alist");
  assert.equal(alist.content.toString(), mdsc("export", "gd-md-code-3.1", "--format", "alist"));
});
