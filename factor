<!doctype html>
<html lang="en-GB">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <meta name="generator" content="nondet" />
    <link rel="icon" href="data:," />
    <title>21: the search, step by step</title>
    <!-- prettier-ignore -->
    <style>
/* The hues are Okabe and Ito's, which people with any common colour blindness can tell apart. */
:root {
  --paper: #f4f5f7;
  --card: #fff;
  --ink: #16191d;
  --quiet: #545c66;
  --line: #d3d8de;
  --edge: #7b848f;
  --faint: #bcc3cb;
  --slate: #3c4653;
  --mark: #fff0b3;
  --blue: #0072b2;
  --failure: #bf4f00;
  --solution: #00805d;
  --code: ui-monospace, "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
  color-scheme: light;
  /* Everything is measured in rem, so the whole page grows on a projector. */
  font:
    clamp(100%, min(1.25vw, 2.22vh), 300%) / 1.35 system-ui,
    sans-serif;
}
:root.dark {
  --paper: #111418;
  --card: #1c2026;
  --ink: #eef1f4;
  --quiet: #b0b8c2;
  --line: #39414b;
  --edge: #8791a0;
  --faint: #4d5662;
  --slate: #ccd4de;
  --mark: #4d4210;
  --blue: #56b4e9;
  --failure: #ff9147;
  --solution: #2fd0a0;
  color-scheme: dark;
}

* {
  box-sizing: border-box;
}
[hidden] {
  display: none !important;
}
body,
h1,
h2,
h3,
p,
ol,
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}
body {
  display: flex;
  flex-direction: column;
  min-height: 100dvh;
  background: var(--paper);
  color: var(--ink);
}
:focus-visible {
  outline: 0.16rem solid var(--blue);
  outline-offset: -0.16rem;
}
button,
select {
  min-height: 2.3rem;
  padding: 0 0.75rem;
  border: 1px solid var(--edge);
  border-radius: 0.4rem;
  background: var(--card);
  color: inherit;
  font: inherit;
  cursor: pointer;
  touch-action: manipulation;
}
button:hover {
  background: var(--mark);
}
button:focus-visible {
  outline-offset: 0.08rem;
}
button[aria-pressed="true"],
#play {
  border-color: var(--blue);
  background: var(--blue);
  color: var(--card);
}
button[aria-disabled="true"] {
  opacity: 0.45;
  cursor: default;
}
button svg {
  display: block;
  width: 1.1rem;
  margin: auto;
  fill: none;
  stroke: currentcolor;
  stroke-width: 2;
  stroke-linecap: round;
  stroke-linejoin: round;
}
kbd {
  padding: 0 0.35em;
  border: 1px solid var(--edge);
  border-radius: 0.25em;
  font: 0.85em var(--code);
}
.quiet {
  color: var(--quiet);
  font-size: 0.85rem;
}
p.quiet {
  padding: 0.2rem 0.8rem;
}

header {
  display: flex;
  gap: 0.4rem;
  align-items: center;
  padding: 0.6rem 1rem 0.1rem;
}
h1 {
  flex: 1;
  overflow: hidden;
  font-size: 1.35rem;
  text-overflow: ellipsis;
  white-space: nowrap;
}
header button {
  min-height: 2rem;
  font-size: 0.9rem;
}

/* The controls */

footer {
  position: sticky;
  bottom: 0;
  z-index: 2;
  padding: 0.5rem 1rem;
  border-top: 1px solid var(--line);
  background: var(--card);
}
#controls,
#options,
.buttons,
.progress {
  display: flex;
  gap: 0.35rem;
  align-items: center;
}
#controls {
  column-gap: 1rem;
}
#play {
  min-width: 4.6rem;
  font-weight: 600;
}
.progress {
  flex: 1;
  gap: 0.7rem;
}
#scrubber {
  flex: 1;
  min-width: 0;
  height: 1.6rem;
  accent-color: var(--blue);
}
#position {
  min-width: 8.5rem;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}
#quiz {
  display: flex;
  flex-wrap: wrap;
  gap: 0.3rem 1rem;
  justify-content: space-between;
  margin-bottom: 0.5rem;
  padding-bottom: 0.5rem;
  border-bottom: 1px solid var(--line);
  overflow-wrap: anywhere;
}
#options {
  flex-wrap: wrap;
  width: 100%;
}
#verdict {
  font-weight: 600;
}
.right {
  color: var(--solution);
}
.wrong {
  color: var(--failure);
}
dialog {
  border: 1px solid var(--edge);
  border-radius: 0.6rem;
  background: var(--card);
  color: var(--ink);
}
dialog dl {
  display: grid;
  gap: 0.4rem 0;
  grid-template-columns: max-content 1fr;
}
dialog form {
  margin-top: 0.8rem;
}
/* A run */

