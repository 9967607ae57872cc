// #region quickstart
import { expect } from "chai";
import { ethers, ignition } from "hardhat";
import { StakesimModule } from "stakesim/ignition";

it("the admin gets the passport and the vault, and the deployer keeps no role", async () => {
  const [deployer, admin] = await ethers.getSigners();
  const parameters = { Stakesim: { admin: admin.address } };
  const { passport, gateway, vault } = await ignition.deploy(StakesimModule, { parameters });

  expect(await passport.admin()).to.equal(admin.address);
  expect(await vault.owner()).to.equal(admin.address);
  expect(await gateway.hasRole(await gateway.DEFAULT_ADMIN_ROLE(), deployer)).to.equal(false);
});
// #endregion

it("a parameters file names the roles and the limit", async () => {
  const { gateway, vault } = await ignition.deploy(StakesimModule, { parameters: `${__dirname}/../parameters.json` });
  expect(await vault.owner()).to.equal(`0x${"11".repeat(20)}`);
  expect(await gateway.hasRole(ethers.id("ADD_FULL_WITHDRAWAL_REQUEST_ROLE"), `0x${"22".repeat(20)}`)).to.equal(true);
  expect((await gateway.getExitRequestLimitFullInfo()).maxExitRequestsLimit).to.equal(250);
});
