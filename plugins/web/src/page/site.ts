/** Where the site's files are. */

/** Put before this code by the site's build. The paths start at the site's root. */
declare const COVARY_SITE: { editor: string; runtime: string; serviceWorker: string | null };

const root = new URL("../../", (document.currentScript as HTMLScriptElement).src);
const locate = (path: string) => new URL(path, root).href;

export const site = {
  editor: locate(COVARY_SITE.editor),
  runtime: locate(COVARY_SITE.runtime),
  serviceWorker: COVARY_SITE.serviceWorker && locate(COVARY_SITE.serviceWorker),
  // Several sites can share an origin, and with it the storage.
  storagePrefix: `covary:v1:${root.pathname}:`,
};
