// The page can be read by everyone, on every screen.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { LAPTOP, PHONE, tools, withPage } from "./browser.mjs";
import { petersenPage, queensPage } from "./pages.mjs";

/** @type {import("axe-core")} */
const axe = tools("axe-core");

/** @param {import("playwright-core").Page} page */
async function violations(page) {
  await page.evaluate(axe.source);
  /** @type {import("axe-core").AxeResults} */
  const results = await page.evaluate('axe.run({ resultTypes: ["violations"] })');
  return results.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

const pages = {
  "two colourings": () =>
    `${petersenPage("--colours", "red,green", "--compare", "none", "--max-events", "20").file}#step=4`,
  "a program": () => `${queensPage("queens 6").file}#step=60&predict`,
};

for (const [subject, make] of Object.entries(pages)) {
  for (const screen of [LAPTOP, PHONE]) {
    /** @param {import("playwright-core").Page} page */
    const check = async (page) => {
      const shown = await page.evaluate(() => {
        const root = document.documentElement;
        const { colorScheme } = getComputedStyle(root);
        return { width: root.scrollWidth, height: root.scrollHeight, colorScheme };
      });
      // Only a phone scrolls, and only down.
      assert.deepEqual(shown, screen === PHONE ? { ...screen, height: shown.height } : screen);
      assert.deepEqual(await violations(page), []);
    };
    const where = `${screen.width} pixels, ${screen.colorScheme}`;
    test(`${subject} at ${where}: fits, and axe-core finds nothing`, () =>
      withPage(make(), check, screen));
  }
}

test("axe-core finds nothing in the course's index, in the dark", () => {
  const head = readFileSync(`${process.env.SRCDIR}/examples/course/index-head.html`, "utf8");
  /** @param {import("playwright-core").Page} page */
  const check = async (page) => {
    await page.goto("about:blank"); // Or the last page's listeners would outlive its elements.
    await page.setContent(`${head}<a href="page.html"><b>A lesson</b> <code>colour</code></a>`);
    assert.deepEqual(await violations(page), []);
  };
  return withPage(queensPage("queens 1").file, check, PHONE);
});
