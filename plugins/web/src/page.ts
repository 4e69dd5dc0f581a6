/** On every page. It stays small, and loads the editor and the engine when the reader shows intent. */

import { LINK_PREFIX, type Opening } from "./model";
import { warmUp, withEditor } from "./page/loading";
import { site } from "./page/site";
import { chooseTab, pick, showTab, togglePanel } from "./page/widgets";
import { keys, pagePrefix } from "./storage";

function openExample(inside: Element, opening: Opening = {}): void {
  const example = inside.closest<HTMLElement>("[data-example]");
  if (!example) return;
  warmUp();
  withEditor(example, (editor) => editor.openExample(example, opening));
}

function openClaim(claim: HTMLElement): void {
  const panel = togglePanel(claim);
  if (!panel) return;
  warmUp();
  withEditor(panel, (editor) => editor.openClaim(claim, panel));
}

const onClick: Record<string, (target: HTMLElement, event: MouseEvent) => void> = {
  ".cv-claim": openClaim,
  ".cv-edit": (target) => openExample(target),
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

document.addEventListener("click", (event) => {
  for (const [selector, act] of Object.entries(onClick)) {
    const target = event.target instanceof Element && event.target.closest<HTMLElement>(selector);
    if (target) return act(target, event);
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target instanceof Element && event.target.matches(".cv-code > pre > code")) {
    event.preventDefault();
    openExample(event.target);
  }
});

/** A saved edit or a shared link is intent shown earlier. */
function arrive(): void {
  showTab();
  const prefix = pagePrefix(site.storagePrefix);
  const example = document.querySelector<HTMLElement>(":not([hidden]) > [data-example]");
  if (prefix && example && (keys(prefix).length || location.hash.startsWith(LINK_PREFIX))) {
    withEditor(example, (editor) => editor.restore());
  }
}

// Under `navigation.instant` Material swaps pages without loading this script again, and tells of each one here.
const pages = (globalThis as { document$?: { subscribe(listener: () => void): void } }).document$;
if (pages) pages.subscribe(arrive);
else if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", arrive);
else arrive();
addEventListener("hashchange", () => location.hash.startsWith(LINK_PREFIX) && arrive());

if (site.serviceWorker && location.protocol !== "file:") {
  // A site that cannot be stored still works online.
  navigator.serviceWorker?.register(site.serviceWorker).catch(() => {});
}
