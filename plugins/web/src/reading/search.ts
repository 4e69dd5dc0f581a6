// Finds a query in a view's text. A Chinese word is found anywhere; an English one, at the start of a word.

export interface Section {
  location: string;
  title: string;
  text: string;
  tags?: string[];
  boost?: number;
}

/** `title` and `text` are HTML. `terms` says which of the query's words were found. */
interface Result extends Section {
  score: number;
  terms: Record<string, boolean>;
}

interface Term {
  word: string;
  pattern: RegExp;
}

const HAN = /\p{Script=Han}/u;
const TEASER_LENGTH = 200;
const MAX_TERMS = 12;

function term(word: string): Term {
  const stem = /^[a-z]{3,}[^s]s$/.test(word) ? `${word}?` : word.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  return { word, pattern: new RegExp(/^[a-z0-9]/.test(word) ? `(?<![a-z0-9])${stem}` : stem, "gi") };
}

/** Split Chinese into the longest words that the book uses. The book is a better dictionary than any for its terms. */
function segment(phrase: string, occurs: (word: string) => boolean): string[] {
  const words: string[] = [];
  const characters = [...phrase];
  for (let start = 0; start < characters.length; ) {
    let end = Math.min(characters.length, start + 12);
    while (end > start + 1 && !occurs(characters.slice(start, end).join(""))) end--;
    words.push(characters.slice(start, end).join(""));
    start = end;
  }
  const long = words.filter((word) => [...word].length > 1);
  return long.length ? long : [phrase];
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function mark(text: string, any: RegExp): string {
  const pieces = text.split(any).map(escapeHtml);
  return pieces.map((piece, index) => (index % 2 ? `<mark>${piece}</mark>` : piece)).join("");
}

function teaser(text: string, any: RegExp): string {
  const length = HAN.test(text) ? TEASER_LENGTH / 2 : TEASER_LENGTH;
  let start = Math.max(0, text.search(any) - length / 4);
  while (start > 0 && /[a-z\ud800-\udbff]/i.test(text.charAt(start - 1))) start--;
  const shown = text.slice(start, start + length).replace(/[\ud800-\udbff]$/, "");
  return text && `<p>${start ? "…" : ""}${mark(shown, any)}${start + length < text.length ? "…" : ""}</p>`;
}

export class Search {
  private readonly pages = new Map<string, Section[]>();

  constructor(private readonly sections: Section[]) {
    for (const section of sections) {
      const page = section.location.replace(/#.*/, "");
      this.pages.set(page, [...(this.pages.get(page) ?? []), section]);
    }
  }

  /** One group for each page, best first. A group always has the page itself, which Material shows as its head. */
  find(query: string): Result[][] {
    const terms = this.terms(query);
    if (!terms.length) return [];
    const longestFirst = terms.toSorted((a, b) => b.word.length - a.word.length);
    const any = new RegExp(`(${longestFirst.map(({ pattern }) => pattern.source).join("|")})`, "i");
    const phrase = query.trim().toLowerCase();
    const groups = [...this.pages.values()].flatMap((sections) => {
      const results = sections
        .map((section, index) => ({ ...section, ...score(section, terms, phrase, index === 0), page: index === 0 }))
        .filter((result) => result.score > 0 || result.page)
        .sort((a, b) => b.score - a.score);
      const rank = results.reduce((sum, result, index) => sum + result.score / 4 ** index, 0);
      const found = Math.max(...results.map((result) => Object.values(result.terms).filter(Boolean).length));
      return found ? [{ results, rank, found }] : [];
    });
    // Pages that lack a word are offered only when no page has more of them.
    const most = Math.max(...groups.map(({ found }) => found));
    return groups
      .filter(({ found }) => found === most)
      .sort((a, b) => b.rank - a.rank)
      .map(({ results }) =>
        results.map((one) => ({
          ...one,
          title: mark(one.title, any),
          text: teaser(one.text, any),
          tags: one.tags?.map(escapeHtml),
        })),
      );
  }

  private terms(query: string): Term[] {
    const occurs = (word: string) =>
      this.sections.some(({ title, text }) => title.includes(word) || text.includes(word));
    const pieces =
      query
        .normalize("NFKC")
        .toLowerCase()
        .match(/\p{Script=Han}+|[^\s\p{Script=Han},?。、“”"]+/gu) ?? [];
    const words = pieces
      .slice(0, MAX_TERMS)
      .flatMap((piece) => (HAN.test(piece) ? segment(piece.slice(0, 40), occurs) : piece));
    return [...new Set(words)].slice(0, MAX_TERMS).map(term);
  }
}

function score(
  { title, text, tags = [], boost = 1 }: Section,
  terms: Term[],
  phrase: string,
  isPage: boolean,
): Pick<Result, "score" | "terms"> {
  let total = 0;
  const found = terms.map(({ word, pattern }) => {
    const inTitle = title.search(pattern) >= 0 ? (isPage ? 12 : 6) * (0.5 + word.length / title.length) : 0;
    const inTags = tags.some((tag) => tag.search(pattern) >= 0) ? 12 : 0;
    const points = inTitle + inTags + Math.log2(1 + (text.match(pattern)?.length ?? 0));
    total += points;
    return [word, points > 0] as const;
  });
  const share = found.filter(([, present]) => present).length / terms.length;
  const exact = terms.length > 1 && `${title} ${text}`.toLowerCase().includes(phrase) ? 3 : 1;
  return { score: total * share ** 2 * exact * boost, terms: Object.fromEntries(found) };
}
