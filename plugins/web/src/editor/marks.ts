/** What a result draws on the code: underlines, flagged lines, a loan's extent, and types on hover. */

import { setDiagnostics } from "@codemirror/lint";
import { type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { activateHover, Decoration, type DecorationSet, EditorView, hoverTooltip, keymap } from "@codemirror/view";
import { element, rich } from "../dom";
import type { Diagnostic, Lang, Report } from "../model";
import type { Woven } from "./hidden-lines";

interface Typed {
  from: number;
  to: number;
  type: string;
}

/** Attributes by the number of a line of the document. */
export type LineMarks = Map<number, Record<string, string>>;

const setLines = StateEffect.define<DecorationSet>();
const setTypes = StateEffect.define<() => Typed[]>();

const lines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (value, { effects, changes }) => effects.find((effect) => effect.is(setLines))?.value ?? value.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Worked out on the first hover, not on every check. Any edit makes them unknown. */
const types = StateField.define<() => Typed[]>({
  create: () => () => [],
  update: (value, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setTypes))?.value ?? (docChanged ? () => [] : value),
});

const typeOnHover = hoverTooltip((view, position, side) => {
  const [innermost] = view.state
    .field(types)()
    .filter(({ from, to }) => (side < 0 ? from < position && position <= to : from <= position && position < to))
    .sort((a, b) => a.to - a.from - (b.to - b.from));
  if (!innermost) return null;
  const dom = element("div.cv-type", { role: "status" }, innermost.type);
  return { pos: innermost.from, end: innermost.to, above: true, create: () => ({ dom }) };
});

function showTypeAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  activateHover(view, head, /\w/.test(view.state.sliceDoc(head, head + 1)) ? 1 : -1, {
    until: (transaction) => transaction.docChanged || !!transaction.selection,
  });
  return true;
}

export const marks: Extension = [lines, types, typeOnHover, keymap.of([{ key: "Mod-i", run: showTypeAtCursor }])];

/** For lines that the static block had marked, so that they stay so until the first live result. */
export function initialLines(marked: LineMarks): Extension {
  return lines.init((state) => decorate(state, marked));
}

/** For the lines that the author stressed with `hl_lines`. */
export function stressedLines(numbers: number[]): Extension {
  return StateField.define<DecorationSet>({
    create: (state) => decorate(state, new Map(numbers.map((number) => [number, { class: "cv-marked" }]))),
    update: (value, { changes }) => value.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
}

export function markLines(view: EditorView, marked: LineMarks): void {
  const effects = [setLines.of(decorate(view.state, marked)), setTypes.of(() => [])];
  view.dispatch(setDiagnostics(view.state, []), { effects });
}

/** `diagnostics` are those of `report` that are to show. */
export function markReport(
  view: EditorView,
  woven: Woven,
  report: Report,
  diagnostics: Diagnostic[],
  lang: Lang,
): void {
  const marked: LineMarks = new Map();
  const mark = (line: number | undefined, name: string, value: string) =>
    line && marked.set(line, { ...marked.get(line), [name]: value });
  for (const { span, kind } of diagnostics) mark(woven.shownLine(span.line), "data-flag", kind);
  const loan = diagnostics.find((diagnostic) => diagnostic.loan)?.loan;
  const borrowed = new Set(loan?.lines.flatMap((line) => woven.shownLine(line) ?? []));
  for (const line of borrowed) {
    mark(
      line,
      "data-loan",
      [!borrowed.has(line - 1) && "start", !borrowed.has(line + 1) && "end"].filter(Boolean).join(" "),
    );
  }

  const underlines = diagnostics.flatMap(({ span, kind, message }) => {
    const range = woven.range(span, true);
    const severity = kind === "error" ? ("error" as const) : ("info" as const);
    const renderMessage = () => element("span", { lang }, rich(message[lang]));
    return range
      ? [{ ...range, severity, markClass: `cv-underline-${kind}`, message: message[lang], renderMessage }]
      : [];
  });
  const typed = () =>
    report.hovers.flatMap(({ span, type }) => {
      const range = woven.range(span);
      return range ? [{ ...range, type }] : [];
    });
  const effects = [setLines.of(decorate(view.state, marked)), setTypes.of(typed)];
  view.dispatch(setDiagnostics(view.state, underlines), { effects });
}

function decorate({ doc }: EditorState, marked: LineMarks): DecorationSet {
  const ranges = [...marked]
    .filter(([number]) => number <= doc.lines)
    .map(([number, attributes]) => Decoration.line({ attributes }).range(doc.line(number).from));
  return Decoration.set(ranges, true);
}
