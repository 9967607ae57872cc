import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { SEI_STAKING_ADDRESS } from "stakesim/sei";
import { type ISeiStaking, ISeiStaking__factory } from "stakesim/typechain";

it("ethers calls Sei's staking precompile with types", async () => {
  const [signer] = await ethers.getSigners(); // Any signer of ethers 6.
  const { operatorAddress } = await stakesim.sei.addValidator();

  const staking: ISeiStaking = ISeiStaking__factory.connect(SEI_STAKING_ADDRESS, signer);
  await staking.delegate(operatorAddress, { value: ethers.parseEther("10") });
  const { balance } = await staking.delegation(signer, operatorAddress);
  expect(balance.amount).to.equal(10_000_000n); // In usei, a millionth of a SEI.
});
