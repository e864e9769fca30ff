// The page of a colouring shows what the solver did. PAGE_SEED and PAGE_ROUNDS vary the problems.

import assert from "node:assert/strict";
import { test } from "node:test";

import { read, walk, withPage } from "./browser.mjs";
import { colouringPage, folder, petersenPage, runBuilt, writeInput } from "./pages.mjs";

const seed = process.env.PAGE_SEED ?? String(Math.floor(Math.random() * 1e9));
const rounds = process.env.PAGE_ROUNDS ?? "8";

test(`every step equals the solver's state (seed ${seed})`, async () => {
  const lines = runBuilt("tests/page/colourings", [folder, seed, rounds]).trim().split("\n");
  assert.equal(lines.length, Number(rounds));
  for (const [number, line] of lines.entries()) {
    const solver = JSON.parse(line);
    await withPage(`${folder}/${number}.html`, async (page) => {
      const totals = await page.innerText(".totals");
      assert.ok(totals.includes(` ${solver.nodes.toLocaleString("en-GB")} node`), totals);
      const shown = (await walk(page, solver.steps.length)).map(({ kind, stack, ...views }) => ({
        kind,
        depth: stack.filter((row) => row.taken).length,
        vertex: views.vertex,
        vertices: views.vertices,
        options: kind === "choice" ? stack[0].waiting.map((label) => Number(label) - 1) : [],
      }));
      assert.deepEqual(shown, solver.steps, `problem ${number}`);
    });
  }
});

test("each step has its sentence", async () => {
  const triangle = writeInput("triangle.txt", "a b\nb c\nc a\n");
  await withPage(colouringPage(triangle, "--colours", "red,green").file, async (page) => {
    assert.deepEqual(
      (await walk(page, Infinity)).map((views) => views.sentence),
      [
        "The search starts. Next is vertex a, with red and green left.",
        "Vertex a takes red. Next is vertex b, with only green left.",
        "Vertex b takes green. Vertex c has no colour left: a is red and b is green. Back to vertex a.",
        "Vertex a takes green. Next is vertex b, with only red left.",
        "Vertex b takes red. Vertex c has no colour left: b is red and a is green. " +
          "Nothing is left to try: no solution is possible.",
      ],
    );
  });
});

test("a count of colours is never said so that it reads as a colour", async () => {
  await withPage(petersenPage().file, async (page) => {
    const steps = await walk(page, 6);
    assert.match(steps[0].sentence, /colours 1 and 2 left; by symmetry .* only colour 1\.$/);
    assert.match(steps[4].sentence, /Nothing is left to try: 2 colours will not do\.$/);
    assert.match(steps[5].sentence, /^Can it be done with 3 colours\?/);
  });
  await withPage(petersenPage("-k", "6").file, async (page) => {
    assert.match((await read(page)).sentence, /with 6 colours left\.$/);
  });
});

test("names fit their vertices, and two names for one hue get different hues", async () => {
  const names = ["WA", "MMMM", "Introduction to Philosophy", "日本語"];
  const edges = names.slice(1).map((name, i) => `${names[i]},${name}\n`);
  const graph = writeInput("names.csv", `source,target\n${edges.join("")}`);
  const { file } = colouringPage(graph, "--colours", "pink,magenta");
  await withPage(`${file}#step=end`, async (page) => {
    const vertices = await page.locator(".vertex").evaluateAll((all) =>
      all.map((vertex) => {
        const body = /** @type {SVGRectElement} */ (vertex.querySelector(".body"));
        const lines = [...vertex.querySelectorAll(":scope > text")];
        const width = Math.max(...lines.map((line) => line.getBoundingClientRect().width));
        const fits = width < body.getBoundingClientRect().width;
        return { fits, fill: body.style.fill };
      }),
    );
    assert.deepEqual(
      vertices.map(({ fits }) => fits),
      names.map(() => true),
    );
    assert.equal(new Set(vertices.map(({ fill }) => fill)).size, 2);
  });
});

test("an edge is called an edge", async () => {
  const path = writeInput("path.txt", "a b\nb c\n");
  await withPage(colouringPage(path, "--edges", "-k", "2").file, async (page) => {
    const sentences = (await walk(page, Infinity)).map((views) => views.sentence).join(" ");
    assert.match(sentences, /Next is edge a.b, .* Edge a.b takes .* Every edge has a colour/);
    assert.doesNotMatch(await page.innerText("main"), /vert(ex|ices)/i);
  });
});

test("the last step is the colouring that is printed", async () => {
  const { file, answer } = petersenPage();
  assert.equal(answer.colours, 3);
  await withPage(`${file}#step=end`, async (page) => {
    const shown = (await page.locator(".vertex > title").allTextContents()).sort();
    const printed = Object.entries(answer.colouring).map(([name, colour]) => `${name}: ${colour}`);
    assert.deepEqual(shown, printed.sort());
    assert.match(await page.innerText(".totals"), new RegExp(` ${answer.nodes} nodes`));
  });
});

test("two runs stand side by side, each with its own count", async () => {
  const kite = [`${process.env.SRCDIR}/examples/course/kite.txt`, "-k", "3"];
  const plain = ["--order", "given", "--propagation", "none"];
  const counts = [colouringPage(...kite), colouringPage(...kite, ...plain)].map(
    ({ answer }) => answer.nodes,
  );
  assert.notEqual(counts[0], counts[1]);
  await withPage(colouringPage(...kite, "--compare", "given,none").file, async (page) => {
    await page.keyboard.press("End");
    const boxes = [];
    for (const [side, run] of (await page.locator(".run").all()).entries()) {
      for (const selector of [".totals", ".tally"]) {
        assert.match(
          await run.locator(selector).innerText(),
          new RegExp(` ${counts[side].toLocaleString("en-GB")} nodes`),
        );
      }
      boxes.push(await run.boundingBox());
    }
    assert.equal(boxes.length, 2);
    assert.equal(boxes[0]?.y, boxes[1]?.y);
  });
});

test("of a large graph, the neighbourhood is drawn", async () => {
  const edges = Array.from({ length: 2001 }, (_, v) => `n${v} n${(v + 1) % 2001}\n`);
  const { file } = colouringPage(writeInput("ring.txt", edges.join("")), "-k", "2");
  await withPage(file, async (page) => {
    await page.keyboard.press("f");
    const { vertices, sentence } = await read(page);
    assert.deepEqual(vertices, [[], 0, 1]);
    assert.match(sentence, /has no colour left/);
    assert.match(await page.innerText(".stack"), /and 1,984 earlier choices/);
  });
});
