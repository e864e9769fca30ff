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
export function html(tag, attributes = {}, ...children) {
  return populate(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  return populate(element, attributes, children);
}

/**
 * @param {string} selector Of an element that the template is known to have.
 * @param {ParentNode} within
 */
export function part(selector, within = document) {
  return /** @type {HTMLElement} */ (within.querySelector(selector));
}

/** The size of the page's text, which grows on a projector. Drawings are measured in it. */
export function rem() {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}

const RULER = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
RULER.font = `600 100px ${getComputedStyle(document.documentElement).fontFamily}`;

/**
 * The width of a label in a drawing, in font sizes.
 * @param {string} text
 */
export function textWidth(text) {
  return RULER.measureText(text).width / 100;
}

/**
 * As much of the text as fits.
 * @param {string} text
 * @param {number} width In font sizes.
 */
export function clippedToWidth(text, width) {
  if (textWidth(text) <= width) return text;
  // No letter is narrower than a quarter of the font size.
  const characters = [...text].slice(0, Math.ceil(4 * width));
  while (characters.length > 1 && textWidth(`${characters.join("")}…`) > width) characters.pop();
  return `${characters.join("").trimEnd()}…`;
}

/**
 * Scrolls `pane`, and nothing outside it, if that is needed to show `element`.
 * @param {Element} pane
 * @param {Element} element
 */
export function reveal(pane, element) {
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
export function chip({ text, fill, ink }, attributes = {}) {
  const element = html("span", attributes, text);
  element.classList.add("chip");
  if (fill && ink) {
    element.style.setProperty("--fill", fill);
    element.style.setProperty("--on-fill", ink);
  }
  return element;
}