main {
  display: grid;
  flex: 1;
  gap: 1.4rem;
  grid-template-columns: minmax(0, 1fr);
  padding: 0 1rem 0.6rem;
}
.run {
  --accent: var(--blue);
  display: grid;
  gap: 0.55rem;
  grid-template: "summary" "sentence" "subject" "tree" 24rem "stack" 12rem / minmax(0, 1fr);
}
.run[data-kind="failure"] {
  --accent: var(--failure);
}
.run[data-kind="solution"] {
  --accent: var(--solution);
}
.summary {
  display: flex;
  flex-wrap: wrap;
  gap: 0 1rem;
  grid-area: summary;
  align-content: start;
  align-items: baseline;
  color: var(--quiet);
  font-size: 0.9rem;
  font-variant-numeric: tabular-nums;
}
.caption {
  margin-right: auto;
  font-size: 1rem;
  font-weight: 400;
}
.totals {
  color: var(--ink);
  font-weight: 600;
}
.cut {
  width: 100%;
  color: var(--ink);
}
.cut:not(:empty) {
  margin-top: 0.3rem;
  padding: 0.1rem 0.5rem;
  border-radius: 0.3rem;
  background: var(--mark);
}
.meter {
  display: none;
  position: relative;
  width: 100%;
  height: 0.5rem;
  margin-top: 0.25rem;
}
.meter span {
  position: absolute;
  height: 100%;
  border-radius: 0.25rem;
  background: var(--faint);
}
.meter .so-far {
  background: var(--blue);
}
.compared .meter {
  display: block;
}
.compared .caption {
  width: 100%;
  color: var(--ink);
  font-weight: 700;
}
.compared .tally {
  flex: 1 0 auto;
}
/* Its height is fixed, so that the pictures hold still from step to step. */
.sentence {
  display: grid;
  grid-area: sentence;
  align-items: center;
  height: 4.1rem;
  padding: 0.2rem 0.9rem;
  overflow: auto;
  border-left: 0.4rem solid var(--accent);
  border-radius: 0.4rem;
  background: var(--card);
  font-size: 1.3rem;
  overflow-wrap: anywhere;
}
.card {
  display: flex;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 0.5rem;
  background: var(--card);
}
h3 {
  flex: none;
  padding: 0.4rem 0.8rem 0.2rem;
  overflow: hidden;
  color: var(--quiet);
  font-size: 0.85rem;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.pane {
  position: relative;
  flex: 1;
  min-height: 0;
}
.subject {
  grid-area: subject;
}
.key {
  display: flex;
  flex-wrap: wrap;
  gap: 0.1rem 0.8rem;
  justify-content: center;
  padding: 0.2rem 0.5rem 0.4rem;
  color: var(--quiet);
  font-size: 0.8rem;
}
.key li {
  display: flex;
  gap: 0.3rem;
  align-items: center;
}
.key i {
  width: 0.8rem;
  height: 0.8rem;
  background: var(--hue);
}
i.choice {
  border-radius: 50%;
}
i.solution {
  clip-path: polygon(50% 0, 100% 50%, 50% 100%, 0 50%);
}
i.folded {
  clip-path: polygon(50% 0, 100% 100%, 0 100%);
}
.chip {
  min-width: 1.45em;
  padding: 0 0.3em;
  border: 0.1em solid var(--fill, var(--ink));
  border-radius: 0.75em;
  background: var(--fill, var(--ink));
  color: var(--on-fill, var(--card));
  font-size: 0.85rem;
  font-weight: 600;
  line-height: 1.25;
  text-align: center;
}

/* The tree */

.tree {
  grid-area: tree;
}
.tree svg {
  position: absolute;
  width: 100%;
  height: 100%;
}
svg text {
  fill: var(--ink);
  font-weight: 600;
  text-anchor: middle;
  dominant-baseline: central;
}
.tree .above {
  fill: var(--quiet);
  font-size: 0.75rem;
  font-weight: 400;
  text-anchor: start;
}
/* Neutral, so that a choice is never taken for something that has a colour. */
.choice {
  --hue: var(--slate);
}
.failure {
  --hue: var(--failure);
}
.solution,
.folded.solved {
  --hue: var(--solution);
}
.folded,
.pruned,
.stopped,
.restarts {
  --hue: var(--edge);
}
.branch {
  stroke: var(--edge);
  stroke-width: 0.08rem;
}
.branch.path {
  stroke: var(--ink);
  stroke-width: 0.19rem;
}
.branch.future {
  stroke: var(--faint);
  stroke-dasharray: 0.15rem 0.2rem;
}
.tree [data-step] {
  cursor: pointer;
}
.node path {
  fill: var(--hue);
  vector-effect: non-scaling-stroke;
}
.node text,
.node .inset {
  fill: var(--card);
}
.node .beside {
  fill: var(--ink);
  font-weight: 400;
  text-anchor: end;
}
.node.future path {
  fill: var(--card);
  stroke: var(--faint);
  stroke-width: 0.08rem;
}
.halo {
  fill: transparent;
}
.node:hover .halo,
[aria-current] > .halo {
  fill: var(--mark);
}
[aria-current] > .halo {
  stroke: var(--ink);
  stroke-width: 0.12rem;
}
.tried rect {
  fill: var(--card);
}

/* The stack */

.stack {
  grid-area: stack;
}
.stack .pane {
  overflow: auto;
}
.stack li {
  display: flex;
  flex-wrap: wrap;
  gap: 0.15rem 0.5rem;
  justify-content: space-between;
  padding: 0.3rem 0.8rem;
  border-top: 1px solid var(--line);
  font-size: 0.92rem;
  overflow-wrap: anywhere;
}
.chips {
  display: flex;
  flex-wrap: wrap;
  gap: 0.2rem;
  align-items: center;
}
.chip.taken {
  box-shadow:
    0 0 0 0.07rem var(--card),
    0 0 0 0.16rem var(--ink);
}
.chip.waiting {
  border-color: var(--fill, var(--edge));
  background: none;
  color: var(--ink);
}
.chip.done {
  border-color: transparent;
  background: linear-gradient(to top left, #0000 46%, var(--quiet) 48% 52%, #0000 54%);
  color: var(--quiet);
  font-weight: 400;
}
/* A laptop or a projector: everything on one screen. */
@media (min-width: 860px) {
  body {
    height: 100dvh;
    min-height: 32rem;
  }
  main {
    grid-template-rows: minmax(0, 1fr);
    min-height: 0;
  }
  .run {
    grid-template:
      "summary summary summary" auto
      "sentence sentence sentence" auto
      "subject tree stack" minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1.05fr) 15rem;
  }
  main.compared {
    gap: 0.45rem 1.2rem;
    grid-template: auto auto minmax(0, 1fr) 3.5rem / repeat(2, minmax(0, 1fr));
  }
  .compared .run {
    gap: 0.45rem;
    grid-row: 1 / -1;
    grid-template: subgrid / minmax(0, 1.2fr) minmax(0, 1fr);
    grid-template-areas: "summary summary" "sentence sentence" "subject tree" "stack stack";
  }
  .compared .summary {
    font-size: 0.8rem;
  }
  .compared .stack {
    flex-direction: row;
  }
  .compared .stack h3 {
    width: 6.2rem;
    padding-right: 0;
    white-space: normal;
  }
  .compared .tree .key {
    column-gap: 0.4rem;
    padding-inline: 0;
    font-size: 0.7rem;
  }
  .compared .sentence {
    height: 4rem;
    font-size: 0.97rem;
    line-height: 1.2;
  }
  .compared .stack ol {
    display: flex;
    flex-wrap: wrap;
  }
  .compared .stack li {
    padding: 0.2rem 0.2rem 0.2rem 0.8rem;
    border: 0;
  }
}

/* A phone: one column, with the sentence and the controls always in sight. */
@media (max-width: 859px) {
  header,
  main,
  footer {
    padding-inline: 0.6rem;
  }
  h1 {
    font-size: 1.05rem;
    line-height: 1.15;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  header button {
    padding: 0 0.5rem;
  }
  .sentence {
    position: sticky;
    top: 0;
    z-index: 1;
    height: 5.6rem;
    font-size: 1rem;
    line-height: 1.25;
    box-shadow: 0 1px 0.25rem #0004;
  }
  #controls {
    flex-wrap: wrap;
  }
  .progress {
    flex-basis: 100%;
    order: -1;
  }
  .buttons,
  .buttons > * {
    flex: auto;
  }
}

.program {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.program h3 {
  border-top: 1px solid var(--line);
}
.listing,
.variables {
  font: 0.88rem/1.45 var(--code);
  overflow: auto;
}
.listing.pane {
  flex: 1 1 auto;
  min-height: 5rem;
}
.listing ol {
  counter-reset: line;
}
.listing li {
  display: flex;
  padding-right: 0.5rem;
  border-left: 0.3rem solid transparent;
}
.listing li::before {
  counter-increment: line;
  content: counter(line);
  flex: none;
  width: 3ch;
  margin-right: 1.5ch;
  text-align: right;
  color: var(--quiet);
}
.listing code {
  padding-left: var(--indent);
  text-indent: calc(-1 * var(--indent));
  font: inherit;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
.listing [aria-current] {
  border-color: var(--accent);
  background: var(--mark);
  font-weight: 700;
}
.variables.pane {
  flex: 0 1 auto;
  min-height: 6rem;
  max-height: 45%;
}
.variables dl {
  display: grid;
  grid-template-columns: fit-content(40%) 1fr;
  margin: 0 0.8rem;
}
.variables dl div {
  display: contents;
}
.variables dt {
  padding-right: 1rem;
  color: var(--quiet);
  overflow-wrap: anywhere;
}
.variables dd {
  justify-self: start;
  margin: 0;
  padding: 0 0.3rem;
  overflow-wrap: anywhere;
}
.variables .changed dd {
  border-radius: 0.25rem;
  background: var(--mark);
  font-weight: 700;
}
@media (max-width: 859px) {
  .listing.pane {
    max-height: 16rem;
  }
  .variables.pane {
    height: 8rem;
    max-height: none;
  }
}
@media (min-width: 1200px) {
  .listing,
  .variables {
    font-size: 1rem;
  }
}

    </style>
  </head>
  <body>
    <header>
      <h1>The search, step by step</h1>
      <button type="button" id="predict" title="Predict the next step (P)">Predict</button>
      <button type="button" id="theme" title="Dark or light (T)">Dark</button>
      <button type="button" id="help" title="The keys (?)">Keys</button>
    </header>

    <main id="runs">
      <p>This page needs JavaScript, in a browser from 2023 or later.</p>
    </main>

    <footer>
      <div id="quiz" role="group" aria-label="Predict the next step" hidden>
        <p aria-live="polite"><span id="quiz-run"></span><b id="question"></b></p>
        <p id="verdict" role="status"></p>
        <div id="options"></div>
      </div>
      <div id="controls" role="group" aria-label="Controls">
        <div class="buttons">
          <button type="button" id="first" aria-label="First step" title="First step (Home)">
            <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M4 3v10M12 3 7 8l5 5" /></svg>
          </button>
          <button type="button" id="back" aria-label="Step back" title="Step back (←)">
            <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M10 3 5 8l5 5" /></svg>
          </button>
          <button type="button" id="play" title="Play or pause (Space)">Play</button>
          <button type="button" id="forward" aria-label="Step forward" title="Step forward (→)">
            <svg viewBox="0 0 16 16" aria-hidden="true"><path d="m6 3 5 5-5 5" /></svg>
          </button>
          <button type="button" id="last" aria-label="Last step" title="Last step (End)">
            <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M12 3v10M4 3l5 5-5 5" /></svg>
          </button>
        </div>
        <div class="progress">
          <input type="range" id="scrubber" min="0" max="0" value="0" aria-label="Step" />
          <span id="position"></span>
        </div>
        <div class="buttons">
          <button type="button" id="failure" title="Next failure (F)">Next failure</button>
          <button type="button" id="solution" title="Next solution (S)">Next solution</button>
          <select id="speed" aria-label="Speed of play">
            <option value="0.5">Slow</option>
            <option value="1.5" selected>Steady</option>
            <option value="8">Fast</option>
            <option value="200">Racing</option>
          </select>
        </div>
      </div>
    </footer>

    <dialog aria-labelledby="keys-heading">
      <h2 id="keys-heading">Keys</h2>
      <dl>
        <dt><kbd>→</kbd> <kbd>←</kbd></dt>
        <dd>Step forward, back; a presenter's clicker works too</dd>
        <dt><kbd>Home</kbd> <kbd>End</kbd></dt>
        <dd>First step, last step</dd>
        <dt><kbd>Space</kbd></dt>
        <dd>Play or pause</dd>
        <dt><kbd>S</kbd> <kbd>F</kbd></dt>
        <dd>Next solution, next failure; with Shift, the one before</dd>
        <dt><kbd>U</kbd> <kbd>D</kbd></dt>
        <dd>Up the tree, down the tree</dd>
        <dt><kbd>[</kbd> <kbd>]</kbd></dt>
        <dd>The branch to the left, to the right</dd>
        <dt><kbd>P</kbd></dt>
        <dd>Predict the next step, and answer with 1 to 4</dd>
        <dt><kbd>T</kbd></dt>
        <dd>Dark or light</dd>
      </dl>
      <p>Click a node to go to its step. The address keeps the step, so you can link to it.</p>
      <form method="dialog"><button>Close</button></form>
    </dialog>

    <template id="run-template">
      <section class="run">
        <div class="summary">
          <h2 class="caption"></h2>
          <p class="tally"></p>
          <p class="totals"></p>
          <div class="meter"><span class="whole"></span><span class="so-far"></span></div>
          <p class="cut"></p>
        </div>
        <p class="sentence" role="status" tabindex="0"></p>
        <div class="card subject"><h3>State</h3></div>
        <div class="card tree">
          <h3>Search tree</h3>
          <div class="pane"></div>
          <ul class="key">
            <li><i class="choice"></i>choice</li>
            <li><i class="failure"></i>failure</li>
            <li><i class="solution"></i>solution</li>
            <li><i class="folded"></i>folded</li>
          </ul>
        </div>
        <div class="card stack">
          <h3>Backtrack stack</h3>
          <div class="pane" tabindex="0" role="group" aria-label="Choices, the latest first"></div>
        </div>
      </section>
    </template>

    <!-- prettier-ignore -->
    <script type="application/json" id="data">{"title":"21","limitOption":"-max-events","subject":null,"runs":[{"caption":"depth first","recording":{"ending":"stopped","events":1,"maxEvents":100000,"nodes":0,"failures":0,"solutions":0,"sources":[],"pruned":[],"steps":"eJyrViotULIy0FHKzsxLUbJSKi7JLyhITVGqBQBkCQgf"}}]}</script>
    <!-- prettier-ignore -->
    <script>
/*
Format: https://www.debian.org/doc/packaging-manuals/copyright-format/1.0/
Upstream-Name: d3-hierarchy
Upstream-Contact: https://github.com/d3/d3-hierarchy/issues
Source: https://d3js.org/d3-hierarchy/

Files: *
Copyright: 2010-2016 Mike Bostock (http://bost.ocks.org/mike)
License: BSD-3-Clause

Files: debian/*
Copyright: 2017 Pirate Praveen <praveen@debian.org>
License: BSD-3-Clause

License: BSD-3-clause
 Redistribution and use in source and binary forms, with or without
 modification, are permitted provided that the following conditions
 are met:
 1. Redistributions of source code must retain the above copyright
    notice, this list of conditions and the following disclaimer.
 2. Redistributions in binary form must reproduce the above copyright
    notice, this list of conditions and the following disclaimer in the
    documentation and/or other materials provided with the distribution.
 3. Neither the name of the University nor the names of its contributors
    may be used to endorse or promote products derived from this software
    without specific prior written permission.
 .
 THIS SOFTWARE IS PROVIDED BY THE COPYRIGHT HOLDERS AND CONTRIBUTORS
 ``AS IS'' AND ANY EXPRESS OR IMPLIED WARRANTIES, INCLUDING, BUT NOT
 LIMITED TO, THE IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS FOR
 A PARTICULAR PURPOSE ARE DISCLAIMED.  IN NO EVENT SHALL THE HOLDERS OR
 CONTRIBUTORS BE LIABLE FOR ANY DIRECT, INDIRECT, INCIDENTAL, SPECIAL,
 EXEMPLARY, OR CONSEQUENTIAL DAMAGES (INCLUDING, BUT NOT LIMITED TO,
 PROCUREMENT OF SUBSTITUTE GOODS OR SERVICES; LOSS OF USE, DATA, OR
 PROFITS; OR BUSINESS INTERRUPTION) HOWEVER CAUSED AND ON ANY THEORY OF
 LIABILITY, WHETHER IN CONTRACT, STRICT LIABILITY, OR TORT (INCLUDING
 NEGLIGENCE OR OTHERWISE) ARISING IN ANY WAY OUT OF THE USE OF THIS
 SOFTWARE, EVEN IF ADVISED OF THE POSSIBILITY OF SUCH DAMAGE.
*/
// https://d3js.org/d3-hierarchy/ v1.1.8 Copyright 2022 Mike Bostock
!function(n,r){"object"==typeof exports&&"undefined"!=typeof module?r(exports):"function"==typeof define&&define.amd?define(["exports"],r):r((n="undefined"!=typeof globalThis?globalThis:n||self).d3=n.d3||{})}(this,(function(n){"use strict";function r(n,r){return n.parent===r.parent?1:2}function e(n,r){return n+r.x}function t(n,r){return Math.max(n,r.y)}function u(n){var r=0,e=n.children,t=e&&e.length;if(t)for(;--t>=0;)r+=e[t].value;else r=1;n.value=r}function i(n,r){var e,t,u,i,a,h=new c(n),l=+n.value&&(h.value=n.value),p=[h];for(null==r&&(r=o);e=p.pop();)if(l&&(e.value=+e.data.value),(u=r(e.data))&&(a=u.length))for(e.children=new Array(a),i=a-1;i>=0;--i)p.push(t=e.children[i]=new c(u[i])),t.parent=e,t.depth=e.depth+1;return h.eachBefore(f)}function o(n){return n.children}function a(n){n.data=n.data.data}function f(n){var r=0;do{n.height=r}while((n=n.parent)&&n.height<++r)}function c(n){this.data=n,this.depth=this.height=0,this.parent=null}c.prototype=i.prototype={constructor:c,count:function(){return this.eachAfter(u)},each:function(n){var r,e,t,u,i=this,o=[i];do{for(r=o.reverse(),o=[];i=r.pop();)if(n(i),e=i.children)for(t=0,u=e.length;t<u;++t)o.push(e[t])}while(o.length);return this},eachAfter:function(n){for(var r,e,t,u=this,i=[u],o=[];u=i.pop();)if(o.push(u),r=u.children)for(e=0,t=r.length;e<t;++e)i.push(r[e]);for(;u=o.pop();)n(u);return this},eachBefore:function(n){for(var r,e,t=this,u=[t];t=u.pop();)if(n(t),r=t.children)for(e=r.length-1;e>=0;--e)u.push(r[e]);return this},sum:function(n){return this.eachAfter((function(r){for(var e=+n(r.data)||0,t=r.children,u=t&&t.length;--u>=0;)e+=t[u].value;r.value=e}))},sort:function(n){return this.eachBefore((function(r){r.children&&r.children.sort(n)}))},path:function(n){for(var r=this,e=function(n,r){if(n===r)return n;var e=n.ancestors(),t=r.ancestors(),u=null;n=e.pop(),r=t.pop();for(;n===r;)u=n,n=e.pop(),r=t.pop();return u}(r,n),t=[r];r!==e;)r=r.parent,t.push(r);for(var u=t.length;n!==e;)t.splice(u,0,n),n=n.parent;return t},ancestors:function(){for(var n=this,r=[n];n=n.parent;)r.push(n);return r},descendants:function(){var n=[];return this.each((function(r){n.push(r)})),n},leaves:function(){var n=[];return this.eachBefore((function(r){r.children||n.push(r)})),n},links:function(){var n=this,r=[];return n.each((function(e){e!==n&&r.push({source:e.parent,target:e})})),r},copy:function(){return i(this).eachBefore(a)}};var h=Array.prototype.slice;function l(n){for(var r,e,t=0,u=(n=function(n){for(var r,e,t=n.length;t;)e=Math.random()*t--|0,r=n[t],n[t]=n[e],n[e]=r;return n}(h.call(n))).length,i=[];t<u;)r=n[t],e&&s(e,r)?++t:(e=x(i=p(i,r)),t=0);return e}function p(n,r){var e,t;if(v(r,n))return[r];for(e=0;e<n.length;++e)if(d(r,n[e])&&v(y(n[e],r),n))return[n[e],r];for(e=0;e<n.length-1;++e)for(t=e+1;t<n.length;++t)if(d(y(n[e],n[t]),r)&&d(y(n[e],r),n[t])&&d(y(n[t],r),n[e])&&v(g(n[e],n[t],r),n))return[n[e],n[t],r];throw new Error}function d(n,r){var e=n.r-r.r,t=r.x-n.x,u=r.y-n.y;return e<0||e*e<t*t+u*u}function s(n,r){var e=n.r-r.r+1e-6,t=r.x-n.x,u=r.y-n.y;return e>0&&e*e>t*t+u*u}function v(n,r){for(var e=0;e<r.length;++e)if(!s(n,r[e]))return!1;return!0}function x(n){switch(n.length){case 1:return{x:(r=n[0]).x,y:r.y,r:r.r};case 2:return y(n[0],n[1]);case 3:return g(n[0],n[1],n[2])}var r}function y(n,r){var e=n.x,t=n.y,u=n.r,i=r.x,o=r.y,a=r.r,f=i-e,c=o-t,h=a-u,l=Math.sqrt(f*f+c*c);return{x:(e+i+f/l*h)/2,y:(t+o+c/l*h)/2,r:(l+u+a)/2}}function g(n,r,e){var t=n.x,u=n.y,i=n.r,o=r.x,a=r.y,f=r.r,c=e.x,h=e.y,l=e.r,p=t-o,d=t-c,s=u-a,v=u-h,x=f-i,y=l-i,g=t*t+u*u-i*i,m=g-o*o-a*a+f*f,w=g-c*c-h*h+l*l,_=d*s-p*v,z=(s*w-v*m)/(2*_)-t,B=(v*x-s*y)/_,M=(d*m-p*w)/(2*_)-u,A=(p*y-d*x)/_,q=B*B+A*A-1,b=2*(i+z*B+M*A),E=z*z+M*M-i*i,S=-(q?(b+Math.sqrt(b*b-4*q*E))/(2*q):E/b);return{x:t+z+B*S,y:u+M+A*S,r:S}}function m(n,r,e){var t,u,i,o,a=n.x-r.x,f=n.y-r.y,c=a*a+f*f;c?(u=r.r+e.r,u*=u,o=n.r+e.r,u>(o*=o)?(t=(c+o-u)/(2*c),i=Math.sqrt(Math.max(0,o/c-t*t)),e.x=n.x-t*a-i*f,e.y=n.y-t*f+i*a):(t=(c+u-o)/(2*c),i=Math.sqrt(Math.max(0,u/c-t*t)),e.x=r.x+t*a-i*f,e.y=r.y+t*f+i*a)):(e.x=r.x+e.r,e.y=r.y)}function w(n,r){var e=n.r+r.r-1e-6,t=r.x-n.x,u=r.y-n.y;return e>0&&e*e>t*t+u*u}function _(n){var r=n._,e=n.next._,t=r.r+e.r,u=(r.x*e.r+e.x*r.r)/t,i=(r.y*e.r+e.y*r.r)/t;return u*u+i*i}function z(n){this._=n,this.next=null,this.previous=null}function B(n){if(!(u=n.length))return 0;var r,e,t,u,i,o,a,f,c,h,p;if((r=n[0]).x=0,r.y=0,!(u>1))return r.r;if(e=n[1],r.x=-e.r,e.x=r.r,e.y=0,!(u>2))return r.r+e.r;m(e,r,t=n[2]),r=new z(r),e=new z(e),t=new z(t),r.next=t.previous=e,e.next=r.previous=t,t.next=e.previous=r;n:for(a=3;a<u;++a){m(r._,e._,t=n[a]),t=new z(t),f=e.next,c=r.previous,h=e._.r,p=r._.r;do{if(h<=p){if(w(f._,t._)){e=f,r.next=e,e.previous=r,--a;continue n}h+=f._.r,f=f.next}else{if(w(c._,t._)){(r=c).next=e,e.previous=r,--a;continue n}p+=c._.r,c=c.previous}}while(f!==c.next);for(t.previous=r,t.next=e,r.next=e.previous=e=t,i=_(r);(t=t.next)!==e;)(o=_(t))<i&&(r=t,i=o);e=r.next}for(r=[e._],t=e;(t=t.next)!==e;)r.push(t._);for(t=l(r),a=0;a<u;++a)(r=n[a]).x-=t.x,r.y-=t.y;return t.r}function M(n){return null==n?null:A(n)}function A(n){if("function"!=typeof n)throw new Error;return n}function q(){return 0}function b(n){return function(){return n}}function E(n){return Math.sqrt(n.value)}function S(n){return function(r){r.children||(r.r=Math.max(0,+n(r)||0))}}function k(n,r){return function(e){if(t=e.children){var t,u,i,o=t.length,a=n(e)*r||0;if(a)for(u=0;u<o;++u)t[u].r+=a;if(i=B(t),a)for(u=0;u<o;++u)t[u].r-=a;e.r=i+a}}}function I(n){return function(r){var e=r.parent;r.r*=n,e&&(r.x=e.x+n*r.x,r.y=e.y+n*r.y)}}function T(n){n.x0=Math.round(n.x0),n.y0=Math.round(n.y0),n.x1=Math.round(n.x1),n.y1=Math.round(n.y1)}function O(n,r,e,t,u){for(var i,o=n.children,a=-1,f=o.length,c=n.value&&(t-r)/n.value;++a<f;)(i=o[a]).y0=e,i.y1=u,i.x0=r,i.x1=r+=i.value*c}var j={depth:-1},R={};function D(n){return n.id}function L(n){return n.parentId}function $(n,r){return n.parent===r.parent?1:2}function P(n){var r=n.children;return r?r[0]:n.t}function C(n){var r=n.children;return r?r[r.length-1]:n.t}function F(n,r,e){var t=e/(r.i-n.i);r.c-=t,r.s+=e,n.c+=t,r.z+=e,r.m+=e}function G(n,r,e){return n.a.parent===r.parent?n.a:e}function H(n,r){this._=n,this.parent=null,this.children=null,this.A=null,this.a=this,this.z=0,this.m=0,this.c=0,this.s=0,this.t=null,this.i=r}function J(n,r,e,t,u){for(var i,o=n.children,a=-1,f=o.length,c=n.value&&(u-e)/n.value;++a<f;)(i=o[a]).x0=r,i.x1=t,i.y0=e,i.y1=e+=i.value*c}H.prototype=Object.create(c.prototype);var K=(1+Math.sqrt(5))/2;function N(n,r,e,t,u,i){for(var o,a,f,c,h,l,p,d,s,v,x,y=[],g=r.children,m=0,w=0,_=g.length,z=r.value;m<_;){f=u-e,c=i-t;do{h=g[w++].value}while(!h&&w<_);for(l=p=h,x=h*h*(v=Math.max(c/f,f/c)/(z*n)),s=Math.max(p/x,x/l);w<_;++w){if(h+=a=g[w].value,a<l&&(l=a),a>p&&(p=a),x=h*h*v,(d=Math.max(p/x,x/l))>s){h-=a;break}s=d}y.push(o={value:h,dice:f<c,children:g.slice(m,w)}),o.dice?O(o,e,t,u,z?t+=c*h/z:i):J(o,e,t,z?e+=f*h/z:u,i),z-=h,m=w}return y}var Q=function n(r){function e(n,e,t,u,i){N(r,n,e,t,u,i)}return e.ratio=function(r){return n((r=+r)>1?r:1)},e}(K);var U=function n(r){function e(n,e,t,u,i){if((o=n._squarify)&&o.ratio===r)for(var o,a,f,c,h,l=-1,p=o.length,d=n.value;++l<p;){for(f=(a=o[l]).children,c=a.value=0,h=f.length;c<h;++c)a.value+=f[c].value;a.dice?O(a,e,t,u,t+=(i-t)*a.value/d):J(a,e,t,e+=(u-e)*a.value/d,i),d-=a.value}else n._squarify=o=N(r,n,e,t,u,i),o.ratio=r}return e.ratio=function(r){return n((r=+r)>1?r:1)},e}(K);n.cluster=function(){var n=r,u=1,i=1,o=!1;function a(r){var a,f=0;r.eachAfter((function(r){var u=r.children;u?(r.x=function(n){return n.reduce(e,0)/n.length}(u),r.y=function(n){return 1+n.reduce(t,0)}(u)):(r.x=a?f+=n(r,a):0,r.y=0,a=r)}));var c=function(n){for(var r;r=n.children;)n=r[0];return n}(r),h=function(n){for(var r;r=n.children;)n=r[r.length-1];return n}(r),l=c.x-n(c,h)/2,p=h.x+n(h,c)/2;return r.eachAfter(o?function(n){n.x=(n.x-r.x)*u,n.y=(r.y-n.y)*i}:function(n){n.x=(n.x-l)/(p-l)*u,n.y=(1-(r.y?n.y/r.y:1))*i})}return a.separation=function(r){return arguments.length?(n=r,a):n},a.size=function(n){return arguments.length?(o=!1,u=+n[0],i=+n[1],a):o?null:[u,i]},a.nodeSize=function(n){return arguments.length?(o=!0,u=+n[0],i=+n[1],a):o?[u,i]:null},a},n.hierarchy=i,n.pack=function(){var n=null,r=1,e=1,t=q;function u(u){return u.x=r/2,u.y=e/2,n?u.eachBefore(S(n)).eachAfter(k(t,.5)).eachBefore(I(1)):u.eachBefore(S(E)).eachAfter(k(q,1)).eachAfter(k(t,u.r/Math.min(r,e))).eachBefore(I(Math.min(r,e)/(2*u.r))),u}return u.radius=function(r){return arguments.length?(n=M(r),u):n},u.size=function(n){return arguments.length?(r=+n[0],e=+n[1],u):[r,e]},u.padding=function(n){return arguments.length?(t="function"==typeof n?n:b(+n),u):t},u},n.packEnclose=l,n.packSiblings=function(n){return B(n),n},n.partition=function(){var n=1,r=1,e=0,t=!1;function u(u){var i=u.height+1;return u.x0=u.y0=e,u.x1=n,u.y1=r/i,u.eachBefore(function(n,r){return function(t){t.children&&O(t,t.x0,n*(t.depth+1)/r,t.x1,n*(t.depth+2)/r);var u=t.x0,i=t.y0,o=t.x1-e,a=t.y1-e;o<u&&(u=o=(u+o)/2),a<i&&(i=a=(i+a)/2),t.x0=u,t.y0=i,t.x1=o,t.y1=a}}(r,i)),t&&u.eachBefore(T),u}return u.round=function(n){return arguments.length?(t=!!n,u):t},u.size=function(e){return arguments.length?(n=+e[0],r=+e[1],u):[n,r]},u.padding=function(n){return arguments.length?(e=+n,u):e},u},n.stratify=function(){var n=D,r=L;function e(e){var t,u,i,o,a,h,l,p=e.length,d=new Array(p),s={};for(u=0;u<p;++u)t=e[u],a=d[u]=new c(t),null!=(h=n(t,u,e))&&(h+="")&&(s[l="$"+(a.id=h)]=l in s?R:a);for(u=0;u<p;++u)if(a=d[u],null!=(h=r(e[u],u,e))&&(h+="")){if(!(o=s["$"+h]))throw new Error("missing: "+h);if(o===R)throw new Error("ambiguous: "+h);o.children?o.children.push(a):o.children=[a],a.parent=o}else{if(i)throw new Error("multiple roots");i=a}if(!i)throw new Error("no root");if(i.parent=j,i.eachBefore((function(n){n.depth=n.parent.depth+1,--p})).eachBefore(f),i.parent=null,p>0)throw new Error("cycle");return i}return e.id=function(r){return arguments.length?(n=A(r),e):n},e.parentId=function(n){return arguments.length?(r=A(n),e):r},e},n.tree=function(){var n=$,r=1,e=1,t=null;function u(u){var f=function(n){for(var r,e,t,u,i,o=new H(n,0),a=[o];r=a.pop();)if(t=r._.children)for(r.children=new Array(i=t.length),u=i-1;u>=0;--u)a.push(e=r.children[u]=new H(t[u],u)),e.parent=r;return(o.parent=new H(null,0)).children=[o],o}(u);if(f.eachAfter(i),f.parent.m=-f.z,f.eachBefore(o),t)u.eachBefore(a);else{var c=u,h=u,l=u;u.eachBefore((function(n){n.x<c.x&&(c=n),n.x>h.x&&(h=n),n.depth>l.depth&&(l=n)}));var p=c===h?1:n(c,h)/2,d=p-c.x,s=r/(h.x+p+d),v=e/(l.depth||1);u.eachBefore((function(n){n.x=(n.x+d)*s,n.y=n.depth*v}))}return u}function i(r){var e=r.children,t=r.parent.children,u=r.i?t[r.i-1]:null;if(e){!function(n){for(var r,e=0,t=0,u=n.children,i=u.length;--i>=0;)(r=u[i]).z+=e,r.m+=e,e+=r.s+(t+=r.c)}(r);var i=(e[0].z+e[e.length-1].z)/2;u?(r.z=u.z+n(r._,u._),r.m=r.z-i):r.z=i}else u&&(r.z=u.z+n(r._,u._));r.parent.A=function(r,e,t){if(e){for(var u,i=r,o=r,a=e,f=i.parent.children[0],c=i.m,h=o.m,l=a.m,p=f.m;a=C(a),i=P(i),a&&i;)f=P(f),(o=C(o)).a=r,(u=a.z+l-i.z-c+n(a._,i._))>0&&(F(G(a,r,t),r,u),c+=u,h+=u),l+=a.m,c+=i.m,p+=f.m,h+=o.m;a&&!C(o)&&(o.t=a,o.m+=l-h),i&&!P(f)&&(f.t=i,f.m+=c-p,t=r)}return t}(r,u,r.parent.A||t[0])}function o(n){n._.x=n.z+n.parent.m,n.m+=n.parent.m}function a(n){n.x*=r,n.y=n.depth*e}return u.separation=function(r){return arguments.length?(n=r,u):n},u.size=function(n){return arguments.length?(t=!1,r=+n[0],e=+n[1],u):t?null:[r,e]},u.nodeSize=function(n){return arguments.length?(t=!0,r=+n[0],e=+n[1],u):t?[r,e]:null},u},n.treemap=function(){var n=Q,r=!1,e=1,t=1,u=[0],i=q,o=q,a=q,f=q,c=q;function h(n){return n.x0=n.y0=0,n.x1=e,n.y1=t,n.eachBefore(l),u=[0],r&&n.eachBefore(T),n}function l(r){var e=u[r.depth],t=r.x0+e,h=r.y0+e,l=r.x1-e,p=r.y1-e;l<t&&(t=l=(t+l)/2),p<h&&(h=p=(h+p)/2),r.x0=t,r.y0=h,r.x1=l,r.y1=p,r.children&&(e=u[r.depth+1]=i(r)/2,t+=c(r)-e,h+=o(r)-e,(l-=a(r)-e)<t&&(t=l=(t+l)/2),(p-=f(r)-e)<h&&(h=p=(h+p)/2),n(r,t,h,l,p))}return h.round=function(n){return arguments.length?(r=!!n,h):r},h.size=function(n){return arguments.length?(e=+n[0],t=+n[1],h):[e,t]},h.tile=function(r){return arguments.length?(n=A(r),h):n},h.padding=function(n){return arguments.length?h.paddingInner(n).paddingOuter(n):h.paddingInner()},h.paddingInner=function(n){return arguments.length?(i="function"==typeof n?n:b(+n),h):i},h.paddingOuter=function(n){return arguments.length?h.paddingTop(n).paddingRight(n).paddingBottom(n).paddingLeft(n):h.paddingTop()},h.paddingTop=function(n){return arguments.length?(o="function"==typeof n?n:b(+n),h):o},h.paddingRight=function(n){return arguments.length?(a="function"==typeof n?n:b(+n),h):a},h.paddingBottom=function(n){return arguments.length?(f="function"==typeof n?n:b(+n),h):f},h.paddingLeft=function(n){return arguments.length?(c="function"==typeof n?n:b(+n),h):c},h},n.treemapBinary=function(n,r,e,t,u){var i,o,a=n.children,f=a.length,c=new Array(f+1);for(c[0]=o=i=0;i<f;++i)c[i+1]=o+=a[i].value;!function n(r,e,t,u,i,o,f){if(r>=e-1){var h=a[r];return h.x0=u,h.y0=i,h.x1=o,void(h.y1=f)}var l=c[r],p=t/2+l,d=r+1,s=e-1;for(;d<s;){var v=d+s>>>1;c[v]<p?d=v+1:s=v}p-c[d-1]<c[d]-p&&r+1<d&&--d;var x=c[d]-l,y=t-x;if(o-u>f-i){var g=(u*y+o*x)/t;n(r,d,x,u,i,g,f),n(d,e,y,g,i,o,f)}else{var m=(i*y+f*x)/t;n(r,d,x,u,i,o,m),n(d,e,y,u,m,o,f)}}(0,f,n.value,r,e,t,u)},n.treemapDice=O,n.treemapResquarify=U,n.treemapSlice=J,n.treemapSliceDice=function(n,r,e,t,u){(1&n.depth?J:O)(n,r,e,t,u)},n.treemapSquarify=Q,Object.defineProperty(n,"__esModule",{value:!0})}));

    </script>
    <!-- prettier-ignore -->
    <script type="module">
// Makes elements. Text only ever enters the page through here or textContent, never as markup.

/** @typedef {Record<string, string | number | undefined>} Attributes */

/**
 * @template {Element} Made
 * @param {Made} element
 * @param {Attributes} attributes Those that are undefined are left out.
 * @param {(Node | string)[]} children
 */
function populate(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function html(tag, attributes = {}, ...children) {
  return populate(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return populate(element, attributes, children);
}

/**
 * @param {string} selector Of an element that the template is known to have.
 * @param {ParentNode} within
 */
function part(selector, within = document) {
  return /** @type {HTMLElement} */ (within.querySelector(selector));
}

/** The size of the page's text, which grows on a projector. Drawings are measured in it. */
function rem() {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}

/**
 * Scrolls `pane`, and nothing outside it, if that is needed to show `element`.
 * @param {Element} pane
 * @param {Element} element
 */
function reveal(pane, element) {
  const outer = pane.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    pane.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (inner.width < outer.width && (inner.left < outer.left || inner.right > outer.right)) {
    pane.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}

/**
 * A value on a rounded label.
 * @param {import("./types.js").Token} token
 * @param {Attributes} attributes
 */
function chip({ text, fill, ink }, attributes = {}) {
  const element = html("span", attributes, text);
  element.classList.add("chip");
  if (fill && ink) {
    element.style.setProperty("--fill", fill);
    element.style.setProperty("--on-fill", ink);
  }
  return element;
}
// Small pieces of English.

const NUMBERS = new Intl.NumberFormat("en-GB");
const LISTS = new Intl.ListFormat("en-GB");

/** @param {number} number */
function figure(number) {
  return NUMBERS.format(number);
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * "a, b and c", or "a, b and 5 more".
 * @param {string[]} items
 * @param {number} most
 */
function listed(items, most) {
  if (items.length <= most) return LISTS.format(items);
  return LISTS.format([...items.slice(0, most - 1), `${figure(items.length - most + 1)} more`]);
}

/**
 * @param {string} text
 * @param {number} most Characters.
 */
function clipped(text, most) {
  const characters = [...text];
  return characters.length <= most ? text : `${characters.slice(0, most - 1).join("")}…`;
}

/** @param {string} text */
function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
// One recorded search: its tree, and the program's variables at the current step.

/** @import { Recording, Step } from "./types.js" */

class SearchNode {
  /** @type {SearchNode[]} */
  children = [];
  /** @type {(SearchNode | undefined)[]} The child that tries each of the listed alternatives. */
  trials = [];
  /** @type {(string | null)[]} Takes back step.changes. */
  undo = [];
  /** Nodes in its subtree, itself included; how many of those are leaves; levels below it. */
  size = 1;
  leaves = 0;
  height = 0;
  preorder = 0;
  /** The first step that finds a solution in its subtree. */
  solvedAt = Infinity;
  /** The same, counting in all the siblings to its left; to its right. */
  solvedAtLeft = Infinity;
  solvedAtRight = Infinity;
  /** How many of each the search has met, up to and including this step. */
  tally = { nodes: 0, failures: 0, solutions: 0 };
  cutShort = false;

  /**
   * @param {number} index
   * @param {Step} step
   * @param {SearchNode | null} parent
   */
  constructor(index, step, parent) {
    this.index = index;
    this.step = step;
    this.kind = step.kind;
    this.value = step.value ?? "";
    /** @type {SearchNode | null} */
    this.parent = parent;
    /** @type {number} Choices between its root and it. */
    this.depth = parent ? parent.depth + 1 : -1;
    /** @type {number} Its place among its siblings. */
    this.place = parent ? parent.children.push(this) - 1 : 0;
  }

  /** @returns {SearchNode | null} The choice that it is an alternative of; null for a root. */
  get choice() {
    return this.depth > 0 ? this.parent : null;
  }

  /** @returns {SearchNode} Itself, or its choice if it has no state of its own to show. */
  get described() {
    const hasReturned = this.kind === "solution" && this.choice?.step.source !== undefined;
    const isBlank = hasReturned || this.kind === "pruned" || this.kind === "stopped";
    return isBlank ? (this.choice ?? this) : this;
  }

  /** @param {SearchNode} other */
  contains(other) {
    return other.preorder >= this.preorder && other.preorder < this.preorder + this.size;
  }
}

/**
 * @param {Map<string, string>} variables
 * @param {(string | null)[]} changes
 */
function applyChanges(variables, changes) {
  for (let i = 0; i < changes.length; i += 2) {
    const name = /** @type {string} */ (changes[i]);
    const value = changes[i + 1];
    if (value === null) variables.delete(name);
    else variables.set(name, value);
  }
}

class Run {
  /** Stands above the roots, of which a strategy that restarts has several. */
  top = new SearchNode(-1, { up: 0, kind: "choice" }, null);
  /** @type {SearchNode[]} One for each step. */
  nodes = [];
  /** @type {Map<string, string>} As they are at the current node. */
  variables = new Map();
  /** @type {Map<string, number>} The order in which the names first appear. */
  variableOrder = new Map();
  #applied = -1;

  /**
   * @param {Recording} recording
   * @param {Step[]} steps
   */
  constructor(recording, steps) {
    this.recording = recording;
    this.cut = recording.events > recording.maxEvents;
    for (const step of steps.length > 0 ? steps : [Run.#neverStarted()]) this.#add(step);
    for (const index of recording.pruned) this.nodes[index].cutShort = true;
    this.#measure();
    this.current = this.nodes[0];
    this.goTo(0);
  }

  /** @param {Recording} recording */
  static async open(recording) {
    const bytes = Uint8Array.from(atob(recording.steps), (byte) => byte.charCodeAt(0));
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Run(recording, JSON.parse(`[${await new Response(inflated).text()}]`));
  }

  /** @returns {Step} */
  static #neverStarted() {
    return { up: 0, kind: "stopped" };
  }

  /** Where the picture of the tree begins. */
  get summit() {
    return this.top.children.length > 1 ? this.top : this.nodes[0];
  }

  get last() {
    return this.nodes.length - 1;
  }

  /** @returns {SearchNode | undefined} */
  get next() {
    return this.nodes[this.current.index + 1];
  }

  /** @param {number} index A step past the last stays on the last. */
  goTo(index) {
    this.current = this.nodes[Math.min(index, this.last)];
    const target = this.current.described.index;
    while (this.#applied < target) {
      applyChanges(this.variables, this.nodes[++this.#applied].step.changes ?? []);
    }
    while (this.#applied > target) applyChanges(this.variables, this.nodes[this.#applied--].undo);
  }

  /** @param {Step} step */
  #add(step) {
    const index = this.nodes.length;
    const parent = step.up > 0 ? this.nodes[index - step.up] : this.top;
    const node = new SearchNode(index, step, parent);
    const before = (this.nodes.at(-1) ?? this.top).tally;
    node.tally = {
      nodes: before.nodes + Number(step.up > 0),
      failures: before.failures + Number(step.kind === "failure"),
      solutions: before.solutions + Number(step.kind === "solution"),
    };
    const slot = (parent.step.alternatives ?? []).findIndex(
      (value, i) => value === node.value && !parent.trials[i],
    );
    if (slot >= 0) parent.trials[slot] = node;
    this.nodes.push(node);

    const changes = step.changes ?? [];
    for (let i = 0; i < changes.length; i += 2) {
      const name = /** @type {string} */ (changes[i]);
      node.undo.push(name, this.variables.get(name) ?? null);
      if (!this.variableOrder.has(name)) this.variableOrder.set(name, this.variableOrder.size);
    }
    applyChanges(this.variables, changes);
    this.#applied = index;
  }

  /** A parent always comes before its children, so two sweeps do the work of a recursion. */
  #measure() {
    for (let index = this.last; index >= 0; index--) {
      const node = this.nodes[index];
      const parent = node.parent ?? this.top;
      node.leaves ||= 1;
      if (node.kind === "solution") node.solvedAt = index;
      parent.size += node.size;
      parent.leaves += node.leaves;
      parent.height = Math.max(parent.height, node.height + 1);
      parent.solvedAt = node.solvedAtRight = Math.min(parent.solvedAt, node.solvedAt);
    }
    for (const node of this.nodes) {
      const parent = node.parent ?? this.top;
      const elder = parent.children[node.place - 1];
      node.preorder = elder ? elder.preorder + elder.size : parent.preorder + 1;
      node.solvedAtLeft = Math.min(node.solvedAt, elder?.solvedAtLeft ?? Infinity);
    }
  }
}
// What is said of a search whatever it is about: where it goes next, and how it ended.


/** @import { Run } from "./run.js" */
/** @import { Subject } from "./types.js" */

/** @param {{nodes: number, failures: number, solutions: number}} counts */
function describeCounts({ nodes, failures, solutions }) {
  const parts = [
    counted(nodes, "node"),
    counted(failures, "failure"),
    counted(solutions, "solution"),
  ];
  return parts.join(", ");
}

/**
 * @param {Run} run One that was cut.
 * @param {string | null} limitOption
 */
function describeCut({ recording }, limitOption) {
  const kept = `the first ${figure(recording.maxEvents)} of ${counted(recording.events, "event")}`;
  return `Cut to ${kept}${limitOption ? ` (see ${limitOption})` : ""}.`;
}

/** @param {Run} run */
function describeEnding({ cut, recording, current }) {
  if (cut) return "The page is cut here; the search went on.";
  if (recording.ending === "found") return "The search ends here.";
  if (recording.ending === "stopped") {
    return current.kind === "stopped" ? "" : "A limit stopped the search here.";
  }
  return recording.solutions > 0
    ? "Nothing is left to try."
    : "Nothing is left to try: no solution is possible.";
}

/**
 * Where the search goes after the current step, unless that is simply down.
 * @param {Run} run
 * @param {Subject} subject
 */
function describeOnward(run, subject) {
  const { current, next } = run;
  if (!next) return describeEnding(run);
  if (next.choice === current) return "";
  let first = "";
  if (current.kind === "choice") {
    first = current.cutShort && !current.children.length ? "It is left out. " : "It has to wait. ";
  }
  if (!next.choice) return `${first}The search starts again.`;
  const way = next.choice.contains(current) ? "Back" : "Over";
  return `${first}${way} to ${subject.choiceName(next.choice)}.`;
}
// Picks the part of the tree to draw. It is of bounded size, so a step costs the same in any
// search, and it depends on the current node alone, so going back restores the picture.

/** @import { Run, SearchNode } from "./run.js" */

/**
 * @typedef {object} Shape
 * @property {SearchNode} node
 * @property {"node" | "subtree" | "siblings"} form One node, or a triangle that stands for more.
 * @property {Shape[]} children
 * @property {number} [siblings] How many are folded; `node` is the nearest.
 * @property {boolean} [solved] A solution has been found in what is folded.
 */

/**
 * @param {SearchNode} node
 * @returns {Shape}
 */
function unfolded(node) {
  return { node, form: "node", children: node.children.map(unfolded) };
}

class TreeWindow {
  /**
   * @param {Run} run
   * @param {number} leaves How many it may spend.
   * @param {number} levels
   * @param {number} fan The most children of one node.
   */
  constructor(run, leaves, levels, fan) {
    this.current = run.current;
    this.spare = leaves;
    this.levels = levels;
    this.fan = fan;
    /** @type {{shape: Shape, level: number}[]} Folded subtrees, the nearest first. */
    this.folded = [];
    /** @type {SearchNode[]} From the top of the picture down to the current node. */
    this.spine = [];
    const top = run.summit;
    /** @type {SearchNode | null} */
    let node = run.current;
    for (; node && this.spine.length < levels - 1; node = node === top ? null : node.parent) {
      this.spine.unshift(node);
    }
  }

  /** The spine comes first, then its nodes' other children, then whole subtrees. */
  build() {
    /** @type {Shape | undefined} */
    let below;
    for (let level = this.spine.length - 1; level >= 0; level--) {
      const node = this.spine[level];
      below = { node, form: "node", children: this.#childShapes(node, below, level + 1) };
    }
    for (const { shape, level } of this.folded) {
      const { leaves, height } = shape.node;
      if (leaves - 1 > this.spare || level + height >= this.levels) continue;
      this.spare -= leaves - 1;
      Object.assign(shape, unfolded(shape.node));
    }
    return /** @type {Shape} */ (below);
  }

  /**
   * @param {SearchNode} node
   * @param {Shape | undefined} below The child on the spine.
   * @param {number} level Of the children.
   */
  #childShapes(node, below, level) {
    const { children } = node;
    const place = below?.node.place ?? 0;
    const near = node === this.current || node === this.current.parent;
    const width = near || Math.min(children.length, this.fan) <= this.spare ? this.fan : 1;
    // Whole pages of siblings, so that the picture holds still from one to the next.
    const from = place - (place % width);
    const to = Math.min(from + width, children.length);
    const shapes = children
      .slice(from, to)
      .map((child) => (child === below?.node ? below : this.#sideShape(child, level)));
    if (from > 0) shapes.unshift(this.#siblingsShape(children[from - 1], from));
    if (to < children.length) shapes.push(this.#siblingsShape(children[to], children.length - to));
    this.spare -= Math.max(shapes.length - 1, 0);
    return shapes;
  }

  /**
   * @param {SearchNode} node
   * @param {number} level
   */
  #sideShape(node, level) {
    if (node.children.length === 0) return unfolded(node);
    /** @type {Shape} */
    const shape = {
      node,
      form: "subtree",
      children: [],
      solved: node.solvedAt <= this.current.index,
    };
    this.folded.push({ shape, level });
    return shape;
  }

  /**
   * @param {SearchNode} node The one nearest the spine.
   * @param {number} siblings
   * @returns {Shape}
   */
  #siblingsShape(node, siblings) {
    const earlier = node.preorder < this.current.preorder;
    const solvedAt = earlier ? node.solvedAtLeft : node.solvedAtRight;
    const solved = solvedAt <= this.current.index;
    if (siblings > 1) return { node, form: "siblings", children: [], siblings, solved };
    return { node, form: node.children.length ? "subtree" : "node", children: [], solved };
  }
}

/**
 * The whole tree if it is small enough, or else what is near the current node.
 * @param {Run} run
 * @param {number} leaves
 * @param {number} levels
 * @param {number} fan
 */
function treeWindow(run, leaves, levels, fan) {
  const top = run.summit;
  if (top.leaves <= leaves && top.height < levels) return unfolded(top);
  return new TreeWindow(run, leaves, levels, fan).build();
}
// Draws the search tree: a circle for a choice, a square for a failure, a diamond for a solution
// and a triangle for what is folded. Steps still to come are faint outlines.


/** @import { Run } from "./run.js" */
/** @import { Shape } from "./tree-window.js" */
/** @import { Subject } from "./types.js" */
/** @typedef {import("d3-hierarchy").HierarchyPointNode<Shape>} Point */

/** In rem: the least and the most room for a leaf, and for a level. */
const SLOT = { least: 1.15, most: 7 };
const LEVEL = { least: 1.55, most: 5.5 };

/** @type {Record<string, string>} Outlines of radius 1. */
const OUTLINES = {
  choice: "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0",
  failure: "M-.8-.8h1.6v1.6h-1.6z",
  solution: "M0-1.25 1.1 0 0 1.25-1.1 0z",
  folded: "M0-1 1.05 1h-2.1z",
  pruned: "M-.9-.3h1.8v.6h-1.8z",
  stopped: "M-.9-.3h1.8v.6h-1.8z",
  restarts: "M-.4 0a.4.4 0 1 0 .8 0a.4.4 0 1 0-.8 0",
};

/**
 * Lays out as much of the tree as fits, with a leaf and a level as the units.
 * @param {Run} run
 * @param {number} slots
 * @param {number} levels
 */
function layOut(run, slots, levels) {
  const layout = /** @type {import("d3-hierarchy").TreeLayout<Shape>} */ (d3.tree())
    .nodeSize([1, 1])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.25));
  const fan = Math.max(3, Math.floor(slots / 2));
  // Subtrees tuck in under one another, so there is often room for more leaves than slots.
  for (let leaves = 1.6 * slots; ; leaves *= 0.72) {
    const root = layout(d3.hierarchy(treeWindow(run, leaves, levels, fan)));
    const points = root.descendants();
    const left = Math.min(...points.map((point) => point.x));
    const span = Math.max(...points.map((point) => point.x)) - left + 1;
    if (span <= slots || leaves < slots / 2) return { root, points, left, span };
  }
}

/** @param {Shape} shape */
function outlineName({ node, form }) {
  if (form !== "node") return "folded";
  return node.index < 0 ? "restarts" : node.kind;
}

class TreeView {
  /** In pixels, for the drawing in hand. */
  #size = { slot: 0, apart: 0, level: 0, radius: 0, text: 0 };

  /**
   * @param {HTMLElement} pane
   * @param {Run} run
   * @param {Subject} subject
   * @param {(step: number) => void} goTo
   */
  constructor(pane, run, subject, goTo) {
    this.pane = pane;
    this.run = run;
    this.subject = subject;
    this.canvas = svg("svg", { role: "img" });
    pane.append(this.canvas);
    this.canvas.addEventListener("click", ({ target }) => {
      const step = /** @type {Element} */ (target)
        .closest("[data-step]")
        ?.getAttribute("data-step");
      if (step) goTo(Number(step));
    });
  }

  /** @param {boolean} secret Whether the steps to come are hidden. */
  show(secret) {
    const { current } = this.run;
    const { root, points } = this.#place();
    const shown = points.filter((point) => !secret || point.data.node.index <= current.index);
    const hiddenAbove = Math.max(root.data.node.depth, 0);
    const label = `${counted(hiddenAbove, "earlier choice")} above`;
    this.canvas.setAttribute(
      "aria-label",
      `Search tree. The current node is a ${current.kind} node at depth ${current.depth}.`,
    );
    this.canvas.replaceChildren(
      ...(hiddenAbove > 0 ? [svg("text", { class: "above", x: 8, y: "1.2em" }, label)] : []),
      ...shown.flatMap((point) => this.#branch(point)),
      ...shown.map((point) => this.#node(point)),
      ...shown.flatMap((point) => this.#valueLabel(point)),
    );
  }

  /** Gives each point its position in pixels. */
  #place() {
    const unit = rem();
    const width = this.pane.clientWidth - unit;
    const height = this.pane.clientHeight - unit;
    const slots = Math.max(6, width / (SLOT.least * unit));
    const levels = Math.max(4, Math.floor(height / (LEVEL.least * unit)));
    const { root, points, left, span } = layOut(this.run, slots, levels);
    const slot = Math.min(width / span, SLOT.most * unit);
    const headroom = root.data.node.depth > 0 ? unit : 0;
    const level = Math.min((height - headroom) / (root.height + 1), LEVEL.most * unit);
    const radius = Math.max(2, Math.min(slot * 0.4, level * 0.34, unit));
    this.#size = {
      slot,
      apart: span > 1 ? slot : width,
      level,
      radius,
      text: Math.max(unit * 0.72, radius * 0.9),
    };
    for (const point of points) {
      point.x = (unit + width) / 2 + (point.x - left - (span - 1) / 2) * slot;
      point.y = unit / 2 + headroom + (point.depth + 0.5) * level;
    }
    return { root, points };
  }

  /** @param {Shape} shape */
  #tense({ node, form }) {
    const { current } = this.run;
    if (node.index > current.index) return "future";
    return form === "node" && node.contains(current) ? "path" : "past";
  }

  /** @param {Point} point */
  #branch({ parent, x, y, data }) {
    if (!parent) return [];
    const end = data.form === "node" ? y : y - this.#size.radius;
    const d = `M${parent.x} ${parent.y}L${x} ${end}`;
    return [svg("path", { class: `branch ${this.#tense(data)}`, d })];
  }

  /** @param {Point} point */
  #node({ x, y, data }) {
    const { node } = data;
    const { radius, slot, level } = this.#size;
    const outline = outlineName(data);
    const tense = this.#tense(data);
    const solved = outline === "folded" && data.solved;
    const group = svg("g", {
      class: `node ${outline} ${tense}${solved ? " solved" : ""}`,
      transform: `translate(${x} ${y})`,
      "data-step": node.index >= 0 ? node.index : undefined,
      "aria-current": node === this.run.current ? "step" : undefined,
    });
    group.append(
      svg("title", {}, this.#tooltip(data)),
      svg("circle", { class: "halo", r: Math.min(radius * 1.7, level * 0.56, slot * 0.6) }),
      svg("path", { d: OUTLINES[outline], transform: `scale(${radius})` }),
    );
    if (solved) {
      const transform = `translate(0 ${radius * 0.36}) scale(${radius * 0.42})`;
      group.append(svg("path", { class: "inset", d: OUTLINES.solution, transform }));
    }
    if (outline === "choice" && tense !== "future") group.append(...this.#mark(node));
    return group;
  }

  /**
   * What a choice is about: inside its circle, or else beside it if there is room.
   * @param {import("./run.js").SearchNode} choice
   */
  #mark(choice) {
    const mark = this.subject.choiceMark(choice);
    const { radius, apart, text } = this.#size;
    const fontSize = Math.min(radius * 1.25, (radius * 2.7) / mark.length);
    if (mark && fontSize >= text * 0.75) return [svg("text", { "font-size": fontSize }, mark)];
    const room = Math.floor((apart / 2 - 1.8 * radius) / (0.6 * text));
    if (!mark || room < Math.min(mark.length, 6)) return [];
    return [
      svg("text", { class: "beside", x: -1.8 * radius, "font-size": text }, clipped(mark, room)),
    ];
  }

  /** @param {Shape} shape */
  #tooltip({ node, form, siblings = 0 }) {
    if (node.index < 0) return "Each branch from here is a fresh start";
    if (form === "siblings") return `${figure(siblings)} other branches, folded`;
    const move = node.choice ? this.subject.move(node.choice, node.value) : "the start";
    const folded = form === "subtree" ? ` (${counted(node.size, "node")}, folded)` : "";
    return `Step ${figure(node.index)}: ${capitalised(move)}${folded}`;
  }

  /**
   * The value that was tried: on the branch if there is room, or else under or beside the node.
   * @param {Point} point
   */
  #valueLabel({ parent, x, y, data }) {
    const tense = this.#tense(data);
    if (!parent || !data.node.choice || data.form === "siblings" || tense === "future") return [];
    const { slot, level, radius, text: fontSize } = this.#size;
    const { text, fill, ink } = this.subject.token(data.node.value);
    const room = Math.floor((slot - fontSize * 0.4) / (fontSize * 0.62));
    if (text.length > room && room < 3 && tense !== "path") return [];
    const shown = clipped(text, Math.max(room, 4));
    const height = fontSize * 1.3;
    const width = Math.max(height, fontSize * (0.62 * shown.length + 0.5));
    let centre;
    if (level >= 2 * radius + 1.35 * height) {
      const rise = Math.max(radius + height * 0.65, level * 0.42);
      const aside = ((parent.x - x) * rise) / level;
      // A wide fan leaves no room between its branches.
      const crowded = slot * (1 - rise / level) < width && (parent.children?.length ?? 0) > 1;
      centre = crowded ? [x, y - radius - height * 0.65] : [x + aside, y - rise];
    } else if (tense === "path") {
      const side = parent.x > x ? -1 : 1;
      centre = [(x + parent.x) / 2 + side * (radius * 0.9 + width / 2), y - level / 2];
    } else {
      return [];
    }
    const box = { x: -width / 2, y: -height / 2, width, height, rx: height / 2 };
    return [
      svg(
        "g",
        {
          class: `tried ${tense}`,
          transform: `translate(${centre})`,
          "data-step": data.node.index,
        },
        svg("rect", { ...box, style: fill && `fill:${fill}` }),
        svg("text", { "font-size": fontSize, style: ink && `fill:${ink}` }, shown),
      ),
    ];
  }
}
// The backtrack stack: the choices that lead to the current node, and what each has left to try.


/** @import { Run, SearchNode } from "./run.js" */
/** @import { Subject } from "./types.js" */

const MOST_ROWS = 16;

class StackView {
  /**
   * @param {HTMLElement} pane
   * @param {Run} run
   * @param {Subject} subject
   */
  constructor(pane, run, subject) {
    this.pane = pane;
    this.run = run;
    this.subject = subject;
  }

  /** The latest choice is on top. */
  show() {
    const { current } = this.run;
    const rows = current.kind === "choice" ? [this.#row(current, null)] : [];
    let taken = current;
    for (; taken.choice && rows.length < MOST_ROWS; taken = taken.choice) {
      rows.push(this.#row(taken.choice, taken));
    }
    const rest = taken.depth > 0 ? `and ${counted(taken.depth, "earlier choice")}` : "";
    this.pane.replaceChildren(
      html("ol", {}, ...rows),
      html("p", { class: "quiet" }, rows.length > 0 ? rest : "Empty."),
    );
  }

  /**
   * @param {SearchNode} choice
   * @param {SearchNode | null} taken
   */
  #row(choice, taken) {
    const { alternatives = [], count = Infinity } = choice.step;
    const chips = alternatives.map((value, slot) => {
      const trial = choice.trials[slot];
      if (trial === taken) return this.#chip(value, "taken");
      return this.#chip(value, trial && trial.index <= this.run.current.index ? "done" : "waiting");
    });
    if (count > alternatives.length) {
      if (taken && !choice.trials.includes(taken)) {
        if (alternatives.length > 0) chips.push(html("span", { class: "quiet" }, "…"));
        chips.push(this.#chip(taken.value, "taken"));
      }
      const total = count === Infinity ? "no end" : `${figure(count)} in all`;
      chips.push(html("span", { class: "quiet" }, `… ${total}`));
    }
    return html(
      "li",
      { "data-choice": choice.index },
      html("span", { class: "name" }, this.subject.choiceName(choice)),
      html("span", { class: "chips" }, ...chips),
    );
  }

  /**
   * @param {string} value
   * @param {"done" | "taken" | "waiting"} state
   */
  #chip(value, state) {
    const token = this.subject.token(value);
    const label = `${token.text}: ${{ done: "tried", taken: "on trial", waiting: "to try" }[state]}`;
    const attributes = { class: state, role: "img", "aria-label": label, title: label };
    return chip({ ...token, text: clipped(token.text, 14) }, attributes);
  }
}
// Everything that is shown of one run, kept in step.


/** @import { Run } from "./run.js" */
/** @import { Subject } from "./types.js" */

class RunView {
  /**
   * @param {Run} run
   * @param {Subject} subject
   * @param {{caption: string | null, limitOption: string | null, mostNodes: number}} setting
   * @param {(step: number) => void} goTo
   */
  constructor(run, subject, { caption, limitOption, mostNodes }, goTo) {
    this.run = run;
    this.subject = subject;
    this.mostNodes = Math.max(mostNodes, 1);
    const template = /** @type {HTMLTemplateElement} */ (part("#run-template"));
    this.element = part(".run", document.importNode(template.content, true));
    this.#part(".caption").textContent = capitalised(caption ?? "the search");
    const scope = run.recording.ending === "stopped" ? "Stopped after" : "In all:";
    this.#part(".totals").textContent = `${scope} ${describeCounts(run.recording)}.`;
    this.#part(".cut").textContent = run.cut ? describeCut(run, limitOption) : "";
    this.#part(".meter .whole").style.width = this.#share(run.recording.nodes);
    this.#part(".subject h3").textContent = subject.heading;
    this.#part(".subject").append(subject.element);
    this.tree = new TreeView(this.#part(".tree .pane"), run, subject, goTo);
    this.stack = new StackView(this.#part(".stack .pane"), run, subject);
  }

  /**
   * @param {boolean} secret Whether to hide all that tells of the steps to come.
   */
  show(secret) {
    const { run, subject } = this;
    const onward = secret && run.next ? "" : describeOnward(run, subject);
    subject.show(run.current);
    this.element.dataset.kind = run.current.kind;
    this.#part(".sentence").replaceChildren(
      html("span", {}, subject.sentence(run.current), " ", html("b", {}, onward)),
    );
    this.#part(".tally").textContent = `So far: ${counted(run.current.tally.nodes, "node")}.`;
    this.#part(".meter .so-far").style.width = this.#share(run.current.tally.nodes);
    this.#part(".totals").style.visibility = secret ? "hidden" : "";
    this.stack.show();
    this.tree.show(secret);
  }

  /** @param {string} selector */
  #part(selector) {
    return part(selector, this.element);
  }

  /** @param {number} nodes */
  #share(nodes) {
    return `${(100 * nodes) / this.mostNodes}%`;
  }
}
// "Predict the next step": first which move the search makes, then what comes of it.


/** @import { SearchNode } from "./run.js" */
/** @import { RunView } from "./run-view.js" */
/** @typedef {{prompt: string, options: string[], answer: string}} Question */

const MOST_OPTIONS = 4;
const RESTART = "the search starts again";
/** @type {Record<string, string>} */
const OUTCOMES = { choice: "another choice", failure: "a failure", solution: "a solution" };

/**
 * Moves that are open: two of the latest choice, and one of each of those before it.
 * @param {RunView} view
 */
function openMoves({ run: { current }, subject }) {
  const moves = [];
  let choice = current.kind === "choice" ? current : current.choice;
  for (let looked = 0; choice && looked < 4 * MOST_OPTIONS; looked++, choice = choice.choice) {
    const { trials } = choice;
    const untried = (choice.step.alternatives ?? []).filter(
      (_, slot) => (trials[slot]?.index ?? Infinity) > current.index,
    );
    for (const value of untried.slice(0, moves.length > 0 ? 1 : 2)) {
      moves.push(subject.move(choice, value));
    }
  }
  return moves;
}

/**
 * The same order each time a step is visited, but no place that is always right.
 * @param {string[]} options
 * @param {number} step
 */
function rotated(options, step) {
  const by = (Math.imul(step + 1, 0x9e3779b1) >>> 20) % options.length;
  return [...options.slice(by), ...options.slice(0, by)];
}

/**
 * @param {RunView} view
 * @param {SearchNode} next
 */
function questionsAbout(view, next) {
  const move = next.choice ? view.subject.move(next.choice, next.value) : RESTART;
  const moves = [...new Set([move, ...openMoves(view)])].slice(0, MOST_OPTIONS);
  const answer = OUTCOMES[next.kind] ?? "it goes no further";
  const options = [...new Set([...Object.values(OUTCOMES), answer])];
  /** @type {Question[]} */
  const questions = [{ prompt: `Next, ${move}. What comes of it?`, options, answer }];
  if (moves.length > 1) {
    const prompt = "What does the search try next?";
    questions.unshift({ prompt, options: rotated(moves, next.index), answer: move });
  }
  return questions;
}

class Quiz {
  /** @type {Question[]} What is still to be asked about the next step. */
  #questions = [];
  #step = -1;
  #right = 0;
  #asked = 0;

  /**
   * @param {RunView[]} views
   * @param {() => void} advance
   */
  constructor(views, advance) {
    this.views = views;
    this.advance = advance;
  }

  /**
   * @param {number} step
   * @param {boolean} active
   */
  show(step, active) {
    part("#quiz").hidden = !active;
    if (!active) {
      this.#step = -1;
      this.#questions = [];
    } else if (step !== this.#step) {
      const view = this.views.find(({ run }) => run.next);
      this.#step = step;
      this.#questions = view?.run.next ? questionsAbout(view, view.run.next) : [];
      const side = view === this.views[0] ? "First run" : "Second run";
      part("#quiz-run").textContent = view && this.views.length > 1 ? `${side}: ` : "";
      part("#verdict").textContent = "";
      this.#ask();
    }
  }

  /** @param {number} option From 0. */
  answer(option) {
    const [question] = this.#questions;
    if (!question || option >= question.options.length) return;
    const right = question.options[option] === question.answer;
    this.#asked++;
    this.#right += Number(right);
    this.#questions.shift();
    if (this.#questions.length > 0) this.#ask();
    else this.advance();
    const verdict = right ? "Right." : `No: ${question.answer}.`;
    part("#verdict").textContent = `${verdict} Score: ${this.#right} of ${this.#asked}.`;
    part("#verdict").className = right ? "right" : "wrong";
  }

  #ask() {
    const [question] = this.#questions;
    const hadFocus = part("#options").contains(document.activeElement);
    const buttons = (question?.options ?? []).map((text, option) => {
      const key = html("kbd", {}, String(option + 1));
      const button = html("button", { type: "button" }, key, " ", capitalised(text));
      button.addEventListener("click", () => this.answer(option));
      return button;
    });
    part("#question").textContent = question?.prompt ?? "That was the last step.";
    part("#options").replaceChildren(...buttons);
    if (hadFocus) buttons[0]?.focus();
  }
}
// Keeps the step in the address, as #step=12 or #step=12&predict.

/** Browsers refuse more than 100 changes in 10 seconds, so after a burst the address lags. */
const BURST = { changes: 70, milliseconds: 10_000, lag: 400 };

class Address {
  /** @type {number[]} The times of the latest changes. */
  #changes = [];
  #timer = 0;

  read() {
    const fields = new URLSearchParams(location.hash.slice(1));
    const step = fields.get("step") === "end" ? Infinity : parseInt(fields.get("step") ?? "", 10);
    return { step: step > 0 ? step : 0, predicting: fields.has("predict") };
  }

  /**
   * @param {number} step
   * @param {boolean} predicting
   */
  write(step, predicting) {
    const change = () =>
      history.replaceState(null, "", `#step=${step}${predicting ? "&predict" : ""}`);
    const now = performance.now();
    clearTimeout(this.#timer);
    this.#changes = this.#changes.filter((time) => now - time < BURST.milliseconds);
    if (this.#changes.length < BURST.changes) {
      this.#changes.push(now);
      change();
    } else {
      this.#timer = window.setTimeout(change, BURST.lag);
    }
  }
}
// Which step is on show, and the ways to move. Two runs move together.

/** @import { Run, SearchNode } from "./run.js" */
/** @import { Kind } from "./types.js" */

class Player {
  step = 0;
  predicting = false;
  /** Steps in a second, when playing. */
  speed = 1;
  #timer = 0;

  /**
   * @param {Run[]} runs
   * @param {() => void} show Called after each change.
   */
  constructor(runs, show) {
    this.runs = runs;
    this.show = show;
    this.last = Math.max(...runs.map((run) => run.last));
    /** @type {Map<Kind, number[]>} The steps at which some run meets one, in order. */
    this.landmarks = new Map();
    for (const kind of /** @type {Kind[]} */ (["failure", "solution"])) {
      const nodes = runs.flatMap((run) => run.nodes.filter((node) => node.kind === kind));
      this.landmarks.set(
        kind,
        nodes.map((node) => node.index).sort((a, b) => a - b),
      );
    }
  }

  get playing() {
    return this.#timer !== 0;
  }

  /** @param {number | undefined} step Undefined stays here. */
  goTo(step) {
    this.#pause();
    this.step = Math.max(0, Math.min(step ?? this.step, this.last));
    this.show();
  }

  /**
   * The nearest step of a kind.
   * @param {Kind} kind
   * @param {1 | -1} direction
   * @returns {number | undefined}
   */
  nearest(kind, direction) {
    const steps = this.landmarks.get(kind) ?? [];
    const firstAfter = direction > 0 ? this.step + 1 : this.step;
    let [low, high] = [0, steps.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (steps[middle] < firstAfter) low = middle + 1;
      else high = middle;
    }
    return steps[direction > 0 ? low : low - 1];
  }

  /** @param {(node: SearchNode) => SearchNode | null | undefined} relative */
  goToRelative(relative) {
    const run = this.runs.find(({ last }) => last >= this.step) ?? this.runs[0];
    this.goTo(relative(run.current)?.index);
  }

  togglePredicting() {
    this.predicting = !this.predicting;
    this.goTo(this.step);
  }

  togglePlaying() {
    if (this.playing) {
      this.#pause();
    } else {
      if (this.step === this.last) this.step = 0;
      this.#schedule();
    }
    this.show();
  }

  /** A screen cannot show more than some 25 steps a second, so higher speeds take strides. */
  #schedule() {
    const stride = Math.ceil(this.speed / 25);
    const tick = () => {
      this.step = Math.min(this.step + stride, this.last);
      if (this.step < this.last) this.#schedule();
      else this.#pause();
      this.show();
    };
    this.#timer = window.setTimeout(tick, (1000 * stride) / this.speed);
  }

  #pause() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }
}
// The buttons, the scrubber and the keys.


/** @import { Player } from "./player.js" */

/** @type {Record<string, string>} */
const KEYS = {
  ArrowRight: "forward",
  PageDown: "forward",
  ArrowLeft: "back",
  PageUp: "back",
  Home: "first",
  End: "last",
  " ": "play",
  s: "solution",
  S: "earlier-solution",
  f: "failure",
  F: "earlier-failure",
  u: "parent",
  d: "child",
  "[": "elder",
  "]": "younger",
  p: "predict",
  t: "theme",
  "?": "help",
};

/** @param {boolean} dark */
function setTheme(dark) {
  document.documentElement.classList.toggle("dark", dark);
  part("#theme").setAttribute("aria-pressed", String(dark));
}

function toggleHelp() {
  const dialog = /** @type {HTMLDialogElement} */ (part("dialog"));
  if (dialog.open) dialog.close();
  else dialog.showModal();
}

/**
 * @param {Player} player
 * @returns {Record<string, () => void>} By name. A button has the name of its action as its id.
 */
function actionsOf(player) {
  return {
    first: () => player.goTo(0),
    back: () => player.goTo(player.step - 1),
    play: () => player.togglePlaying(),
    forward: () => player.goTo(player.step + 1),
    last: () => player.goTo(player.last),
    solution: () => player.goTo(player.nearest("solution", 1)),
    failure: () => player.goTo(player.nearest("failure", 1)),
    "earlier-solution": () => player.goTo(player.nearest("solution", -1)),
    "earlier-failure": () => player.goTo(player.nearest("failure", -1)),
    parent: () => player.goToRelative((node) => node.choice),
    child: () => player.goToRelative((node) => node.children[0]),
    elder: () => player.goToRelative((node) => node.parent?.children[node.place - 1]),
    younger: () => player.goToRelative((node) => node.parent?.children[node.place + 1]),
    predict: () => player.togglePredicting(),
    theme: () => setTheme(!document.documentElement.classList.contains("dark")),
    help: toggleHelp,
  };
}

/**
 * Whether the browser, or the control that has the focus, has its own use for the key.
 * @param {KeyboardEvent} event
 */
function isSpokenFor({ key, target, ctrlKey, metaKey, altKey }) {
  if (ctrlKey || metaKey || altKey || target instanceof HTMLSelectElement) return true;
  if (part("dialog").hasAttribute("open")) return key !== "?";
  return key === " " && target instanceof HTMLButtonElement;
}

class Controls {
  /**
   * @param {Player} player
   * @param {(option: number) => void} answer
   */
  constructor(player, answer) {
    this.player = player;
    const actions = actionsOf(player);
    for (const [name, action] of Object.entries(actions)) {
      document.getElementById(name)?.addEventListener("click", action);
    }
    document.addEventListener("keydown", (event) => {
      if (isSpokenFor(event)) return;
      if (/^[1-9]$/.test(event.key)) answer(Number(event.key) - 1);
      else if (Object.hasOwn(KEYS, event.key)) actions[KEYS[event.key]]();
      else return;
      event.preventDefault();
    });

    this.scrubber = /** @type {HTMLInputElement} */ (part("#scrubber"));
    this.scrubber.max = String(player.last);
    this.scrubber.addEventListener("input", () => player.goTo(this.scrubber.valueAsNumber));
    const speed = /** @type {HTMLSelectElement} */ (part("#speed"));
    player.speed = Number(speed.value);
    speed.addEventListener("change", () => (player.speed = Number(speed.value)));

    const system = matchMedia("(prefers-color-scheme: dark)");
    setTheme(system.matches);
    system.addEventListener("change", () => setTheme(system.matches));
  }

  show() {
    const { player } = this;
    this.scrubber.valueAsNumber = player.step;
    part("#position").textContent = `Step ${figure(player.step)} of ${figure(player.last)}`;
    part("#play").textContent = player.playing ? "Pause" : "Play";
    part("#predict").setAttribute("aria-pressed", String(player.predicting));
    const spent = {
      first: player.step === 0,
      back: player.step === 0,
      forward: player.step === player.last,
      last: player.step === player.last,
      solution: player.nearest("solution", 1) === undefined,
      failure: player.nearest("failure", 1) === undefined,
    };
    // Not `disabled`, which would take the focus away from someone who is stepping by keyboard.
    for (const [name, state] of Object.entries(spent)) {
      part(`#${name}`).setAttribute("aria-disabled", String(state));
    }
  }
}
// Puts the page together.


/** @import { PageData, SubjectClass } from "./types.js" */

/** @param {SubjectClass} Subject */
async function startPage(Subject) {
  /** @type {PageData} */
  const data = JSON.parse(part("#data").textContent);
  const runs = await Promise.all(data.runs.map(({ recording }) => Run.open(recording)));
  const player = new Player(runs, () => {
    draw();
    address.write(player.step, player.predicting);
  });
  const mostNodes = Math.max(...runs.map((run) => run.recording.nodes));
  const views = runs.map((run, i) => {
    const setting = { caption: data.runs[i].caption, limitOption: data.limitOption, mostNodes };
    return new RunView(run, new Subject(run, data.subject), setting, (step) => player.goTo(step));
  });
  const quiz = new Quiz(views, () => player.goTo(player.step + 1));
  const controls = new Controls(player, (option) => quiz.answer(option));
  const address = new Address();

  function draw() {
    controls.show();
    for (const run of runs) run.goTo(player.step);
    quiz.show(player.step, player.predicting);
    for (const view of views) view.show(player.predicting);
  }

  function followAddress() {
    const { step, predicting } = address.read();
    player.predicting = predicting;
    player.goTo(step);
  }

  part("h1").textContent = data.title;
  part("#runs").classList.toggle("compared", runs.length > 1);
  part("#runs").replaceChildren(...views.map((view) => view.element));
  followAddress();
  window.addEventListener("hashchange", followAddress);
  window.addEventListener("resize", draw);
}

// The subject for a program with source: its current line, and its local variables.


/** @import { Run, SearchNode } from "./run.js" */

const MOST_VARIABLES = 100;

/** @param {string} value */
function visible(value) {
  return value === "" ? "{}" : value;
}

/** @param {SearchNode} node */
function whereabouts({ step }) {
  return step.line ? `line ${step.line}` : "the program";
}

class ProgramSubject {
  heading = "Program";
  #listing = html("div", { class: "listing pane", tabindex: 0, role: "group" });
  #variables = html("div", { class: "variables pane", tabindex: 0, role: "group" });
  #procedure = html("h3");
  /** @type {number | undefined | null} The source that is listed. */
  #source = null;

  /** @param {Run} run */
  constructor(run) {
    this.run = run;
    this.#listing.setAttribute("aria-label", "Source");
    this.#variables.setAttribute("aria-label", "Local variables");
    this.element = html(
      "div",
      { class: "program" },
      this.#listing,
      this.#procedure,
      this.#variables,
    );
  }

  /** @param {SearchNode} node */
  show({ described, kind }) {
    const { line = 0, procedure, source } = described.step;
    // At a solution no procedure is running any more, so its last choice stays on show.
    const when = kind === "solution" ? ", at the last choice" : "";
    this.#procedure.textContent = procedure ? `Variables of ${procedure}${when}` : "Variables";
    this.#showVariables(described);
    if (source !== this.#source) this.#list(source);
    this.#listing.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const marked = this.#listing.firstElementChild?.children[line - 1];
    if (marked) {
      marked.setAttribute("aria-current", "step");
      reveal(this.#listing, marked);
    }
  }

  /** @param {number | undefined} source */
  #list(source) {
    this.#source = source;
    if (source === undefined) {
      this.#listing.replaceChildren(html("p", { class: "quiet" }, "No procedure is running."));
      return;
    }
    const lines = html("ol");
    for (const text of this.run.recording.sources[source].trimEnd().split("\n")) {
      const indent = text.length - text.trimStart().length;
      lines.append(html("li", {}, html("code", { style: `--indent:${indent + 2}ch` }, text)));
    }
    this.#listing.replaceChildren(lines);
  }

  /** @param {SearchNode} node */
  #showVariables(node) {
    const { variables, variableOrder } = this.run;
    const changed = new Set(node.step.changes?.filter((_, i) => i % 2 === 0));
    const names = [...variables.keys()].sort(
      (a, b) => (variableOrder.get(a) ?? 0) - (variableOrder.get(b) ?? 0),
    );
    const rows = names.slice(0, MOST_VARIABLES).map((name) => {
      const value = visible(variables.get(name) ?? "");
      const attributes = { class: changed.has(name) ? "changed" : undefined };
      return html("div", attributes, html("dt", {}, name), html("dd", {}, value));
    });
    const rest = names.length > rows.length ? `and ${figure(names.length - rows.length)} more` : "";
    const none = node.kind === "solution" ? "None: the program has returned." : "None.";
    this.#variables.replaceChildren(
      html("dl", {}, ...rows),
      html("p", { class: "quiet" }, rows.length > 0 ? rest : none),
    );
  }

  /** @param {SearchNode} node */
  sentence(node) {
    const { choice } = node;
    const value = clipped(visible(node.value), 40);
    let given = "From the start";
    if (choice) given = choice.step.note ? `With ${choice.step.note} = ${value}` : `With ${value}`;
    return `${given}, ${ProgramSubject.#outcome(node)}.`;
  }

  /** @param {SearchNode} node */
  static #outcome(node) {
    const { note, count } = node.step;
    const where = whereabouts(node);
    switch (node.kind) {
      case "choice": {
        const values = count === undefined ? "endless values" : counted(count, "value");
        return `${where} asks the oracle for ${note ? `${note}, ` : ""}one of ${values}`;
      }
      case "failure":
        return note ? `${where} fails, as ${clipped(note.trim(), 80)} is false` : `${where} fails`;
      case "solution": {
        const result = note === undefined ? "" : ` ${clipped(visible(note), 80)}`;
        return `the program returns${result}, which is solution ${figure(node.tally.solutions)}`;
      }
      case "pruned":
        return "the branch is left out, by its cost or by the strategy";
      case "stopped":
        return "an error or a limit stops the search";
    }
  }

  /** @param {SearchNode} choice */
  choiceName({ step, depth }) {
    return `choice ${figure(depth + 1)}${step.note ? ` (${clipped(step.note, 20)})` : ""}`;
  }

  choiceMark() {
    return "";
  }

  /**
   * @param {SearchNode} choice
   * @param {string} value
   */
  move(choice, value) {
    return `${this.choiceName(choice)} takes ${clipped(visible(value), 30)}`;
  }

  /** @param {string} value */
  token(value) {
    return { text: visible(value) };
  }
}

await startPage(ProgramSubject);

    </script>
  </body>
</html>
