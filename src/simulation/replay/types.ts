import type { Eip1193Provider } from "../../devnet/types";

/** How one scenario went. */
export interface ReplayOutcome {
  name: string;
  /** The first step that went wrong, and how. Absent when the scenario passed. */
  failure?: string;
}

export interface Play {
  name: string;
  /** A check of the file's own tables, which is reported only when it fails. */
  isPreamble?: boolean;
  run(node: Eip1193Provider): Promise<void>;
}
