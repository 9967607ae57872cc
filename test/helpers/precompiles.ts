import { ethers, stakesim } from "hardhat";
import { ether } from "./chain";

export const MONAD = "0x0000000000000000000000000000000000001000";
export const PASSPORT = "0x0000000000000000000000000000000000001001";
export const SEI = {
  addr: "0x0000000000000000000000000000000000001004",
  staking: "0x0000000000000000000000000000000000001005",
  distribution: "0x0000000000000000000000000000000000001007",
};
export const UNBONDING = 21 * 86_400;

export const monadStaking = () => ethers.getContractAt("IMonadStaking", MONAD);

export async function seiPrecompiles() {
  return {
    staking: await ethers.getContractAt("ISeiStaking", SEI.staking),
    distribution: await ethers.getContractAt("ISeiDistribution", SEI.distribution),
    addr: await ethers.getContractAt("ISeiAddr", SEI.addr),
    validators: (await stakesim.sei.validators()).map(({ operatorAddress }) => operatorAddress),
  };
}

export async function fenineContracts() {
  return {
    system: await ethers.getContractAt("FenineSystemMock", await stakesim.fenine.systemAddress()),
    passport: await ethers.getContractAt("NFTPassport", PASSPORT),
  };
}

export async function joinFenine(system, validator, delegator, amount = ether(1000)) {
  await stakesim.fenine.invite(validator, delegator.address);
  return system.connect(delegator).stakeToValidator(validator, { value: amount });
}
