// @ts-check
// A record in the browser's storage, which tabs share. What cannot be stored is held in memory.

/** Storage is blocked or full, or it holds a record that is damaged or from a newer edition.
 * @typedef {"" | "unstored" | "unread"} Trouble */

/**
 * @template Entry
 * @typedef {object} Form
 * @property {string} format
 * @property {number} version
 * @property {(record: any) => [string, Entry][] | false} unpack false if it is damaged
 * @property {(entries: Map<string, Entry>) => object} pack
 * @property {(one: Entry, other: Entry) => boolean} [isLater] without it, this tab's entry wins
 */

/** @template Entry
 * @param {string} name @param {Form<Entry>} form @param {() => void} changedElsewhere */
export function openStore(name, { format, version, unpack, pack, isLater }, changedElsewhere) {
  /** This tab's changes that the browser does not hold. @type {Map<string, Entry?>} */
  const unstored = new Map();

  /** @param {string} text */
  function parse(text) {
    try {
      const record = JSON.parse(text);
      return record.format === format && record.version === version && unpack(record);
    } catch {
      return false;
    }
  }

  /** What is stored, by any tab, with this tab's changes. */
  function read() {
    /** @type {Trouble} */
    let trouble = unstored.size ? "unstored" : "";
    let text;
    try {
      text = localStorage.getItem(name)?.trim();
    } catch {
      trouble = "unstored";
    }
    const found = text ? parse(text) : [];
    if (!found) trouble = "unread";
    const entries = new Map(found || []);
    for (const [key, ours] of unstored) {
      const theirs = entries.get(key);
      if (!ours) entries.delete(key);
      else if (!(theirs && isLater?.(theirs, ours))) entries.set(key, ours);
    }
    return { entries, trouble };
  }

  /** @param {Map<string, Entry>} entries */
  const record = (entries) => ({ format, version, ...pack(entries) });

  /** A record that cannot be read is left alone, unless it is to be set aside under another name.
   * @param {[string, Entry?][]} changes a key alone drops its entry @returns {Trouble} */
  function write(changes, setAside = false) {
    const { entries, trouble } = read();
    for (const [key, entry] of changes) {
      unstored.set(key, entry ?? null);
      if (entry) entries.set(key, entry);
      else entries.delete(key);
    }
    if (trouble === "unread" && !setAside) return trouble;
    try {
      if (trouble === "unread")
        localStorage.setItem(`${name}.unread`, localStorage.getItem(name) ?? "");
      if (entries.size) localStorage.setItem(name, JSON.stringify(record(entries)));
      else localStorage.removeItem(name);
      unstored.clear();
      return "";
    } catch {
      return trouble || "unstored";
    }
  }

  addEventListener("storage", ({ key }) => [name, null].includes(key) && changedElsewhere());
  addEventListener("pageshow", ({ persisted }) => persisted && changedElsewhere());
  addEventListener("beforeunload", (event) => {
    if ([...unstored.values()].some(Boolean)) event.preventDefault();
  });
  return { read, write, record };
}
