/** On every page. It stays small, and loads the editor and the engine when the reader shows intent. */

import { listen } from "./page/events";
import { site } from "./page/site";

// Where a page's content links this script, instant navigation runs it again with each page.
const scope = globalThis as { covaryListens?: boolean };
if (!scope.covaryListens) listen();
scope.covaryListens = true;

if (site.serviceWorker && location.protocol !== "file:") {
  // A site that cannot be stored still works online.
  navigator.serviceWorker?.register(site.serviceWorker).catch(() => {});
}
