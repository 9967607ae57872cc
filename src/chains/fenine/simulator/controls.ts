import type { Address } from "viem";
import { numberToHex } from "viem/utils";
import { type Caller, contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import type { Genesis } from "../../../devnet/genesis";
import type { Runner } from "../../../devnet/types";
import { fenineSystemMockAbi } from "../../../generated/abi/mocks";
import { FENINE_SYSTEM_ADDRESS } from "../client/constants";

/** Where FenineSystem goes when Monad has 0x…1000. */
export const MOVED_SYSTEM_ADDRESS = "0x0000000000000000000000000000000057ae5102";
/** Of FenineState. */
export const SLOTS = { epochReward: 0n, admin: 1n, epochBlocks: 8n, processedEpoch: 9n };
export const NEW_VALIDATOR = { stake: 10n ** 22n, commissionBps: 500 } as const;

export type FenineControls = Caller<typeof fenineSystemMockAbi>;

export async function findSystem(node: DevNode): Promise<Address> {
  return (await node.code(MOVED_SYSTEM_ADDRESS)) === "0x" ? FENINE_SYSTEM_ADDRESS : MOVED_SYSTEM_ADDRESS;
}

export async function epochBlocksOf(node: DevNode): Promise<bigint> {
  return (await node.storage(await findSystem(node), SLOTS.epochBlocks)) || 200n;
}

export function fenineControls(address: Address, run: Runner): FenineControls {
  return contract({ chain: "Fenine", address, abi: fenineSystemMockAbi }, run);
}

/** An address without a key. */
export function madeUpValidator(index: number): Address {
  return numberToHex(0xfe0001 + index, { size: 20 });
}

export function genesisAt(address: Address): Genesis {
  return async (run, validators) => {
    const control = fenineControls(address, run);
    for (let i = 0; i < validators; i++) {
      await control(
        "addValidator",
        [madeUpValidator(i), `validator-${i + 1}`, BigInt(NEW_VALIDATOR.commissionBps)],
        NEW_VALIDATOR.stake,
      );
    }
    if (validators > 0) await control("processEpoch", []);
  };
}
