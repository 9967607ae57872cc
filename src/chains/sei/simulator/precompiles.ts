import { selectorsOf } from "../../../common/selectorsOf";
import type { Precompile } from "../../../devnet/types";
import { seiAddrAbi, seiBankAbi, seiDistributionAbi, seiGovAbi, seiStakingAbi } from "../../../generated/abi/sei";
import {
  SEI_ADDR_ADDRESS,
  SEI_BANK_ADDRESS,
  SEI_DISTRIBUTION_ADDRESS,
  SEI_GOV_ADDRESS,
  SEI_STAKING_ADDRESS,
} from "../client/constants";

export function precompiles(): Precompile[] {
  return [
    {
      name: "Sei's staking precompile",
      address: SEI_STAKING_ADDRESS,
      selectors: selectorsOf(seiStakingAbi),
      source: "stakesim/contracts/sei/ISeiStaking.sol",
      abortsWithoutGas: true,
    },
    {
      name: "Sei's distribution precompile",
      address: SEI_DISTRIBUTION_ADDRESS,
      selectors: selectorsOf(seiDistributionAbi),
      source: "stakesim/contracts/sei/ISeiDistribution.sol",
    },
    {
      name: "Sei's addr precompile",
      address: SEI_ADDR_ADDRESS,
      selectors: selectorsOf(seiAddrAbi),
      source: "stakesim/contracts/sei/ISeiAddr.sol",
    },
    {
      name: "Sei's gov precompile",
      address: SEI_GOV_ADDRESS,
      selectors: selectorsOf(seiGovAbi),
      source: "stakesim/contracts/sei/ISeiGov.sol",
      refusesStatic: true,
    },
    {
      name: "Sei's bank precompile",
      address: SEI_BANK_ADDRESS,
      selectors: selectorsOf(seiBankAbi),
      source: "stakesim/contracts/sei/ISeiBank.sol",
    },
  ];
}
