/** What the page and the engine's worker say to each other. */

/** The runtime's binaries as base64, by file name, for a page that cannot fetch. */
export type EmbeddedFiles = Record<string, string>;

export type ToWorker =
  | { kind: "load"; baseUrl: string; files?: EmbeddedFiles }
  | { kind: "request"; json: string; runners?: Map<string, Uint8Array> };

export type FromWorker =
  | { kind: "progress"; fraction: number }
  | { kind: "ready" }
  /** The request's language is imported, so the time from here on is the check's own. */
  | { kind: "running" }
  /** The request is to be made again, with the runners' files. */
  | { kind: "wantsRunners" }
  | { kind: "result"; json: string }
  | { kind: "failed"; reason: string };
