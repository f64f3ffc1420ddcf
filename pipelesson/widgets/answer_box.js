// @ts-check
// An answer box or the progress panel, in a browser. answer_box.py answers its requests.
import {
  button,
  div,
  download,
  fileButton,
  fill,
  keepPlainKeys,
  make,
  say,
} from "../explore/dom.js";
import { makePicture } from "../explore/picture.js";

/**
 * @typedef {Record<string, any>} Description
 * @typedef {(action: string, given?: unknown, then?: () => void) => void} Ask
 * @typedef {object} Host
 * @property {(request: {id: string, do: string, with: any}) => void} send
 * @property {(action: string) => string} waiting what to say when Python is slow to answer
 * @property {(element: HTMLElement) => void} typeset
 * @property {(event: KeyboardEvent) => void} [moveOn] to the next cell
 */

const ANSWER_PATIENCE_MS = 1500;
const LARGEST_ANSWERS = 2e6;
const STANDINGS = { solved: "✓ Solved", tried: "Tried", new: "Not tried" };

/** @param {HTMLElement} parent @param {Description} first @param {Host} host */
export function mountAnswers(parent, first, host) {
  const notice = make("div", { className: "pl-notice", role: "alert" });
  /** The last request, until it is answered. @type {{id: string, then?: () => void}?} */
  let awaited = null;
  let timer = 0;

  /** @type {Ask} */
  function ask(action, given, then) {
    awaited = { id: Math.random().toString(36), then };
    clearTimeout(timer);
    timer = setTimeout(() => say(notice, host.waiting(action)), ANSWER_PATIENCE_MS);
    host.send({ id: awaited.id, do: action, with: given });
  }

  /** @param {Description} next */
  function show(next) {
    if (awaited && next.id !== awaited.id) return; // it would replace what has been typed since
    const then = awaited?.then;
    awaited = null;
    clearTimeout(timer);
    part.show(next);
    say(notice, next.notice);
    then?.();
  }

  const part = first.kind === "progress" ? makeProgress(ask) : makeBox(first, ask, host);
  part.root.append(notice);
  part.root.onkeydown = keepPlainKeys;
  parent.append(part.root);
  show(first);
  return {
    root: part.root,
    ask,
    show,
    close() {
      clearTimeout(timer);
      part.close();
      part.root.remove();
    },
  };
}

/** @param {Description} first @param {Ask} ask @param {Host} host */
function makeBox({ kind, options }, ask, host) {
  const [question, reply, help] = [div("pl-question"), div("pl-reply"), div("pl-help")];
  question.id = `pl-${Math.random().toString(36).slice(2)}`;
  reply.ariaLive = help.ariaLive = "polite";
  const plot = { alt: "What your function drew", height: 260, stacked: false, ratios: [] };
  const picture = kind === "program" ? makePicture(plot) : null;
  const typing = { autocomplete: "off", autocapitalize: "off", spellcheck: false, maxLength: 500 };
  const entry = make("input", { type: "text", "aria-describedby": question.id, ...typing });
  const radios = Object.keys(options).map((value) =>
    make("input", { type: "radio", name: question.id, value }),
  );
  const answer = () => radios.find((radio) => radio.checked)?.value ?? entry.value;
  const check = make("button", { className: "pl-primary" }, "Check", picture ? " my function" : "");
  const more = button("", () => ask("more"));
  const renumber = button("New numbers", () => ask("renumber"));
  const row = div("pl-buttons", check, more, renumber);
  const root = make("form", { className: "pl-panel pipelesson-exercise" }, question);
  if (kind === "number") row.prepend(make("label", {}, "Answer", entry));
  if (kind === "choice") {
    const labels = radios.map((x) => make("label", {}, x, `${x.value}. ${options[x.value]}`));
    root.append(make("div", { role: "radiogroup", "aria-labelledby": question.id }, ...labels));
  }
  root.append(row, reply, help);

  root.oninput = () => {
    fill(reply, ""); // at once, since Python may never answer
    ask("type", answer());
  };
  root.onsubmit = (event) => {
    event.preventDefault();
    ask("check", answer());
  };
  root.addEventListener("keydown", (event) => {
    if (!(event.shiftKey && event.key === "Enter" && event.target instanceof HTMLInputElement))
      return;
    event.preventDefault();
    event.stopPropagation();
    ask(answer() ? "check" : "show", answer(), () => host.moveOn?.(event));
  });

  /** @param {Description} next */
  function show(next) {
    for (const [name, part] of Object.entries({ question, reply, help }))
      if (fill(part, next[name]) && part.querySelector(".math")) host.typeset(part);
    if (kind === "number" && entry.value !== next.answer) entry.value = next.answer;
    for (const radio of radios) radio.checked = radio.value === next.answer;
    entry.placeholder = next.placeholder;
    say(more, next.help_label);
    renumber.hidden = !next.can_renumber;
    if (!picture || !next.drawing) return picture?.element.remove();
    reply.after(picture.element);
    picture.draw({ panels: [next.drawing], png: null });
  }
  return { root, show, close: () => picture?.close() };
}

