/**
 * Hidden lines. They are kept beside the document, not in it, so no editing can damage what the reader
 * cannot see; the source that the engine checks is the two woven together.
 */

import { invertedEffects, isolateHistory } from "@codemirror/commands";
import { type EditorState, Facet, type Line, StateEffect, StateField, type TransactionSpec } from "@codemirror/state";
import type { Span, Spec } from "../model";

/** `lines` come before the document's line that holds `position`, or after the last one if there is none. */
interface Run {
  position: number | undefined;
  lines: string[];
}

/** When `shown`, the hidden lines are in the document like any others, and there are no runs. */
interface Hidden {
  shown: boolean;
  runs: Run[];
}

/** The mark that starts a hidden line, if the example can have any. `fence_info.py` reads them the same way. */
export function hidingMark({ language, query, hidelines }: Spec): RegExp | undefined {
  if (query) return undefined;
  if (language !== "pony") return /^[ \t]*#(?: |[ \t]*$)/;
  return hidelines ? new RegExp(`^[ \\t]*${hidelines.replace(/\W/g, "\\$&")}`) : undefined;
}

export const hiding = Facet.define<RegExp | undefined, RegExp | undefined>({ combine: ([mark]) => mark });

export const isHiddenLine = (state: EditorState, line: string) => !!state.facet(hiding)?.test(line);

/** The source as the engine takes it, which knows no marks but rustdoc's. */
export function codeOf(spec: Spec, source: string): string {
  const mark = spec.hidelines && hidingMark(spec);
  return mark ? source.replace(new RegExp(mark, "gm"), (found) => " ".repeat(found.length)) : source;
}

const setHidden = StateEffect.define<Hidden>();

export const hidden = StateField.define<Hidden>({
  create: () => ({ shown: false, runs: [] }),
  update(value, { effects, changes, docChanged }) {
    const set = effects.findLast((effect) => effect.is(setHidden));
    if (set || !docChanged) return set ? set.value : value;
    const moved = (position: number | undefined) => position && changes.mapPos(position, -1);
    return { ...value, runs: value.runs.map((run) => ({ ...run, position: moved(run.position) })) };
  },
  provide: (field) =>
    invertedEffects.of(({ startState, state }) =>
      startState.field(field) === state.field(field) ? [] : [setHidden.of(startState.field(field))],
    ),
});

export function separate(source: string, mark: RegExp | undefined, shown: boolean): { doc: string; hidden: Hidden } {
  if (shown || !mark) return { doc: source, hidden: { shown, runs: [] } };
  const visible: string[] = [];
  const runs: Run[] = [];
  let waiting: string[] = [];
  let position = 0;
  for (const line of source.split("\n")) {
    if (mark.test(line)) {
      waiting.push(line);
      continue;
    }
    if (waiting.length) runs.push({ position, lines: waiting });
    waiting = [];
    visible.push(line);
    position += line.length + 1;
  }
  if (waiting.length) runs.push({ position: undefined, lines: waiting });
  return { doc: visible.join("\n"), hidden: { shown, runs } };
}

/** The number that a line of the document has in the source, which is the one that messages cite. */
export function sourceLine(state: EditorState, line: Line): number {
  const above = state.field(hidden).runs.filter(({ position }) => position !== undefined && position <= line.to);
  return above.reduce((number, run) => number + run.lines.length, line.number);
}

/** Replaces the whole source in one step that can be undone. Text that stays the same keeps the cursor. */
export function replaceSource(state: EditorState, source: string, shown: boolean): TransactionSpec {
  const { doc, hidden } = separate(source.replace(/\r\n?/g, "\n"), state.facet(hiding), shown);
  const old = state.doc.toString();
  const shorter = Math.min(old.length, doc.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && old[head] === doc[head]) head++;
  while (tail < shorter - head && old.at(-1 - tail) === doc.at(-1 - tail)) tail++;
  return {
    changes: { from: head, to: old.length - tail, insert: doc.slice(head, doc.length - tail) },
    effects: setHidden.of(hidden),
    annotations: isolateHistory.of("full"),
  };
}

/** The whole source of one state of the editor, and the way back from the engine's positions. */
export class Woven {
  readonly source: string;
  private readonly lines: string[] = [];
  /** For each line of the source, its number in the document. */
  private readonly shown: (number | undefined)[] = [];

  constructor(private readonly state: EditorState) {
    const { doc } = state;
    const before = new Map<number, string[]>();
    for (const { position, lines } of state.field(hidden).runs) {
      const number = position === undefined ? doc.lines + 1 : doc.lineAt(position).number;
      before.set(number, [...(before.get(number) ?? []), ...lines]);
    }
    for (let number = 1; number <= doc.lines + 1; number++) {
      this.lines.push(...(before.get(number) ?? []));
      if (number <= doc.lines) this.shown[this.lines.push(doc.line(number).text)] = number;
    }
    this.source = this.lines.join("\n");
  }

  shownLine(line: number): number | undefined {
    return this.shown[line];
  }

  /** In the document. A span that ends out of sight is cut at its first line's end. */
  range(span: Span, firstLineOnly = false): { from: number; to: number } | undefined {
    const first = this.shownLine(span.line);
    if (!first) return undefined;
    const last = firstLineOnly && span.end_line > span.line ? undefined : this.shownLine(span.end_line);
    const { doc } = this.state;
    const from = doc.line(first).from + this.width(span.line, span.column);
    const to = last ? doc.line(last).from + this.width(span.end_line, span.end_column) : doc.line(first).to;
    return { from, to: Math.max(from, to) };
  }

  edited(edits: { span: Span; replacement: string }[]): string {
    const offset = (line: number, column: number) =>
      this.lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, this.width(line, column));
    return edits
      .map(({ span, replacement }) => ({
        from: offset(span.line, span.column),
        to: offset(span.end_line, span.end_column),
        replacement,
      }))
      .sort((a, b) => a.from - b.from)
      .reduceRight(
        (text, { from, to, replacement }) => text.slice(0, from) + replacement + text.slice(to),
        this.source,
      );
  }

  /** The engine counts code points, and JavaScript UTF-16 units. */
  private width(line: number, column: number): number {
    return [...(this.lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
  }
}
