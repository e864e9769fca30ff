// How colours look and what they are called. The hue is never the only clue: each has a label too.

/** @import { Token } from "../../../oracle/page/web/types.js" */

/** Okabe and Ito's palette, then some of Paul Tol's; each with the names it may stand for. */
const SWATCHES = [
  { fill: "#0072b2", ink: "#fff", names: ["blue"] },
  { fill: "#e69f00", ink: "#000", names: ["orange", "amber"] },
  { fill: "#009e73", ink: "#000", names: ["green"] },
  { fill: "#cc79a7", ink: "#000", names: ["pink", "magenta"] },
  { fill: "#f0e442", ink: "#000", names: ["yellow", "gold"] },
  { fill: "#56b4e9", ink: "#000", names: ["cyan", "sky"] },
  { fill: "#c4400a", ink: "#fff", names: ["red"] },
  { fill: "#bbbbbb", ink: "#000", names: ["grey", "gray", "silver"] },
  { fill: "#aa4499", ink: "#fff", names: ["purple", "violet"] },
  { fill: "#999933", ink: "#000", names: ["olive"] },
  { fill: "#332288", ink: "#fff", names: ["indigo", "navy"] },
  { fill: "#663333", ink: "#fff", names: ["brown", "maroon"] },
  { fill: "#000000", ink: "#fff", names: ["black"] },
  { fill: "#ffffff", ink: "#000", names: ["white"] },
];
/** Black and white go only to colours of those names. */
const GENERAL_SWATCHES = SWATCHES.slice(0, -2);

/** @param {string} name */
function namedSwatch(name) {
  return SWATCHES.find(({ names }) => names.includes(name.toLowerCase()));
}

/**
 * The shortest beginnings that tell the names apart, if two characters are enough.
 * @param {string[]} names
 */
function abbreviations(names) {
  for (const length of [1, 2]) {
    const labels = names.map((name) => {
      const characters = [...name];
      if (characters.length <= 2 || /^\d+$/.test(name)) return name;
      return characters[0].toUpperCase() + characters.slice(1, length).join("");
    });
    if (new Set(labels).size === names.length) return labels;
  }
  return [];
}

export class Swatches {
  /** @param {string[]} names Of the first colours. The rest are numbered. */
  constructor(names) {
    this.names = names;
    this.labels = abbreviations(names);
    const wished = names.map(namedSwatch);
    const unclaimed = GENERAL_SWATCHES.filter((swatch) => !wished.includes(swatch));
    this.spare = unclaimed.length > 0 ? unclaimed : GENERAL_SWATCHES;
    this.spent = 0;
    // Of two names for one hue, such as pink and magenta, the first has it.
    this.ofNames = wished.map((swatch, colour) =>
      swatch && wished.indexOf(swatch) === colour ? swatch : this.#spareSwatch(this.spent++),
    );
  }

  /** @param {number} colour */
  name(colour) {
    return this.names[colour] ?? String(colour + 1);
  }

  /** @param {number} colour */
  isNumbered(colour) {
    return /^\d+$/.test(this.name(colour));
  }

  /**
   * "red", but "colour 2".
   * @param {number} colour
   */
  phrase(colour) {
    return `${this.isNumbered(colour) ? "colour " : ""}${this.name(colour)}`;
  }

  /**
   * @param {number} colour
   * @returns {Required<Token>}
   */
  token(colour) {
    const { fill, ink } =
      this.ofNames[colour] ?? this.#spareSwatch(this.spent + colour - this.names.length);
    return { text: this.labels[colour] ?? String(colour + 1), fill, ink };
  }

  /** @param {number} place */
  #spareSwatch(place) {
    return this.spare[place % this.spare.length];
  }
}
