declare const document$: { subscribe(listener: () => void): void } | undefined;

/** Calls `listener` once Material has set a page up, also after instant navigation. Under another theme, at once. */
export function onEveryPage(listener: () => void): void {
  if (typeof document$ === "undefined") listener();
  else document$.subscribe(listener);
}
