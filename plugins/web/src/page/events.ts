/** What the reader's clicks and keys do, and what a page does when it is shown. */

import { LINK_PREFIX, type Opening } from "../model";
import { adoptFormer, keys, pagePrefix } from "../storage";
import { keepAnnotations } from "./annotations";
import { holdsManyPages, prepareCopy, unseal } from "./hosts";
import { warmUp, withEditor } from "./loading";
import { site } from "./site";
import { chooseTab, pick, showTab, togglePanel } from "./widgets";

function openExample(inside: Element, opening: Opening = {}): void {
  const example = inside.closest<HTMLElement>("[data-example]");
  if (!example || holdsManyPages()) return;
  warmUp();
  withEditor(example, (editor) => editor.openExample(example, opening));
}

function openClaim(claim: HTMLElement): void {
  const panel = togglePanel(claim);
  if (!panel || holdsManyPages()) return;
  warmUp();
  withEditor(panel, (editor) => editor.openClaim(claim, panel));
}

const onClick: Record<string, (target: HTMLElement, event: MouseEvent) => void> = {
  ".cv-claim": openClaim,
  ".cv-edit": (target) => openExample(target),
  ".cv-example:not([data-open]) .cv-run": (target) => openExample(target, { run: true }),
  ".cv-example:not([data-open]) [data-rules]": (target) => openExample(target, { rules: target.dataset.rules }),
  ".cv-code > pre > code": (target, event) => {
    // A drag that selects code is not a wish to edit it.
    const selection = getSelection();
    if (selection && !selection.isCollapsed && target.contains(selection.anchorNode)) return;
    const { left, top } = target.getBoundingClientRect();
    openExample(target, { point: { x: event.clientX - left, y: event.clientY - top } });
  },
  ".cv-picture [data-pick]": pick,
  ".cv-tabs [data-tab]": (target) => chooseTab(target.dataset.tab ?? ""),
};

function clicked(event: MouseEvent): void {
  // An annotation stands inside the code, and is the theme's to open.
  const inside = event.target instanceof Element ? event.target : undefined;
  const annotation = inside?.closest(".md-annotation");
  for (const [selector, act] of Object.entries(onClick)) {
    const target = inside?.closest<HTMLElement>(selector);
    if (target && (!annotation || annotation.contains(target))) {
      act(target, event);
      return;
    }
  }
}

function pressed(event: KeyboardEvent): void {
  if (event.key === "Enter" && event.target instanceof Element && event.target.matches(".cv-code > pre > code")) {
    event.preventDefault();
    openExample(event.target, { run: event.ctrlKey || event.metaKey });
  }
}

/** A saved edit or a shared link is intent shown earlier. */
function arrive(): void {
  unseal();
  keepAnnotations();
  document.documentElement.classList.toggle("cv-read-only", holdsManyPages());
  if (holdsManyPages()) return;
  showTab();
  const prefix = pagePrefix(site.storagePrefix);
  if (prefix) adoptFormer(site.storagePrefix, prefix);
  const example = document.querySelector<HTMLElement>(":not([hidden]) > [data-example]");
  if (prefix && example && (keys(prefix).length || location.hash.startsWith(LINK_PREFIX))) {
    withEditor(example, (editor) => editor.restore());
  }
}

export function listen(): void {
  document.addEventListener("click", clicked);
  document.addEventListener("click", prepareCopy, { capture: true });
  document.addEventListener("keydown", pressed);

  // Under `navigation.instant` Material swaps pages without loading this script again, and tells of each one here.
  const pages = (globalThis as { document$?: { subscribe(listener: () => void): void } }).document$;
  if (pages) pages.subscribe(arrive);
  else if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", arrive);
  else arrive();
  addEventListener("hashchange", () => location.hash.startsWith(LINK_PREFIX) && arrive());
}
