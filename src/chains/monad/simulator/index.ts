import { checkFields, integer } from "../../../common/checkFields";
import { StakesimError } from "../../../common/StakesimError";
import { WITNESS } from "../../../devnet/addresses";
import { blockless } from "../../../devnet/blockless";
import type { DevNode } from "../../../devnet/DevNode";
import { start, VALIDATOR_COUNT } from "../../../devnet/genesis";
import { REVERTED } from "../../../devnet/reasons/explain";
import { placeShared } from "../../../devnet/sharedAddress";
import type { Driver, Report, Setting, Wording } from "../../../devnet/types";
import { monadStakingMockCode } from "../../../generated/code/monad";
import { reserveBalanceMockCode } from "../../../generated/code/shared";
import { recorded } from "../../../generated/genesis/monad";
import { MONAD_RESERVE_BALANCE_ADDRESS, MONAD_STAKING_CONTRACT_ADDRESS as ADDRESS } from "../client/constants";
import { genesis, monadControls, SYSTEM_SENDER } from "./controls";
import { MonadSimulator } from "./MonadSimulator";
import { Reserve, VIOLATION } from "./Reserve";

export { precompiles } from "./precompiles";
export type { MonadSimulator };

/** These are the options of the Monad simulator, which go under the config's `monad` key. */
export interface MonadOptions {
  /** How many are active at the start, with ids from 1. Default: 3. */
  validators?: number;
  /** The first epoch. Default: 1, and 1,000 under a profile. */
  startEpoch?: number | bigint;
}

const [REVERT_CODE, INTERNAL_ERROR_CODE] = [3, -32603];

export function createDriver(node: DevNode, options: MonadOptions, { chains, profile }: Setting): Driver {
  checkFields("stakesim.monad", options, { validators: VALIDATOR_COUNT, startEpoch: integer(1) });
  const startEpoch = BigInt(options.startEpoch ?? 1);
  const control = monadControls(blockless(node));
  const reserve = profile && new Reserve(node);
  return {
    async install() {
      if (profile && !chains.includes("fenine"))
        await placeShared(node, MONAD_RESERVE_BALANCE_ADDRESS, reserveBalanceMockCode);
      if (!(await node.place(ADDRESS, monadStakingMockCode))) return checkHolder(node);
      await start(node, ADDRESS, genesis, recorded, options.validators);
      if (startEpoch !== 1n) await control("setEpoch", [startEpoch, false]);
      if (profile) await control("setProposer", [1n]);
    },
    word,
    ...(reserve && {
      before: (method, params) => void reserve.notice(method, params),
      examine: (execution) => reserve.examine(execution),
    }),
  };
}

export function createSimulator(node: DevNode): MonadSimulator {
  return new MonadSimulator(node);
}

/** Someone else's code wins. But one of our other chains at the address means a node that was set up otherwise. */
async function checkHolder(node: DevNode): Promise<void> {
  const code = await node.code(ADDRESS);
  if (!code.includes(WITNESS.slice(-8)) || code.includes(SYSTEM_SENDER.slice(2).toLowerCase())) return;
  throw new StakesimError(`Monad's precompile belongs at ${ADDRESS}, which holds other code`, {
    details: "Start a fresh node, or switch Monad off",
  });
}

function word({ reason, chainText }: Report): Wording | undefined {
  if (!reason.startsWith("Monad ")) return undefined;
  return { code: chainText === VIOLATION ? INTERNAL_ERROR_CODE : REVERT_CODE, message: REVERTED };
}
