// @ts-check
// The lesson's notebook with the reader's edits in it, to download.
import { download } from "../../pipelesson/explore/dom.js";

/** @param {string} name @param {import("./cell.js").Cell[]} cells in order, the reader's own too
 * @param {{index: number, text: string}[]} strays edits to cells of an earlier edition */
export async function downloadNotebook(name, cells, strays) {
  const response = await fetch(`${name}.ipynb`, { cache: "no-cache" });
  const notebook = await response.json();
  // A saved result may not be what the reader's code gives.
  const cleared = cells.some((cell) => cell.isEdited) ? { outputs: [], execution_count: null } : {};
  let count = 0;
  const added = (/** @type {string} */ cell_type, /** @type {string} */ source) => {
    return { cell_type, source, id: `own-${count++}`, metadata: {} };
  };
  const saved = notebook.cells.filter((/** @type {any} */ cell) => cell.cell_type === "code");
  const ours = cells.filter((cell) => !cell.isOwn);
  const text = (/** @type {any} */ { source }) => [source].flat().join("");
  if (saved.length !== ours.length || ours.some((cell, at) => cell.original !== text(saved[at])))
    throw new Error("the site has a new edition");

  notebook.cells = notebook.cells.flatMap((/** @type {any} */ each) => {
    const index = saved.indexOf(each);
    if (index < 0) return [each];
    const next = ours[index + 1] ? cells.indexOf(ours[index + 1]) : undefined;
    const after = cells.slice(cells.indexOf(ours[index]) + 1, next);
    return [
      { ...each, ...cleared, source: ours[index].text },
      ...strays
        .filter((stray) => stray.index === index)
        .map(({ text }) => added("raw", `Your edit to an earlier edition:\n\n${text}`)),
      ...after.map(({ text }) => ({ ...added("code", text), ...cleared })),
    ];
  });
  download(`${name}.ipynb`, JSON.stringify(notebook, null, 1), "application/x-ipynb+json");
}
