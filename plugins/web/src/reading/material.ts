declare const document$: { subscribe(listener: () => void): void } | undefined;

/** Calls `listener` once Material has set a page up, also after instant navigation. Under another theme, at once. */
export function onEveryPage(listener: () => void): void {
  if (typeof document$ === "undefined") listener();
  else document$.subscribe(listener);
}

/** Material takes each alternate link for the root of another site, and asks for a sitemap there. Ours are pages. */
export function hideAlternates(): void {
  const selectAll = document.querySelectorAll.bind(document);
  document.querySelectorAll = (selector: string) =>
    selectAll(selector === "link[rel=alternate]" ? `${selector}:not([data-view])` : selector);
}
