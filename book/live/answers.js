// @ts-check
// A page's answer boxes and progress panel, with the answers kept in the browser's storage.
// Python marks them. The stored form is that of my-answers.json: see docs/exercises.md.
import { make } from "../../pipelesson/explore/dom.js";
import { mountAnswers } from "../../pipelesson/widgets/answer_box.js";

/** @typedef {import("../../pipelesson/widgets/answer_box.js").Description} Description */

const STORE = "pipelesson.answers";
const FORM = { format: "pipelesson answers", version: 1 };
const UNSTORED =
  "This browser is not storing your answers: its storage is blocked or full. " +
  "They are still checked. To keep them, use “Download answers” before you leave.";
const UNREAD =
  "The answers that this browser holds are damaged, or are from a newer edition. They are left " +
  "alone, and nothing new is kept until you press “Start afresh”, at the end of the lesson.";

/** @type {Set<{root: HTMLElement, description: () => Description, refresh: () => void}>} */
const mounted = new Set();
/** The answers, and the reason, while the browser's storage cannot take them.
 * @type {{answers: Record<string, any>, trouble: string}?} */
let unstored = null;

/** @returns {{answers: Record<string, any>, trouble: string}} */
function stored() {
  try {
    const text = localStorage.getItem(STORE)?.trim();
    const found = text ? JSON.parse(text) : { ...FORM, answers: {} };
    const isOurs = found?.format === FORM.format && found.version === FORM.version;
    if (isOurs && found.answers?.constructor === Object)
      return { answers: found.answers, trouble: "" };
  } catch (error) {
    if (!(error instanceof SyntaxError)) return { answers: {}, trouble: UNSTORED };
  }
  return { answers: {}, trouble: UNREAD };
}

/** What this tab could not store, with whatever another has stored since. */
function read() {
  if (!unstored) return stored();
  const answers = { ...unstored.answers };
  for (const [key, entry] of Object.entries(stored().answers))
    if (!(answers[key]?.time >= entry.time)) answers[key] = entry;
  return { ...unstored, answers };
}

/** @param {Record<string, any>} answers */
const asText = (answers) => `${JSON.stringify({ ...FORM, answers }, null, 1)}\n`;

/** @param {Record<string, any>} answers @param {boolean} setAside what could not be read */
function write(answers, setAside = false) {
  const isUnread = read().trouble === UNREAD;
  unstored = { answers, trouble: UNREAD };
  if (isUnread && !setAside) return;
  try {
    if (isUnread) localStorage.setItem(`${STORE}.unread`, localStorage.getItem(STORE) ?? "");
    localStorage.setItem(STORE, asText(answers));
    unstored = null;
  } catch {
    if (!isUnread) unstored = { answers, trouble: UNSTORED };
  }
}

/** Of two entries for one exercise the later is kept, and once solved it stays solved.
 * @param {Record<string, any>} entries @param {boolean} areLatest whatever their times say */
function keep(entries, areLatest) {
  const { answers } = read();
  for (const [key, entry] of Object.entries(entries)) {
    const old = answers[key];
    const later = !areLatest && old?.time > entry.time ? old : entry;
    answers[key] = { ...later, solved: Boolean(entry.solved || old?.solved) };
  }
  write(answers);
}

/** @param {"boxes" | "panels"} which */
const all = (which) =>
  [...mounted].filter((each) => (each.description().kind === "progress") === (which === "panels"));
const refreshPanels = () => all("panels").forEach((each) => each.refresh());
const refreshAll = () => mounted.forEach((each) => each.refresh());
addEventListener("storage", (event) => [STORE, null].includes(event.key) && refreshAll());
addEventListener("beforeunload", (event) => {
  if (Object.keys(unstored?.answers ?? {}).length) event.preventDefault();
});

/** @param {HTMLElement} element */
function typeset(element) {
  const { MathJax } = /** @type {any} */ (window);
  element.classList.add("mathjax_process");
  if (MathJax?.startup?.promise)
    MathJax.startup.promise = MathJax.startup.promise.then(() => MathJax.typesetPromise([element]));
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
  const { answers, trouble } = read();
  const order = [...document.querySelectorAll(".pipelesson-exercise")];
  const boxes = all("boxes").sort((a, b) => order.indexOf(a.root) - order.indexOf(b.root));
  const titles = Object.fromEntries(boxes.map((x) => [x.description().key, x.description().title]));
  return { ...description, titles, answers, stored: asText(answers), notice: trouble };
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
  /** @type {any[]} */
  let [entry, start] = [null, null];
  /** @type {Description} */
  let shown = isPanel ? withAnswers(description) : withKept(description, read().answers[key]);

  /** @param {Description} request */
  function sendForBox(request) {
    const kept = read().answers[key] ?? null;
    if (!waiting++) entry = start = kept;
    if (request.do === "type") {
      const typed = { answer: request.with, status: "", time: Date.now() / 1000 };
      keep({ [key]: { ...description.blank, ...kept, ...typed } }, true);
      shown = { ...shown, answer: request.with, reply: "" };
    }
    turn = turn.then(async () => {
      let notice = "";
      try {
        shown = await call({ ...request, entry });
        entry = shown.entry;
        // Only the last reply is stored: an earlier one would replace what was typed since.
        if (waiting === 1 && entry && entry.time !== start?.time) keep({ [key]: entry }, true);
      } catch (error) {
        if (!["show", "type"].includes(request.do)) notice = failure(error);
        entry = read().answers[key] ?? null;
        shown = { ...shown, answer: entry?.answer ?? "" };
      }
      waiting--;
      if (request.do !== "show") notice ||= read().trouble;
      view.show({ ...shown, id: request.id, notice });
      refreshPanels();
    });
  }

  /** @param {Description} request */
  async function sendForPanel(request) {
    let said = "";
    if (request.do === "erase") {
      const { answers, titles } = withAnswers(description);
      for (const name of Object.keys(titles)) delete answers[name];
      write(answers, true);
    } else {
      const reply = await call(request).catch((error) => ({ said: failure(error), loaded: null }));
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
        return action === "type" ? read().trouble : "Python is not ready yet. This will follow.";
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
