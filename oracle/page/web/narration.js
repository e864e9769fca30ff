// What is said of a search whatever it is about: where it goes next, and how it ended.

import { counted, figure, listed } from "./words.js";

/** @import { Run } from "./run.js" */
/** @import { Subject } from "./types.js" */

/** How far up the tree a sentence looks, so that it costs the same at any depth. */
const MOST_LOOKED_AT = 16;

/** @param {{nodes: number, failures: number, solutions: number}} counts */
export function describeCounts({ nodes, failures, solutions }) {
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
export function describeCut({ recording }, limitOption) {
  const kept = `the first ${figure(recording.maxEvents)} of ${counted(recording.events, "event")}`;
  return `Cut to ${kept}${limitOption ? ` (see ${limitOption})` : ""}.`;
}

/** @param {Run} run */
function describeEnding({ cut, minimises, recording, current }) {
  if (cut) return "The page is cut here; the search went on.";
  if (recording.ending === "found") return "The search ends here.";
  if (recording.ending === "stopped") {
    return current.kind === "stopped" ? "" : "A limit stopped the search here.";
  }
  if (minimises) return "No cheaper solution is possible.";
  return recording.solutions > 0
    ? "Nothing is left to try."
    : "Nothing is left to try: no solution is possible.";
}

/**
 * The choices that the search now leaves for good, though they have values that it has not tried.
 * @param {Run} run
 * @param {Subject} subject
 */
function describeLeftOut({ current }, subject) {
  if (current.kind === "choice") {
    const isLeftOut = current.cutShort && current.children.length === 0;
    return isLeftOut ? "That choice is left out. " : "That choice has to wait. ";
  }
  const names = [];
  let { choice } = current;
  for (let looked = 0; choice && looked < MOST_LOOKED_AT; looked++, choice = choice.choice) {
    if (choice.lastStep > current.index) break;
    if (choice.cutShort) names.push(subject.choiceName(choice));
  }
  return names.length > 0 ? `The rest of ${listed(names, 2)} is left out. ` : "";
}

/**
 * Where the search goes after the current step, unless that is simply down.
 * @param {Run} run
 * @param {Subject} subject
 */
export function describeOnward(run, subject) {
  const { current, next } = run;
  if (!next) return describeEnding(run);
  if (next.choice === current) return "";
  const first = describeLeftOut(run, subject);
  if (!next.choice) return first + subject.restartSentence();
  const way = next.choice.contains(current) ? "Back" : "Over";
  return `${first}${way} to ${subject.choiceName(next.choice)}.`;
}
