// What the theme leaves out: drawers that a keyboard can work, and a search that serves students.

for (const [id, part] of [
  ["__navigation", ".sidebar-drawer"],
  ["__toc", ".toc-drawer"],
]) {
  const toggle = /** @type {HTMLInputElement} */ (document.getElementById(id));
  const drawer = /** @type {HTMLElement} */ (document.querySelector(part));
  toggle.addEventListener("keydown", ({ key }) => key === "Enter" && toggle.click());
  const firstLink = () => [...drawer.querySelectorAll("a")].find((link) => link.offsetHeight);
  toggle.addEventListener("change", () => toggle.checked && firstLink()?.focus());
  // A link to a heading leaves the page in place, and the drawer would still cover it.
  drawer.addEventListener("click", ({ target }) => {
    if (/** @type {Element} */ (target).closest("a")) toggle.checked = false;
  });
  drawer.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || !toggle.checked) return;
    toggle.checked = false;
    toggle.focus();
  });
}

/* global Scorer, Search */
// @ts-expect-error: Sphinx defines both, on the search page alone.
const [scorer, search] = typeof Search === "undefined" ? [] : [Scorer, Search];
if (search) {
  /** @type {Record<string, number>} */
  const bonus = { notebooks: 200, docs: 100 };
  scorer.score = (/** @type {any[]} */ [page, , , , score]) =>
    score + (bonus[page.split("/")[0]] ?? 0);

  // An excerpt is plain text, so it keeps a formula only where that needs no typesetting.
  const toText = search.htmlToText;
  search.htmlToText = (/** @type {string[]} */ ...page) =>
    toText(...page).replace(/\\[([](.*?)\\[)\]]/gs, (/** @type {string[]} */ ...[, tex]) =>
      /[\\_^{]/.test(tex) ? "…" : tex,
    );
}
