import { isRecord } from "../../common/isRecord";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { DevNode } from "../../devnet/DevNode";
import { simulatedChains } from "../../devnet/methods";
import type { Eip1193Provider } from "../../devnet/types";
import type { RequestProvider } from "../simulate";
import { monadPlays } from "./monad/play";
import { seiPlays } from "./sei/play";
import type { ReplayOutcome } from "./types";

export async function* playFile(provider: RequestProvider, file: unknown): AsyncGenerator<ReplayOutcome> {
  if (!isRecord(file) || !("system" in file || "chainVersion" in file)) {
    throw new StakesimError('it is not a scenario file: it has neither "system" (Monad) nor "chainVersion" (Sei)');
  }
  const plays = "system" in file ? monadPlays(file) : seiPlays(file);
  const bare: Eip1193Provider = provider;
  if ((await simulatedChains(bare)) !== undefined) {
    throw new StakesimError("Scenarios start from an empty chain, and this node already runs simulators");
  }

  const node = new DevNode(bare);
  for (const play of plays) {
    const snapshot = await node.send("evm_snapshot");
    const failure = await play.run(bare).then(() => undefined, messageOf);
    await node.send("evm_revert", snapshot);
    if (failure !== undefined) yield { name: play.name, failure };
    else if (!play.isPreamble) yield { name: play.name };
  }
}
