import type { RequestProvider } from "../simulate";
import type { ReplayOutcome } from "./types";

/**
 * Plays a parsed Monad or Sei scenario file on a dev node that runs no simulators yet, and leaves the node as it was.
 * It throws if the file as a whole is not of either format.
 *
 * @example
 * import { readFileSync } from "node:fs";
 *
 * const file: unknown = JSON.parse(readFileSync("scenarios.json", "utf8"));
 * for await (const { name, failure } of replay(client, file)) console.log(name, failure ?? "ok");
 */
export async function* replay(node: RequestProvider, file: unknown): AsyncGenerator<ReplayOutcome> {
  const { playFile } = await import("./playFile");
  yield* playFile(node, file);
}
