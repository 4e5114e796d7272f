// What every view owes to a lecture room, a phone and a screen reader.
import assert from "node:assert/strict";
import axe from "axe-core";
import { settled } from "./site.js";

/** Goes with `theme=projector` in the link. */
export const PROJECTOR = { viewport: { width: 1280, height: 720 } };

/** Runs in the page. Lists whatever scrolls, is cut off by a box around it, or lies outside the window. */
function misfits() {
  const name = (element) => `${element.localName}.${element.getAttribute("class") ?? ""} in ${element.closest("[data-figure]")?.dataset.figure ?? "the page"}`;
  const root = document.documentElement;
  const faults = root.scrollHeight > innerHeight || root.scrollWidth > innerWidth ? [`the page is ${root.scrollWidth} × ${root.scrollHeight}`] : [];
  for (const element of document.querySelectorAll(".app *")) {
    if (!element.checkVisibility() || element.closest(".sr-only, svg, math, input, select, textarea, progress")) {
      continue;
    }
    const [style, box] = [getComputedStyle(element), element.getBoundingClientRect()];
    const beyond = [element.scrollWidth - element.clientWidth, element.scrollHeight - element.clientHeight];
    // A name that a user chose can be of any length, and ends in an ellipsis.
    const mayBeShortened = style.textOverflow === "ellipsis" && element.querySelector('[data-value="name"]');
    const holdsItsContent = element.matches(".panel") || style.overflow !== "visible";
    if (holdsItsContent && !mayBeShortened && Math.max(...beyond) > 1) {
      faults.push(`${name(element)} overflows by ${beyond.join(" × ")}`);
    } else if (box.width > 0 && (box.left < -1 || box.top < -1 || box.right > innerWidth + 1 || box.bottom > innerHeight + 1)) {
      faults.push(`${name(element)} is outside the window`);
    }
  }
  return faults.slice(0, 6);
}

/** Asserts that all is on the screen: neither the page nor a pane scrolls, and nothing is clipped. */
export async function fits(page, label) {
  await settled(page);
  // A figure takes a few frames to follow a change of its size.
  let faults = await page.evaluate(misfits);
  for (let tries = 0; faults.length > 0 && tries < 6; tries += 1) {
    await settled(page);
    faults = await page.evaluate(misfits);
  }
  assert.deepEqual(faults, [], `${label}: ${faults.join("; ")}`);
}

/** Asserts that axe finds nothing serious, and that the page does not scroll sideways. */
export async function accessible(page, label) {
  if (!(await page.evaluate(() => "axe" in window))) {
    await page.evaluate(axe.source);
  }
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  assert.deepEqual(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`), [], label);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), page.viewportSize().width, label);
}
