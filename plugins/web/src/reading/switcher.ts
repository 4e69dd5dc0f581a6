// The switcher's links work as they are. This makes them keep the reader's place and choice.
import { rememberChoice, siteRoot } from "./choice";
import { onEveryPage } from "./material";
import { savePlace } from "./place";

export function mountSwitcher(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>(".cv-switcher a")];
  const current = document.documentElement.dataset.view;

  // Instant navigation keeps the header, so the links must follow the page.
  const follow = () => {
    const prefix = `${siteRoot.pathname}${current}/`;
    if (!location.pathname.startsWith(prefix)) return;
    for (const link of links) {
      link.href = new URL(`${link.dataset.view}/${location.pathname.slice(prefix.length)}`, siteRoot).href;
      link.hash = location.hash;
    }
  };
  follow();
  addEventListener("hashchange", follow);
  onEveryPage(follow);

  for (const link of links) {
    link.addEventListener("click", (event) => {
      rememberChoice(link.dataset.view ?? "");
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      if (link.dataset.view === current) return event.preventDefault();
      follow();
      // A heading's anchor would pull the reader back to it. Any other fragment, such as shared code, travels along.
      if (savePlace(link.pathname) && isAnchor(link.hash)) link.href = link.href.replace(/#.*/, "");
    });
  }
}

function isAnchor(hash: string): boolean {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1))) !== null;
  } catch {
    return false;
  }
}
