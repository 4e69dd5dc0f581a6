/** Colours and numbers the editor's lines exactly as the build did the static ones, from the same table of tokens. */

import { type Extension, type Range, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import grammars from "../../../mkdocs_covary/livecheck/tokens.json";
import { familyOf } from "./context";
import { hidden, isHiddenLine, sourceLine } from "./hidden-lines";

export function colouring(language: string, escapesHashes: boolean, lineShift: number): Extension {
  const rules = grammars[familyOf(language)];
  const pattern = new RegExp(rules.map(([, rule]) => `(${rule})`).join("|"), "gu");
  const marks = rules.map(([kind]) => kind && Decoration.mark({ class: kind }));

  function tokens({ state, viewport }: EditorView): DecorationSet {
    const builder = new RangeSetBuilder<Decoration>();
    // From the start, since a comment or a string may have opened far above.
    for (const match of state.sliceDoc(0, viewport.to).matchAll(pattern)) {
      const end = match.index + match[0].length;
      const mark = end >= viewport.from && marks[match.indexOf(match[0], 1) - 1];
      if (mark) builder.add(match.index, end, mark);
    }
    return builder.finish();
  }

  function lines({ state, viewport }: EditorView): DecorationSet {
    const ranges: Range<Decoration>[] = [];
    const last = state.doc.lineAt(viewport.to).number;
    for (let number = state.doc.lineAt(viewport.from).number; number <= last; number++) {
      const line = state.doc.line(number);
      const { from, text } = line;
      const name = isHiddenLine(state, text) ? "cv-line cv-hidden-line" : "cv-line";
      ranges.push(
        Decoration.line({ class: name, attributes: { "data-line": `${sourceLine(state, line) + lineShift}` } }).range(
          from,
        ),
      );
      const escaped = escapesHashes && !state.field(hidden).shown && /^\s*#(?=#)/.exec(text)?.[0].length;
      if (escaped) ranges.push(Decoration.replace({}).range(from + escaped - 1, from + escaped));
    }
    return Decoration.set(ranges);
  }

  return [tokens, lines].map((draw) =>
    ViewPlugin.define(
      (view) => ({
        decorations: draw(view),
        update({ docChanged, viewportChanged, state, startState }: ViewUpdate) {
          const hiddenChanged = state.field(hidden) !== startState.field(hidden);
          if (docChanged || viewportChanged || hiddenChanged) this.decorations = draw(view);
        },
      }),
      { decorations: (plugin) => plugin.decorations },
    ),
  );
}
