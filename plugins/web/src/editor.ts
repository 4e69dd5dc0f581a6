/** Loaded when the reader first opens an example or a claim. */

import { LiveClaim } from "./editor/claim";
import { Examples } from "./editor/examples";

globalThis.covaryEditor = (host) => {
  const examples = new Examples(host);
  const claims = new WeakMap<HTMLElement, LiveClaim>();
  return {
    openExample: (element, opening) => examples.open(element).enter(opening),
    restore: () => examples.restore(),
    openClaim(button, panel) {
      const claim = claims.get(button) ?? new LiveClaim(button, panel, host);
      claims.set(button, claim);
      claim.enter();
    },
  };
};
