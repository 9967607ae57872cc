import { numberToHex } from "viem/utils";
import { isRecord } from "../../common/isRecord";
import { DevNode } from "../../devnet/DevNode";
import type { Eip1193Provider } from "../../devnet/types";
import type { Entry } from "../../chains/ethereum/simulator/consensus/protocol";
import { Replica } from "../../chains/ethereum/simulator/consensus/Replica";

type Tag = "finalized" | "safe";

/** A dev node takes its head for final. Here "finalized" and "safe" are the blocks of the beacon chain's checkpoints. */
export function withFinality(provider: Eip1193Provider): Eip1193Provider {
  const beacon = new Replica(new DevNode(provider));

  async function blockOf(tag: Tag): Promise<string> {
    const { head, inputs } = await beacon.read();
    const { config, finality } = head;
    const epoch = tag === "safe" ? finality.currentJustifiedEpoch : finality.finalizedEpoch;
    const { number } = await beacon.executionBlock(config, epoch * config.constants.SLOTS_PER_EPOCH);
    // The block in which the simulators were installed is the beacon chain's genesis.
    return numberToHex(Math.max(Number(number), (inputs[0] as Entry).scan.block));
  }

  async function resolve(value: unknown): Promise<unknown> {
    if (isTag(value)) return blockOf(value);
    if (!hasTag(value)) return value;
    const { fromBlock, toBlock } = value as Record<string, unknown>;
    return { ...(value as object), fromBlock: await resolve(fromBlock), toBlock: await resolve(toBlock) };
  }

  return {
    async request({ method, params }) {
      const needsLookup = Array.isArray(params) && /^(eth|debug)_/.test(method) && params.some(hasTag);
      return provider.request({ method, params: needsLookup ? await Promise.all(params.map(resolve)) : params });
    },
  };
}

function isTag(value: unknown): value is Tag {
  return value === "finalized" || value === "safe";
}

function hasTag(value: unknown): boolean {
  return isTag(value) || (isRecord(value) && (isTag(value.fromBlock) || isTag(value.toBlock)));
}
