// @ts-check
// Draws the marks from recording.py as SVG, laid out for the width at hand.

/**
 * @typedef {{limits: [number, number], log: boolean, ticks: number[]?, names: string[]?}} Axis
 * @typedef {{kind: string, x: number[]?, y: number[]?} & Record<string, any>} Mark
 * @typedef {{x: Axis, y: Axis, marks: Mark[]} & Record<string, any>} Panel
 * @typedef {{height: number, stacked: boolean, sharesX?: boolean, ratios: number[]}} Shape
 * @typedef {{width: number, height: number, dark: boolean, font: string}} Screen
 * @typedef {{left: number, top: number, width: number, height: number}} Area
 * @typedef {{at: [number, number], lines: () => string[]}} Point
 */

const POINT = 1.3; // pixels
const TICK = 13;
const LABEL = 14;
const NARROWEST = { phone: 225, laptop: 170 }; // of a panel that stands beside another
const LOWEST = 80; // of one that stands over another
const INK = "#222222";
const LAYER = /** @type {Record<string, number>} */ ({ area: 1, box: 1, line: 2, text: 3 });
const DASHES = /** @type {Record<string, number[]>} */ ({
  "--": [3.7, 1.6],
  ":": [1, 1.65],
  "-.": [6.4, 1.6, 1, 1.6],
});
// Each marker, in a square from -10 to 10.
const MARKERS = /** @type {Record<string, string>} */ ({
  o: "M-10 0a10 10 0 1 0 20 0a10 10 0 1 0-20 0z",
  ".": "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z",
  s: "M-10-10h20v20h-20z",
  D: "M0-14L14 0 0 14-14 0z",
  "^": "M0-10L10 10H-10z",
  v: "M0 10L10-10H-10z",
  "<": "M-10 0L10-10V10z",
  ">": "M10 0L-10-10V10z",
  x: "M-10-10L10 10M10-10L-10 10",
  X: "M-5-10L0-5 5-10 10-5 5 0 10 5 5 10 0 5-5 10-10 5-5 0-10-5z",
  "+": "M-10 0H10M0-10V10",
  "*": "M0-10L2.4-3.3 9.5-3.1 3.8 1.2 5.9 8.1 0 4-5.9 8.1-3.8 1.2-9.5-3.1-2.4-3.3z",
  "|": "M0-10V10",
  _: "M-10 0H10",
});

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
const memory = new Map();
/** @type {Screen} */
let screen;

/** @param {unknown} text */
const escaped = (text) => String(text).replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);

/** @param {number} pixels */
const px = (pixels) => Math.round(Math.max(-1e6, Math.min(1e6, pixels)) * 10) / 10;

/** Most steps of a slider leave the words and the axes as they were.
 * @template T @param {string} key @param {() => T} work @returns {T} */
function remembered(key, work) {
  if (memory.size > 2000) memory.clear();
  if (!memory.has(key)) memory.set(key, work());
  return memory.get(key);
}

/** @param {string} text @param {number} size */
function widthOf(text, size, bold = false) {
  const font = `${bold ? "bold " : ""}${size}px ${screen.font}`;
  return remembered(font + text, () => {
    ruler.font = font;
    return Math.max(...text.split("\n").map((line) => ruler.measureText(line).width));
  });
}

/** @param {string | undefined} text @param {number} width @param {number} size */
function wrapped(text, width, size, bold = false) {
  return (text ? text.split("\n") : []).flatMap((paragraph) => {
    const lines = [""];
    for (const word of paragraph.split(" ")) {
      const longer = `${lines.at(-1)} ${word}`.trim();
      if (lines.at(-1) && widthOf(longer, size, bold) > width) lines.push(word);
      else lines[lines.length - 1] = longer;
    }
    return lines;
  });
}

/** On a dark page, greys and pale tints turn over, and deep colours lighten. @param {string} hex */
function paint(hex) {
  if (!screen.dark || hex === "none") return escaped(hex);
  const rgb = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
  const light = 0.3 * rgb[0] + 0.59 * rgb[1] + 0.11 * rgb[2];
  const isPale = Math.max(...rgb) - Math.min(...rgb) < 0.25;
  const lift = Math.max(0, (0.56 - light) / (1 - light));
  const turned = rgb.map((part) =>
    isPale ? part - light + 0.075 + 0.92 * (1 - light) ** 0.85 : part + lift * (1 - part),
  );
  return `rgb(${turned.map((part) => Math.round(255 * Math.max(0, Math.min(1, part))))})`;
}

