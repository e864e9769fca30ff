// Draws the search tree: a circle for a choice, a square for a failure, a diamond for a solution
// and a triangle for what is folded. Steps still to come are faint outlines.

import { clippedToWidth, rem, svg, textWidth } from "./dom.js";
import { treeWindow } from "./tree-window.js";
import { capitalised, clipped, counted, figure } from "./words.js";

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

export class TreeView {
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
    const fontSize = Math.min(radius * 1.25, (radius * 1.65) / textWidth(mark));
    if (mark && fontSize >= text * 0.75) return [svg("text", { "font-size": fontSize }, mark)];
    const room = (apart / 2 - 1.8 * radius) / text;
    if (!mark || room < Math.min(textWidth(mark), 3.5)) return [];
    const attributes = { class: "beside", x: -1.8 * radius, "font-size": text };
    return [svg("text", attributes, clippedToWidth(mark, room))];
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
   * On the branch if there is room. Otherwise beside it, and only along the current path.
   * @param {Point} point
   * @param {Point} parent
   * @param {number} width
   * @param {number} height
   */
  #labelCentre({ x, y, data }, parent, width, height) {
    const { slot, level, radius } = this.#size;
    if (level >= 2 * radius + 1.35 * height) {
      const rise = Math.max(radius + height * 0.65, level * 0.42);
      const aside = ((parent.x - x) * rise) / level;
      // A wide fan leaves no room between its branches.
      const crowded = slot * (1 - rise / level) < width && (parent.children?.length ?? 0) > 1;
      return crowded ? [x, y - radius - height * 0.65] : [x + aside, y - rise];
    }
    if (this.#tense(data) !== "path") return null;
    const side = parent.x > x ? -1 : 1;
    return [(x + parent.x) / 2 + side * (radius * 0.9 + width / 2), y - level / 2];
  }

  /**
   * The value that was tried.
   * @param {Point} point
   */
  #valueLabel(point) {
    const { parent, data } = point;
    const tense = this.#tense(data);
    if (!parent || !data.node.choice || data.form === "siblings" || tense === "future") return [];
    const { slot, text: fontSize } = this.#size;
    const { text, fill, ink } = this.subject.token(data.node.value);
    const room = Math.floor((slot - fontSize * 0.4) / (fontSize * 0.62));
    if (text.length > room && room < 3 && tense !== "path") return [];
    const shown = clipped(text, Math.max(room, 4));
    const height = fontSize * 1.3;
    const width = Math.max(height, fontSize * (textWidth(shown) + 0.5));
    const centre = this.#labelCentre(point, parent, width, height);
    if (!centre) return [];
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
