// One vertex: its name, and under it either its colour or the colours that it has left.

import { clippedToWidth, svg, textWidth } from "../../../oracle/page/web/dom.js";
import { listed } from "../../../oracle/page/web/words.js";

/** @import { Problem } from "./problem.js" */

/** In units of the vertex's radius. */
const DOT = { radius: 0.47, pitch: 1.0, drop: 1.3 };

const FONT = { least: 0.62, most: 1.05 };

/**
 * A name as one line, or as two if it is long. It breaks between words, if it has more than one.
 * @param {string} name
 * @param {number} width Of a line, in font sizes.
 */
function wrapped(name, width) {
  if (textWidth(name) <= width) return [name];
  const words = name.split(/(?<=[\s_-])/);
  const pieces = words.length > 1 ? words : [...name];
  const most = words.length > 1 ? width : Math.min(width, 0.6 * textWidth(name));
  let end = 1;
  while (end < pieces.length - 1 && textWidth(pieces.slice(0, end + 1).join("")) <= most) end++;
  const lines = [pieces.slice(0, end), pieces.slice(end)];
  return lines.map((line) => clippedToWidth(line.join("").trim(), width));
}

export class VertexView {
  #drawn = "";

  /**
   * @param {Problem} problem
   * @param {number} vertex
   * @param {[number, number]} centre
   * @param {number} radius
   * @param {number} room How wide it may be, in radii.
   */
  constructor(problem, vertex, centre, radius, room) {
    this.problem = problem;
    this.vertex = vertex;
    this.dotsInRow = Math.max(3, Math.floor(room + 0.7));
    this.rowsOfDots = room > 4 ? 2 : 1;
    this.lines = wrapped(problem.data.names[vertex], Math.max(2.2, (room - 0.5) / FONT.least));
    const widest = Math.max(...this.lines.map(textWidth));
    const fitted = this.lines.length > 1 ? 0 : Math.min(FONT.most, 1.5 / widest);
    this.fontSize = Math.max(fitted, FONT.least);
    this.width = Math.max(2, this.fontSize * widest + 0.5);
    const transform = `translate(${centre}) scale(${radius})`;
    this.element = svg("g", { transform, "data-vertex": vertex });
  }

  /** @param {string} role "moved", "next", "stuck" or none. */
  show(role) {
    const { problem, vertex, width } = this;
    const colour = problem.colourOf(vertex);
    const allowed = colour === undefined ? problem.allowed(vertex) : [];
    const left = colour === undefined ? problem.remaining(vertex) : [];
    const state = `${role} ${colour} ${allowed}/${left}`;
    if (state === this.#drawn) return;
    this.#drawn = state;

    const token = colour === undefined ? undefined : problem.swatches.token(colour);
    const body = { x: -width / 2, y: -1, width, height: 2, rx: 1 };
    const ring = { x: -width / 2 - 0.3, y: -1.3, width: width + 0.6, height: 2.6, rx: 1.3 };
    this.element.setAttribute("class", `vertex ${role}`);
    this.element.replaceChildren(
      svg("title", {}, this.#description(colour, left)),
      svg("rect", { class: "ring", ...ring }),
      svg("rect", { class: "body", ...body, style: token && `fill:${token.fill}` }),
      ...this.lines.map((line, i) => {
        const y = (i - (this.lines.length - 1) / 2) * 0.72;
        return svg(
          "text",
          { y, "font-size": this.fontSize, style: token && `fill:${token.ink}` },
          line,
        );
      }),
      ...(colour === undefined ? this.#dots(allowed, left) : [this.#badge(colour)]),
    );
  }

  /**
   * @param {number | undefined} colour
   * @param {number[]} left
   */
  #description(colour, left) {
    const { swatches, data } = this.problem;
    const name = data.names[this.vertex];
    if (colour !== undefined) return `${name}: ${swatches.name(colour)}`;
    const names = left.map((each) => swatches.name(each));
    return `${name}: ${left.length > 0 ? listed(names, 64) : "nothing"} left`;
  }

  /** @param {number} colour */
  #badge(colour) {
    return this.#dot(colour, this.width / 2 - 0.15, -0.85, "badge");
  }

  /**
   * A colour that is lost keeps its place, crossed out, unless there are too many for that.
   * @param {number[]} allowed
   * @param {number[]} left
   */
  #dots(allowed, left) {
    if (left.length > this.dotsInRow * this.rowsOfDots) {
      return [svg("text", { class: "count", y: 1.55, "font-size": 0.75 }, `${left.length} left`)];
    }
    const colours = allowed.length > this.dotsInRow ? left : allowed;
    const perRow = Math.ceil(colours.length / Math.ceil(colours.length / this.dotsInRow));
    return colours.map((colour, i) => {
      const row = Math.floor(i / perRow);
      const inRow = Math.min(perRow, colours.length - row * perRow);
      const x = ((i % perRow) - (inRow - 1) / 2) * DOT.pitch;
      return this.#dot(
        colour,
        x,
        DOT.drop + row * DOT.pitch,
        left.includes(colour) ? "left" : "lost",
      );
    });
  }

  /**
   * @param {number} colour
   * @param {number} x
   * @param {number} y
   * @param {"badge" | "left" | "lost"} kind
   */
  #dot(colour, x, y, kind) {
    const { text, fill, ink } = this.problem.swatches.token(colour);
    const dot = svg("g", {
      class: `dot ${kind}`,
      transform: `translate(${x} ${y})`,
      "data-colour": colour,
    });
    const painted = kind === "left";
    dot.append(
      svg("circle", { r: DOT.radius, style: painted ? `fill:${fill}` : undefined }),
      svg(
        "text",
        {
          "font-size": Math.min(0.68, 0.8 / textWidth(text)),
          style: painted ? `fill:${ink}` : undefined,
        },
        text,
      ),
    );
    if (kind === "lost") dot.append(svg("path", { d: "M-.33.33.33-.33" }));
    return dot;
  }
}
