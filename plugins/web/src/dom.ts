/** Elements from parts. Strings always become text nodes, so nothing a reader or a message holds is read as HTML. */

import strings from "../../mkdocs_covary/livecheck/strings.json";
import type { Lang } from "./model";

export type Word = keyof typeof strings;
export type Child = Node | string | null | undefined | false | Child[];
type Attributes = Record<string, string | boolean | undefined>;

/** `element("a.cv-rule", { href }, "name")`. An attribute that is `undefined` is left out. */
export function element(selector: string, attributes: Attributes = {}, ...children: Child[]): HTMLElement {
  const [name = "div", ...classes] = selector.split(".");
  const made = document.createElement(name);
  if (classes.length) made.className = classes.join(" ");
  for (const [key, value] of Object.entries(attributes)) if (value !== undefined) made.setAttribute(key, `${value}`);
  made.append(...nodes(children));
  return made;
}

export function nodes(child: Child): (Node | string)[] {
  return Array.isArray(child) ? child.flatMap(nodes) : child ? [child] : [];
}

export function button(label: Child, act: () => void, selector = "button.cv-action"): HTMLElement {
  const made = element(selector, { type: "button" }, label);
  made.addEventListener("click", act);
  return made;
}

/** In the engine's messages and ours, backticks mark code and nothing else is markup. */
export function rich(message: string): Child {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 ? element("code", {}, part) : part));
}

export function say(word: Word, lang: Lang, values: Record<string, string | number> = {}): string {
  return strings[word][lang].replace(/\{(\w+)\}/g, (_, name: string) => `${values[name]}`);
}

export function langOf(inside: Element): Lang {
  return inside.closest("[lang]")?.getAttribute("lang")?.startsWith("zh") ? "zh" : "en";
}

export function all(selector: string, root: ParentNode = document): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>(selector)];
}

/** A part that the build always writes. */
export function part(root: ParentNode, selector: string): HTMLElement {
  const found = root.querySelector<HTMLElement>(selector);
  if (!found) throw new Error(`Covary: the page has no ${selector}`);
  return found;
}

/** Marks one button of a group as the chosen one. */
export function press(buttons: HTMLElement[], chosen: (candidate: HTMLElement) => boolean): void {
  for (const candidate of buttons) candidate.setAttribute("aria-pressed", `${chosen(candidate)}`);
}

/** Shows a notice at the foot of `panel`, in place of the last one of its kind. With no content, removes that. */
export function notify(panel: HTMLElement, kind: string, ...content: Child[]): void {
  panel.querySelector(`:scope > [data-notice="${kind}"]`)?.remove();
  if (nodes(content).length) panel.append(element("div.cv-alert", { "data-notice": kind, role: "alert" }, content));
}
