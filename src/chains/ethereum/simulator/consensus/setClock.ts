import { numberToHex } from "viem/utils";
import type { DevNode } from "../../../../devnet/DevNode";
import type { Block } from "../../../../devnet/types";
import { type Config, slotAt } from "../../beacon/config";
import { MAINNET_CONSTANTS } from "../../beacon/constants";
import { CALENDARS } from "../../beacon/forks";
import { forkBlockNumber } from "../forkBlockNumber";

/** A fork under a network's profile keeps that network's slots. The engine skips the empty ones before it at no cost. */
export async function setClock(node: DevNode, config: Config, head: Block, hasProfile: boolean): Promise<Config> {
  const { SECONDS_PER_SLOT, SLOTS_PER_EPOCH } = config.constants;
  const isPaced =
    SECONDS_PER_SLOT === MAINNET_CONSTANTS.SECONDS_PER_SLOT && SLOTS_PER_EPOCH === MAINNET_CONSTANTS.SLOTS_PER_EPOCH;
  const calendar = CALENDARS[config.network];
  const forked = hasProfile && isPaced && calendar ? await forkBlockNumber(node) : undefined;
  if (calendar && forked !== undefined) {
    const { timestamp } = forked === Number(head.number) ? head : await node.block(numberToHex(forked));
    const real = { ...config, genesisTime: calendar.genesisTime };
    const forkSlot = slotAt(real, Number(timestamp));
    if (forkSlot > 0) return { ...real, forkSlot };
  }
  // Slot 0 has no block, so the node's head is put in slot 1.
  return { ...config, genesisTime: Math.max(0, Number(head.timestamp) - SECONDS_PER_SLOT) };
}
