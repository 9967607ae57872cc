import { selectorsOf } from "../../../common/selectorsOf";
import type { Precompile } from "../../../devnet/types";
import { monadStakingAbi, reserveBalanceAbi } from "../../../generated/abi/monad";
import { MONAD_RESERVE_BALANCE_ADDRESS, MONAD_STAKING_CONTRACT_ADDRESS } from "../client/constants";

export function precompiles(): Precompile[] {
  return [
    {
      name: "Monad's staking precompile",
      address: MONAD_STAKING_CONTRACT_ADDRESS,
      selectors: selectorsOf(monadStakingAbi),
      source: "stakesim/contracts/monad/IMonadStaking.sol",
      refusesStatic: true,
    },
    {
      name: "Monad's reserve precompile",
      address: MONAD_RESERVE_BALANCE_ADDRESS,
      selectors: selectorsOf(reserveBalanceAbi),
      source: "stakesim/contracts/monad/IReserveBalance.sol",
      refusesStatic: true,
    },
  ];
}
