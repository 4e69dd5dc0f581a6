/** Runs the engine in Pyodide, off the page's thread. */

import "./classic-worker";
import { loadPyodide } from "pyodide";
// @ts-expect-error Pyodide ships no types for its Emscripten module.
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { info } from "pyodide/pyodide-lock.json";
import { download } from "./downloads";
import type { EmbeddedFiles, FromWorker, ToWorker } from "./protocol";

interface Bridge {
  prepare(request: string): void;
  handle_json(request: string): string;
}

/** The share of the progress bar given to downloading; the rest is Python starting. */
const DOWNLOAD_SHARE = 0.9;

const say = (message: FromWorker) => postMessage(message);
let bridge: Bridge | undefined;

async function load(baseUrl: string, embedded: EmbeddedFiles | undefined): Promise<Bridge> {
  const files = download(baseUrl, embedded, (done) => say({ kind: "progress", fraction: done * DOWNLOAD_SHARE }));
  // From here on nothing in this worker can reach the network.
  globalThis.fetch = (url) => files.response(String(url).replace(/^.*\//, ""));
  const boot = async () => {
    const pyodide = await loadPyodide({
      indexURL: baseUrl,
      packageBaseUrl: baseUrl,
      stdLibURL: `${baseUrl}python_stdlib.pack`,
      createPyodideModule,
      lockFileContents: JSON.stringify({ info, packages: {} }),
      env: { PYTHONPATH: "/engine.zip" },
      fsInit: async (fileSystem) => {
        const engine = await files.response("engine.pack");
        fileSystem.writeFile("/engine.zip", new Uint8Array(await engine.arrayBuffer()));
      },
    });
    return pyodide.pyimport("covary.bridge") as Bridge;
  };
  return Promise.race([boot(), files.failure]);
}

async function answer(message: ToWorker): Promise<void> {
  if (message.kind === "load") {
    bridge = await load(message.baseUrl, message.files);
    say({ kind: "progress", fraction: 1 });
    say({ kind: "ready" });
  } else if (bridge) {
    bridge.prepare(message.json);
    say({ kind: "running" });
    say({ kind: "result", json: bridge.handle_json(message.json) });
  }
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  answer(data).catch((error: unknown) =>
    say({ kind: "failed", reason: error instanceof Error ? error.message : String(error) }),
  );
});
