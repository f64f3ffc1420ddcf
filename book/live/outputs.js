// @ts-check
// What a cell shows (outputs.py). After a run, only what has changed is drawn again.
import { button, make } from "../../pipelesson/explore/dom.js";
import { showAnswers } from "./answers.js";
import { showFigure } from "./explorers.js";

/**
 * @typedef {Record<string, any>} Output
 * @typedef {{keep: (next: Output) => boolean, close?: () => void}} View
 * @typedef {{python: import("./python.js").Python, download: () => void}} Page
 */

/** @param {string} cell its id @param {Page} page */
export function makeOutputs(cell, { python, download }) {
  const element = make("div", { className: "cell_output pl-outputs" });
  /** @type {Map<string, View & {box: HTMLElement, kind: string}>} */
  let shown = new Map();
  /** Requests for a part that is out of date. @type {(() => void)[]} */
  const postponed = [];

  /** @param {string} slot @param {() => object?} request @returns {Promise<any>} */
  async function ask(slot, request) {
    const reply = await python.call(() => {
      const given = request();
      return given && { ask: [cell, slot], request: given };
    });
    return reply ?? new Promise((resolve) => postponed.push(() => resolve(ask(slot, request))));
  }

  /** @param {HTMLElement} box @param {Output} output @param {string?} alt @returns {View} */
  function draw(box, output, alt) {
    const { kind, slot, text } = output;
    box.className = `pl-${kind}-output`;
    if (kind === "figure") return showFigure(box, output, alt, python, (given) => ask(slot, given));
    if (kind === "answers") {
      const view = showAnswers(box, output.description, (request) => ask(slot, () => request));
      let last = JSON.stringify(output);
      /** A program's verdict was on the code as it stood before. @param {Output} next */
      const keep = (next) => {
        const isNew = last !== (last = JSON.stringify(next));
        if (isNew || next.description.kind === "program") view.refresh(next.description);
        return true;
      };
      return { keep, close: view.close };
    }
    const offer = () =>
      make("div", { className: "pl-panel pl-offer" }, button("Download notebook", download));
    box.classList.add("mathjax_ignore");
    if (kind === "table") {
      box.classList.add("output", "text_html");
      box.innerHTML = output.html; // the package made it, and escaped the reader's words
    } else if (kind === "upload") {
      const why = "This cell takes a file of yours, so it needs the notebook, in Jupyter.";
      box.append(make("p", {}, text), make("p", {}, why), offer());
    } else if (kind === "error") {
      box.role = "alert";
      box.append(make("pre", {}, output.steps), make("p", {}, text));
      if (output.notebook) box.append(offer());
    } else box.append(make("pre", {}, text));
    box.dispatchEvent(new Event("pl-drawn", { bubbles: true })); // for boot.js
    const json = JSON.stringify(output);
    return { keep: (next) => JSON.stringify(next) === json };
  }

  return {
    element,
    /** @param {Output[]} outputs @param {string?} alt for the cell's own picture */
    show(outputs, alt) {
      const [before, counts] = [shown, /** @type {Record<string, number>} */ ({})];
      const hasFailed = outputs.some(({ kind }) => kind === "error");
      /** @type {Element?} */
      let last = null;
      shown = new Map();
      for (const output of outputs) {
        const { kind, slot } = output;
        const key = slot ?? `${kind} #${(counts[kind] = (counts[kind] ?? 0) + 1)}`;
        let view = before.get(key);
        if (view?.keep(output)) before.delete(key);
        else {
          const box = make("div");
          if (last) last.after(box);
          else element.prepend(box);
          view?.box.remove();
          view = { ...draw(box, output, alt), box, kind };
        }
        shown.set(key, view);
        view.box.inert = false;
        last = view.box;
      }
      for (const [key, view] of before) {
        // The question stays in sight while the reader mends their answer to it.
        if (hasFailed && view.kind === "answers") {
          shown.set(key, view);
          view.box.inert = true;
        } else {
          view.close?.();
          view.box.remove();
        }
      }
      for (const retry of postponed.splice(0)) retry();
    },
    /** Python is not coming. Only answer boxes stay, since they hold the reader's work.
     * @param {Element?} saved what the notebook saved for this cell */
    giveWayTo(saved) {
      for (const { box, kind } of shown.values()) if (kind !== "answers") box.remove();
      if (!element.childElementCount) return element.replaceWith(saved ?? "");
      // A box has its question, but needs Python for the hints and the solution.
      element.prepend(...(saved?.querySelectorAll(":scope > :is(.output, img, a)") ?? []));
      element.append(...(saved?.querySelectorAll(":scope > details") ?? []));
    },
    /** What is shown stays, but cannot be used, and an old error goes. */
    outdate() {
      for (const [key, { box, kind }] of shown) {
        if (kind === "error" && shown.delete(key)) box.remove();
        box.inert = kind === "figure" || kind === "answers";
      }
    },
  };
}
