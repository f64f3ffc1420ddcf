// @ts-check
// A calculator's cases: their table, their files, and their place in the browser's storage.
import { button, download, fileButton, make } from "../../pipelesson/explore/dom.js";
import { extensions } from "../../pipelesson/explore/view.js";

const LARGEST_UPLOAD = 20e6;

/** A button that sends a file to `uploaded` in cases.py, and two that say how to read its numbers.
 * @param {string} text @param {import("../../pipelesson/explore/view.js").Host} view */
export function uploadButtons(text, { ask, tell }) {
  let content = "";
  const chooser = fileButton(text, (file) => {
    if (file.size > LARGEST_UPLOAD) return tell(`${file.name} is over the limit of 20 MB.`);
    const reader = new FileReader();
    reader.onload = () => {
      content = String(reader.result).replace(/^data:[^,]*,?/, "");
      ask("upload", { content });
    };
    reader.readAsDataURL(file);
  });
  const marks = Object.entries({ point: ".", comma: "," }).map(([name, decimal]) => {
    const onclick = () => (chooser[0].focus(), ask("upload", { content, decimal }));
    return button(`It uses a decimal ${name}`, onclick, { hidden: true });
  });
  return {
    buttons: [...chooser, ...marks],
    /** @param {Record<string, any>} frame */
    show: (frame) => marks.forEach((mark) => (mark.hidden = !frame.asksDecimal)),
  };
}

extensions.calculator = (host) => {
  const { ask, tell, root, buttons, takesFiles } = host;
  const key = "pipelesson.calculator";
  /** A double click would remove the next case too. @param {string} text @param {() => void} act */
  const once = (text, act, more = {}) => button(text, (event) => event.detail > 1 || act(), more);
  const title = make("input", { "aria-label": "Name of this case", placeholder: "Case name" });
  const keep = once("Keep this case", () => {
    ask("keep", title.value);
    title.value = "";
  });
  const save = once("Download cases", () => ask("download"));
  const region = { role: "region", "aria-label": "Cases side by side", tabIndex: 0 };
  const table = make("div", { className: "pl-cases", ...region });
  const upload = uploadButtons("Upload a line list", host);
  title.onkeydown = (event) => {
    if (event.key === "Enter" && !event.shiftKey && !event.isComposing) keep.click();
  };
  buttons.append(title, keep, save, ...(takesFiles ? upload.buttons : []));
  root.querySelector(".pl-controls")?.after(buttons); // a case is kept after it is typed
  root.append(table);
  root.classList.add("pipelesson-calculator");
  let shown = "";

  function restore() {
    try {
      const text = localStorage.getItem(key);
      if (text) ask("restore", JSON.parse(text));
    } catch (error) {
      if (error instanceof SyntaxError) ask("restore", null);
    }
  }
  /** Another tab has changed the cases. @param {StorageEvent} event */
  const follow = (event) => event.key === key && restore();
  addEventListener("storage", follow);
  queueMicrotask(restore); // once the host has the view

  return {
    close: () => removeEventListener("storage", follow),
    show(frame, action) {
      upload.show(frame);
      if (frame.csv && action) download("cases.csv", `\ufeff${frame.csv}`, "text/csv");
      try {
        if (action === "restore" && frame.refused)
          localStorage.setItem(`${key}.unread`, localStorage.getItem(key) ?? "");
        else if (action && !["restore", "link"].includes(action))
          localStorage.setItem(key, JSON.stringify(frame.stored));
      } catch {
        tell("This browser will not store your line. To keep it, download it as a case.");
      }
      if (shown === (shown = JSON.stringify([frame.stored.cases, frame.table]))) return;
      const heads = frame.stored.cases.map(
        (/** @type {string[]} */ [text], /** @type {number} */ at) =>
          make(
            "th",
            { scope: "col" },
            once(text, () => ask("open", at), { "aria-label": `Open ${text}` }),
            once("×", () => ask("remove", at), { "aria-label": `Remove ${text}` }),
          ),
      );
      const rows = frame.table.map((/** @type {string[]} */ [heading, ...cells]) =>
        make(
          "tr",
          {},
          make("th", { scope: "row" }, heading),
          ...cells.map((x) => make("td", {}, x)),
        ),
      );
      if (table.contains(document.activeElement)) keep.focus();
      table.replaceChildren(make("table", {}, make("tr", {}, make("td"), ...heads), ...rows));
      table.hidden = save.disabled = !heads.length;
      if (action !== "keep" && action !== "upload") return;
      // The newest case is the last, and its name is at the top of the table.
      table.scrollLeft = table.scrollWidth;
      heads.at(-1)?.scrollIntoView({ block: "nearest" });
    },
  };
};
