/** Material moves a list of annotations into the code, which the editor replaces. The list then comes back. */

import { all } from "../dom";

/** Call as soon as a page is shown: a moment later Material keeps each closed annotation out of the document. */
export function keepAnnotations(): void {
  for (const code of all(".cv-annotated > .cv-example:not([data-open]) > .cv-code")) {
    const list = code.closest(".cv-annotated")?.nextElementSibling;
    if (!(list instanceof HTMLOListElement)) continue;
    const whole = asWritten(list, code);
    const editorOpens = new MutationObserver(() => {
      editorOpens.disconnect();
      if (list.hidden) list.replaceWith(whole);
    });
    editorOpens.observe(code, { childList: true });
  }
}

function asWritten(list: HTMLOListElement, code: HTMLElement): HTMLOListElement {
  const copy = list.cloneNode(true) as HTMLOListElement;
  for (const annotation of all(".md-annotation", code)) {
    const marker = annotation.querySelector<HTMLElement>(":scope > .md-annotation__index > [data-md-annotation-id]");
    const note = annotation.querySelector(".md-tooltip__inner")?.cloneNode(true);
    copy.children[Number(marker?.dataset.mdAnnotationId) - 1]?.append(...(note?.childNodes ?? []));
  }
  copy.hidden = false;
  return copy;
}
