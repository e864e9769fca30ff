// The shapes of the data that page.c and recorder.c write, and of a subject. Types only.

/**
 * @typedef {object} PageData
 * @property {string} title
 * @property {string | null} limitOption
 * @property {any} subject What the subject's own C code wrote.
 * @property {{caption: string | null, recording: Recording}[]} runs
 */

/**
 * The counts are those of the whole search, even if it was cut.
 * @typedef {object} Recording
 * @property {"found" | "exhausted" | "stopped"} ending
 * @property {number} events
 * @property {number} maxEvents
 * @property {number} nodes
 * @property {number} failures
 * @property {number} solutions
 * @property {string[]} sources
 * @property {number[]} pruned Choices whose remaining alternatives were left out.
 * @property {Step[] | string} steps If they are many: with commas between, deflated, in base 64.
 */

/** @typedef {"choice" | "failure" | "solution" | "pruned" | "stopped"} Kind */

/**
 * A node of the search tree: the value that was tried, and what came of it.
 * @typedef {object} Step
 * @property {number} up How many steps back its parent is; 0 for a root.
 * @property {Kind} kind
 * @property {string} [value]
 * @property {number} [count] Of a choice's alternatives; absent if they are endless.
 * @property {string[]} [alternatives] The first few.
 * @property {string} [note] As recorder_note describes it.
 * @property {string} [cost] Of a solution, when the cheapest is wanted.
 * @property {string} [procedure]
 * @property {number} [source]
 * @property {number} [line]
 * @property {(string | null)[]} [changes] Names and new values in turn; null unsets.
 */

/**
 * What is being searched: it draws the program's state, and gives the words for it.
 * @typedef {object} Subject
 * @property {string} heading
 * @property {HTMLElement} element
 * @property {boolean} [wide] It needs more room than the tree does.
 * @property {(node: SearchNode) => void} show Draws the state at the node, which is current.
 * @property {(node: SearchNode) => string} sentence What happened at the current node.
 * @property {() => string} restartSentence Said at the last node before a new root.
 * @property {(choice: SearchNode) => string} choiceName Such as "vertex 5".
 * @property {(choice: SearchNode) => string} choiceMark Such as "5", for inside a circle.
 * @property {(choice: SearchNode, value: string) => string} move Such as "vertex 5 takes red".
 * @property {(value: string) => Token} token
 */

/**
 * A value as it appears on a small label.
 * @typedef {object} Token
 * @property {string} text
 * @property {string} [fill]
 * @property {string} [ink]
 */

/** @typedef {import("./run.js").SearchNode} SearchNode */
/** @typedef {new (run: import("./run.js").Run, data: any) => Subject} SubjectClass */

export {};
