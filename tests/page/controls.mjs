// The buttons, the keys, the address and the exercises.

import assert from "node:assert/strict";
import { test } from "node:test";

import { read, walk, withPage } from "./browser.mjs";
import { colouringPage, writeInput } from "./pages.mjs";

// Steps 0 to 5. Vertex x fails at once with colour 1; with colour 2 there are two colourings.
const lists = writeInput("lists.csv", "x,1,2\ny,1\nz,1,2,3\n");
const path = writeInput("path.txt", "x y\ny z\n");
const { file } = colouringPage(path, "--lists", lists, "--order", "given", "--all");
const KINDS = ["choice", "failure", "choice", "choice", "solution", "solution"];

/**
 * @param {import("playwright-core").Page} page
 * @param {number} step
 * @param {string} after
 */
async function assertAt(page, step, after) {
  assert.equal((await read(page)).step, step, after);
  assert.equal(await page.innerText("#position"), `Step ${step} of 5`);
  assert.equal(await page.inputValue("#scrubber"), String(step));
  assert.match(await page.evaluate(() => location.hash), new RegExp(`^#step=${step}\\b`));
}

test("the keys move through the search", () =>
  withPage(file, async (page) => {
    const steps = await walk(page, Infinity);
    assert.deepEqual(
      steps.map(({ kind }) => kind),
      KINDS,
    );
    const keys =
      "ArrowLeft:0 ArrowRight:1 PageDown:2 PageUp:1 End:5 ArrowRight:5 Shift+S:4 " +
      "Shift+F:1 S:4 s:5 s:5 Control+Alt+[:4 ]:5 u:3 d:4 Home:0 f:1 f:1";
    for (const [key, step] of keys.split(" ").map((pair) => pair.split(":"))) {
      await page.keyboard.press(key);
      await assertAt(page, Number(step), key);
    }
  }));

test("the buttons, the scrubber and the tree do too", () =>
  withPage(file, async (page) => {
    const buttons = { "Next failure": 1, "Next solution": 4, "Step back": 3, "Last step": 5 };
    for (const [name, step] of Object.entries({ ...buttons, "First step": 0, "Step forward": 1 })) {
      await page.getByRole("button", { name }).click();
      await assertAt(page, step, name);
    }
    await page.fill("#scrubber", "3");
    await assertAt(page, 3, "the scrubber");
    await page.keyboard.press("ArrowRight");
    await assertAt(page, 4, "a key on the scrubber");
    await page.click(".node.failure");
    await assertAt(page, 1, "a click on a node");
  }));

test("play runs to the end and stops", () =>
  withPage(file, async (page) => {
    await page.selectOption("#speed", "Racing");
    await page.keyboard.press(" ");
    await page.getByText("Step 5 of 5").waitFor();
    assert.equal(await page.innerText("#play"), "Play");
  }));

test("Space plays even after a click on another button", () =>
  withPage(file, async (page) => {
    await page.selectOption("#speed", "Slow");
    await page.click("#forward");
    await page.keyboard.press(" ");
    assert.equal(await page.innerText("#play"), "Pause");
    await page.keyboard.press(" ");
  }));

test("the address keeps the step", () =>
  withPage(`${file}#step=3`, async (page) => {
    await assertAt(page, 3, "opening");
    for (const [hash, step] of Object.entries({ "step=99": 5, "step=-1": 0, "step=2": 2, x: 0 })) {
      await page.evaluate((fragment) => {
        location.hash = fragment;
        return new Promise((changed) => addEventListener("hashchange", () => changed(true)));
      }, hash);
      await assertAt(page, step, hash);
    }
  }));

test("predicting hides what is to come, asks, and keeps the score", () =>
  withPage(`${file}#step=1&predict`, async (page) => {
    assert.equal(await page.locator(".future").count(), 0);
    assert.doesNotMatch((await read(page)).sentence, /Back to/);
    assert.equal(
      await page.innerText("#question"),
      "Next, vertex x takes colour 2. What comes of it?",
    );
    await page.getByRole("button", { name: "A failure" }).click();
    assert.equal(await page.innerText("#verdict"), "No: another choice. Score: 0 of 1.");
    await assertAt(page, 2, "a wrong answer");
    await page.keyboard.press("1");
    await assertAt(page, 3, "an answer by key");
    assert.equal(await page.innerText("#question"), "What does the search try next?");
    await page.getByRole("button", { name: "Vertex z takes colour 2" }).click();
    assert.equal(await page.innerText("#verdict"), "Right. Score: 2 of 3.");
    await page.keyboard.press("p");
    assert.equal(await page.isVisible("#quiz"), false);
    assert.equal(await page.locator(".node.future").count(), 2);
  }));
