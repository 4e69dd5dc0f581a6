/** `localStorage`, which may be full or forbidden. Keys begin with `covary:v1:`, the site's path and the page. */

export function pagePrefix(sitePrefix: string): string | undefined {
  const page = document.querySelector<HTMLElement>("[data-covary-page]")?.dataset.covaryPage;
  return page === undefined ? undefined : `${sitePrefix}${page}#`;
}

export function keys(prefix: string): string[] {
  return attempt(() => Object.keys(localStorage).filter((key) => key.startsWith(prefix)))?.sort() ?? [];
}

export function read(key: string): string | undefined {
  return attempt(() => localStorage.getItem(key)) ?? undefined;
}

/** `undefined` removes the key. Says whether the browser did as asked. */
export function write(key: string, value: string | undefined): boolean {
  const done = attempt(() => {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, value);
    return true;
  });
  return done ?? false;
}

export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
