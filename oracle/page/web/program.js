// The subject for a program with source: its current line, and its local variables.

import { html, reveal } from "./dom.js";
import { startPage } from "./start.js";
import { clipped, figure } from "./words.js";

/** @import { Run, SearchNode } from "./run.js" */

const MOST_VARIABLES = 100;

/** @param {string} value In braces if it would not be seen otherwise. */
function visible(value) {
  return value.trim() === "" ? `{${value}}` : value;
}

/** @param {SearchNode} node */
function whereabouts({ step }) {
  return step.line ? `line ${step.line}` : "the program";
}

/**
 * Why a command made its branch fail, as the end of a sentence.
 * @param {string} command Its source, which may have been cut short.
 */
function failureReason(command) {
  const [, name, rest = ""] = /^(?:\w*::)*(\w+)\s*(.*?)[\s;]*$/s.exec(command) ?? [];
  switch (name) {
    case "require":
      return `, as ${clipped(rest.replace(/^\{(.*?)\}?$/s, "$1").trim(), 80)} is false`;
    case "cost":
      return ", as it cannot beat the cheapest solution so far";
    case "choose":
    case "between":
      return ", as there is nothing to choose from";
    default:
      return "";
  }
}

/** @param {SearchNode} node */
function outcome(node) {
  const { note, count, cost } = node.step;
  const where = whereabouts(node);
  switch (node.kind) {
    case "choice": {
      const values = count === undefined ? "endless" : figure(count);
      const offer = count === 1 ? "the only value there is" : `one of ${values} values`;
      return `${where} asks the oracle for ${note ? `${note}, ` : ""}${offer}`;
    }
    case "failure":
      return `${where} fails${failureReason(note ?? "")}`;
    case "solution": {
      const result = note === undefined ? "" : ` ${clipped(visible(note), 80)}`;
      const price = cost === undefined ? "" : `, at a cost of ${cost}`;
      return `the program returns${result}, which is solution ${figure(node.tally.solutions)}${price}`;
    }
    case "pruned":
      return "the branch is left out: it costs too much, or its solution was found before";
    case "stopped":
      return note ? `an error stops the search: ${clipped(note, 100)}` : "the search is stopped";
  }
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
  show(node) {
    const { described } = node;
    const { line = 0, procedure, source } = described.step;
    // When no procedure is running any more, its last choice stays on show.
    const when = described === node ? "" : ", at the last choice";
    this.#procedure.textContent = procedure ? `Variables of ${procedure}${when}` : "Variables";
    this.#showVariables(described, described === node);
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

  /**
   * @param {SearchNode} node
   * @param {boolean} markChanges
   */
  #showVariables(node, markChanges) {
    const { variables, variableOrder } = this.run;
    const changed = new Set(node.step.changes?.filter((_, i) => i % 2 === 0));
    const names = [...variables.keys()].sort(
      (a, b) => (variableOrder.get(a) ?? 0) - (variableOrder.get(b) ?? 0),
    );
    const rows = names.slice(0, MOST_VARIABLES).map((name) => {
      const value = visible(variables.get(name) ?? "");
      const attributes = { class: markChanges && changed.has(name) ? "changed" : undefined };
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
    if (choice?.step.note) given = `With ${choice.step.note} = ${value}`;
    else if (choice) given = `With ${value} for ${this.choiceName(choice)}`;
    return `${given}, ${outcome(node)}.`;
  }

  restartSentence() {
    return "The search starts again.";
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
