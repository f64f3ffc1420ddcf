// @ts-check
// What all the views need of a page: its elements, its keys, and files to and from the reader.

/** An element. Children that are text stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Record<string, any>} properties @param {(Node | string)[]} children */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (/^(aria-|role$)/.test(name)) element.setAttribute(name, value);
    else Object.assign(element, { [name]: value });
  }
  element.append(...children);
  return element;
}

/** @param {string} className @param {(Node | string)[]} children */
export const div = (className, ...children) => make("div", { className }, ...children);

/** @param {string} text @param {(event: MouseEvent) => unknown} onclick */
export const button = (text, onclick, properties = {}) =>
  make("button", { type: "button", onclick, ...properties }, text);

/** Writing even the same words would lay the page out. @param {Element} element @param {string} text */
export const say = (element, text) => element.textContent === text || (element.textContent = text);

const written = new WeakMap();

/** Set an element's markup, and tell whether it is new. Laying out the same words again is slow.
 * @param {Element} element @param {string} markup */
export function fill(element, markup) {
  const isNew = written.get(element) !== markup;
  if (isNew) written.set(element, (element.innerHTML = markup));
  return isNew;
}

/** Plain keys are for a view's controls. Saving and running cells stay JupyterLab's.
 * @param {KeyboardEvent} event */
export function keepPlainKeys(event) {
  const isShortcut = event.ctrlKey || event.metaKey || (event.shiftKey && event.key === "Enter");
  if (!isShortcut) event.stopPropagation();
}

/** Offer text as a file. @param {string} name @param {string} text @param {string} type */
export function download(name, text, type) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A button that asks for a file. @param {string} text @param {(file: File) => void} use */
export function fileButton(text, use) {
  const chooser = make("input", { type: "file", hidden: true });
  chooser.onchange = () => {
    if (chooser.files?.length) use(chooser.files[0]);
    chooser.value = "";
  };
  return [button(text, () => chooser.click()), chooser];
}
