/** The words and the tone of a live verdict. `livecheck/panels.py` gives those of the published example. */

import { part, say } from "../dom";
import type { Answer, Lang, Report, Spec, Verdict } from "../model";
import type { Query } from "./queries";

export interface Status {
  verdict: Verdict | "skipped";
  tone: Verdict | "skipped" | "intended" | "solved" | "unsolved";
  text: string;
  /** Why an exercise that passes is not solved. */
  remark?: string;
}

export const ANSWER_WORDS = { ok: "holds", error: "doesNotHold", unsupported: "undecided" } as const;

export function showStatus(panel: HTMLElement, { verdict, tone, text }: Status): void {
  Object.assign(panel.dataset, { verdict, tone });
  const status = part(panel, ".cv-status");
  // Writing the same words again would have a screen reader repeat them at every keystroke.
  if (status.textContent !== text) status.textContent = text;
}

export function programStatus(spec: Spec, report: Report, visible: string, edited: boolean, lang: Lang): Status {
  const { verdict } = report;
  if (verdict === "unsupported") return { verdict, tone: verdict, text: say(verdict, lang) };
  if (spec.exercise) return exerciseStatus(spec, verdict, visible, lang);
  const found = report.diagnostics.map((diagnostic) => diagnostic.code);
  // Without codes to compare, only the author's own text is known to fail for the intended reason.
  const sameReason = spec.codes ? spec.codes.every((code) => found.includes(code)) : !edited;
  if (verdict === "error" && spec.expect === "error" && sameReason) {
    return { verdict, tone: "intended", text: say("intended", lang) };
  }
  return { verdict, tone: verdict, text: say(verdict === "ok" ? "compiles" : "fails", lang) };
}

export function queryStatus(spec: Spec, answered: [Query, Answer][], visible: string, lang: Lang): Status {
  const verdicts = answered.map(([, answer]) => answer.verdict);
  const verdict = (["error", "unsupported", "ok"] as const).find((worst) => verdicts.includes(worst));
  if (!verdict) return { verdict: "skipped", tone: "skipped", text: say("noClaims", lang) };
  if (verdict === "unsupported") return { verdict, tone: verdict, text: say(verdict, lang) };
  if (spec.exercise) return exerciseStatus(spec, verdict, visible, lang);
  const counts = { count: verdicts.filter((each) => each === "ok").length, total: verdicts.length };
  const asExpected = answered.every(
    ([query, got]) => got.verdict === (query.meantToFail ? "error" : (spec.expect ?? "ok")),
  );
  if (verdict === "error" && asExpected) {
    return { verdict, tone: "intended", text: say(counts.count ? "someIntended" : "intended", lang, counts) };
  }
  const word = counts.total === 1 ? ANSWER_WORDS[verdict] : verdict === "ok" ? "allHold" : "someHold";
  return { verdict, tone: verdict, text: say(word, lang, counts) };
}

/** Deleting the lines at fault, or making comments of them, solves nothing. */
function exerciseStatus(spec: Spec, verdict: Verdict, visible: string, lang: Lang): Status {
  const unsolved: Status = { verdict, tone: "unsolved", text: say("unsolved", lang) };
  if (verdict !== "ok") return unsolved;
  const bare = (text: string) => text.replace(/\/\*[\s\S]*?\*\/|\/\/.*|\s/g, "");
  const code = bare(visible);
  if (!code) return { ...unsolved, remark: say("emptied", lang) };
  const line = spec.keep?.find((kept) => !code.includes(bare(kept)));
  if (line) return { ...unsolved, remark: say("keepLine", lang, { line }) };
  return { verdict, tone: "solved", text: say("solved", lang) };
}
