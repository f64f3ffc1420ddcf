// @ts-check
// A reader's edits to one lesson, kept in the browser. docs/publishing.md has the format.
import { openStore } from "./storage.js";

/**
 * @typedef {{original: string, nth: number, index: number}} Place one of the lesson's cells
 * @typedef {Place & {text: string, ran: boolean, own?: number}} Edit
 */

const TROUBLES = {
  "": "",
  unstored: "This browser is not storing your code: its storage is blocked or full.",
  unread:
    "The code kept in this browser is damaged, or from a newer edition of this site. " +
    "It is left alone, and nothing new is stored until you choose Restore all.",
};

/** A cell is known by its text, which outlasts an edition better than its number does.
 * @param {Place & {own?: number}} edit */
export const idOf = ({ original, nth, own }) => JSON.stringify([original, nth, own]);

/** @param {any} edit */
const isEdit = (edit) =>
  [edit.original, edit.text].every((text) => typeof text === "string") &&
  [edit.nth, edit.index, edit.own ?? 0].every((number) => Number.isFinite(number) && number >= 0);

/** @type {import("./storage.js").Form<Edit>} */
const FORM = {
  format: "pipelesson cells",
  version: 1,
  unpack: (/** @type {{edits: Edit[]}} */ { edits }) =>
    edits.every(isEdit) && edits.map((edit) => [idOf(edit), edit]),
  pack: (entries) => ({ edits: [...entries.values()] }),
};

/** @param {string} lesson @param {(problem: string) => void} tell
 * @param {() => void} changedElsewhere as by another tab */
export function openEdits(lesson, tell, changedElsewhere) {
  const store = openStore(`pipelesson.cells.${lesson}`, FORM, changedElsewhere);
  /** @param {Parameters<typeof store.write>} given */
  const write = (...given) => tell(TROUBLES[store.write(...given)]);
  let isUnread = false;

  function all() {
    const { entries, trouble } = store.read();
    if ((isUnread = trouble === "unread")) tell(TROUBLES.unread);
    return [...entries.values()];
  }

  return {
    all,
    isUnread: () => isUnread,
    /** @param {Edit} edit */
    keep: (edit) => write([[idOf(edit), edit]]),
    /** @param {Place} edit */
    drop: (edit) => write([[idOf(edit)]]),
    clear: () =>
      write(
        all().map((edit) => [idOf(edit)]),
        true,
      ),
  };
}

/** The cell that an edit was made to. If that has changed or gone, the one most like it.
 * @param {Edit} edit @param {Place[]} places */
export function placeOf(edit, places) {
  const same = places.find(({ original, nth }) => original === edit.original && nth === edit.nth);
  if (same) return { index: same.index, isSame: true };
  const words = (/** @type {string} */ text) => new Set(text.match(/\w+/g));
  const before = words(edit.original);
  const likeness = places.map(({ original }) => {
    const now = [...words(original)];
    return now.filter((word) => before.has(word)).length / new Set([...now, ...before]).size || 0;
  });
  const best = Math.max(...likeness);
  const index = best > 0.4 ? likeness.indexOf(best) : Math.min(edit.index, places.length - 1);
  return { index: Math.floor(index), isSame: false };
}
