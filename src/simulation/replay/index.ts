import type { RequestProvider } from "../simulate";
import type { ReplayOutcome } from "./types";

/**
 * Plays a parsed Monad or Sei scenario file on a dev node that runs no simulators yet, and leaves the node as it was.
 * It throws if the file as a whole is not of either format.
 *
 * @example
 * for await (const { name, failure } of replay(anvil, JSON.parse(text))) console.log(name, failure ?? "ok");
 */
export async function* replay(node: RequestProvider, file: unknown): AsyncGenerator<ReplayOutcome> {
  const { playFile } = await import("./playFile");
  yield* playFile(node, file);
}
