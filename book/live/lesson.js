// @ts-check
// A page's cells together: running them, stopping them, and keeping what the reader changes.
import { button, make } from "../../pipelesson/explore/dom.js";
import { Cell } from "./cell.js";
import { idOf, openEdits, placeOf } from "./edits.js";
import { downloadNotebook } from "./notebook.js";

/** @typedef {import("./edits.js").Edit} Edit */

const BATCH_MS = 120;
const UNFINISHED = "Kept from last time, but not run. Press Run when it is ready.";
const STOPPED = "Stopped. Does a loop never end? Mend it, and press Run.";
const RELOAD = "Reload the page. If this browser is not storing your code, copy it out first.";
const STRAY =
  "You edited a cell that has since changed or gone. This is your version. It is not run.";

export class Lesson {
  /** In the order of the page. @type {Cell[]} */
  cells = [];
  /** Edits whose cell is not in this edition. @type {(Edit & {element: HTMLElement})[]} */
  #strays = [];
  /** The cells that the present run has not finished. @type {Cell[]} */
  #ahead = [];
  /** The answer box that waits for the present run. @type {HTMLFormElement?} */
  #toCheck = null;
  #isWanted = false;
  #count = 0;
  /** Called when a run has reached the last cell. */
  onRun = () => {};

  /** @param {import("./page.js").Data} data @param {Element[]} stills the cells as built
   * @param {import("./python.js").Python} python
   * @param {ReturnType<typeof import("./status.js").makeStatus>} status */
  constructor({ lesson, cells }, stills, python, status) {
    this.name = lesson;
    this.python = python;
    this.status = status;
    this.places = cells.map(({ source }, index) => {
      const nth = cells.slice(0, index).filter((other) => other.source === source).length;
      return { original: source, nth, index };
    });
    this.ours = cells.map(({ alt, folded }, index) => {
      const cell = new Cell(String(index), this.places[index], this, { alt, folded });
      if (lesson && !folded) cell.open();
      return cell;
    });
    // Only now, or the browser would lay out the page again for each editor.
    this.ours.forEach((cell, index) => {
      stills[index].after(cell.element);
      stills[index].setAttribute("hidden", "");
    });
    for (const [index, { outputs, source }] of cells.entries())
      this.ours[index].show({ state: "done", outputs }, source);
    this.cells = [...this.ours];
    /** @param {string} problem */
    const tell = (problem) =>
      status.tell("storage", problem, button("Download notebook", this.download));
    this.edits = lesson ? openEdits(lesson, tell, () => this.#load()) : null;
    this.#load(UNFINISHED);
    addEventListener("submit", (event) => this.#runBeforeChecking(event), true);
  }

  /** "Check my function" must mark the code that the reader sees. @param {SubmitEvent} event */
  #runBeforeChecking(event) {
    const box = /** @type {HTMLFormElement} */ (event.target);
    if (box.querySelector("input") || this.cells.every((x) => x.text === x.shownText)) return;
    event.preventDefault();
    event.stopPropagation();
    this.#toCheck = box;
    this.run();
  }

  /** Bring the page into line with what is stored. @param {string} held for an edit never run */
  #load(held = "") {
    const edits = (this.edits?.all() ?? []).toSorted((a, b) => (a.own ?? 0) - (b.own ?? 0));
    const left = new Map(this.cells.map((cell) => [idOf(cell.home), cell]));
    for (const { element } of this.#strays.splice(0)) element.remove();
    for (const edit of edits) {
      const { index, isSame } = placeOf(edit, this.places);
      if (!isSame && edit.own === undefined) {
        this.#showStray({ ...edit, index });
        continue;
      }
      const { original, nth, own } = edit;
      const cell = left.get(idOf(edit)) ?? this.#add({ original, nth, own, index });
      left.delete(idOf(edit));
      // It may never end, and must not hold up the page at every visit.
      if (!edit.ran && held) cell.held = held;
      cell.load(edit.text);
    }
    for (const cell of left.values()) {
      if (cell.isOwn) this.#takeOut(cell);
      else cell.load(cell.original);
    }
    const show = button("Show", () => this.#strays[0].element.focus());
    const stray = "This lesson has changed since you edited it. Your code is still here.";
    this.status.tell("strays", this.#strays.length ? stray : "", show);
    this.#offerRestore();
  }

  /** Put a cell of the reader's own among those that follow one of the lesson's.
   * @param {import("./cell.js").Home} home */
  #add(home) {
    const cell = new Cell(`own ${this.#count++}`, home, this);
    const before = this.cells.findLastIndex(
      ({ home: { index, own = -1 } }) => index === home.index && own < (home.own ?? 0),
    );
    this.cells[before].element.after(cell.element);
    this.cells.splice(before + 1, 0, cell);
    cell.open();
    return cell;
  }

  /** @param {Cell} cell */
  #takeOut(cell) {
    this.cells = this.cells.filter((other) => other !== cell);
    cell.outputs.show([], null);
    cell.editor?.close();
    cell.element.remove();
  }

  /** @param {Edit} edit */
  #showStray(edit) {
    const cell = this.ours[edit.index];
    const drop = () => {
      this.edits?.drop(edit);
      this.#load();
    };
    const adopt = () => {
      this.addAfter(cell).open().replace(edit.text);
      drop();
    };
    const discard = () => confirm("Discard this code of yours?") && drop();
    const row = make("div", { className: "pl-panel pl-buttons" });
    row.append(button("Make it a cell of my own", adopt), button("Discard", discard));
    const element = make("div", { className: "pl-stray mathjax_ignore", tabIndex: -1 });
    element.append(make("p", {}, STRAY), make("pre", {}, edit.text), row);
    cell.element.after(element);
    this.#strays.push({ ...edit, element });
  }

