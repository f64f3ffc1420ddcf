// @ts-check
// A small panel in the corner of the window: what Python is doing, Stop, and any trouble.
import { button, make, say } from "../../pipelesson/explore/dom.js";

const PATIENCE_MS = 500; // quicker work than this is not worth a word

/** @param {() => void} stop */
export function makeStatus(stop) {
  const bar = make("progress", { max: 1.15, value: 0, "aria-label": "Loading Python" });
  const words = make("span", { role: "status" });
  const stopButton = button("Stop", stop);
  const work = make("div", { hidden: true }, words, bar, stopButton);
  const notes = make("section", { role: "alert" });
  const panel = make("aside", { className: "pl-panel pl-status", "aria-label": "Python" });
  panel.append(notes, work);
  document.body.append(panel);
  let timer = 0;
  /** @type {Element | null | undefined} */
  let inUse;

  function showStop() {
    work.hidden = false;
    inUse = document.activeElement?.closest(".pl-input");
    inUse?.classList.add("pl-slow");
  }

  return {
    /** @param {import("./python.js").Status} status */
    show({ state, share, library, size = 0 }) {
      document.documentElement.dataset.python = state;
      let text = state === "loading" ? "Loading Python…" : "Running…";
      if (library)
        text = `Loading ${library}${size > 1e6 ? `, ${Math.round(size / 1e6)} MB` : ""}…`;
      say(words, text);
      [bar.hidden, stopButton.hidden] = [state !== "loading", state !== "busy"];
      if (share !== undefined) bar.value = share;
      if (state === "busy") timer ||= setTimeout(showStop, PATIENCE_MS);
      else {
        clearTimeout(timer);
        inUse?.classList.remove("pl-slow");
        [timer, work.hidden] = [0, state !== "loading"];
      }
    },
    /** Put up a note, in place of the last on its topic. With no text, take that down.
     * @param {string} topic @param {string} text @param {Node[]} buttons */
    tell(topic, text, ...buttons) {
      const old = notes.querySelector(`.pl-${topic}`);
      if (old?.firstChild?.textContent === text) return;
      old?.remove();
      const note = make("div", { className: `pl-${topic}` }, make("span", {}, text), ...buttons);
      const close = button("×", () => (note.hidden = true), { className: "pl-quiet" });
      close.ariaLabel = "Close this note";
      if (text) notes.appendChild(note).append(close);
    },
  };
}
