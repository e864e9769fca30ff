// Small pieces of English.

const NUMBERS = new Intl.NumberFormat("en-GB");
const LISTS = new Intl.ListFormat("en-GB");

/** @param {number} number */
export function figure(number) {
  return NUMBERS.format(number);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * "a, b and c", or "a, b and 5 more".
 * @param {string[]} items
 * @param {number} most
 */
export function listed(items, most = Infinity) {
  if (items.length <= most) return LISTS.format(items);
  return LISTS.format([...items.slice(0, most - 1), `${figure(items.length - most + 1)} more`]);
}

/**
 * @param {string} text
 * @param {number} most Characters.
 */
export function clipped(text, most) {
  const characters = [...text];
  return characters.length <= most ? text : `${characters.slice(0, most - 1).join("")}…`;
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
