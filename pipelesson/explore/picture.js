// @ts-check
// A figure's picture on the page: redrawn for its width and theme, with values on hover or tap.
import { div, fill, make } from "./dom.js";
import { drawPanels } from "./plot.js";

/** @typedef {{panels: import("./plot.js").Panel[]?, png: string?}} Drawing */

const BASE_FONT = 14; // a larger font, as on a slide, enlarges the whole picture
const REACH = 40; // pixels from the pointer to a point
export const ROOM = 150; // pixels of the screen that a picture leaves to its controls and a header

/** @param {import("./plot.js").Shape & {alt: string, controls?: any}} figure */
export function makePicture(figure) {
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const image = make("img", { alt: "" });
  const [key, tip] = [div("pl-legend"), div("pl-tip")];
  const ring = make("div", { className: "pl-ring", hidden: true });
  const description = { role: "img", "aria-label": figure.alt, tabIndex: 0 };
  const plot = make("div", { className: "pl-plot", ...description }, svg);
  const element = div("pipelesson-picture", plot, key, ring, tip);
  tip.setAttribute("aria-live", "polite");
  /** @type {Drawing | undefined} */
  let frame;
  /** @type {import("./plot.js").Point[][]} */
  let series = [];
  let [width, chosen] = [0, [0, -1]];

  function redraw() {
    if (!frame || !width) return;
    const { color, fontSize, fontFamily } = getComputedStyle(element);
    show();
    svg.style.display = frame.panels?.length ? "" : "none";
    if (frame.png) plot.appendChild(image).src = `data:image/png;base64,${frame.png}`;
    if (!frame.panels?.length) {
      series = [];
      return fill(key, "");
    }
    const [red, green, blue] = color.match(/[\d.]+/g)?.map(Number) ?? [0, 0, 0];
    const across = width / Math.max(1, parseFloat(fontSize) / BASE_FONT);
    const isMoved = Object.keys(figure.controls?.SI ?? {}).length > 0;
    const height = isMoved ? document.documentElement.clientHeight - ROOM : Infinity;
    const screen = { width: across, height, dark: red + green + blue > 384, font: fontFamily };
    const { panels } = frame;
    function layOut(excess = 0) {
      const drawn = drawPanels(figure, panels, screen, excess);
      const box = `0 0 ${across} ${drawn.height}`;
      if (svg.getAttribute("viewBox") !== box) svg.setAttribute("viewBox", box);
      fill(key, drawn.legend);
      return drawn;
    }
    let drawn = layOut();
    // A slide has only so much room. Lower the panels, or their words would shrink with them.
    const room = across < width && (svg.clientHeight * across) / width;
    if (room && room < drawn.height - 1) drawn = layOut(drawn.height - room);
    while (svg.childElementCount < drawn.layers.length) svg.insertAdjacentHTML("beforeend", "<g/>");
    [...svg.children].forEach((layer, at) => fill(layer, drawn.layers[at] ?? ""));
    series = drawn.series;
  }

  /** @param {import("./plot.js").Point} [point] */
  function show(point) {
    ring.hidden = !point;
    tip.replaceChildren(...(point?.lines() ?? []).map((line) => make("div", {}, line)));
    if (!point) return;
    const box = element.getBoundingClientRect();
    const at = new DOMPoint(...point.at).matrixTransform(svg.getScreenCTM() ?? undefined);
    const [x, y] = [at.x - box.left, at.y - box.top];
    const left = Math.max(0, Math.min(x - tip.offsetWidth / 2, box.width - tip.offsetWidth));
    const top = y > tip.offsetHeight + 14 ? y - tip.offsetHeight - 14 : y + 14;
    Object.assign(ring.style, { left: `${x}px`, top: `${y}px` });
    Object.assign(tip.style, { left: `${left}px`, top: `${top}px` });
  }

  /** @param {PointerEvent} event */
  function point(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(
      svg.getScreenCTM()?.inverse(),
    );
    let [nearest, least] = [/** @type {(typeof series)[0][0] | undefined} */ (undefined), REACH];
    for (const points of series) {
      for (const each of points) {
        // A lone dot wins over the curve that it lies on.
        const away = Math.hypot(each.at[0] - x, each.at[1] - y) - (points.length === 1 ? 6 : 0);
        if (away <= least) [nearest, least] = [each, away];
      }
    }
    show(nearest);
  }

  plot.onpointermove = plot.onpointerdown = point;
  plot.onpointerleave = (event) => event.pointerType === "mouse" && show();
  plot.onblur = () => show();
  // Left and right walk along a curve, and up and down go to another.
  plot.onkeydown = (event) => {
    const moves = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [1, 0], ArrowDown: [-1, 0] };
    const move = moves[/** @type {keyof moves} */ (event.key)];
    if (event.key === "Escape") show();
    if (!move || !series.length) return;
    const which = (chosen[0] + move[0] + series.length) % series.length;
    const stride = Math.ceil(series[which].length / 40);
    chosen = [which, Math.max(0, Math.min(chosen[1] + move[1] * stride, series[which].length - 1))];
    show(series[which][chosen[1]]);
    event.preventDefault();
  };

  const sizes = new ResizeObserver(([{ contentRect }]) => {
    if (!contentRect.width || Math.abs(contentRect.width - width) < 1) return;
    width = contentRect.width;
    requestAnimationFrame(redraw);
  });
  const themes = new MutationObserver(() => setTimeout(redraw, 50));
  const scheme = matchMedia("(prefers-color-scheme: dark)");
  sizes.observe(element);
  themes.observe(document.body, { attributeFilter: ["data-theme", "data-jp-theme-name"] });
  scheme.addEventListener("change", redraw);

  return {
    element,
    /** @param {Drawing} next */
    draw(next) {
      frame = next;
      width ||= element.clientWidth;
      redraw();
    },
    close() {
      sizes.disconnect();
      themes.disconnect();
      scheme.removeEventListener("change", redraw);
    },
  };
}
