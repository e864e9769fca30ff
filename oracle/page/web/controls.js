// The buttons, the scrubber and the keys.

import { part } from "./dom.js";
import { figure } from "./words.js";

/** @import { Player } from "./player.js" */

/** @type {Record<string, string>} */
const KEYS = {
  ArrowRight: "forward",
  PageDown: "forward",
  ArrowLeft: "back",
  PageUp: "back",
  Home: "first",
  End: "last",
  " ": "play",
  s: "solution",
  "Shift+s": "earlier-solution",
  f: "failure",
  "Shift+f": "earlier-failure",
  u: "parent",
  d: "child",
  "[": "elder",
  "]": "younger",
  p: "predict",
  t: "theme",
  "?": "help",
};

/**
 * The name of the key's action. Caps Lock makes no difference.
 * @param {KeyboardEvent} event
 * @returns {string | undefined}
 */
function actionFor({ key, shiftKey }) {
  const name = key.length === 1 ? key.toLowerCase() : key;
  return (shiftKey && KEYS[`Shift+${name}`]) || KEYS[name];
}

/** @param {boolean} dark */
function setTheme(dark) {
  document.documentElement.classList.toggle("dark", dark);
  part("#theme").setAttribute("aria-pressed", String(dark));
}

function toggleHelp() {
  const dialog = /** @type {HTMLDialogElement} */ (part("dialog"));
  if (dialog.open) dialog.close();
  else dialog.showModal();
}

/**
 * @param {Player} player
 * @returns {Record<string, () => void>} By name. A button has the name of its action as its id.
 */
function actionsOf(player) {
  return {
    first: () => player.goTo(0),
    back: () => player.goTo(player.step - 1),
    play: () => player.togglePlaying(),
    forward: () => player.goTo(player.step + 1),
    last: () => player.goTo(player.last),
    solution: () => player.goTo(player.nearest("solution", 1)),
    failure: () => player.goTo(player.nearest("failure", 1)),
    "earlier-solution": () => player.goTo(player.nearest("solution", -1)),
    "earlier-failure": () => player.goTo(player.nearest("failure", -1)),
    parent: () => player.goToRelative((node) => node.choice),
    child: () => player.goToRelative((node) => node.children[0]),
    elder: () => player.goToRelative((node) => node.parent?.children[node.place - 1]),
    younger: () => player.goToRelative((node) => node.parent?.children[node.place + 1]),
    predict: () => player.togglePredicting(),
    theme: () => setTheme(!document.documentElement.classList.contains("dark")),
    help: toggleHelp,
  };
}

/**
 * Whether the browser, or the control that has the focus, has its own use for the key.
 * @param {KeyboardEvent} event
 */
function isSpokenFor({ key, target, ctrlKey, metaKey, altKey }) {
  // Many keyboards need AltGr or Option for a bracket.
  const typesBracket = altKey && (key === "[" || key === "]");
  if (((ctrlKey || altKey) && !typesBracket) || metaKey) return true;
  if (target instanceof HTMLSelectElement) return true;
  if (part("dialog").hasAttribute("open")) return key !== "?";
  return key === " " && target instanceof HTMLButtonElement;
}

/** @param {Player} player */
function followSpeed(player) {
  const menu = /** @type {HTMLSelectElement} */ (part("#speed"));
  let byPointer = false;
  player.speed = Number(menu.value);
  menu.addEventListener("pointerdown", () => (byPointer = true));
  menu.addEventListener("keydown", () => (byPointer = false));
  menu.addEventListener("change", () => {
    player.speed = Number(menu.value);
    if (byPointer) menu.blur();
  });
}

export class Controls {
  /**
   * @param {Player} player
   * @param {(option: number) => void} answer
   */
  constructor(player, answer) {
    this.player = player;
    const actions = actionsOf(player);
    for (const [name, action] of Object.entries(actions)) {
      document.getElementById(name)?.addEventListener("click", action);
    }
    // A control that was clicked would keep the focus, and with it Space or the arrows.
    document.addEventListener("click", ({ target, detail }) => {
      if (detail > 0 && target instanceof Element) target.closest("button")?.blur();
    });
    document.addEventListener("keydown", (event) => {
      if (isSpokenFor(event)) return;
      const action = actionFor(event);
      if (/^[1-9]$/.test(event.key)) answer(Number(event.key) - 1);
      else if (action) actions[action]();
      else return;
      event.preventDefault();
    });

    this.scrubber = /** @type {HTMLInputElement} */ (part("#scrubber"));
    this.scrubber.max = String(player.last);
    this.scrubber.addEventListener("input", () => player.goTo(this.scrubber.valueAsNumber));
    followSpeed(player);

    const system = matchMedia("(prefers-color-scheme: dark)");
    setTheme(system.matches);
    system.addEventListener("change", () => setTheme(system.matches));
  }

  show() {
    const { player } = this;
    this.scrubber.valueAsNumber = player.step;
    part("#position").textContent = `Step ${figure(player.step)} of ${figure(player.last)}`;
    part("#play").textContent = player.playing ? "Pause" : "Play";
    part("#predict").setAttribute("aria-pressed", String(player.predicting));
    const spent = {
      first: player.step === 0,
      back: player.step === 0,
      forward: player.step === player.last,
      last: player.step === player.last,
      solution: player.nearest("solution", 1) === undefined,
      failure: player.nearest("failure", 1) === undefined,
    };
    // Not `disabled`, which would take the focus away from someone who is stepping by keyboard.
    for (const [name, state] of Object.entries(spent)) {
      part(`#${name}`).setAttribute("aria-disabled", String(state));
    }
  }
}
