/** The page's handle on the engine, which runs in a worker. */

import type { EmbeddedFiles, FromWorker, ToWorker } from "./protocol";

/** The runtime could not be loaded. Asking again tries again. */
export class LoadError extends Error {}

/** The check was stopped: it ran too long or broke the interpreter. The next request gets a new worker. */
export class TimeoutError extends Error {}

interface Embedded {
  worker: string;
  files: EmbeddedFiles;
}

const CHECK_LIMIT_MS = 8_000;
/** How long loading may go without any news. */
const STALL_LIMIT_MS = 90_000;

export class Engine {
  private readonly baseUrl: string;
  private readonly onProgress: (fraction: number) => void;
  private worker: Promise<Worker> | undefined;
  /** Requests run one at a time, so a stopped one takes no other down with it. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(baseUrl: string, onProgress: (fraction: number) => void = () => {}) {
    this.baseUrl = new URL(baseUrl.replace(/\/?$/, "/"), location.href).href;
    this.onProgress = onProgress;
  }

  async start(): Promise<void> {
    await this.started();
  }

  request(request: object): Promise<unknown> {
    const result = this.queue.then(() => this.run(JSON.stringify(request)));
    this.queue = result.catch(() => {});
    return result;
  }

  private started(): Promise<Worker> {
    this.worker ??= this.load().catch((error: unknown) => {
      this.worker = undefined;
      throw new LoadError(error instanceof Error ? error.message : String(error));
    });
    return this.worker;
  }

  private async load(): Promise<Worker> {
    const embedded = location.protocol === "file:" ? await loadEmbedded(this.baseUrl) : undefined;
    const worker = new Worker(
      embedded
        ? URL.createObjectURL(new Blob([embedded.worker], { type: "text/javascript" }))
        : `${this.baseUrl}worker.js`,
    );
    await this.exchange(worker, { kind: "load", baseUrl: this.baseUrl, ...(embedded && { files: embedded.files }) });
    return worker;
  }

  private async run(json: string): Promise<unknown> {
    const worker = await this.started();
    try {
      return JSON.parse(await this.exchange(worker, { kind: "request", json }));
    } catch (error) {
      this.worker = undefined;
      // A failed restart is reported by the next request, which tries once more.
      this.start().catch(() => {});
      throw new TimeoutError(error instanceof Error ? error.message : String(error));
    }
  }

  /** Sends one message and waits for its last reply. The worker is ended if that fails. */
  private exchange(worker: Worker, message: ToWorker): Promise<string> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    return new Promise<string>((resolve, reject) => {
      const fail = (reason: string) => {
        worker.terminate();
        reject(new Error(reason));
      };
      const allow = (limit: number) => {
        clearTimeout(timer);
        timer = setTimeout(() => fail(`no answer in ${limit / 1000} s`), limit);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        fail(event.message || "worker.js could not be loaded");
      };
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (data.kind === "failed") fail(data.reason);
        else if (data.kind === "result") resolve(data.json);
        else if (data.kind === "ready") resolve("");
        else if (data.kind === "running") allow(CHECK_LIMIT_MS);
        else {
          allow(STALL_LIMIT_MS);
          this.onProgress(data.fraction);
        }
      };
      allow(STALL_LIMIT_MS);
      worker.postMessage(message);
    }).finally(() => clearTimeout(timer));
  }
}

/** From file:// only a script tag can read a file, so the whole runtime comes as one script. */
async function loadEmbedded(baseUrl: string): Promise<Embedded> {
  const scope = globalThis as { covaryEmbedded?: Embedded };
  if (!scope.covaryEmbedded) {
    const script = document.createElement("script");
    script.src = `${baseUrl}embedded.js`;
    await new Promise((settle) => {
      script.onload = script.onerror = settle;
      document.head.append(script);
    });
    script.remove();
  }
  if (!scope.covaryEmbedded) throw new Error("embedded.js is missing: a site opened from disk needs an offline build");
  return scope.covaryEmbedded;
}
