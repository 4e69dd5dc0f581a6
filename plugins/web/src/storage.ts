/** `localStorage`, which may be full or forbidden. Keys begin with `covary:v1:`, the site's path and the page. */

export function pagePrefix(sitePrefix: string): string | undefined {
  const page = document.querySelector<HTMLElement>("[data-covary-page]")?.dataset.covaryPage;
  return page === undefined ? undefined : `${sitePrefix}${page}#`;
}

/** Moves here what was saved under the page's former names. An edit whose key is taken is set aside, as `~` marks. */
export function adoptFormer(sitePrefix: string, prefix: string): void {
  for (const mark of document.querySelectorAll<HTMLElement>("[data-covary-former]")) {
    const former = `${sitePrefix}${mark.dataset.covaryFormer}#`;
    for (const key of keys(former)) {
      const wanted = prefix + key.slice(former.length);
      let free = wanted;
      for (let number = 1; read(free) !== undefined; number++) free = `${wanted.replace(/~\d+$/, "")}~${number}`;
      if (write(free, read(key))) write(key, undefined);
    }
  }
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
