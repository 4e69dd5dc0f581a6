// What Material leaves out for people who use a keyboard or a screen reader.
import { onEveryPage } from "./material";

export function improveAccess(): void {
  const label = document.querySelector(".md-search__input")?.getAttribute("aria-label");
  if (label) document.querySelector(".md-search")?.setAttribute("aria-label", label);

  // A table too wide for the page scrolls sideways, and the keyboard must be able to reach it.
  const wideTables = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  onEveryPage(() => {
    wideTables.disconnect();
    for (const table of document.querySelectorAll(".md-typeset__scrollwrap")) wideTables.observe(table);
  });
}
