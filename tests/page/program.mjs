// The page of a Tcl program shows what the program did, under every strategy.

import assert from "node:assert/strict";
import { test } from "node:test";

import { read, walk, withPage } from "./browser.mjs";
import { programPage } from "./pages.mjs";

// It prints its own state just before each choice, failure and solution.
const DIGITS = `proc digits {} {
  set digits {}
  while {[llength $digits] < 3} {
    cost [tcl::mathop::+ {*}$digits]
    puts choice:$digits
    lappend digits [choose 1 2 3]
    if {[lindex $digits end] eq [lindex $digits end-1]} {
      puts failure:$digits
      fail
    }
  }
  puts solution:$digits
  return $digits
}`;
/** @type {Record<string, string>} */
const LINES = { choice: "lappend digits [choose 1 2 3]", failure: "fail" };

for (const strategy of ["dfs", "bfs", "iddfs", "lds", "best", "random"]) {
  test(`every step of ${strategy} equals the program's state`, async () => {
    const { file, output } = programPage(
      `${DIGITS}\nnondeterministic -all -strategy ${strategy} -html $page digits`,
    );
    const printed = output.split("\n").map((line) => line.split(":"));
    await withPage(file, async (page) => {
      const steps = await walk(page, 40);
      assert.equal(steps.length, Math.min(printed.length, 40));
      for (const { step, kind, line, variables, stack, sentence } of steps) {
        const [printedKind, digits] = printed[step];
        const path = stack.flatMap((row) => row.taken || []).reverse();
        assert.equal(path.join(" "), digits);
        // A solution that an earlier pass has found is left out.
        if (kind === "pruned") continue;
        assert.equal(kind, printedKind);
        if (kind === "solution") assert.ok(sentence.includes(`returns ${digits},`), sentence);
        // A solution shows the state at its last choice.
        const shown = kind === "solution" ? path.slice(0, -1).join(" ") : digits;
        assert.deepEqual(
          [line, variables],
          [LINES[kind] ?? LINES.choice, { digits: shown || "{}" }],
        );
      }
    });
  });
}

test("a wide choice is folded, and a click opens it", async () => {
  const { file } = programPage(`proc root {} {set n [between 1 inf]; require {$n * $n > 250000}}
    nondeterministic -html $page root`);
  await withPage(`${file}#step=end`, async (page) => {
    const { kind, stack } = await read(page);
    assert.deepEqual([kind, stack[0].taken], ["solution", "501"]);
    await page.click(".node.folded");
    assert.equal((await read(page)).kind, "failure");
    assert.equal(await page.locator(".node.folded").count(), 2);
  });
});

test("a search that ends in an error still has its page", async () => {
  const { file } = programPage(`proc divide {} {expr {1 / [choose 1 0]}; fail}
    catch {nondeterministic -html $page divide}`);
  await withPage(`${file}#step=end`, async (page) => {
    assert.match(
      (await read(page)).sentence,
      /^With 0 for choice 1, an error .*: divide by zero\.$/,
    );
  });
});

test("the sentences say why a branch ends, and what a solution costs", async () => {
  const { file } = programPage(`proc shop {} {
      set price [choose 9 5 4 7 1]
      if {$price == 4} choose
      require {$price < 8}
      cost $price
      set extra [choose 0 2]
    }
    nondeterministic -minimise -html $page shop`);
  await withPage(file, async (page) => {
    const asks = "line 6 asks the oracle for extra, one of 2 values.";
    const back = "Back to choice 1 (price).";
    assert.deepEqual(
      (await walk(page, Infinity)).slice(1).map(({ sentence }) => sentence),
      [
        `With price = 9, line 4 fails, as $price < 8 is false. ${back}`,
        `With price = 5, ${asks}`,
        "With extra = 0, the program returns 0, which is solution 1, at a cost of 5. " +
          `The rest of choice 2 (extra) is left out. ${back}`,
        `With price = 4, line 3 fails, as there is nothing to choose from. ${back}`,
        `With price = 7, line 5 fails, as it cannot beat the cheapest solution so far. ${back}`,
        `With price = 1, ${asks}`,
        "With extra = 0, the program returns 0, which is solution 2, at a cost of 1. " +
          "No cheaper solution is possible.",
      ],
    );
  });
});
