// @ts-check
// The controls that controls.py describes, as the browser's own inputs.
import { div, make } from "./dom.js";

/**
 * @typedef {{kind: string, label: string, options: string[], low: number, high: number,
 *   step: number, log: boolean, play: boolean}} Control
 * @typedef {(value: number | string | boolean) => void} Send
 */

const PLAY_SECONDS = 14;
const CALM_STEPS = 14; // with reduced motion, Play shows this many stills

/** A typed or stepped value as it is, and a converted one to four figures. @param {number?} value */
function shownText(value) {
  if (value === null) return "";
  const short = +value.toPrecision(8);
  return String(short === value ? value : +value.toPrecision(Math.abs(value) < 1e4 ? 4 : 6));
}

/** A slider's stops, numbered from 0 to `last`. @param {Control} control */
function stops({ low, high, step, log }) {
  const last = Math.ceil((log ? Math.log10(high / low) : high - low) / step - 1e-6);
  return {
    last,
    /** @param {number} value */
    place: (value) =>
      log ? (last * Math.log(value / low)) / Math.log(high / low) : (value - low) / step,
    /** @param {number} place */
    value(place) {
      if (place <= 0 || place >= last) return place <= 0 ? low : high;
      if (log) return +(low * (high / low) ** (place / last)).toPrecision(step < 0.01 ? 5 : 3);
      return Math.abs(low + place * step) < 1e-9 * step ? 0 : +(low + place * step).toPrecision(12);
    },
  };
}

/** A button that walks a slider to its end. @param {HTMLInputElement} range */
function playButton(range) {
  const button = make("button", { type: "button", className: "pl-play pl-primary" }, "Play");
  let request = 0;
  function stop() {
    cancelAnimationFrame(request);
    [request, button.textContent] = [0, "Play"];
    button.classList.remove("pl-playing");
  }
  button.onclick = () => {
    if (request) return stop();
    const [last, began] = [+range.max, performance.now()];
    const first = +range.value < last ? +range.value : 0;
    const steps = matchMedia("(prefers-reduced-motion: reduce)").matches ? CALM_STEPS : last;
    function advance() {
      const share = Math.floor((steps * (performance.now() - began)) / PLAY_SECONDS / 1000) / steps;
      const place = Math.min(last, first + Math.round(share * last));
      if (place !== +range.value) {
        range.value = String(place);
        range.dispatchEvent(new Event("input"));
      }
      if (place < last && range.isConnected) request = requestAnimationFrame(advance);
      else stop();
    }
    button.textContent = "Pause";
    button.classList.add("pl-playing");
    advance();
  };
  range.onpointerdown = range.onkeydown = stop;
  return { button, stop };
}

/** One labelled control, and a function that shows a value in it.
 * @param {string} name @param {Control} control @param {Send} send
 * @returns {{element: HTMLElement, show: (value: any, fault?: string) => void, stop?: () => void}} */
export function makeControl(name, control, send) {
  const { kind, label } = control;
  const element = div(`pl-control pl-${kind}`);
  element.dataset.name = name;
  if (kind === "switch") {
    const box = make("input", { type: "checkbox", onchange: () => send(box.checked) });
    element.append(make("label", {}, box, label));
    return { element, show: (value) => void (box.checked = value) };
  }
  element.append(make("span", { "aria-hidden": true }, label));
  if (kind === "choice") {
    const menu = make("select", { "aria-label": label, onchange: () => send(menu.value) });
    for (const text of control.options) menu.add(new Option(text, text));
    element.append(menu);
    return { element, show: (value) => void (menu.value = value) };
  }
  const text = make("input", {
    type: "text",
    "aria-label": kind === "box" ? label : `${label}, to type`,
    autocomplete: "off",
    spellcheck: false,
    maxLength: 100,
    enterKeyHint: "done",
  });
  text.style.minWidth = `${String(Math.ceil(control.high)).length + 2.5}ch`;
  const { last, place, value } = stops(control);
  const range = make("input", { type: "range", max: last, "aria-label": label });
  let isTyping = false;
  const player = control.play ? playButton(range) : undefined;
  const problem = make("div", { className: "pl-fault", id: `pl-${Math.random()}`, hidden: true });
  text.setAttribute("aria-describedby", problem.id);
  text.onfocus = () => player?.stop();
  text.oninput = () => (isTyping = true);
  text.onblur = () => (isTyping = false);
  text.onchange = () => {
    isTyping = false;
    send(text.value);
  };
  /** @param {any} shown */
  function show(shown, fault = "") {
    if (problem.textContent !== fault) {
      [problem.textContent, problem.hidden, text.ariaInvalid] = [fault, !fault, String(!!fault)];
    }
    // Writing even the same value would lay the control out again.
    const [words, stop] = [shownText(shown), String(Math.round(place(shown)))];
    if (!isTyping && text.value !== words) text.value = words;
    if (range.value !== stop) range.value = stop;
    if (range.ariaValueText !== words) range.setAttribute("aria-valuetext", words);
  }
  range.oninput = () => {
    show(value(+range.value));
    send(value(+range.value));
  };
  const between = kind === "box" ? [] : player ? [player.button, range] : [range];
  element.append(...between, text, problem);
  return { element, show, stop: player?.stop };
}
