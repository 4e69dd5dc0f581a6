/** A draft in a link: `#covary=1.` and then JSON in URL-safe base64. A fragment never reaches the server. */

import { type Draft, LINK_PREFIX } from "../model";
import { attempt } from "../storage";

/** `name` is the example's `data-example`. */
export interface Shared extends Draft {
  name: string;
  language: string;
}

const START = `${LINK_PREFIX}1.`;

export function linkTo(shared: Shared): string {
  const bytes = Array.from(new TextEncoder().encode(JSON.stringify(shared)), (byte) => String.fromCharCode(byte));
  const payload = btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return location.href.replace(/[?#].*/, "") + START + payload;
}

export function readLink(fragment: string): Shared | undefined {
  if (!fragment.startsWith(START)) return undefined;
  const payload = fragment.slice(START.length).replaceAll("-", "+").replaceAll("_", "/");
  const json = attempt(() => new TextDecoder().decode(Uint8Array.from(atob(payload), (byte) => byte.charCodeAt(0))));
  return parseWithText<Shared>(json, "source", "name", "language");
}

/** JSON from outside the page, if it is an object with a string under each of `keys`. */
export function parseWithText<T>(json: string | undefined, ...keys: (keyof T)[]): T | undefined {
  const parsed = attempt(() => JSON.parse(json ?? ""));
  return keys.every((key) => typeof parsed?.[key] === "string") ? parsed : undefined;
}
