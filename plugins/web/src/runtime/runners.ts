/** Gets the runners' pack, which the worker asks for when a request first needs it. The worker itself has no network. */

import { unpack } from "./packs";

const PACK = "runners.pack";

export async function fetchRunners(baseUrl: string): Promise<Map<string, Uint8Array>> {
  const url = location.protocol === "file:" ? `data:;base64,${await embedded(baseUrl)}` : baseUrl + PACK;
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${PACK}: HTTP ${response.status}`);
  return unpack(PACK, response);
}

const embedded = (baseUrl: string) => readByScript<string>(baseUrl, "embedded-runners.js", "covaryRunners");

/** From file:// only a script tag can read a file. This one sets the global `variable`. */
export async function readByScript<T>(baseUrl: string, name: string, variable: string): Promise<T> {
  const scope = globalThis as Record<string, unknown>;
  if (!scope[variable]) {
    const script = document.createElement("script");
    script.src = baseUrl + name;
    await new Promise((settle) => {
      script.onload = script.onerror = settle;
      document.head.append(script);
    });
    script.remove();
  }
  if (!scope[variable]) throw new Error(`${name} is missing: a site opened from disk needs an offline build`);
  return scope[variable] as T;
}
