// @ts-check
// A page's answer boxes and progress panel, with the answers kept in the browser's storage.
// Python marks them. The stored form is that of my-answers.json: see docs/exercises.md.
import { make } from "../../pipelesson/explore/dom.js";
import { mountAnswers } from "../../pipelesson/widgets/answer_box.js";
import { openStore } from "./storage.js";

/** @typedef {import("../../pipelesson/widgets/answer_box.js").Description} Description */

const TROUBLES = {
  "": "",
  unstored:
    "This browser is not storing your answers: its storage is blocked or full. " +
    "They are still checked. To keep them, use “Download answers” before you leave.",
  unread:
    "The answers that this browser holds are damaged, or are from a newer edition. They are left " +
    "alone, and nothing new is kept until you press “Start afresh”, at the end of the lesson.",
};
/** @type {import("./storage.js").Form<any>} */
const FORM = {
  format: "pipelesson answers",
  version: 1,
  unpack: ({ answers }) => answers.constructor === Object && Object.entries(answers),
  pack: (entries) => ({ answers: Object.fromEntries(entries) }),
  isLater: (one, other) => one.time > other.time,
};

/** @type {Set<{root: HTMLElement, description: () => Description, refresh: () => void}>} */
const mounted = new Set();
const store = openStore("pipelesson.answers", FORM, () => refreshAll());
/** @param {string} key */
const keptEntry = (key) => store.read().entries.get(key) ?? null;
/** Text, so that even a damaged time equals itself. @param {any} entry */
const stamp = (entry) => String(entry?.time);
const trouble = () => TROUBLES[store.read().trouble];
let erasures = 0;

/** Of two entries for one exercise the later is kept, and once solved it stays solved.
 * @param {Record<string, any>} entries @param {boolean} areLatest whatever their times say */
function keep(entries, areLatest) {
  const kept = store.read().entries;
  store.write(
    Object.entries(entries).map(([key, entry]) => {
      const old = kept.get(key);
      const later = !areLatest && old?.time > entry.time ? old : entry;
      return [key, { ...later, solved: Boolean(entry.solved || old?.solved) }];
    }),
  );
}

/** @param {"boxes" | "panels"} which */
const all = (which) =>
  [...mounted].filter((each) => (each.description().kind === "progress") === (which === "panels"));
const refreshPanels = () => all("panels").forEach((each) => each.refresh());
const refreshAll = () => mounted.forEach((each) => each.refresh());

/** @param {HTMLElement} element */
function typeset(element) {
  const { MathJax } = /** @type {any} */ (window);
  element.classList.add("mathjax_process");
  if (MathJax?.startup?.promise)
    MathJax.startup.promise = MathJax.startup.promise.then(async () => {
      await MathJax.typesetPromise([element]);
      element.dispatchEvent(new Event("pl-drawn", { bubbles: true })); // for boot.js
    });
}

/** What a box shows of a kept entry until Python has marked it again.
 * @param {Description} description @param {any} entry */
function withKept(description, entry) {
  if (!entry) return description;
  const shown = { ...description, answer: String(entry.answer ?? "") };
  if (entry.status) {
    const isRight = entry.status === "correct";
    const words = `At its last check, this was ${isRight ? "correct" : "not right yet"}.`;
    Object.assign(shown, { reply: `<p class="${isRight ? "correct" : "wrong"}">${words}</p>` });
  }
  if (entry.seed !== description.blank.seed) {
    const words = " You drew new numbers here. They will show once Python has loaded.";
    Object.assign(shown, { question: make("p", {}, make("b", {}, "Exercise."), words).outerHTML });
  }
  return shown;
}

/** @param {Description} description of the panel, which lists the boxes in the page's order */
function withAnswers(description) {
  const { entries, trouble } = store.read();
  const order = [...document.querySelectorAll(".pipelesson-exercise")];
  const boxes = all("boxes").sort((a, b) => order.indexOf(a.root) - order.indexOf(b.root));
  const titles = Object.fromEntries(boxes.map((x) => [x.description().key, x.description().title]));
  const stored = `${JSON.stringify(store.record(entries), null, 1)}\n`;
  const answers = Object.fromEntries(entries);
  return { ...description, titles, answers, stored, notice: TROUBLES[trouble] };
}