/** @param {number} value @param {number} digits */
function numberText(value, digits, useGrouping = Math.abs(value) >= 1e4) {
  const size = Math.abs(value);
  if (size && (size < 1e-4 || size >= 1e9)) return powerText(value, digits);
  const options = { maximumSignificantDigits: digits, useGrouping };
  const format = (FORMATS[`${digits}${useGrouping}`] ??= new Intl.NumberFormat("en", options));
  return format.format(value + 0).replace("-", "−");
}
const FORMATS = /** @type {Record<string, Intl.NumberFormat>} */ ({});

/** @param {number} value @param {number} digits */
function powerText(value, digits) {
  const [lead, power] = value.toExponential(digits - 1).split("e");
  const raised = [...String(+power)].map((c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[+c] ?? "⁻").join("");
  return `${+lead === 1 ? "" : `${+lead}×`.replace("-", "−")}10${raised}`;
}

/** Round values, about `count` at most. @param {Axis} axis @param {number} count */
function roundTicks({ limits, log }, count) {
  const [low, high] = [Math.min(...limits), Math.max(...limits)];
  if (log && high > 4 * low) {
    const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
    const decades = Array.from({ length: last - first + 1 }, (_, at) => first + at);
    const tries = [[1, 2, 5], [1, 3], [1]].map((leads) =>
      decades
        .flatMap((power) => leads.map((lead) => +`${lead}e${power}`))
        .filter((tick) => tick >= low * 0.9999 && tick <= high * 1.0001),
    );
    return tries.find((ticks) => ticks.length <= count) ?? tries[2];
  }
  const power = 10 ** Math.floor(Math.log10((high - low) / count));
  const step = power * ([1, 2, 5].find((lead) => (high - low) / (lead * power) <= count) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, at) => +((first + at) * step).toPrecision(14));
}

/** The ticks that fit `length` pixels. @param {Axis} axis @param {number} length */
function ticksOf(axis, length, isAcross = false) {
  const key = JSON.stringify([axis, length, isAcross, screen.font]);
  return remembered(key, () => fittingTicks(axis, length, isAcross));
}

/** @param {Axis} axis @param {number} length @param {boolean} isAcross */
function fittingTicks(axis, length, isAcross) {
  const [low, high] = [Math.min(...axis.limits), Math.max(...axis.limits)];
  const values =
    axis.ticks ??
    roundTicks(axis, Math.max(2.5, length / (isAcross ? Math.min(80, 30 + length / 14) : 30)));
  const largest = Math.max(high, -low);
  const inPowers = axis.log && (largest > 1e6 || low < 1e-4);
  const ticks = values
    .map((value, at) => ({
      value,
      text:
        axis.names?.[at] ??
        (inPowers ? powerText(value, 3) : numberText(value, 12, largest >= 1e4)),
    }))
    .filter(({ value }) => value >= low - 1e-9 * largest && value <= high + 1e-9 * largest);
  const place = scale(axis, 0, length);
  /** @param {{value: number, text: string}[]} kept */
  const crowds = (kept) =>
    kept.slice(1).some((tick, at) => {
      const words = (widthOf(tick.text, TICK) + widthOf(kept[at].text, TICK)) / 2;
      return Math.abs(place(tick.value) - place(kept[at].value)) < (isAcross ? words + 7 : TICK);
    });
  if (axis.names && isAcross && crowds(ticks)) {
    for (const tick of ticks)
      tick.text = wrapped(tick.text, length / ticks.length - 7, TICK).join("\n");
  }
  let every = 1;
  while (crowds(ticks.filter((_, at) => at % every === 0))) every++;
  if (!axis.names) return ticks.filter((_, at) => at % every === 0);
  // A name is never dropped. Along the bottom, crowded ones take turns on several rows.
  const row = "\n".repeat(
    +isAcross * Math.max(...ticks.map(({ text }) => text.split("\n").length), 0),
  );
  return ticks.map(({ value, text }, at) => ({ value, text: row.repeat(at % every) + text }));
}

/** @param {Axis} axis @param {number} start @param {number} length */
function scale({ limits, log }, start, length) {
  /** @param {number} value */
  const flat = (value) => (log ? Math.log10(Math.max(value, 1e-300)) : value);
  const [first, last] = limits.map(flat);
  return (/** @type {number} */ value) => start + (length * (flat(value) - first)) / (last - first);
}

/** Lines of text. `rise` is the share of their height that lies above `y`.
 * @param {string[]} lines @param {number} x @param {number} y @param {number} size */
