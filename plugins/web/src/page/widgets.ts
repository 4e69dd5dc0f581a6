/** The controls that need no engine: picking in a picture, the playground's tabs and a claim's panel. */

import { all, part, press } from "../dom";
import { pagePrefix, read, write } from "../storage";
import { site } from "./site";

/** The build has listed in `data-when` the picks that light each element up. */
export function pick(picked: HTMLElement): void {
  const picture = picked.closest<HTMLElement>(".cv-picture");
  if (!picture) return;
  const key = picked.getAttribute("aria-pressed") === "true" ? undefined : picked.dataset.pick;
  picture.classList.toggle("cv-picked", key !== undefined);
  press(all("[data-pick]", picture), (candidate) => candidate.dataset.pick === key);
  for (const item of all("[data-when]", picture)) {
    item.classList.toggle("cv-on", !!key && !!item.dataset.when?.split(" ").includes(key));
  }
}

const tabKey = () => `${pagePrefix(site.storagePrefix)?.slice(0, -1)}@tab`;

export function chooseTab(language: string): void {
  showTab(language);
  write(tabKey(), language);
}

export function showTab(language = read(tabKey())): void {
  const tabs = all("[data-tab]");
  if (!tabs.some((tab) => tab.dataset.tab === language)) return;
  press(tabs, (tab) => tab.dataset.tab === language);
  for (const pane of all("[data-pane]")) pane.hidden = pane.dataset.pane !== language;
}

const panels = new WeakMap<HTMLElement, HTMLElement>();

/** Shows or hides the derivation that the build left inside a claim. Gives the panel if it is now open. */
export function togglePanel(claim: HTMLElement): HTMLElement | undefined {
  const open = claim.getAttribute("aria-expanded") !== "true";
  const panel = panels.get(claim) ?? createPanel(claim);
  claim.setAttribute("aria-expanded", `${open}`);
  panel.hidden = !open;
  if (open) panel.scrollIntoView({ block: "nearest" });
  return open ? panel : undefined;
}

function createPanel(claim: HTMLElement): HTMLElement {
  const { content } = part(claim, "template") as HTMLTemplateElement;
  const panel = document.importNode(part(content, ".cv-panel"), true);
  const table = claim.closest(".md-typeset__scrollwrap, .table-wrapper") ?? claim.closest("table");
  const block = table ?? claim.closest("p, li, dd, div") ?? claim;
  if (table || block.matches("p")) block.after(panel);
  else block.append(panel);
  panels.set(claim, panel);
  return panel;
}
