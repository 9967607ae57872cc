import { ethers } from "hardhat";
import { ether, isolate } from "./chain";
import { seiPrecompiles } from "./precompiles";

export const USEI = 1_000_000n;

/** Sei's precompiles, where `alice` has 1,000 SEI with validator `a`. */
export function seiWithStake() {
  let staking, distribution, a, b, c, alice, bob;

  isolate();
  before(async () => {
    [alice, bob] = await ethers.getSigners();
    ({
      staking,
      distribution,
      validators: [a, b, c],
    } = await seiPrecompiles());
    await staking.delegate(a, { value: ether(1000) });
  });

  const state = {} as { a; alice; b; bob; c; distribution; staking };
  before(() => Object.assign(state, { a, alice, b, bob, c, distribution, staking }));
  return state;
}
