// @ts-check
// Finds what the build left in a page (book/pages.py), and brings it to life.
import "../../pipelesson_course/calculator/cases.js";
import { button, make } from "../../pipelesson/explore/dom.js";
import { followLink } from "./explorers.js";
import { Lesson } from "./lesson.js";
import { startPython } from "./python.js";
import { makeStatus } from "./status.js";

/**
 * @typedef {{bundle: import("./python.js").Bundle, lesson: string?, cells: {source: string,
 *   alt?: string, folded?: boolean, outputs: import("./outputs.js").Output[]}[]}} Data
 */

const KEYS = "Change any cell and press Run, or Shift + Enter: the whole page follows.";
const LEAVING = "Escape and then Tab leaves an editor.";

/** @param {Data} data */
export async function start(data) {
  const status = makeStatus(() => python.stop());
  const stills = [...document.querySelectorAll("div.cell")];
  const python = startPython(
    data.bundle,
    (now) => {
      status.show(now);
      if (now.state === "failed") fallBack(now.reason ?? "");
    },
    (reason) => lesson.stopped(reason),
  );
  // The worker starts only when this thread pauses, and the cells take a while to draw.
  await new Promise((resolve) => setTimeout(resolve));
  const lesson = new Lesson(data, stills, python, status);

  const top = document.querySelector(".pl-top");
  top?.classList.add("pl-panel");
  top?.replaceChildren(
    make("p", { id: "pl-keys" }, `${KEYS} `, make("span", {}, LEAVING)),
    button("Download notebook", lesson.download),
    lesson.restoreAll,
  );

  /** Show the saved results. The reader's code and answers stay. @param {string} why */
  function fallBack(why) {
    document.body.classList.add("pl-failed");
    const text = `Python could not load (${why}), so this page is still.`;
    status.tell(
      "failure",
      text,
      button("Try again", () => location.reload()),
    );
    lesson.ours.forEach(({ outputs }, at) =>
      outputs.giveWayTo(stills[at].querySelector(".cell_output")),
    );
    if (target) scrollTo(target);
  }

  /** The cell that the page's address points to. @type {Element | null | undefined} */
  let target;
  /** What is taller than the screen shows its beginning. @param {Element} part */
  function scrollTo(part) {
    const block = part.clientHeight > 0.85 * innerHeight ? "start" : "center";
    part.scrollIntoView({ behavior: "instant", block });
  }
  /** @param {boolean} again */
  function follow(again) {
    const stage = followLink(again);
    if (stage === null) status.tell("link", "The link names an explorer that is not on this page.");
    if (!stage) return;
    target = stage.closest(".pl-cell");
    scrollTo(stage);
    /** @type {any} */ (window).MathJax?.startup?.promise?.then(() => scrollTo(stage));
  }
  addEventListener("hashchange", () => follow(false));

  lesson.onRun = () => {
    lesson.onRun = () => {};
    follow(true); // the reader's kept edits may have made the explorer anew
    document.documentElement.dataset.live = "true";
  };
  lesson.run();
  // The cells have changed size, so a link to a heading must find it again.
  document.querySelector(":target")?.scrollIntoView({ behavior: "instant" });
  follow(false);
}
