// Says what a step of a colouring did, and why.

import { capitalised, counted, figure, listed } from "../../../oracle/page/web/words.js";
import { Problem } from "./problem.js";

/** @import { SearchNode } from "../../../oracle/page/web/run.js" */

const MOST_NAMED = 4;

/**
 * "7 is green", but "7 has colour 2".
 * @param {Problem} problem
 * @param {number} vertex
 */
function sayColour(problem, vertex) {
  const colour = problem.colourOf(vertex) ?? 0;
  const verb = problem.swatches.isNumbered(colour) ? "has" : "is";
  return `${problem.name(vertex)} ${verb} ${problem.swatches.phrase(colour)}`;
}

/**
 * @param {Problem} problem
 * @param {SearchNode} root
 */
function sayStart(problem, root) {
  if (!problem.variables.has("most")) return "The search starts.";
  const most = Number(problem.variables.get("most"));
  const clash = problem.data.ofEdges
    ? "edges that must all differ"
    : "vertices that are all joined";
  const clique = root.index === 0 && most > 2 ? `There are ${most} ${clash}. ` : "";
  return `${clique}Can it be done with ${counted(most, "colour")}?`;
}

/**
 * @param {Problem} problem
 * @param {SearchNode} node
 */
function sayMoves(problem, node) {
  const moves = Problem.movesAt(node);
  const forced = (node.choice ? moves.slice(1) : moves).map((vertex) => problem.name(vertex));
  if (node.choice) {
    const vertex = problem.name(Problem.vertexAt(node.choice) ?? 0);
    const result = forced.length > 0 ? `, which forces ${listed(forced, MOST_NAMED)}` : "";
    const colour = problem.swatches.phrase(Number(node.value));
    return `${capitalised(problem.item)} ${vertex} takes ${colour}${result}.`;
  }
  const start = sayStart(problem, node);
  return forced.length > 0
    ? `${start} The colour of ${listed(forced, MOST_NAMED)} is forced.`
    : start;
}

/**
 * "red and colour 2", "colours 1 and 2", or "9 colours": never a count that reads as a colour.
 * @param {Problem} problem
 * @param {number[]} colours
 * @param {number} count More than their number, if only the first are given.
 */
function sayColours({ swatches }, colours, count = colours.length) {
  if (count > MOST_NAMED) return counted(count, "colour");
  if (count > 1 && colours.every((colour) => swatches.isNumbered(colour))) {
    return `colours ${listed(colours.map((colour) => swatches.name(colour)))}`;
  }
  return listed(colours.map((colour) => swatches.phrase(colour)));
}

/**
 * @param {Problem} problem
 * @param {SearchNode} node
 * @param {number} vertex
 */
function sayChoice(problem, { step: { alternatives = [], count = 0 } }, vertex) {
  const left = problem.remaining(vertex);
  const colours = `${left.length === 1 ? "only " : ""}${sayColours(problem, left)}`;
  const offered = sayColours(problem, alternatives.map(Number), count);
  const symmetry = count < left.length ? `; by symmetry it need try only ${offered}` : "";
  return `Next is ${problem.item} ${problem.name(vertex)}, with ${colours} left${symmetry}.`;
}

/**
 * @param {Problem} problem
 * @param {number} vertex
 */
function sayFailure(problem, vertex) {
  const blockers = problem.blockers(vertex);
  const reasons = [];
  const closed = [];
  for (const colour of problem.allowed(vertex)) {
    const blocker = blockers.get(colour);
    if (blocker === undefined) closed.push(colour);
    else reasons.push(sayColour(problem, blocker));
  }
  const clauses = reasons.length > 0 ? [listed(reasons, MOST_NAMED)] : [];
  if (closed.length > 0) {
    const rule = problem.data.equitable ? "unbalance the classes" : "make too many colours";
    clauses.push(`${sayColours(problem, closed)} would ${rule}`);
  }
  const why = clauses.length > 0 ? `: ${clauses.join("; ")}` : "";
  return `${problem.item} ${problem.name(vertex)} has no colour left${why}.`;
}

/**
 * @param {Problem} problem
 * @param {SearchNode} node
 */
function sayOutcome(problem, node) {
  const vertex = Problem.vertexAt(node);
  switch (node.kind) {
    case "choice":
      return sayChoice(problem, node, vertex ?? 0);
    case "failure":
      if (vertex === undefined) return "The colour classes can no longer come out even.";
      return capitalised(sayFailure(problem, vertex));
    case "solution":
      return `Every ${problem.item} has a colour: this is solution ${figure(node.tally.solutions)}.`;
    default:
      return "A limit stopped the search here.";
  }
}

/**
 * A colouring starts again only to try one colour more.
 * @param {Problem} problem
 */
export function sayRestart(problem) {
  const most = Number(problem.variables.get("most"));
  return `Nothing is left to try: ${counted(most, "colour")} will not do.`;
}

/**
 * @param {Problem} problem
 * @param {SearchNode} node The current one.
 */
export function saySentence(problem, node) {
  return `${sayMoves(problem, node)} ${sayOutcome(problem, node)}`;
}
