/** Fetches the editor and the engine, which a page that is only read never needs. */

import { button, element, langOf, notify, part, say } from "../dom";
import type { Editor, Failure, Host } from "../model";
import { Engine, LoadError } from "../runtime/client";
import { site } from "./site";

const indicators = new Map<HTMLElement, HTMLElement>();
let engineIsReady = false;
let editor: Promise<Editor> | undefined;

const engine = new Engine(site.runtime, (fraction) => {
  for (const indicator of indicators.values()) part(indicator, "progress").setAttribute("value", `${fraction}`);
});

function showProgress(panel: HTMLElement): void {
  if (indicators.has(panel)) return;
  const label = say("loading", langOf(panel));
  const indicator = element("span.cv-loading", {}, element("progress", { "aria-label": label }), `${label}…`);
  panel.querySelector(".cv-status")?.after(indicator);
  indicators.set(panel, indicator);
}

function hideProgress(panel: HTMLElement): void {
  indicators.get(panel)?.remove();
  indicators.delete(panel);
}

const host: Host = {
  storagePrefix: site.storagePrefix,
  async ask<T>(request: object, panel: HTMLElement, stop?: AbortSignal) {
    if (!engineIsReady) showProgress(panel);
    try {
      const result = await engine.request(request, stop);
      engineIsReady = true;
      return result as T;
    } catch (error) {
      engineIsReady = false;
      const cause: Failure = error instanceof LoadError ? "load" : "stopped";
      throw new Error(`${error}`, { cause });
    } finally {
      hideProgress(panel);
    }
  },
};

function loadEditor(): Promise<Editor> {
  editor ??= new Promise<Editor>((resolve, reject) => {
    const script = element("script", { src: site.editor, charset: "utf-8" });
    script.onload = script.onerror = () => {
      script.remove();
      if (globalThis.covaryEditor) return resolve(globalThis.covaryEditor(host));
      editor = undefined;
      reject(new Error("the editor could not be loaded"));
    };
    document.head.append(script);
  });
  return editor;
}

/** Starts the engine early, since it takes longest. The first check reports a failure, and tries again. */
export function warmUp(): void {
  engine.start().catch(() => {});
}

/** Runs `act` once the editor is here. Until then `panel` shows progress, or the failure with a way to retry. */
export async function withEditor(panel: HTMLElement, act: (editor: Editor) => void): Promise<void> {
  notify(panel, "failure");
  showProgress(panel);
  const loaded = await loadEditor().catch(() => undefined);
  hideProgress(panel);
  if (loaded) return act(loaded);
  const lang = langOf(panel);
  const retry = button(say("retry", lang), () => withEditor(panel, act));
  notify(panel, "failure", element("span", {}, say("loadFailed", lang)), retry);
}
