import { checkFields } from "../../common/checkFields";
import { StakesimError } from "../../common/StakesimError";
import type { DevNode } from "../../devnet/DevNode";
import { start, VALIDATOR_COUNT } from "../../devnet/genesis";
import type { Driver } from "../../devnet/types";
import { monadStakingMockCode } from "../../generated/code/monad";
import { recorded } from "../../generated/genesis/monad";
import { MONAD_STAKING_CONTRACT_ADDRESS as ADDRESS } from "../constants";
import { genesis } from "./controls";
import { MonadSimulator } from "./MonadSimulator";

export type { MonadSimulator };

export interface MonadOptions {
  /** How many are active at the start, with ids from 1. Default: 3. */
  validators?: number;
}

export function createDriver(node: DevNode, options: MonadOptions): Driver {
  checkFields("stakesim.monad", options, { validators: VALIDATOR_COUNT });
  return {
    async install() {
      const code = await node.code(ADDRESS);
      if (code === monadStakingMockCode) return;
      if (!(await node.place(ADDRESS, monadStakingMockCode))) {
        throw new StakesimError(`Monad's precompile belongs at ${ADDRESS}, which holds other code`, {
          details: "Start a fresh node, or switch Monad off",
        });
      }
      await start(node, ADDRESS, genesis, recorded, options.validators);
    },
  };
}

export function createSimulator(node: DevNode): MonadSimulator {
  return new MonadSimulator(node);
}
