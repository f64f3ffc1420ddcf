// @ts-check
// One cell on the page: its editor, its buttons, and what it shows.
import { button, make, say } from "../../pipelesson/explore/dom.js";
import { makeEditor } from "./editor.js";
import { makeOutputs } from "./outputs.js";

/**
 * @typedef {import("./edits.js").Place & {own?: number}} Home
 * @typedef {import("./outputs.js").Page & {complete: import("./editor.js").Complete,
 *   run: (cell: Cell) => void, changed: (cell: Cell) => void, addAfter: (cell: Cell) => void,
 *   remove: (cell: Cell) => void, showCause: () => void}} Lesson
 */

export class Cell {
  /** Why it is passed over until it is run by hand. */
  held = "";
  /** "done", "failed", "stale" or "held", from the last run. */
  state = "done";
  isRunning = false;
  /** @type {ReturnType<typeof makeEditor> | undefined} */
  editor;
  /** The reader's text, just after Restore. @type {string?} */
  #undo = null;

  /** @param {string} id @param {Home} home its place in the lesson, or the one that it follows
   * @param {Lesson} lesson @param {{alt?: string, folded?: boolean}} look */
  constructor(id, home, lesson, { alt, folded } = {}) {
    this.id = id;
    this.home = home;
    this.lesson = lesson;
    this.alt = alt;
    this.isOwn = home.own !== undefined;
    this.original = this.isOwn ? "" : home.original;
    /** The text in the editor, and the text that gave what is shown. */
    this.text = this.shownText = this.original;
    this.outputs = makeOutputs(id, lesson);
    this.words = make("span", { className: "pl-state" });
    this.restore = this.isOwn
      ? button("Delete", () => lesson.remove(this), { className: "pl-quiet" })
      : button("Restore", () => this.#restore(), { className: "pl-quiet" });
    const run = button("Run", () => lesson.run(this), { className: "pl-run" });
    run.title = "Shift + Enter";
    const add = button("Add cell", () => lesson.addAfter(this), { className: "pl-quiet" });
    this.code = make("div", { className: "pl-code" });
    const stop = button("Stop", () => (run.focus(), lesson.python.stop()), {
      className: "pl-stop",
    });
    const row = make("div", { className: "pl-panel pl-row" }, run, stop, this.words);
    row.append(this.restore, add);
    this.input = make(
      "div",
      { className: "pl-input mathjax_ignore", hidden: true },
      this.code,
      row,
    );
    this.unfold = make("div", { className: "pl-panel pl-unfold", hidden: !folded });
    this.unfold.append(button("Code", () => this.open().focus(), { className: "pl-quiet" }));
    this.stale = make("p", { className: "pl-panel pl-outdated", hidden: true });
    this.stale.append("Out of date: it needs a cell above that has not run. ");
    this.stale.append(button("Go there", lesson.showCause, { className: "pl-quiet" }));
    const parts = [this.unfold, this.input, this.stale, this.outputs.element];
    this.element = make("div", { className: "pl-cell" }, ...parts);
    this.element.dataset.cell = id;
  }

  get isEdited() {
    return this.isOwn || this.text !== this.original;
  }

  /** Show the editor. */
  open() {
    [this.unfold.hidden, this.input.hidden] = [true, false];
    this.editor ??= makeEditor(this.code, this.text, {
      label: `${this.isOwn ? "Your cell after cell" : "Cell"} ${this.home.index + 1}, Python`,
      complete: this.lesson.complete,
      run: () => this.lesson.run(this),
      changed: (text) => {
        if (text === this.text) return;
        [this.text, this.#undo] = [text, null];
        this.lesson.changed(this);
        this.update();
      },
    });
    this.update();
    return this.editor;
  }

  /** Take a text that is already stored. @param {string} text */
  load(text) {
    if (text === this.text) return;
    [this.text, this.#undo] = [text, null];
    this.editor?.replace(text);
    this.open();
  }

  /** @param {{state: string, outputs?: import("./outputs.js").Output[]}} result
   * @param {string} text that was run */
  show({ state, outputs }, text) {
    [this.state, this.shownText, this.isRunning] = [state, text, false];
    if (outputs) this.outputs.show(outputs, text === this.original ? (this.alt ?? null) : null);
    else this.outputs.outdate();
    if (state === "failed" || state === "held") this.open();
    const line = outputs?.find(({ kind }) => kind === "error")?.line;
    this.editor?.mark(text === this.text ? (line ?? null) : null);
    this.update();
  }

  update() {
    const isChanged = this.text !== this.shownText;
    let words = this.isOwn ? "Your own cell" : this.isEdited ? "Edited" : "";
    if (isChanged) words = "Changed, not run yet";
    words = this.held || (this.isRunning ? "Running…" : words);
    say(this.words, words);
    const { dataset } = this.element;
    dataset.state = this.held ? "held" : isChanged ? "changed" : this.state;
    const isOfNote = this.isEdited || this.outputs.element.childElementCount;
    this.stale.hidden = this.state !== "stale" || !isOfNote;
    this.restore.hidden = !this.isEdited && this.#undo === null;
    if (!this.isOwn) say(this.restore, this.#undo === null ? "Restore" : "Undo restore");
  }

  #restore() {
    const undo = this.#undo === null ? this.text : null;
    this.open().replace(this.#undo ?? this.original);
    this.#undo = undo;
    this.lesson.run(this);
  }
}
