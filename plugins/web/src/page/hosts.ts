/** What mdBook's pages need. */

import { all } from "../dom";

/** The build puts verdicts in an attribute, where mdBook's search does not look. It is the build's own HTML. */
export function unseal(): void {
  for (const sealed of all("[data-covary-sealed]")) sealed.outerHTML = sealed.dataset.covarySealed ?? "";
}

/** As `print.html` does. An example there would see those of other chapters, and save its edit under their name. */
export function holdsManyPages(): boolean {
  return new Set(all("[data-covary-page]").map((page) => page.dataset.covaryPage)).size > 1;
}

/** mdBook's copy button reads the rendered text as Material's does, but does not announce it. */
export function prepareCopy({ target }: MouseEvent): void {
  const block = target instanceof Element ? target.closest(".cv-code .clip-button")?.closest("pre") : undefined;
  const code = block?.querySelector("code");
  if (!code) return;
  code.toggleAttribute("data-md-copying", true);
  setTimeout(() => code.removeAttribute("data-md-copying"));
}
