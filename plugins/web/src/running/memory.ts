/** Draws the variables and the heap of a run that went wrong, with an arrow for each pointer. */

import { element, say } from "../dom";
import type { Lang } from "../model";
import type { Cell, Picture } from "./model";

const SVG = "http://www.w3.org/2000/svg";
const STATE_WORDS = { moved: "cellMoved", freed: "cellFreed", uninitialised: "cellUnset" } as const;
/** How far an arrow within one column swings out, in pixels. */
const SWING = 26;
const HEAD = 6;

export function drawMemory(picture: Picture, lang: Lang): HTMLElement {
  const cells = [...picture.frames.flatMap((frame) => frame.variables), ...picture.heap];
  const boxes = new Map(cells.map((cell) => [cell.id, box(cell, cells, picture, lang)]));
  const group = (title: HTMLElement | string, members: Cell[]) =>
    element(
      "div.cv-cells",
      {},
      element("div.cv-cells-title", {}, title),
      members.map((cell) => boxes.get(cell.id)),
    );
  const frames = picture.frames
    .filter((frame) => frame.variables.length)
    .map(({ function: name, variables, returned }) =>
      group(element("span", {}, element("code", {}, name), returned && ` ${say("frameReturned", lang)}`), variables),
    );
  const arrows = document.createElementNS(SVG, "svg");
  arrows.setAttribute("aria-hidden", "true");
  const drawing = element(
    "div.cv-memory",
    { role: "group", "aria-label": say("memory", lang) },
    element("div", {}, frames),
    picture.heap.length > 0 && element("div", {}, group(say("heap", lang), picture.heap)),
  );
  drawing.append(arrows);

  const links = cells.flatMap((cell) => targetsOf(cell, picture).map((target) => [cell.id, target] as const));
  // Also called once at the start, when the boxes first have places.
  new ResizeObserver(() => {
    const origin = drawing.getBoundingClientRect();
    arrows.replaceChildren(
      ...links.flatMap(([from, to]) => {
        const [start, end] = [from, to].map((id) => boxes.get(id)?.getBoundingClientRect());
        if (!start || !end) return [];
        const path = document.createElementNS(SVG, "path");
        path.setAttribute("d", curve(start, end, origin));
        path.classList.toggle("cv-dangling", from === picture.pointer && to === picture.target);
        return [path];
      }),
    );
  }).observe(drawing);
  return drawing;
}

function targetsOf(cell: Cell, { pointer, target }: Picture): number[] {
  return [...new Set([...cell.points_to, ...(cell.id === pointer && target !== null ? [target] : [])])];
}

function box(cell: Cell, cells: Cell[], picture: Picture, lang: Lang): HTMLElement {
  const targets = cells.filter((other) => targetsOf(cell, picture).includes(other.id));
  const named = targets.map((target) => target.name || target.type).join(say("separator", lang));
  const role = cell.id === picture.target ? "target" : cell.id === picture.pointer ? "pointer" : undefined;
  return element(
    "div.cv-cell",
    { "data-state": cell.state, "data-role": role },
    element("span.cv-cell-name", {}, cell.name && element("b", {}, `${cell.name}: `), cell.type),
    cell.state !== "live" && element("span.cv-cell-state", {}, say(STATE_WORDS[cell.state], lang)),
    cell.value && element("span.cv-cell-value", {}, cell.value),
    named && element("span.cv-spoken", {}, say("pointsTo", lang, { target: named })),
  );
}

/** Between the facing sides of two columns, or out to the right and back within one. */
function curve(from: DOMRect, to: DOMRect, origin: DOMRect): string {
  const leaves = to.right < from.left ? -1 : 1;
  const arrives = to.left > from.right ? -1 : 1;
  const x = (rect: DOMRect, side: number) => (side > 0 ? rect.right : rect.left) - origin.left;
  const y = (rect: DOMRect, share: number) => rect.top + rect.height * share - origin.top;
  const [x1, y1, x2, y2] = [x(from, leaves), y(from, 0.65), x(to, arrives), y(to, 0.35)];
  const bend = `C${x1 + leaves * SWING} ${y1} ${x2 + arrives * SWING} ${y2} ${x2} ${y2}`;
  return `M${x1} ${y1}${bend}m${arrives * HEAD} ${-HEAD / 1.5}L${x2} ${y2}l${arrives * HEAD} ${HEAD / 1.5}`;
}
