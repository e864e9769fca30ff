// Everything that is shown of one run, kept in step.

import { html, part } from "./dom.js";
import { describeCounts, describeCut, describeOnward } from "./narration.js";
import { StackView } from "./stack-view.js";
import { TreeView } from "./tree-view.js";
import { capitalised, counted } from "./words.js";

/** @import { Run } from "./run.js" */
/** @import { Subject } from "./types.js" */

export class RunView {
  /**
   * @param {Run} run
   * @param {Subject} subject
   * @param {{caption: string | null, limitOption: string | null, mostNodes: number}} setting
   * @param {(step: number) => void} goTo
   */
  constructor(run, subject, { caption, limitOption, mostNodes }, goTo) {
    this.run = run;
    this.subject = subject;
    this.mostNodes = Math.max(mostNodes, 1);
    const template = /** @type {HTMLTemplateElement} */ (part("#run-template"));
    this.element = part(".run", document.importNode(template.content, true));
    this.#part(".caption").textContent = capitalised(caption ?? "the search");
    const scope = run.recording.ending === "stopped" ? "Stopped after" : "In all:";
    this.#part(".totals").textContent = `${scope} ${describeCounts(run.recording)}.`;
    this.#part(".cut").textContent = run.cut ? describeCut(run, limitOption) : "";
    this.#part(".meter .whole").style.width = this.#share(run.recording.nodes);
    this.#part(".subject h3").textContent = subject.heading;
    this.#part(".subject").append(subject.element);
    this.element.classList.toggle("wide", subject.wide ?? false);
    for (const kind of ["pruned", "stopped"]) {
      this.#part(`.key .${kind}`).parentElement?.toggleAttribute(
        "hidden",
        !run.nodes.some((node) => node.kind === kind),
      );
    }
    this.tree = new TreeView(this.#part(".tree .pane"), run, subject, goTo);
    this.stack = new StackView(this.#part(".stack .pane"), run, subject);
  }

  /** @param {boolean} secret Whether to hide all that tells of the steps to come. */
  show(secret) {
    const { run, subject } = this;
    const onward = secret && run.next ? "" : describeOnward(run, subject);
    subject.show(run.current);
    this.element.dataset.kind = run.current.kind;
    this.#part(".sentence").replaceChildren(
      html("span", {}, subject.sentence(run.current), " ", html("b", {}, onward)),
    );
    this.#part(".tally").textContent = `So far: ${counted(run.current.tally.nodes, "node")}.`;
    this.#part(".meter .so-far").style.width = this.#share(run.current.tally.nodes);
    this.element.classList.toggle("secret", secret);
    this.stack.show();
    this.tree.show(secret);
  }

  /** @param {string} selector */
  #part(selector) {
    return part(selector, this.element);
  }

  /** @param {number} nodes */
  #share(nodes) {
    return `${(100 * nodes) / this.mostNodes}%`;
  }
}
