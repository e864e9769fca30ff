// Long searches, and text that looks like markup.

import assert from "node:assert/strict";
import { appendFileSync, statSync } from "node:fs";
import { test } from "node:test";

import { read, walk, withPage } from "./browser.mjs";
import { colouringPage, petersenPage, programPage, queensPage, writeInput } from "./pages.mjs";

const HOSTILE = ["</script>", "<!--<script>", "<img/src=x/onerror=alert(1)>", "@SCRIPT@", "&lt;é"];

/** @param {import("playwright-core").Page} page */
async function assertNoMarkupGotIn(page) {
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.locator("script").count(), 3);
}

test("hostile names of vertices, colours and files stay text", async () => {
  const edges = HOSTILE.slice(1).map((name, i) => `${HOSTILE[i]},${name}\n`);
  const graph = writeInput("<img src=x>@DATA@.csv", `source,target\n${edges.join("")}`);
  const { file } = colouringPage(graph, "--colours", `${HOSTILE[2]},${HOSTILE[0]}`);
  await withPage(`${file}#step=0&predict`, async (page) => {
    assert.ok((await page.title()).includes("<img src=x>@DATA@.csv"));
    await walk(page, Infinity);
    await page.keyboard.press("End");
    const titles = await page.locator(".vertex > title").allTextContents();
    assert.deepEqual(
      titles.map((title) => title.split(": ")[0]),
      HOSTILE,
    );
    assert.deepEqual(
      new Set(titles.map((title) => title.split(": ")[1])),
      new Set([HOSTILE[0], HOSTILE[2]]),
    );
    await assertNoMarkupGotIn(page);
  });
});

test("hostile source, variables and values stay text", async () => {
  const values = [...HOSTILE.slice(0, -1), "&lt;", '"\\\\'];
  const line = `set </script> [choose {${values.join("} {")}}]`;
  const { file } = programPage(`proc <img> {} {\n${line}\nfail\n}
    nondeterministic -all -html $page <img>`);
  await withPage(file, async (page) => {
    const [first, ...rest] = await walk(page, Infinity);
    assert.equal(first.line, line);
    assert.deepEqual(
      rest.map(({ variables }) => variables["</script>"]),
      values,
    );
    await assertNoMarkupGotIn(page);
  });
});

test("what cannot be seen neither hides a value nor reverses its sentence", async () => {
  const { file } = programPage(`proc odd {} {set text [choose a\\0b { } \\u202eabc]; fail}
    nondeterministic -all -html $page odd`);
  await withPage(file, async (page) => {
    const [, ...tried] = await walk(page, Infinity);
    assert.deepEqual(
      tried.map(({ variables }) => variables.text),
      ["a␀b", "{ }", "abc"],
    );
  });
});

test("a short search is drawn by the time that its page has loaded", async () => {
  const { file } = petersenPage("-k", "2");
  const countNodes = "document.body.dataset.drawn = document.querySelectorAll('.node').length";
  appendFileSync(file, `<script>addEventListener("load", () => ${countNodes})</script>`);
  await withPage(file, async (page) => {
    assert.equal(await page.getAttribute("body", "data-drawn"), "9");
  });
});

test("a long value is cut between characters", async () => {
  const { file } = programPage(`proc long {} {set text x[string repeat \\u20ac 9999]; choose 1 2}
    nondeterministic -html $page long`);
  await withPage(file, async (page) => {
    assert.equal((await read(page)).variables.text, `x${"€".repeat(79)}…`);
  });
});

test("a search is cut where it is told to be, and the page says so", async () => {
  const whole = petersenPage("-k", "2");
  const cut = petersenPage("-k", "2", "--max-events", "7");
  assert.equal(cut.answer.nodes, whole.answer.nodes);
  await withPage(`${cut.file}#step=end`, async (page) => {
    const events = 2 * (whole.answer.nodes + 1);
    assert.match(
      await page.innerText(".cut"),
      new RegExp(`first 7 of ${events} events.*--max-events`),
    );
    assert.equal(await page.innerText("#position"), "Step 2 of 2");
    assert.match((await read(page)).sentence, /The page is cut here/);
  });
});

test("an endless plain search is stopped, and the answer still comes", async () => {
  const edges = [];
  for (let u = 0; u < 20; u++) for (let v = 0; v < u; v++) edges.push(`v${u} v${v}\n`);
  const clique = writeInput("clique.txt", edges.join(""));
  const { file, answer } = colouringPage(clique, "-k", "19", "--max-events", "10");
  assert.equal(answer.status, "infeasible");
  await withPage(file, async (page) => {
    assert.match(await page.innerText(".totals"), /^Stopped after 1,000,005 nodes/);
  });
});

test("a graph with no vertices has a page", async () => {
  await withPage(colouringPage(writeInput("empty.col", "p edge 0 0\n")).file, async (page) => {
    assert.equal((await read(page)).kind, "solution");
  });
});

test("100,000 events take under 5 MB, and only a small part is drawn", async () => {
  const { file } = queensPage("-max-nodes 60000 -all queens 12");
  assert.ok(statSync(file).size < 5e6);
  await withPage(`${file}#step=end`, async (page) => {
    assert.match(await page.innerText(".cut"), /first 100,000 of/);
    assert.equal((await read(page)).step, 49999);
    assert.ok((await page.locator(".node").count()) < 150);
  });
});
