/**
 * Pyodide refuses a classic worker, which it detects by calling `importScripts`, because it would need to import
 * its own module there. Ours is bundled in. This must run before Pyodide's code does.
 */
Object.assign(globalThis, {
  importScripts() {
    throw new Error("importScripts is disabled");
  },
});