function words(lines, x, y, size, { anchor = "middle", rise = 0, colour = INK, more = "" } = {}) {
  const top = y - rise * lines.length * 1.2 * size + 0.94 * size;
  const look = `font-size="${size}" text-anchor="${anchor}" fill="${paint(colour)}" ${more}`;
  return lines
    .map((line, at) => {
      const place = `x="${px(x)}" y="${px(top + at * 1.2 * size)}"`;
      return `<text ${place} ${look}>${escaped(line)}</text>`;
    })
    .join("");
}

/** @param {number[][]} places Pixels, with NaN at a gap. */
function path(places, end = "") {
  let d = "";
  let isOpen = false;
  for (const [x, y] of places) {
    const isKnown = !Number.isNaN(x + y);
    if (isKnown) d += `${isOpen ? "L" : "M"}${px(x)} ${px(y)}`;
    else if (isOpen) d += end;
    isOpen = isKnown;
  }
  return isOpen ? d + end : d;
}

/** A line, its markers, or a filled shape. @param {Mark} mark @param {number[][]} places */
function shape(mark, places, largest = Infinity) {
  const fade = mark.alpha === undefined ? "" : ` opacity="${+mark.alpha}"`;
  if (mark.kind !== "line") {
    const edge = `stroke="${paint(mark.edgecolor ?? "none")}" stroke-width="${POINT * (mark.linewidth ?? 1)}"`;
    return `<path d="${path(places, "z")}" fill="${paint(mark.facecolor)}" ${edge}${fade}/>`;
  }
  let svg = "";
  if (mark.linestyle !== "") {
    const width = Math.min(POINT * (mark.linewidth ?? 2.4), largest / 2);
    const dashes = DASHES[mark.linestyle]?.map((dash) => px(dash * width));
    const pattern = dashes ? `stroke-dasharray="${dashes}"` : 'stroke-linecap="square"';
    svg += `<path d="${path(places)}" fill="none" stroke="${paint(mark.color)}" stroke-width="${px(width)}" stroke-linejoin="round" ${pattern}${fade}/>`;
  }
  if (mark.marker) {
    const size = Math.min(POINT * (mark.markersize ?? 9), largest) / 20;
    const [face, edge] = [mark.markerfacecolor, mark.markeredgecolor].map((own) =>
      paint(own ?? mark.color),
    );
    const outline = (POINT * (mark.markeredgewidth ?? 1)) / (size || 1);
    svg += `<g fill="${face}" stroke="${edge}" stroke-width="${px(outline)}"${fade}>`;
    for (const [x, y] of largest < Infinity ? [[14, 8]] : places) {
      if (Number.isNaN(x + y)) continue;
      const place = `translate(${px(x)} ${px(y)})scale(${size.toFixed(3)})`;
      svg += `<path d="${MARKERS[mark.marker]}" transform="${place}"/>`;
    }
    svg += "</g>";
  }
  return svg;
}

/** A label, nudged if need be to stay in its cell.
 * @param {Mark} mark @param {number[]} place @param {Area} cell */
function label(mark, [x, y], cell) {
  const size = Math.max(12, px(1.22 * (mark.fontsize ?? 11)));
  const [right, up] = mark.offset ?? [0, 0];
  const bold = mark.fontweight === "bold";
  const width = widthOf(mark.text, size, bold);
  const before = width * ({ center: 0.5, right: 1 }[String(mark.ha)] ?? 0);
  const start = Math.min(x + POINT * right - before, cell.left + cell.width - width);
  const lines = mark.text.split("\n");
  const rise = { top: 0, center: 0.5, bottom: 1 }[String(mark.va)] ?? 1 - 0.22 / lines.length;
  const colour = mark.color ?? INK;
  const halo = `stroke="${paint("#ffffff")}" stroke-width="3" stroke-opacity="${screen.dark ? 0.85 : 0.4}" stroke-linejoin="round" paint-order="stroke"`;
  const more = `${bold ? 'font-weight="bold"' : ""} ${colour === "#ffffff" ? "" : halo} opacity="${+(mark.alpha ?? 1)}"`;
  const anchor = { center: "middle", right: "end" }[String(mark.ha)] ?? "start";
  const across = Math.max(start, cell.left) + before;
  return words(lines, across, y - POINT * up, size, { anchor, rise, colour, more });
}

/** What a pointer may ask of one mark.
 * @param {Mark} mark @param {number[][]} places @param {Panel} panel @param {string} xlabel
 * @returns {Point[]} */
