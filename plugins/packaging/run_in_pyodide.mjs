// Runs compile_bytecode.py in Pyodide, because bytecode must match Pyodide's Python and not the host's.
import { readFileSync } from "node:fs";
import { loadPyodide } from "../web/node_modules/pyodide/pyodide.mjs";

const [work, sitePackages] = process.argv.slice(2);
// Column ranges serve only tracebacks, and are a large part of the bytecode.
const env = { PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1", PYTHONNODEBUGRANGES: "1" };
const pyodide = await loadPyodide({ env });
pyodide.mountNodeFS("/work", work);
pyodide.mountNodeFS("/host", sitePackages);
try {
  pyodide.runPython(readFileSync(new URL("compile_bytecode.py", import.meta.url), "utf8"));
} catch (error) {
  // Left uncaught, Node would print the megabyte-long line of Pyodide that threw.
  console.error(error.message);
  process.exit(1);
}
