import { expect } from "chai";
import { stakesim } from "hardhat";
import { ether } from "../../../../helpers/chain";
import { seiWithStake } from "../../../../helpers/sei";

const { sei } = stakesim;

describe("Sei's controls", () => {
  const state = seiWithStake();
  let a;
  before(() => ({ a } = state));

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
