import { createRequire } from "node:module";
import type { Future } from "@nomicfoundation/ignition-core";

const COMPARISON = /ignition-core[\\/].*[\\/]reconcile-artifacts\.js$/;

interface Comparison {
  reconcileArtifacts: (future: Future, ...rest: unknown[]) => Promise<unknown>;
}

/**
 * Hardhat 2's Ignition refuses a journal whose contracts had other code, which Hardhat 3's accepts. Without the plugin
 * nothing tells us which journal is meant, so the comparison itself is switched off, for these futures alone.
 */
export function acceptEarlierCode(isOurs: (future: Future) => boolean): void {
  for (const [file, loaded] of Object.entries(createRequire(process.execPath).cache)) {
    const comparison = loaded?.exports as Comparison | undefined;
    if (!COMPARISON.test(file) || comparison === undefined) continue;
    const compare = comparison.reconcileArtifacts;
    Reflect.set(comparison, "reconcileArtifacts", async (future: Future, ...rest: unknown[]) =>
      isOurs(future) ? undefined : compare(future, ...rest),
    );
  }
}
