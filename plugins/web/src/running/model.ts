/** The result of a run, as in `covary/running/records.py`. */

import type { Diagnostic } from "../model";

export interface Cell {
  id: number;
  name: string;
  type: string;
  value: string;
  state: "live" | "moved" | "freed" | "uninitialised";
  points_to: number[];
}

export interface Picture {
  frames: { function: string; variables: Cell[]; returned: boolean }[];
  heap: Cell[];
  pointer: number | null;
  target: number | null;
}

export interface Run {
  status: "finished" | "panicked" | "rejected" | "undefined" | "unsupported";
  stdout: string;
  stderr: string;
  exit_code: number | null;
  diagnostics: Diagnostic[];
  picture: Picture | null;
  lucky: boolean;
  forcible: boolean;
}
