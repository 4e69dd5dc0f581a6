/**
 * Keeps one whole build of the site for offline use.
 *
 * Installing stores every file, each checked against its hash, or fails as a whole. A newer build waits until no
 * tab shows the older one. So a page never gets files of two builds.
 *
 * A site that has turned the worker off serves this same script with no build, and it then removes itself.
 */

/** Put before this code by the site's build. `files` maps a path under the scope to its integrity hash. */
declare const COVARY_BUILD: { id: string; files: Record<string, string> } | null;

interface LifeEvent extends Event {
  waitUntil(work: Promise<unknown>): void;
}
interface RequestEvent extends LifeEvent {
  request: Request;
  respondWith(response: Promise<Response>): void;
}
const worker = globalThis as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
};

const { scope } = worker.registration;
// Several sites can share an origin, and with it the cache storage.
const CACHE_PREFIX = `covary-v1 ${scope} `;
const CACHE = CACHE_PREFIX + COVARY_BUILD?.id;
const PARALLEL_DOWNLOADS = 6;
const hashes = new Map(Object.entries(COVARY_BUILD?.files ?? {}));

const address = (path: string) => scope + path.split("/").map(encodeURIComponent).join("/");
/** The hash is part of the key, so a file that an older build stored is reused only if it is unchanged. */
const key = (path: string) => `${address(path)}?${encodeURIComponent(hashes.get(path) ?? "")}`;

async function stored(path: string): Promise<Response> {
  const found = await caches.match(key(path));
  if (found) return found;
  const response = await fetch(address(path), { cache: "reload", integrity: hashes.get(path) ?? "" });
  // Copied because a navigation refuses a response that was redirected, as `index.html` often is.
  return new Response(await response.blob(), { headers: response.headers });
}

async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  const paths = hashes.keys();
  const store = async () => {
    for (const path of paths) await cache.put(key(path), await stored(path));
  };
  await Promise.all(Array.from({ length: PARALLEL_DOWNLOADS }, store));
}

async function deleteCaches(kept?: string): Promise<void> {
  const ours = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== kept);
  await Promise.all(ours.map((name) => caches.delete(name)));
}

async function activate(): Promise<void> {
  await deleteCaches(CACHE);
  await worker.clients.claim();
}

async function retire(): Promise<void> {
  await worker.registration.unregister();
  await deleteCaches();
}

/** A site that no longer uses the plugin has no script to replace this one with. */
async function retireIfGone(): Promise<void> {
  const response = await fetch(location.href, { method: "HEAD", cache: "no-store" }).catch(() => undefined);
  if (response?.status === 404 || response?.status === 410) await retire();
}

function answer(event: RequestEvent): void {
  const url = event.request.url.replace(/[?#].*/, "");
  if (event.request.method !== "GET" || !url.startsWith(scope)) return;
  if (event.request.mode === "navigate") event.waitUntil(retireIfGone());
  const path = decodeURIComponent(url.slice(scope.length)).replace(/(^|\/)$/, "$1index.html");
  if (hashes.has(path)) event.respondWith(stored(path));
  else if (hashes.has(`${path}/index.html`)) event.respondWith(Promise.resolve(Response.redirect(`${url}/`)));
}

addEventListener("install", (event) => (event as LifeEvent).waitUntil(COVARY_BUILD ? install() : worker.skipWaiting()));
addEventListener("activate", (event) => (event as LifeEvent).waitUntil(COVARY_BUILD ? activate() : retire()));
if (COVARY_BUILD) addEventListener("fetch", (event) => answer(event as RequestEvent));

export {};
