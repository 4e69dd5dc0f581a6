/** Runs one open example when its reader asks, and keeps its output true to its text. */

import { button, type Child, element, langOf, nodes, part, say } from "../dom";
import type { Status } from "../editor/status";
import type { Diagnostic, Host, Lang, Spec } from "../model";
import type { Run } from "./model";
import { ending, outputOf } from "./output";

const READS_INPUT = /\bstdin\b|\.input\b/;

/** What a runner needs of its example. */
export interface Runnable {
  /** The arguments of `covary.run` for the present text. */
  program(): { source: string };
  explain(diagnostics: Diagnostic[]): Child;
  /** A run has ended, which may have solved the exercise. */
  ran(): void;
}

export class Runner {
  private readonly lang: Lang;
  private readonly trigger: HTMLElement;
  private readonly announcer = element("span.cv-spoken", { "aria-live": "polite" });
  private readonly input: HTMLTextAreaElement;
  private readonly inputRow: HTMLElement;
  private running: AbortController | undefined;
  /** The program whose output is on show, and the last one that passed. */
  private shown: string;
  private passed: string | undefined;

  constructor(
    private readonly example: HTMLElement,
    private readonly spec: Spec,
    private readonly host: Host,
    private readonly runnable: Runnable,
  ) {
    this.lang = langOf(example);
    this.shown = this.key;
    this.trigger = part(example, ".cv-run");
    this.trigger.after(this.announcer);
    this.trigger.addEventListener("click", () => (this.running ? this.stop() : this.run()));
    this.input = element("textarea", { rows: "2", spellcheck: "false" }) as HTMLTextAreaElement;
    this.inputRow = element("label.cv-input", {}, say("stdin", this.lang), this.input);
    // Themes take single letters as shortcuts.
    this.input.addEventListener("keydown", (event) => event.stopPropagation());
    // Caught on the way down, before the editor makes a blank line of it.
    example.addEventListener("keydown", (event) => this.pressed(event), { capture: true });
    this.changed();
  }

  /** The output of another text is taken away, and its run is stopped. */
  changed(): void {
    const wantsInput = READS_INPUT.test(this.runnable.program().source);
    if (!wantsInput) this.inputRow.remove();
    else if (!this.inputRow.isConnected) part(this.example, ".cv-result").after(this.inputRow);
    if (this.key === this.shown) return;
    this.close();
    this.example.querySelector(".cv-output")?.remove();
  }

  close(): void {
    this.running?.abort();
    this.setRunning(undefined);
  }

  /** An exercise that demands a run is not solved just by compiling. */
  judged(status: Status): Status {
    if (!this.spec.mustRun || status.tone !== "solved" || this.passed === this.key) return status;
    return { ...status, tone: "unsolved", text: say("unsolved", this.lang), remark: say("mustRun", this.lang) };
  }

  async run(force = false): Promise<void> {
    if (this.running) return;
    const running = new AbortController();
    const request = { op: "run", ...this.runnable.program(), force, stdin: this.input.value };
    this.shown = this.key;
    this.setRunning(running);
    this.show("running", say("running", this.lang));
    const outcome = await this.host.ask<Run>(request, this.example, running.signal).catch((error: Error) => error);
    if (this.running !== running) return;
    this.setRunning(undefined);
    if (!(outcome instanceof Error)) this.showRun(outcome);
    else this.show("stopped", say(outcome.cause === "load" ? "runnerMissing" : "runTooLong", this.lang));
  }

  private stop(): void {
    this.close();
    this.show("stopped", say("runStopped", this.lang));
  }

  private get key(): string {
    return JSON.stringify(this.runnable.program());
  }

  private pressed(event: KeyboardEvent): void {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.isComposing) return;
    event.preventDefault();
    event.stopPropagation();
    this.run();
  }

  private setRunning(running: AbortController | undefined): void {
    this.running = running;
    this.trigger.textContent = say(running ? "stop" : "run", this.lang);
    this.trigger.toggleAttribute("data-running", !!running);
  }

  private showRun(run: Run): void {
    const { lang, example, spec } = this;
    const isExplained = run.status === "rejected" && example.dataset.verdict === "error";
    // A panic has said where it was, and the errors that a forced run overrode stand above.
    const reasons = isExplained || run.exit_code !== null ? [] : run.diagnostics.slice(0, 1);
    const anyway = () => {
      this.trigger.focus();
      this.run(true);
    };
    this.show(run.lucky ? "lucky" : run.status, ending(run, lang), [
      outputOf(run, reasons, (found) => this.runnable.explain(found), lang),
      run.forcible && element("div", {}, button(say("runAnyway", lang), anyway), ` ${say("whyAnyway", lang)}`),
    ]);
    const passes = run.exit_code !== null && !run.lucky && (run.exit_code !== 0) === !!spec.shouldPanic;
    this.passed = passes ? this.shown : undefined;
    if (spec.mustRun) this.runnable.ran();
  }

  private show(status: string, words: string, content: Child = []): void {
    const { example } = this;
    const output = element("div.cv-output", { "data-ending": status }, element("div.cv-ending", {}, words));
    output.append(...nodes(content));
    example.querySelector(".cv-output")?.remove();
    (this.inputRow.isConnected ? this.inputRow : part(example, ".cv-result")).after(output);
    this.announcer.textContent = words;
  }
}