function pointsOf(mark, places, panel, xlabel) {
  /** @param {"x" | "y"} name @param {number} value @param {number} shown */
  const line = (name, value, shown = value) => {
    // Python has rounded a line's points, but not a bar's ends.
    const digits = mark.along ? Math.max(5, Math.abs(shown).toFixed().length) : 12;
    const named = panel[name].names?.[panel[name].ticks?.indexOf(+value.toFixed(2)) ?? -1];
    const heading = (name === "x" ? xlabel : panel.ylabel) ?? (named ? "" : name);
    return `${heading && `${heading}: `}${named || numberText(shown, digits)}`.replaceAll(
      "\n",
      " ",
    );
  };
  const { x, y } = mark;
  if (!x || !y || mark.kind === "area" || mark.kind === "text") return [];
  const title = mark.label && !mark.label.startsWith("_") ? [mark.label] : [];
  if (mark.kind === "line") {
    return places.map(([across, up], at) => ({
      at: [across, up],
      lines: () => [...title, line("x", x[at]), line("y", y[at])],
    }));
  }
  const values = Object.entries({ x, y }).map(([name, [first, last]]) => () => {
    const axis = /** @type {"x" | "y"} */ (name);
    return name === mark.along ? line(axis, NaN, last - first) : line(axis, (first + last) / 2);
  });
  const [[left, low], , [right, high]] = places;
  const lines = () => [...title, ...values.map((text) => text())];
  return [{ at: [(left + right) / 2, (low + high) / 2], lines }];
}

/** @param {Panel} panel @param {Area} area @param {Area} cell @param {string} xlabel */
function drawMarks(panel, area, cell, xlabel) {
  const { left, top, width, height } = area;
  const [across, up] = [scale(panel.x, left, width), scale(panel.y, top + height, -height)];
  /** @param {number[]} place */
  const isInside = ([x, y]) =>
    x > left - 1 && x < left + width + 1 && y > top - 1 && y < top + height + 1;
  const layer = (/** @type {Mark} */ mark) => mark.zorder ?? LAYER[mark.kind];
  let [clipped, labels] = ["", ""];
  const series = [];
  for (const mark of [...panel.marks].sort((one, two) => layer(one) - layer(two))) {
    const xs = mark.x?.map((x) => (x === null ? NaN : across(x))) ?? [left, left + width];
    const ys = mark.y?.map((y) => (y === null ? NaN : up(y))) ?? [top + height, top];
    const corners = [0, 1, 3, 2].map((corner) => [xs[corner >> 1], ys[corner & 1]]);
    const places = mark.kind === "box" ? corners : xs.map((x, at) => [x, ys[at]]);
    if (mark.kind !== "text") clipped += shape(mark, places);
    else if (isInside(places[0]) || !mark.offset) labels += label(mark, places[0], cell);
    series.push(pointsOf(mark, places, panel, xlabel).filter(({ at }) => isInside(at)));
  }
  const box = [left, top, width, height].map(px);
  const frame = `x="${box[0]}" y="${box[1]}" width="${box[2]}" height="${box[3]}" viewBox="${box}"`;
  return { svg: `<svg ${frame}>${clipped}</svg>`, labels, series };
}

/** The grid, the two spines and their ticks.
 * @param {Panel} panel @param {Area} area @param {boolean} hasNumbers along the bottom */
function drawAxes(panel, { left, top, width, height }, hasNumbers) {
  const [across, up] = [scale(panel.x, left, width), scale(panel.y, top + height, -height)];
  let [grid, spines, text] = ["", `M${px(left)} ${px(top)}v${px(height)}h${px(width)}`, ""];
  for (const tick of ticksOf(panel.x, width, true)) {
    const x = px(across(tick.value));
    if (panel.xgrid !== false) grid += `M${x} ${px(top)}v${px(height)}`;
    spines += `M${x} ${px(top + height)}v4`;
    const within = Math.min(x, screen.width - widthOf(tick.text, TICK) / 2 - 1);
    if (hasNumbers) text += words(tick.text.split("\n"), within, top + height + 6, TICK);
  }
  for (const tick of sideTicks(panel, height)) {
    const y = px(up(tick.value));
    if (panel.ygrid !== false) grid += `M${px(left)} ${y}h${px(width)}`;
    if (!panel.y.names) spines += `M${px(left)} ${y}h-4`;
    text += words(tick.text.split("\n"), left - 7, y, TICK, { anchor: "end", rise: 0.5 });
  }
  for (const x of minorTicks(panel, "x")) grid += `M${px(across(x))} ${px(top)}v${px(height)}`;
  for (const y of minorTicks(panel, "y")) grid += `M${px(left)} ${px(up(y))}h${px(width)}`;
  /** @param {string} d @param {string} colour */
  const rule = (d, colour) => `<path d="${d}" fill="none" stroke="${paint(colour)}"/>`;
  return { under: rule(grid, "#E6E6E6"), over: rule(spines, "#666666") + text };
}

