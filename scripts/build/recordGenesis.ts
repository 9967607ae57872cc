import type { HardhatRuntimeEnvironment } from "hardhat/types";
import type { Address, Hex } from "viem";
import { WITNESS } from "../../src/devnet/addresses";
import { blockless, type Changes } from "../../src/devnet/blockless";
import { DevNode } from "../../src/devnet/DevNode";
import { DEFAULT_VALIDATORS, type Genesis } from "../../src/devnet/genesis";
import { genesisAt, MOVED_SYSTEM_ADDRESS } from "../../src/chains/fenine/simulator/controls";
import { witnessCode } from "../../src/generated/code/common";
import { fenineSystemMockCode } from "../../src/generated/code/fenine";
import { monadStakingMockCode } from "../../src/generated/code/monad";
import { seiChainCode } from "../../src/generated/code/sei";
import { MONAD_STAKING_CONTRACT_ADDRESS } from "../../src/chains/monad/client/constants";
import { genesis as monadGenesis } from "../../src/chains/monad/simulator/controls";
import { SEI_CHAIN, genesis as seiGenesis } from "../../src/chains/sei/simulator/controls";
import { identify } from "../../src/chains/sei/simulator/senders";
import { bareProvider } from "./bareProvider";

/** Runs each chain's usual start at height 0 and time 0, and gives the source of a file that holds the result. */
export async function recordGenesis({ config }: HardhatRuntimeEnvironment): Promise<Record<string, string[]>> {
  const node = new DevNode(await bareProvider(config, { initialDate: new Date(0).toISOString() }));
  await node.place(WITNESS, witnessCode);

  const record = async (address: Address, code: Hex, genesis: Genesis): Promise<string> => {
    const changes: Changes = { storage: {}, gain: "0" };
    await node.place(address, code);
    await genesis(blockless(node, changes), DEFAULT_VALIDATORS);
    const storage = Object.fromEntries(Object.entries(changes.storage).filter(([, value]) => BigInt(value) !== 0n));
    return `export const recorded: import("../../devnet/blockless").Changes = ${JSON.stringify({ ...changes, storage })};`;
  };

  // Recovering their keys at every start would take longer than all the rest.
  const accounts: Record<string, Address> = {};
  for (const evm of await node.accounts()) accounts[evm.toLowerCase()] = (await identify(node, evm)).account;

  return {
    monad: [await record(MONAD_STAKING_CONTRACT_ADDRESS, monadStakingMockCode, monadGenesis)],
    fenine: [await record(MOVED_SYSTEM_ADDRESS, fenineSystemMockCode, genesisAt(MOVED_SYSTEM_ADDRESS))],
    sei: [
      await record(SEI_CHAIN, seiChainCode, seiGenesis),
      `export const defaultAccounts: Record<string, \`0x\${string}\`> = ${JSON.stringify(accounts)};`,
    ],
  };
}
