// The view that the reader last chose, which an address without a view leads to.

// This script is in `assets/bilingual/`. Sites that share an origin each keep their own choice.
export const siteRoot = new URL("../..", (document.currentScript as HTMLScriptElement).src);
const KEY = `covary.view.v1:${siteRoot.pathname}`;

export function rememberChoice(view: string): void {
  try {
    localStorage.setItem(KEY, view);
  } catch {
    // Storage is off, so the root goes by the browser's language.
  }
}

function lastChoice(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function followChoice(chooser: Element): void {
  const links = [...chooser.querySelectorAll("a")];
  const wanted = [lastChoice(), ...navigator.languages.map((tag) => tag.toLowerCase().split("-")[0]), "en"];
  const link = wanted.map((view) => links.find((one) => one.dataset.view === view)).find(Boolean);
  if (link) {
    document.documentElement.hidden = true;
    location.replace(link.href.replace(/#.*/, "") + location.search + (link.hash || location.hash));
  }
}