/** @param {Ask} ask */
function makeProgress(ask) {
  const [tally, bar] = [make("b", { role: "status" }), make("progress", { "aria-hidden": true })];
  const [list, said] = [make("ol"), make("div", { className: "pl-notice", role: "status" })];
  let stored = "";

  /** @param {File} file */
  async function load(file) {
    const bytes = new Uint8Array(await file.slice(0, LARGEST_ANSWERS + 1).arrayBuffer());
    ask("load", { name: file.name, bytes: [...bytes] });
  }
  const erase = () => confirm("Erase your answers to the exercises in this list?") && ask("erase");
  const save = () => download("my-answers.json", stored, "application/json");
  const row = div("pl-buttons", button("Download answers", save));
  row.append(...fileButton("Load answers", load), button("Start afresh", erase));
  const root = div("pl-panel pipelesson-progress mathjax_ignore");
  root.append(make("p", {}, tally, bar), list, row, said);

  /** @param {Description} next */
  function show(next) {
    stored = next.stored;
    const answers = next.answers ?? JSON.parse(stored).answers;
    const items = Object.entries(next.titles).map(([key, title]) => {
      const { solved, answer, status, hints } = answers[key] ?? {};
      const className = solved ? "solved" : answer || status || hints ? "tried" : "new";
      return make("li", { className }, make("b", {}, STANDINGS[className]), ` ${title}`);
    });
    list.replaceChildren(...items);
    const solved = list.querySelectorAll(".solved").length;
    Object.assign(bar, { max: items.length || 1, value: solved });
    say(tally, items.length ? `${solved} of ${items.length} solved` : "No exercise has run yet");
    say(said, next.said ?? "");
  }
  return { root, show, close() {} };
}

// The entry for anywidget.
export default {
  /** @param {{model: any, el: HTMLElement}} widget */
  render({ model, el }) {
    const frame = () => JSON.parse(new TextDecoder().decode(model.get("frame")));
    const view = mountAnswers(el, frame(), {
      send: (request) => model.send(request),
      waiting: () =>
        "Python has not answered, so this is not checked or stored yet. It may be busy. If it " +
        "was restarted, run the cells from the top down to this one, and then answer again.",
      typeset(element) {
        const { MathJax } = /** @type {any} */ (window);
        const typesetter = model.widget_manager?.rendermime?.latexTypesetter;
        if (typesetter) typesetter.typeset(element);
        else MathJax?.typesetPromise?.([element]);
      },
      // JupyterLab ignores Shift + Enter in a box, so it is pressed again on the cell.
      moveOn(event) {
        const cell = /** @type {HTMLElement?} */ (el.closest(".jp-Cell"));
        cell?.focus();
        cell?.dispatchEvent(new KeyboardEvent("keydown", event));
      },
    });
    model.on("change:frame", () => view.show(frame()));
    return view.close;
  },
};
