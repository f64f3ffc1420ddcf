// @ts-check
// One explorer in a browser. It sends requests to a `Session` (session.py), and shows its frames.
import { makeControl } from "./controls.js";
import { button, div, keepPlainKeys, make, say } from "./dom.js";
import { makePicture, ROOM } from "./picture.js";

/**
 * @typedef {{id?: string, do: string, with?: any}} Request
 * @typedef {Record<string, any>} Frame
 * @typedef {{ask: (action: string, given?: unknown) => void, tell: (text: string) => void}} Host
 * @typedef {Host & {root: HTMLElement, buttons: HTMLElement, takesFiles: boolean}} Parts
 * @typedef {{show: (frame: Frame, answered?: string) => void, close?: () => void}} Extension
 */

/** A figure's name → what adds to its view, as the calculator adds its cases.
 * @type {Record<string, (parts: Parts) => Extension>} */
export const extensions = {};

const PHONE = matchMedia("(max-width: 480px)"); // as in view.css
const PATIENCE_MS = 2500;
const WAITING =
  "Python has not answered yet, so these results are for the earlier values. " +
  "It may be busy, or may have stopped.";

/**
 * @param {HTMLElement} parent
 * @param {any} figure `Session.description()`
 * @param {Frame} frame the first
 * @param {(request: Request) => void} send
 * @param {{takesFiles?: boolean}} options
 */
