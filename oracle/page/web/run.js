// One recorded search: its tree, and the program's variables at the current step.

/** @import { Recording, Step } from "./types.js" */

export class SearchNode {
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
  /** The last step in its subtree. */
  lastStep = 0;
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

export class Run {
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
    this.minimises = steps.some((step) => step.cost !== undefined);
    this.#measure();
    this.current = this.nodes[0];
    this.goTo(0);
  }

  /** @param {Recording} recording */
  static async open(recording) {
    if (Array.isArray(recording.steps)) return new Run(recording, recording.steps);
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
      node.lastStep ||= index;
      parent.lastStep = Math.max(parent.lastStep, node.lastStep);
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
