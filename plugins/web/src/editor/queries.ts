/** The lines of a query fence, read as `livecheck/examples.py` reads them. */

export interface Query {
  line: number;
  claim: string;
  meantToFail: boolean;
}

export function readQueries(source: string): Query[] {
  return source.split("\n").flatMap((text, index) => {
    const [claim = "", comment = ""] = text.split("//");
    const meantToFail = /^\s*(?:fails?\b|false\b|不成立)/i.test(comment);
    return claim.trim() ? [{ line: index + 1, claim: claim.trim(), meantToFail }] : [];
  });
}
