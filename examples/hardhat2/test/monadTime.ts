import { expect } from "chai";
import { ethers, network, stakesim } from "hardhat";
import { MONAD_STAKING_CONTRACT_ADDRESS } from "stakesim/monad";
import { IMonadStaking__factory } from "stakesim/typechain";

const { monad } = stakesim;
const { parseEther } = ethers;

// #region blocks
it("earns while blocks pass", async () => {
  const [alice] = await ethers.getSigners();
  const staking = IMonadStaking__factory.connect(MONAD_STAKING_CONTRACT_ADDRESS, alice);
  const validatorId = await monad.addValidator({ stake: parseEther("19999900") });
  await staking.delegate(validatorId, { value: parseEther("100") });
  const epoch = await monad.advanceEpochs(2);
  await monad.setProposer(validatorId);
  await staking.claimRewards(validatorId);

  // With the claim's own, a million blocks. Each pays 18 MON less 5%, of which Alice earns 100 parts in 20,000,000.
  await network.provider.send("hardhat_mine", [ethers.toQuantity(999_999)]);
  await expect(staking.claimRewards(validatorId)).to.changeEtherBalance(alice, parseEther("85.5"));
  expect((await monad.epoch()).epoch).to.equal(epoch + 20n);
  await monad.setProposer(0); // The validators take turns again.
});
// #endregion

// #region id
it("has the validator that a contract expects", async () => {
  await monad.addValidator({ id: 97 });
  await monad.advanceEpochs(2);
  expect(await monad.validators()).to.include(97n);
});
// #endregion
