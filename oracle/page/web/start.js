// Puts the page together.

import { Address } from "./address.js";
import { Controls } from "./controls.js";
import { part } from "./dom.js";
import { Player } from "./player.js";
import { Quiz } from "./quiz.js";
import { RunView } from "./run-view.js";
import { Run } from "./run.js";

/** @import { PageData, SubjectClass } from "./types.js" */

/** @param {SubjectClass} Subject */
export async function startPage(Subject) {
  /** @type {PageData} */
  const data = JSON.parse(part("#data").textContent);
  if ("DecompressionStream" in window) part("#runs > p").textContent = "Opening the search…";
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
