// @ts-check
// A plain script, since a page opened from disk may load no module. It says why a page is still.
(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const note = document.querySelector(".pl-still");

  /** @param {string} text */
  function tell(text) {
    if (note) note.textContent = text;
  }

  // What scrolls must be reachable by keyboard. A live page says when it has drawn a new part.
  const sizes = new ResizeObserver((entries) => {
    for (const { target: part } of entries) {
      const isCut =
        part.scrollWidth > part.clientWidth || part.scrollHeight > part.clientHeight + 1;
      if (isCut && /auto|scroll/.test(getComputedStyle(part).overflow))
        part.setAttribute("tabindex", "0");
      else part.removeAttribute("tabindex");
      if (!part.isConnected) sizes.unobserve(part);
    }
  });
  /** @param {Element} root */
  function watch(root) {
    const parts = "pre, .math, .math-wrapper, .table-wrapper, .output";
    for (const part of [root, ...root.querySelectorAll(parts)])
      if (part.matches(parts)) sizes.observe(part);
  }
  addEventListener("pl-drawn", ({ target }) => watch(/** @type {Element} */ (target)));
  addEventListener("load", async () => {
    await /** @type {any} */ (window).MathJax?.startup?.promise;
    watch(document.body);
  });

  const text = document.getElementById("pl-page")?.textContent;
  if (!text) return;
  if (location.protocol === "file:") {
    return tell(
      "This page is still, because a browser will not run Python in a page opened from disk. " +
        "Put this folder on a web host, or run: python start.py book --serve",
    );
  }
  tell("");
  const page = JSON.parse(text);
  import(new URL(`${page.bundle.scripts}/page.js`, script.src).href)
    .then(({ start }) => start(page))
    .catch((error) => {
      tell("This page is still, because its scripts could not load. Reload to try again.");
      console.error(error);
    });
})();
