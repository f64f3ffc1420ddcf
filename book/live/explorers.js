// @ts-check
// Makes a page's pictures live, and turns their settings into links and back.
import { button } from "../../pipelesson/explore/dom.js";
import { mount } from "../../pipelesson/explore/view.js";
import { settingsOf } from "./settings.js";

/**
 * @typedef {Record<string, any>} Settings
 * @typedef {{name: string, controls: Settings, stage: HTMLElement,
 *   follow: (settings: Settings?) => void}} Explorer
 */

const LOADING = "Python is still loading. Your change will show as soon as it is ready.";
const LONGEST_LINK = 2000;
/** @type {Set<Explorer>} */
const explorers = new Set();
/** The explorer that was last given the page's link. @type {Explorer | undefined} */
let linked;

/** @param {HTMLElement} stage @param {import("./outputs.js").Output} output @param {string?} alt
 * @param {import("./python.js").Python} python
 * @param {(request: () => object?) => Promise<any>} ask @returns {import("./outputs.js").View} */
export function showFigure(stage, output, alt, python, ask) {
  const figure = { ...output.figure, ...(output.own && alt ? { alt } : {}) };
  const first = JSON.stringify(output.figure);
  let [isUsed, isClosed] = [false, false];
  let said = ""; // which must outlast the reply to a value that was typed just before

  /** @param {object} request */
  async function send(request) {
    if (python.state() === "loading") queueMicrotask(() => view.stall(LOADING));
    const frame = await ask(() => (isClosed ? null : ((isUsed = true), request))).catch(() => {});
    if (!frame || isClosed) return;
    view.show({ ...frame, notice: frame.notice || said });
    said = "";
  }

  async function copyLink() {
    const link = new URL(location.href);
    const settings = settingsOf(figure, view.state());
    link.hash = String(new URLSearchParams({ explorer: keyOf(explorer), ...settings }));
    const words = await navigator.clipboard?.writeText(link.href).then(
      () => "Copied a link that opens these settings.",
      () => "",
    );
    view.tell((said = words || `Copy this link: ${link}`));
    if (!stage.querySelector("[aria-busy=true], .pl-stale")) said = "";
  }

  const view = mount(stage, figure, JSON.parse(output.frame), send, { takesFiles: false });
  const copy = button("Copy link", copyLink);
  /** @type {Explorer} */
  const explorer = {
    name: figure.name,
    controls: figure.controls.SI,
    stage,
    follow: (settings) => view.ask("link", settings),
  };
  if (Object.keys(explorer.controls).length) {
    explorers.add(explorer);
    for (const each of explorers) each.stage.id = `explorer-${keyOf(each)}`;
    view.buttons.append(copy);
  }
  return {
    // As in Jupyter, a run puts the sliders back at their start.
    keep: (next) => !isUsed && next.frame === output.frame && JSON.stringify(next.figure) === first,
    close() {
      isClosed = true;
      explorers.delete(explorer);
      view.close();
    },
  };
}

/** Those on the page with this name, from the top. @param {string} name */
const named = (name) =>
  [...explorers]
    .filter((each) => each.name === name && each.stage.isConnected)
    .sort((a, b) => (a.stage.compareDocumentPosition(b.stage) & 4 ? -1 : 1));

/** Its name, and then `.2` if it is the second of that name. @param {Explorer} explorer */
function keyOf(explorer) {
  const place = named(explorer.name).indexOf(explorer);
  return place > 0 ? `${explorer.name}.${place + 1}` : explorer.name;
}

/** Open the settings in the page's address. Gives the explorer's element, or null if it is not here.
 * @param {boolean} again only if that explorer has been made anew since */
export function followLink(again = false) {
  const anchor = /^#explorer-(.+)/.exec(location.hash)?.[1];
  if (!anchor && !location.hash.startsWith("#explorer=")) return undefined;
  const { explorer: key = anchor ?? "", ...settings } = Object.fromEntries(
    anchor ? [] : new URLSearchParams(location.hash.slice(1, LONGEST_LINK)),
  );
  // A link from 0.2 ends the name with a cell's number, which has not lasted. Its controls have.
  const [, name = "", place, cell] = /^(.*?)(?:\.(\d+)|-(\d+))?$/.exec(key) ?? [];
  const fits = (/** @type {Explorer} */ { controls }) =>
    Object.keys(settings).every((control) => control === "units" || control in controls);
  const found = (cell && named(name).find(fits)) || named(name)[+(place ?? 1) - 1];
  if (!found) return null;
  if (again && found === linked) return undefined;
  if (!anchor) found.follow(location.hash.length < LONGEST_LINK ? settings : null);
  return (linked = found).stage;
}