/**
 * Show an answer box or the progress panel. It works at once, and Python follows when it is ready.
 * @param {HTMLElement} parent
 * @param {Description} description the Python object's `description()`
 * @param {(request: Description) => Promise<Description>} call its `answer`, parsed
 */
export function showAnswers(parent, description, call) {
  const { key } = description;
  const isPanel = description.kind === "progress";
  /** Requests go to Python one at a time, each with the entry that the last one left. */
  let turn = Promise.resolve();
  let waiting = 0;
  /** How many of those hold an answer, which is to the numbers that were on this screen. */
  let answering = 0;
  /** The entry so far, and the kept one that it grew from. @type {any[]} */
  let [entry, start] = [null, null];
  /** @type {Description} */
  let shown = isPanel ? withAnswers(description) : withKept(description, keptEntry(key));

  /** @param {Description} request */
  function sendForBox(request) {
    const kept = keptEntry(key);
    const erasuresBefore = erasures;
    const isAnswer = ["type", "check"].includes(request.do);
    if (isAnswer) answering++;
    if (!waiting++) entry = start = kept;
    if (request.do === "type") {
      const typed = { answer: request.with, status: "", time: Date.now() / 1000 };
      keep({ [key]: { ...description.blank, ...kept, ...typed } }, true);
      start = keptEntry(key);
      shown = { ...shown, answer: request.with, reply: "" };
    }
    turn = turn.then(async () => {
      let notice = "";
      if (isAnswer) answering--;
      try {
        shown = await call({ ...request, entry });
        // "Start afresh" also undoes what this box had waiting for Python.
        const isErased = erasures > erasuresBefore;
        // "New numbers" clears the answer, so it gives way to one stored since it was pressed.
        const isOvertaken = request.do === "renumber" && stamp(keptEntry(key)) !== stamp(kept);
        if (isErased || isOvertaken)
          shown = await call({ do: "show", entry: isErased ? null : entry });
        if (isErased && !answering) start = null;
        // A change made elsewhere since the last typing here is the later one, so follow it.
        while (!answering && stamp(keptEntry(key)) !== stamp(start)) {
          start = keptEntry(key);
          const isHint = request.do === "more" && !isErased;
          shown = await call({ do: isHint ? "more" : "show", entry: start });
        }
        entry = shown.entry;
        // Only the last reply is stored: an earlier one would replace what was typed since.
        if (waiting === 1 && entry && stamp(entry) !== stamp(start)) keep({ [key]: entry }, true);
      } catch (error) {
        if (!["show", "type"].includes(request.do)) notice = failure(error);
        entry = keptEntry(key);
        shown = { ...shown, answer: entry?.answer ?? "" };
      }
      waiting--;
      if (request.do !== "show") notice ||= trouble();
      view.show({ ...shown, id: request.id, notice });
      refreshPanels();
    });
  }

  /** @param {Description} request */
  async function sendForPanel(request) {
    let said = "";
    if (request.do === "erase") {
      erasures++;
      store.write(
        all("boxes").map((box) => [box.description().key]),
        true,
      );
    } else {
      const erasuresBefore = erasures;
      const reply = await call(request).catch((error) => ({ said: failure(error), loaded: null }));
      if (erasures > erasuresBefore) return;
      if (reply.loaded) keep(reply.loaded, false);
      said = reply.said;
    }
    shown = { ...description, said };
    view.show({ ...withAnswers(shown), id: request.id });
    refreshAll();
  }

  const view = mountAnswers(
    parent,
    { ...shown, notice: isPanel ? shown.notice : "" },
    {
      send: isPanel ? sendForPanel : sendForBox,
      waiting(action) {
        if (action === "show") return "";
        return action === "type" ? trouble() : "Python is not ready yet. This will follow.";
      },
      typeset,
    },
  );
  const part = {
    root: view.root,
    description: () => description,
    /** Call this after the cell has run again. @param {Description} [next] */
    refresh(next = description) {
      description = next;
      if (isPanel) view.show(withAnswers(shown));
      else view.ask("show");
    },
    close() {
      mounted.delete(part);
      view.close();
      refreshPanels();
    },
  };
  mounted.add(part);
  if (!isPanel) part.refresh();
  refreshPanels();
  return part;
}

/** @param {unknown} error */
const failure = (error) =>
  `Python could not answer: ${error instanceof Error ? error.message : error}`;
