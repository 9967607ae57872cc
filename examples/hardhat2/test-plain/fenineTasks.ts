// #region imports
import { mine } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, network, stakesim } from "hardhat";
import { checkKey, createCampaign, getWhitelist, inviteAll } from "stakesim/fenine";
import { IFenineSystem__factory } from "stakesim/typechain";
import { createWalletClient, custom } from "viem";

const { fenine } = stakesim;
const { parseEther } = ethers;
// #endregion

describe("Fenine", () => {
  // #region unstake
  it("locks a delegator's stake for 25,000 blocks", async () => {
    const [alice] = await ethers.getSigners();
    const system = IFenineSystem__factory.connect(await fenine.systemAddress(), alice);
    const validator = await fenine.addValidator();
    await fenine.nextEpoch();
    await fenine.invite(validator, alice.address);
    await system.stakeToValidator(validator, { value: parseEther("1000") });

    await system.unstakeDelegator(validator);
    await expect(system.withdrawDelegatorStake(validator)).to.be.refusedWith("Still locked");
    await mine(25_000);
    await expect(system.withdrawDelegatorStake(validator)).to.changeEtherBalance(alice, parseEther("1000"));
  });
  // #endregion

  // #region client
  it("admits delegators through the client", async () => {
    const transport = custom(network.provider);
    const [alice, bob, validator] = await createWalletClient({ transport }).getAddresses();
    const wallet = createWalletClient({ account: validator, transport });

    await inviteAll(wallet, { delegators: [alice] });
    expect(await getWhitelist(wallet, { validator })).to.deep.equal([alice]);

    const [{ key }] = await createCampaign(wallet, { codes: ["AUTUMN"], maxUsage: 100 });
    expect(await checkKey(wallet, { key, delegator: bob })).to.include({ usable: true });
    expect(await checkKey(wallet, { key, delegator: alice })).to.include({ problem: "already-admitted" });
  });
  // #endregion
});