export function mount(parent, figure, frame, send, { takesFiles = true } = {}) {
  const picture = makePicture(figure);
  const grid = div("pl-controls");
  const buttons = div("pl-buttons");
  const numbers = make("div", { className: "pipelesson-readout", role: "status" });
  const notice = make("div", { className: "pl-notice", role: "alert" });
  const root = div("pl-panel pipelesson-explorer mathjax_ignore");
  const stage = div("pl-stage", picture.element, numbers);
  root.style.setProperty("--pl-room", `${ROOM}px`);
  /** @type {Record<string, ReturnType<typeof makeControl>>} */
  let controls = {};
  /** One request is in flight at a time. The rest wait in order, so a Reset comes last.
   * @type {Request[]} */
  const queue = [];
  const prefix = Math.random().toString(36).slice(2, 6);
  let [system, count, timer, sentAt] = ["", 0, 0, 0];

  /** @param {string} action @param {unknown} [given] */
  function ask(action, given) {
    if (action === "preset") for (const control of Object.values(controls)) control.stop?.();
    const last = queue.at(-1);
    const isSameMove =
      action === "set" &&
      last?.do === "set" &&
      `${Object.keys(last.with)}` === `${Object.keys(given ?? {})}`;
    if (last && !last.id && isSameMove) last.with = given;
    else queue.push({ do: action, with: given });
    if (queue.length === 1) sendNext();
    // A move is safe to repeat, and may have been lost with a dropped connection.
    else if (queue[0].do === "set" && Date.now() - sentAt > 2 * PATIENCE_MS) sendFirst();
  }

  function sendNext() {
    clearTimeout(timer);
    root.ariaBusy = String(queue.length > 0);
    if (!queue.length) return;
    timer = setTimeout(() => stall(WAITING), PATIENCE_MS);
    sendFirst();
  }

  function sendFirst() {
    sentAt = Date.now();
    queue[0].id = prefix + count++;
    send(queue[0]);
  }

  /** Mark the results as out of date until the next frame. @param {string} reason */
  function stall(reason) {
    clearTimeout(timer);
    root.classList.add("pl-stale");
    root.ariaBusy = "false";
    tell(reason);
  }

  /** @param {string} text @param {HTMLElement} [control] that it is about */
  function tell(text, control) {
    if (text && control && notice.parentElement !== control) control.append(notice);
    else if (!(text && control) && notice.parentElement !== stage) stage.prepend(notice);
    say(notice, text);
  }

  /** @param {Frame} next */
  function show(next) {
    const before = PHONE.matches && queue.length ? grid.getBoundingClientRect().top : 0;
    frame = next;
    picture.draw(/** @type {any} */ (frame));
    const answered = queue.length && frame.id === queue[0].id ? queue.shift() : undefined;
    // A case is not kept on the strength of a value that was just refused.
    if (answered && frame.refused && queue[0]?.do === "keep") queue.shift();
    if (answered) sendNext();
    root.classList.remove("pl-stale");
    if (system !== frame.system) {
      system = frame.system;
      controls = {};
      for (const [name, control] of Object.entries(figure.controls[system]))
        controls[name] = makeControl(name, control, (value) => ask("set", { [name]: value }));
      grid.replaceChildren(...Object.values(controls).map(({ element }) => element));
      unitSwitch.checked = system === "US";
    }
    for (const [name, control] of Object.entries(controls)) {
      if (!queue.some((request) => request.do === "set" && name in request.with))
        control.show(frame.values[name], frame.faults?.[name]);
    }
    numbers.ariaLive = root.querySelector(".pl-playing") ? "off" : "polite";
    numbers.replaceChildren(
      ...frame.numbers.map((/** @type {string[]} */ [label, text]) =>
        make("span", {}, `${label} `, make("b", {}, text), " "),
      ),
      ...(frame.note ? [make("p", {}, frame.note)] : []),
      ...(frame.error ? [make("p", { className: "pl-error" }, frame.error)] : []),
    );
    const moved = answered?.do === "set" ? controls[Object.keys(answered.with)[0]] : undefined;
    if (answered) tell(frame.notice, moved?.element);
    // A warning that appears above the controls must not push them from under a finger.
    if (before && before < innerHeight && before > -grid.offsetHeight)
      scrollBy({ top: grid.getBoundingClientRect().top - before, behavior: "instant" });
    extension?.show(frame, answered?.do); // last, since it may scroll on purpose
  }

  const unitSwitch = make("input", { type: "checkbox" });
  unitSwitch.onchange = () => ask("units", unitSwitch.checked ? "US" : "SI");
  for (const [name] of [[null], ...figure.presets])
    buttons.append(button(name ?? "Reset", () => ask("preset", name)));
  if (figure.controls.US) buttons.append(make("label", {}, unitSwitch, "US units"));
  const hasControls = Object.keys(figure.controls.SI).length > 0;
  if (figure.remark) root.append(div("pl-notice", figure.remark));
  // The stage can rise over all that shares its parent, so the buttons stand outside that.
  const body = div("pl-body", ...(hasControls ? [grid] : []), stage);
  root.append(...(hasControls ? [buttons] : []), body);
  if (hasControls) tell("");
  numbers.hidden = !hasControls && !frame.numbers.length && !frame.error && !frame.note;
  const parts = { ask, tell, root, buttons, takesFiles };
  const extension = extensions[figure.own ? "" : figure.name]?.(parts);
  // The stage stays on screen over the controls (see view.css), but never over the one in use.
  let tall = 0;
  const sizes = new ResizeObserver(() => {
    const growth = stage.offsetHeight - tall;
    tall += growth;
    root.style.setProperty("--pl-tall", `${tall}px`);
    uncover(growth);
  });
  if (hasControls) sizes.observe(stage);
  root.addEventListener("focusin", () => uncover(Infinity));
  /** @param {number} most A control that lies deeper than this was scrolled there on purpose. */
  function uncover(most) {
    const control = root.querySelector(".pl-controls :focus");
    if (!(control instanceof HTMLElement)) return;
    const [own, over] = [control, stage].map((each) => each.getBoundingClientRect());
    const depth = Math.min(own.bottom - over.top, over.bottom - own.top);
    if (depth <= 0 || depth > most) return;
    control.scrollIntoView({ block: "nearest", behavior: "instant" });
  }
  root.onkeydown = keepPlainKeys;
  parent.append(root);
  show(frame);

  return {
    show,
    ask,
    tell,
    stall,
    buttons,
    state: () => ({ frame, queue }),
    close() {
      clearTimeout(timer);
      picture.close();
      sizes.disconnect();
      extension?.close?.();
    },
  };
}

// The entry for anywidget.
export default {
  /** @param {{model: any, el: HTMLElement}} widget */
  render({ model, el }) {
    const frame = () => JSON.parse(new TextDecoder().decode(model.get("frame")));
    const view = mount(el, model.get("figure"), frame(), (request) => model.send(request));
    model.on("change:frame", () => view.show(frame()));
    return view.close;
  },
};