/** Where a log axis has its minor grid, if one was asked for.
 * @param {Panel} panel @param {"x" | "y"} name */
function minorTicks(panel, name) {
  if (!panel[name].log || !panel[`${name}minor`] || panel.plain) return [];
  const [low, high] = [Math.min(...panel[name].limits), Math.max(...panel[name].limits)];
  const found = [];
  for (let decade = 10 ** Math.floor(Math.log10(low)); decade < high; decade *= 10)
    found.push(...[2, 3, 4, 5, 6, 7, 8, 9].map((lead) => lead * decade));
  return found.filter((tick) => tick > low && tick < high);
}

/** @param {Panel} panel @param {number} height */
function sideTicks(panel, height) {
  return ticksOf(panel.y, height).map(({ value, text }) => ({
    value,
    text: wrapped(text, 0.36 * screen.width, TICK).join("\n"),
  }));
}

/** The room that a panel's words take around its plot. @param {Panel} panel @param {Area} cell */
function margins(panel, cell, hasNumbers = true) {
  const ylabel = wrapped(panel.ylabel, cell.height + 12, LABEL);
  const numbers = sideTicks(panel, cell.height).map(({ text }) => widthOf(text, TICK));
  const left = panel.bare ? 4 : 17 * ylabel.length + Math.max(22, ...numbers) + 13;
  const width = cell.width - left - 14;
  const title = wrapped(panel.title, cell.width - 4, LABEL + 1, true);
  const xlabel = wrapped(panel.xlabel, cell.width - 4, LABEL);
  const ticks = hasNumbers && !panel.bare ? ticksOf(panel.x, width, true) : [];
  const rows = Math.max(0, ...ticks.map(({ text }) => text.split("\n").length));
  const under = 8 + 16 * rows;
  const [top, bottom] = [8 + 18 * title.length, under + (panel.bare ? 0 : 17 * xlabel.length + 2)];
  return { left, top, bottom, under, title, xlabel, ylabel };
}

/** Each label in a panel, with the picture of a mark that bears it. @param {Panel} panel */
function keysOf(panel) {
  const labelled = panel.marks.filter(
    ({ label, keyed = true }) => keyed && /^[^_]/.test(label ?? ""),
  );
  return labelled.map((mark) => {
    const places = mark.kind === "line" ? [2, 8, 26, 8] : [4, 3, 24, 3, 24, 13, 4, 13];
    const pairs = places.flatMap((x, at) => (at % 2 ? [] : [[x, places[at + 1]]]));
    return { label: escaped(mark.label), key: shape(mark, pairs, 13) };
  });
}

/** One legend for all the panels, or one each where a name or a look has two meanings.
 * @param {Panel[]} panels */
function legend(panels) {
  const groups = panels.map(keysOf);
  /** @param {typeof groups[0]} keys @param {string} heading */
  function entries(keys, heading) {
    const svg = '<svg viewBox="0 0 28 16" aria-hidden="true">';
    const spans = new Set(keys.map(({ label, key }) => `<span>${svg}${key}</svg>${label}</span>`));
    return (heading && `<b>${escaped(heading)}</b>`) + [...spans].join("");
  }
  const clash = groups.some((keys, at) =>
    groups
      .slice(0, at)
      .flat()
      .some((one) => keys.some((two) => (one.label === two.label) !== (one.key === two.key))),
  );
  const asked = panels.find((panel) => panel.legend !== undefined);
  const differ = new Set(groups.map((keys) => entries(keys, ""))).size > 1;
  if (!differ || !(clash || asked)) return entries(groups.flat(), asked?.legend ?? "");
  return panels
    .map((panel, at) => {
      const name = [panel.title ?? panel.ylabel ?? `Plot ${at + 1}`, panel.legend];
      return groups[at].length
        ? `<div>${entries(groups[at], `${name.filter(Boolean).join(". ")}:`)}</div>`
        : "";
    })
    .join("");
}

