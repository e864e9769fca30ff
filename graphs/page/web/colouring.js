// The subject for a colouring: the graph, and sentences about vertices and colours.

import { startPage } from "../../../oracle/page/web/start.js";
import { clipped } from "../../../oracle/page/web/words.js";
import { GraphView } from "./graph-view.js";
import { Problem } from "./problem.js";
import { sayRestart, saySentence } from "./sentences.js";

/** @import { Run, SearchNode } from "../../../oracle/page/web/run.js" */
/** @import { ProblemData } from "./problem.js" */

const MOST_IN_NARROW_CARD = 24;

class ColouringSubject {
  /**
   * @param {Run} run
   * @param {ProblemData} data
   */
  constructor(run, data) {
    this.heading = data.ofEdges ? "Edges, joined where they must differ" : "Graph";
    this.problem = new Problem(run, data);
    this.view = new GraphView(this.problem);
    this.element = this.view.element;
    this.wide = data.layout !== undefined && data.names.length > MOST_IN_NARROW_CARD;
  }

  /** @param {SearchNode} node */
  show(node) {
    this.view.show(node.described);
  }

  /** @param {SearchNode} node */
  sentence(node) {
    return saySentence(this.problem, node);
  }

  restartSentence() {
    return sayRestart(this.problem);
  }

  /** @param {SearchNode} choice */
  choiceMark(choice) {
    return this.problem.name(Problem.vertexAt(choice) ?? 0);
  }

  /** @param {SearchNode} choice */
  choiceName(choice) {
    return `${this.problem.item} ${clipped(this.choiceMark(choice), 24)}`;
  }

  /**
   * @param {SearchNode} choice
   * @param {string} value
   */
  move(choice, value) {
    return `${this.choiceName(choice)} takes ${this.problem.swatches.phrase(Number(value))}`;
  }

  /** @param {string} value */
  token(value) {
    return this.problem.swatches.token(Number(value));
  }
}

await startPage(ColouringSubject);
