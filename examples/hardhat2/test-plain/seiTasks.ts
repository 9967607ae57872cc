// #region imports
import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, network, stakesim } from "hardhat";
import { delegate, getRewards, parseSei, parseUsei, SEI_STAKING_ADDRESS } from "stakesim/sei";
import { ISeiStaking__factory } from "stakesim/typechain";
import { createWalletClient, custom, getAddress } from "viem";

const { sei } = stakesim;
// #endregion

describe("Sei", () => {
  // #region unstake
  it("pays back stake after 21 days, with no further call", async () => {
    const [alice] = await ethers.getSigners();
    const staking = ISeiStaking__factory.connect(SEI_STAKING_ADDRESS, alice);
    const { operatorAddress } = await sei.addValidator();
    await staking.delegate(operatorAddress, { value: parseSei("100") }); // 100e18 wei
    await staking.undelegate(operatorAddress, parseUsei("100")); // 100e6 usei

    const before = await ethers.provider.getBalance(alice);
    await time.increase(time.duration.days(20));
    expect(await ethers.provider.getBalance(alice)).to.equal(before);
    await time.increase(time.duration.days(1));
    expect(await ethers.provider.getBalance(alice)).to.equal(before + parseSei("100"));
  });
  // #endregion

  // #region slash
  it("takes a slash out of every delegation", async () => {
    const [alice] = await ethers.getSigners();
    const staking = ISeiStaking__factory.connect(SEI_STAKING_ADDRESS, alice);
    const { operatorAddress } = await sei.addValidator();
    await staking.delegate(operatorAddress, { value: parseSei("100") });

    await sei.slash(operatorAddress, { factor: "0.05" });
    const { balance } = await staking.delegation(alice, operatorAddress);
    expect(balance.amount).to.equal(parseUsei("95"));
  });
  // #endregion

  // #region client
  it("stakes and reads rewards through the client", async () => {
    const [, bob] = await ethers.getSigners();
    const delegator = getAddress(bob.address);
    const wallet = createWalletClient({ account: delegator, transport: custom(network.provider) });
    const { operatorAddress: validator } = await sei.addValidator({ stake: parseSei("900") });

    await delegate(wallet, { validator, amount: parseSei("100") });
    await sei.reward(validator, parseSei("10"));
    expect(await getRewards(wallet, { delegator })).to.deep.include({ validator, amountUsei: 950_000n });
  });
  // #endregion
});
