// The reader's place on a page, carried from one view to another. Blocks have the same numbers in all views.

const KEY = "covary.place.v1";

/** Block `block` began `gap` pixels below the header, or a `fraction` of it had scrolled under. */
interface Place {
  path: string;
  block: string;
  gap: number;
  fraction: number;
}

function readingLine(): number {
  return Math.max(0, document.querySelector(".md-header")?.getBoundingClientRect().bottom ?? 0);
}

/** Whether there was a place to save. At the top of a page there is none. */
export function savePlace(path: string): boolean {
  const line = readingLine();
  const blocks = [...document.querySelectorAll<HTMLElement>("[data-block]")];
  const first = blocks.find((block) => block.getBoundingClientRect().bottom > line + 8);
  if (!first || scrollY === 0) return false;
  const { top, height } = first.getBoundingClientRect();
  const place: Place = {
    path,
    block: first.dataset.block ?? "",
    gap: Math.max(0, top - line),
    fraction: Math.max(0, line - top) / (height || 1),
  };
  try {
    sessionStorage.setItem(KEY, JSON.stringify(place));
    return true;
  } catch {
    return false;
  }
}

function takePlace(): Place | null {
  try {
    const place = JSON.parse(sessionStorage.getItem(KEY) ?? "null") as Place | null;
    sessionStorage.removeItem(KEY);
    return place?.path === location.pathname ? place : null;
  } catch {
    return null;
  }
}

export function restorePlace(): void {
  const place = takePlace();
  const block = place && document.querySelector(`[data-block="${CSS.escape(String(place.block))}"]`);
  if (!place || !block) return;
  let restoredTo = 0;
  const restore = () => {
    const { top, height } = block.getBoundingClientRect();
    scrollBy({ top: top + place.fraction * height - place.gap - readingLine(), behavior: "instant" });
    restoredTo = scrollY;
  };
  restore();
  // Images and the theme's scripts may yet move the block. Follow it, unless the reader has moved on.
  addEventListener("load", () => scrollY === restoredTo && restore());
}
