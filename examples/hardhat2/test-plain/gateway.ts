// #region quickstart
import { expect } from "chai";
import { ethers, ignition, stakesim } from "hardhat";
import { GatewayModule } from "stakesim/ignition";

const { ethereum } = stakesim;

it("the gateway exits a validator, and the vault's owner takes the ether", async () => {
  const [admin] = await ethers.getSigners(); // By default it has every role, and owns the vault.
  const { gateway, vault } = await ignition.deploy(GatewayModule);
  const [{ pubkey }] = await ethereum.addValidators({ withdrawalAddress: await vault.getAddress(), active: true });
  await ethereum.advanceEpochs(256); // Consensus ignores an earlier request.

  const validators = [{ stakingModuleId: 1, nodeOperatorId: 0, pubkey }];
  const exit = gateway.triggerFullWithdrawals(validators, admin, 0, { value: 1000n });
  await expect(exit).to.changeEtherBalance(admin, -1n); // The fee is 1 wei, and 999 come back.

  await ethereum.advanceUntil(pubkey, "withdrawal_done");
  const stake = ethers.parseEther("32");
  await expect(vault.withdrawWithdrawals(stake)).to.changeEtherBalance(admin, stake);
});
// #endregion

// #region limit
it("the gateway refuses more exits than its quota holds", async () => {
  const [admin] = await ethers.getSigners();
  const { gateway, vault } = await ignition.deploy(GatewayModule);
  await gateway.setExitRequestLimit(2, 1, 3600); // At most 2 exits, and 1 more for each 3,600 seconds.

  const keys = await ethereum.addValidators({ count: 3, withdrawalAddress: await vault.getAddress(), active: true });
  const validators = keys.map(({ pubkey }) => ({ stakingModuleId: 1, nodeOperatorId: 0, pubkey }));
  await expect(gateway.triggerFullWithdrawals(validators, admin, 0, { value: 1000n }))
    .to.be.revertedWithCustomError(gateway, "ExitRequestsLimitExceeded")
    .withArgs(3, 2);
});
// #endregion
