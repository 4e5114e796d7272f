// The size of the first screen, which both a test and a benchmark need.
import { gzipSync } from "node:zlib";
import { DESKTOP, serve, settled, value } from "../support/site.js";

export const gzipped = (content) => gzipSync(content, { level: 6 }).length;
export const kilobytes = (sizes) => [...sizes].reduce((sum, size) => sum + size, 0) / 1000;

/** Each file that a first visit fetches until the default view is complete, and its gzipped size. */
export async function firstScreen(browser) {
  const [site, sizes] = [await serve(), new Map()];
  const read = site.read;
  site.read = async (name) => {
    const content = await read(name);
    sizes.set(name, gzipped(content));
    return content;
  };
  // The offline copy is stored afterwards, and nothing waits for it. Only its script is counted.
  const page = await browser.newPage({ ...DESKTOP, serviceWorkers: "block" });
  try {
    await site.read("offline.js");
    await page.goto(site.url);
    for (const name of ["cycles-8", "expected"]) {
      await value(page, name).filter({ hasText: /\d/ }).waitFor();
    }
    await settled(page);
    await page.waitForLoadState("networkidle");
    return sizes;
  } finally {
    await page.close();
    site.close();
  }
}
