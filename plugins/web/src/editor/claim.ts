/** Makes the panel of a claim in the prose editable. */

import { all, langOf, part, press, say } from "../dom";
import type { Answer, Host } from "../model";
import { Checker } from "./checker";
import { contextOf, rulePages } from "./context";
import { Explainer, redraw } from "./explanations";
import { ANSWER_WORDS, showStatus } from "./status";
import { tool } from "./tools";

export class LiveClaim {
  private readonly input: HTMLInputElement;
  private readonly checker: Checker;
  private readonly switches: HTMLElement[];
  private readonly published: { claim: string; rules: string | undefined };

  constructor(
    private readonly button: HTMLElement,
    private readonly panel: HTMLElement,
    private readonly host: Host,
  ) {
    const lang = langOf(panel);
    this.input = part(panel, "input") as HTMLInputElement;
    this.switches = all("[data-rules]", panel);
    this.published = { claim: this.input.defaultValue, rules: this.rules };
    this.checker = new Checker(
      panel,
      () => this.check(),
      () => {},
    );

    this.input.addEventListener("input", (event) =>
      (event as InputEvent).isComposing ? this.checker.invalidate() : this.checker.afterPause(),
    );
    this.input.addEventListener("compositionend", () => this.checker.afterPause());
    for (const option of this.switches) option.addEventListener("click", () => this.choose(option.dataset.rules));
    panel.addEventListener("keydown", (event) => {
      // Themes take single letters as shortcuts.
      event.stopPropagation();
      if (event.key === "Escape" && !event.isComposing) this.close();
    });
    const reset = () => {
      this.input.value = this.published.claim;
      this.choose(this.published.rules);
    };
    part(panel, ".cv-tools").append(
      tool("reset", say("reset", lang), reset),
      tool("close", say("close", lang), () => this.close()),
    );
    if (this.input.value !== this.published.claim) this.checker.invalidate();
    this.checker.now();
  }

  enter(): void {
    // On a phone the keyboard would cover the derivation.
    if (!matchMedia("(pointer: coarse)").matches) this.input.focus({ preventScroll: true });
  }

  private get rules(): string | undefined {
    return this.switches.find((option) => option.getAttribute("aria-pressed") === "true")?.dataset.rules;
  }

  private choose(rules: string | undefined): void {
    press(this.switches, (option) => option.dataset.rules === rules);
    this.checker.invalidate();
    this.checker.now();
  }

  private close(): void {
    this.button.click();
    this.button.focus();
  }

  private async check(): Promise<() => void> {
    const { panel, rules } = this;
    const claim = this.input.value;
    const language = this.button.dataset.language ?? "rust";
    const request = { op: "query", claim, language, rules, context: contextOf(this.button, language) };
    const answer = await this.host.ask<Answer>(request, panel);
    return () => {
      const lang = langOf(panel);
      const { verdict } = answer;
      showStatus(panel, { verdict, tone: verdict, text: say(ANSWER_WORDS[verdict], lang) });
      redraw(part(panel, ".cv-result"), new Explainer(lang, rulePages()).answer(answer));
      for (const remark of all(".cv-remark", panel)) remark.hidden = claim !== this.published.claim;
    };
  }
}