/** The picture's layers of SVG, its height, its legend, and each mark's points.
 * @param {Shape} figure @param {Panel[]} panels @param {Screen} on
 * @param {number} excess pixels of height that the panels should give up between them */
export function drawPanels(figure, panels, on, excess = 0) {
  screen = on;
  const ratios = panels.map((_, at) => figure.ratios[at] ?? 1);
  const shares = ratios.map((ratio) => ratio / ratios.reduce((sum, each) => sum + each));
  const narrowest = on.width < 600 ? NARROWEST.phone : NARROWEST.laptop;
  const inRow = !figure.stacked && Math.min(...shares) * on.width >= narrowest;
  const named = Math.max(0, ...panels.map((panel) => panel.y.names?.length ?? 0));
  const whole = Math.max(figure.height - (figure.stacked ? 105 : 110), 19 * named);
  // Panels that no longer stand side by side share the screen with a legend, a note and numbers.
  const fitting = Math.max(
    LOWEST,
    (inRow ? on.height - 120 : (on.height - 200) / panels.length) - 75,
  );
  const alone = Math.max(
    Math.min(whole, fitting, on.width < 500 ? 190 : whole),
    (on.width < 500 ? 34 : 19) * named,
  );
  const onPhone = Math.min(
    1.2 * whole,
    Math.max(0.8 * whole, on.height - 215 - 50 * panels.length),
  );
  let start = 0;
  const cells = shares.map((share, at) => {
    const width = inRow ? share * on.width : on.width;
    const usual = figure.stacked ? share * (on.width < 500 ? onPhone : whole) : alone;
    const height = Math.max(0.65 * usual, usual - excess * (inRow ? 1 : share));
    const least = panels[at].aspect ? whole : 16 * (panels[at].y.names?.length ?? 0);
    start += width;
    return { left: inRow ? start - width : 0, top: 0, width, height: Math.max(height, least) };
  });
  const sharesX = figure.stacked && figure.sharesX;
  const hasNumbers = (/** @type {number} */ at) => !sharesX || at === panels.length - 1;
  const rooms = panels.map((panel, at) => margins(panel, cells[at], hasNumbers(at)));
  const most = (/** @type {"left" | "top"} */ side) => Math.max(...rooms.map((room) => room[side]));
  /** @type {string[]} */
  const layers = [];
  let height = 0;
  const series = panels.flatMap((panel, at) => {
    const [cell, room] = [cells[at], rooms[at]];
    const left = cell.left + (figure.stacked ? most("left") : room.left);
    const top = inRow ? most("top") : height + room.top + (at && !figure.stacked ? 8 : 0);
    const area = { left, top, width: cell.left + cell.width - left - 14, height: cell.height };
    if (panel.aspect) {
      const [across, up] = [panel.x, panel.y].map(({ limits }) => Math.abs(limits[1] - limits[0]));
      area.height = Math.min(area.height, (area.width * panel.aspect * up) / across);
      const spare = area.width - (area.height * across) / up / panel.aspect;
      [area.left, area.width] = [left + (panel.bare ? spare / 2 : 0), area.width - spare];
    }
    const bottom = top + area.height;
    height = Math.max(height, bottom + room.bottom);
    const xlabel = panel.xlabel ?? (sharesX ? panels.at(-1)?.xlabel : undefined);
    const marks = drawMarks(panel, area, cell, xlabel);
    const axes = panel.bare ? { under: "", over: "" } : drawAxes(panel, area, hasNumbers(at));
    const heading = { anchor: "start", rise: 1, more: 'font-weight="bold"' };
    let svg = axes.over;
    const isLong = left + widthOf(panel.title ?? "", LABEL + 1, true) > cell.left + cell.width - 2;
    svg += words(room.title, isLong ? cell.left + 2 : left, top - 7, LABEL + 1, heading);
    if (!panel.bare) {
      const half = widthOf(room.xlabel.join("\n"), LABEL) / 2;
      const middle = Math.min(left + area.width / 2, cell.left + cell.width - half - 2);
      const turn = `rotate(-90)translate(${px(-top - area.height / 2)} ${px(cell.left + 1)})`;
      svg += words(room.xlabel, middle, bottom + room.under, LABEL);
      svg += words(room.ylabel, 0, 0, LABEL, { more: `transform="${turn}"` });
    }
    layers.push(axes.under, marks.svg, svg, marks.labels);
    return marks.series;
  });
  const key = legend(panels.filter((panel) => !panel.isKey));
  return { layers, height, legend: key, series: series.filter((each) => each.length) };
}
