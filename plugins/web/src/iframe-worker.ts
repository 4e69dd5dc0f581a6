/** Lets Material's search start its worker from file://. The engine's worker comes from a blob and stays a real one. */

import { IFrameWorker } from "iframe-worker";

if (location.protocol === "file:") {
  globalThis.Worker = new Proxy(Worker, {
    construct: (Native, [url, options]) =>
      String(url).startsWith("blob:") ? new Native(url, options) : new IFrameWorker(url),
  });
}
