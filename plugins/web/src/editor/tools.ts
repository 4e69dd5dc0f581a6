/** The small buttons in a panel's bar. */

import { button, element, langOf, notify, say, type Word } from "../dom";

const CONFIRMATION_MS = 2000;

/** The style sheet draws the icon that `name` stands for. */
export function tool(name: string, label: string, act: (button: HTMLElement) => void): HTMLElement {
  const made: HTMLElement = button(null, () => act(made), "button.cv-tool");
  made.dataset.tool = name;
  made.title = label;
  made.setAttribute("aria-label", label);
  return made;
}

/** Where the browser refuses, as it does on plain HTTP, the text is shown selected instead. */
export async function copy(text: string, done: Word, trigger: HTMLElement, panel: HTMLElement): Promise<void> {
  const lang = langOf(panel);
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const label = say("copyByHand", lang);
    const field = element("textarea", { readonly: "", "aria-label": label }, text) as HTMLTextAreaElement;
    const close = button(say("close", lang), () => {
      notify(panel, "copy");
      trigger.focus();
    });
    notify(panel, "copy", element("span", {}, label), close, field);
    field.focus();
    field.select();
    return;
  }
  const confirmation = element("span.cv-confirmation", { role: "alert" }, say(done, lang));
  trigger.parentElement?.querySelector(".cv-confirmation")?.remove();
  trigger.parentElement?.append(confirmation);
  setTimeout(() => confirmation.remove(), CONFIRMATION_MS);
}
