import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { encodeValidatorAddress } from "../../../../../src/chains/sei";
import { actAs, addressAt, ether } from "../../../../helpers/chain";
import { seiWithStake } from "../../../../helpers/sei";

const { sei } = stakesim;

describe("Sei's controls", () => {
  const state = seiWithStake();
  let a;
  before(() => ({ a } = state));

  it("adds a validator under the address that it is given", async () => {
    const [first, second, third] = [1, 2, 3].map((n) => encodeValidatorAddress(ethers.id(`${n}`).slice(0, 42)));
    expect(await sei.addValidator({ operatorAddress: first.toUpperCase() })).to.include({
      operatorAddress: first,
      status: 3,
    });
    await expect(state.staking.delegate(first, { value: ether(1) })).to.emit(state.staking, "Delegate");

    const operator = addressAt(0xabcdef);
    await sei.addValidator({ operatorAddress: second, operator });
    await state.staking.connect(await actAs(operator)).editValidator("Renamed", "", 0);
    expect((await state.staking.validator(second)).description).to.contain("Renamed");

    for (const [validator, reason] of [
      [{ operatorAddress: second, operator }, "validator already exist"],
      [{ operatorAddress: second, operator: addressAt(0xabcd00) }, `already associated with evm address ${operator}`],
      [{ operatorAddress: third, operator: state.alice }, `already associated with evm address ${state.alice.address}`],
      [{ operatorAddress: encodeValidatorAddress(ethers.ZeroAddress) }, "not only zeros"],
      [{ operatorAddress: "sei1m5x785z6r2j9fduhl8sv252usxlcf6q4hhk028" }, "expected seivaloper, got sei"],
    ] as const)
      await expect(sei.addValidator(validator)).to.be.refusedWith(reason);
  });

  it("explains a control that cannot work", async () => {
    await expect(sei.reward(a, 1n)).to.be.refusedWith("Sei reward: value has a remainder of 1 wei");
    await expect(sei.reward("seivaloper1x", ether(1))).to.be.refusedWith("decoding bech32 failed");
    await expect(sei.addValidator({ commissionRate: "0.01" })).to.be.refusedWith("less than minimum rate");
    await expect(sei.slash(a, { factor: "0.1", infractionHeight: 1e9 })).to.be.refusedWith("in the future");
    await expect(sei.slash(a, { factor: "1.5" })).to.be.rejectedWith("must be from 0 to 1");
    await expect(sei.jail(undefined)).to.be.rejectedWith("must be a seivaloper1… address");
    await expect(sei.setParams({ unbondingTime: 0 })).to.be.rejectedWith(
      "sei.setParams.unbondingTime must be a whole number from 1",
    );
  });
});
