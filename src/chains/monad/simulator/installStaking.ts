import type { Hex } from "viem";
import { StakesimError } from "../../../common/StakesimError";
import { WITNESS } from "../../../devnet/addresses";
import { blockless } from "../../../devnet/blockless";
import type { DevNode } from "../../../devnet/DevNode";
import { type Genesis, start } from "../../../devnet/genesis";
import { monadStakingMockCode } from "../../../generated/code/monad";
import { recorded } from "../../../generated/genesis/monad";
import { MONAD_STAKING_CONTRACT_ADDRESS as ADDRESS } from "../client/constants";
import { genesis, monadControls, SYSTEM_SENDER } from "./controls";
import { hasFormerLayout, refuseFormerLayout, shortAt, SLOT } from "./layout";
import { carryOut, mint, passLargeBoundary, plan } from "./plan";

/** The options under the key `monad`. */
export interface MonadOptions {
  /** How many validators are active at the start, with ids from 1. The default is 3. A fork keeps the chain's own. */
  validators?: number;
  /** The first epoch. The default is 1, and 1,000 under a profile. A fork keeps the chain's own. */
  startEpoch?: number | bigint;
  /**
   * The number of blocks from one boundary to the next, from 10 to 500,000. With it, epochs pass as blocks are mined, and
   * each block pays its proposer 18 MON. The default is 0, which switches that off, and 50,000 under a profile.
   */
  epochBlocks?: number;
}

/** As in Staking.sol: PUSH0, CALLDATALOAD, SELFDESTRUCT. */
const [PAYER, PAYER_CODE] = ["0x0000000000000000000000000000000057ae5130", "0x5f35ff"] as const;

/** Gives true if today's mock is at the address afterwards. */
export async function installStaking(node: DevNode, options: MonadOptions, hasProfile: boolean): Promise<boolean> {
  const found = await node.code(ADDRESS);
  if (found !== "0x" && found !== monadStakingMockCode) return (await leaveAlone(node, found, options), false);

  await node.place(PAYER, PAYER_CODE);
  if (await node.place(ADDRESS, monadStakingMockCode)) await begin(node, options, hasProfile);
  const { epochBlocks } = options;
  if (epochBlocks !== undefined && BigInt(epochBlocks) !== (await node.storage(ADDRESS, SLOT.epochBlocks))) {
    // A saved state's clock may be behind.
    await carryOut(node, await plan(node, "catchUp", BigInt((await node.block()).number)));
    await carryOut(node, await plan(node, "setEpochBlocks", BigInt(epochBlocks)));
    await mint(node);
  }
  return true;
}

async function begin(node: DevNode, options: MonadOptions, hasProfile: boolean): Promise<void> {
  const control = monadControls(blockless(node));
  const isFork = (await shortAt(node, SLOT.epoch)) !== 0n || (await shortAt(node, SLOT.lastId)) !== 0n;
  if (!isFork) {
    const ours: Genesis = (run, count) => genesis(run, count, () => passLargeBoundary(node));
    await start(node, ADDRESS, ours, recorded, options.validators);
    const startEpoch = BigInt(options.startEpoch ?? 1);
    if (startEpoch !== 1n) await control("setEpoch", [startEpoch, false]);
  }
  const proposer = isFork ? await shortAt(node, SLOT.proposer) : BigInt(hasProfile);
  if (proposer !== 0n && !options.epochBlocks) await control("setProposer", [proposer]);
}

/** Someone else's code wins. But one of our other chains at the address means a node that was set up otherwise. */
async function leaveAlone(node: DevNode, code: Hex, { epochBlocks }: MonadOptions): Promise<void> {
  if (!code.includes(WITNESS.slice(-8))) return;
  if (!code.includes(SYSTEM_SENDER.slice(2).toLowerCase())) {
    throw new StakesimError(`Monad's precompile belongs at ${ADDRESS}, which holds other code`, {
      details: "Start a fresh node, or switch Monad off",
    });
  }
  if (await hasFormerLayout(node)) node.placements.add(ADDRESS, code);
  const remedy = "Set `monad: { epochBlocks: 0 }`, which also overrules a profile, or start a fresh node";
  if (epochBlocks) await refuseFormerLayout(node, "stakesim.monad.epochBlocks", remedy);
}