  #offerRestore() {
    const isUseful = this.edits?.isUnread() || this.cells.some((cell) => cell.isEdited);
    this.restoreAll.hidden = !isUseful;
  }

  restoreAll = button("Restore all", () => {
    if (!confirm("Discard all your code in this lesson? Your answers stay.")) return;
    this.edits?.clear();
    this.#load();
    for (const cell of this.cells) cell.held = "";
    this.run();
  });

  /** @param {Cell} cell */
  changed(cell, ran = false) {
    if (cell.isEdited) this.edits?.keep({ ...cell.home, text: cell.text, ran });
    else this.edits?.drop(cell.home);
    this.#offerRestore();
  }

  /** @param {Cell} cell */
  addAfter(cell) {
    const next = this.cells[this.cells.indexOf(cell) + 1]?.home.own;
    const low = cell.home.own ?? 0;
    // Between its neighbours, and not where another tab would put one.
    const own = low + ((next ?? low + 1) - low) * (0.4 + Math.random() / 5);
    const added = this.#add({ ...this.places[cell.home.index], own });
    this.changed(added, true);
    added.open().focus();
    return added;
  }

  /** @param {Cell} cell */
  remove(cell) {
    if (cell.text.trim() && !confirm("Delete this cell of yours?")) return;
    this.cells[this.cells.indexOf(cell) - 1].open().focus();
    this.#takeOut(cell);
    this.edits?.drop(cell.home);
    this.#offerRestore();
    this.run();
  }

  /** Run every cell from the first. @param {Cell} [pressed] the one whose Run it was */
  run(pressed) {
    if (this.python.state() === "failed") return;
    if (pressed) {
      // A reader who has mended an endless loop need not press Stop first.
      const isOnIt = this.#ahead[0] === pressed;
      if (this.python.busyFor() > (isOnIt ? 2 : 8)) {
        if (isOnIt) this.#ahead = [];
        this.python.stop();
      }
      for (const cell of this.cells) {
        if (cell !== pressed && (cell.isEdited || !cell.held)) continue;
        [cell.held, cell.isRunning] = ["", true];
        cell.update();
      }
    }
    if (this.#isWanted) return;
    this.#isWanted = true;
    /** @type {Map<Cell, string>} */
    const texts = new Map();
    const request = () => {
      [this.#isWanted, this.#ahead] = [false, [...this.cells]];
      return {
        run: this.cells.map((cell) => {
          texts.set(cell, cell.text);
          const changes = cell.isEdited ? { original: cell.original } : {};
          return { id: cell.id, source: cell.text, held: Boolean(cell.held), ...changes };
        }),
      };
    };
    // Results are shown a batch at a time, since the browser lays out the page after each.
    /** @type {[Cell | undefined, any][]} */
    const heard = [];
    const show = () => {
      for (const [cell, result] of heard.splice(0))
        if (cell?.element.isConnected) cell.show(result, texts.get(cell) ?? "");
    };
    /** @param {any} result */
    const hear = (result) => {
      if (heard.push([this.#ahead.shift(), result]) === 1) setTimeout(show, BATCH_MS);
    };
    this.python.call(request, hear).then(
      () => (show(), this.#finished(texts)),
      show, // `stopped` or page.js has said why
    );
  }

  /** @param {Map<Cell, string>} texts that were run */
  #finished(texts) {
    // If one of the lesson's own cells had to be stopped, any edit above it may be the cause.
    const stopped = this.cells.findLastIndex((cell) => cell.held && !cell.isEdited);
    const kept = new Map(this.edits?.all().map((edit) => [idOf(edit), edit]));
    this.cells.forEach((cell, at) => {
      const [edit, ran] = [kept.get(idOf(cell.home)), cell.state !== "held" && at > stopped];
      if (edit && edit.text === texts.get(cell) && edit.ran !== ran)
        this.edits?.keep({ ...edit, ran });
    });
    const cause = this.#cause();
    const trouble = cause?.held ? "A cell has not been run." : cause ? "A cell has an error." : "";
    const { top = 0, bottom = 0 } = cause?.input.getBoundingClientRect() ?? {};
    const isInSight = bottom > 0 && top < innerHeight;
    this.status.tell("trouble", isInSight ? "" : trouble, button("Show", this.showCause));
    const box = this.#toCheck;
    this.#toCheck = null;
    if (!box?.closest("[inert]")) box?.requestSubmit();
    this.onRun();
  }

  /** Python has been replaced. Run the page again, but not the cell that it was on.
   * @param {string} reason why it crashed, if the reader did not stop it */
  stopped(reason) {
    const [cell] = this.#ahead.splice(0);
    if (cell) {
      cell.held = reason ? `Python crashed here (${reason}). Mend it, and press Run.` : STOPPED;
      cell.open();
    }
    this.run();
  }

  #cause = () => this.cells.find(({ state }) => state === "failed" || state === "held");

  showCause = () => {
    this.#cause()?.input.scrollIntoView({ block: "center", behavior: "instant" });
    this.#cause()?.open().focus();
  };

  /** @param {string} owner @returns {Promise<string[]>} */
  complete = async (owner) =>
    this.python.state() === "idle" ? this.python.call(() => ({ complete: owner })) : [];

  download = () =>
    downloadNotebook(this.name ?? "", this.cells, this.#strays).catch(({ message }) =>
      this.status.tell("download", `The notebook could not be made (${message}). ${RELOAD}`),
    );
}
