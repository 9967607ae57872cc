import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { simulate } from "../../../../../../src";
import { balanceOf, freshNode, rpc } from "../../../../../helpers/chain";
import { beaconBehindHardhat, withdrawalAddress } from "../../../../../helpers/consensus";

const { ethereum } = stakesim;

describe("The beacon chain's time", () => {
  const { seat } = beaconBehindHardhat();

  it("keeps slots and block time in step, whoever moves it", async () => {
    await seat();
    const start = await ethereum.advanceSlots(1);
    const before = await balanceOf(withdrawalAddress);
    await time.increase(100 * 384);
    expect(await balanceOf(withdrawalAddress)).to.be.above(before);
    expect((await ethereum.clock()).epoch).to.equal(start.epoch + 100);
    const block = await ethers.provider.getBlockNumber();
    const end = await ethereum.advanceEpochs(3);
    expect([await time.latest(), await ethers.provider.getBlockNumber()]).to.deep.equal([
      end.genesisTime + 12 * end.slot,
      block + 1,
    ]);
    expect(end.finalizedEpoch).to.equal(end.epoch - 2);
  });

  it("is taken back by a revert, payments and keys included, and goes the same way again", async () => {
    await seat();
    const snapshot = await rpc("evm_snapshot");
    const live = async () => {
      const [made] = await ethereum.addValidators({ withdrawalAddress });
      await ethereum.advanceUntil(made, "active");
      await ethereum.slash(0);
      return [made.pubkey, await ethereum.validators(), await balanceOf(withdrawalAddress)];
    };
    const [before, first] = [await ethereum.validators(), await live()];
    await rpc("evm_revert", snapshot);
    expect(await ethereum.validators()).to.deep.equal(before);
    expect(await live()).to.deep.equal(first);
  });

  it("adds up controls that run at once", async () => {
    const { epoch } = await ethereum.clock();
    const made = await Promise.all([seat(), seat(), seat(), ethereum.advanceEpochs(2), ethereum.advanceEpochs(3)]);
    expect(new Set(made.slice(0, 3).map(([{ pubkey }]) => pubkey)).size).to.equal(3);
    expect((await ethereum.clock()).epoch).to.equal(epoch + 5);
  });

  it("stands still for the part of a jump that is beyond a million epochs @heavy", async () => {
    const constants = { SLOTS_PER_EPOCH: 1, SYNC_COMMITTEE_SIZE: 1, PROPOSER_WEIGHT: 0, SYNC_REWARD_WEIGHT: 0 };
    const { provider, ethereum } = await simulate(await freshNode(), { ethereum: { validators: 1, constants } });
    await provider.request({ method: "evm_mine", params: [2 ** 36] });
    // 32 × 347 × 54 / 64 gwei for each epoch.
    expect((await ethereum.validator(0)).rewardsGwei / 9369n).to.be.closeTo(1_000_000, 2);
    expect((await ethereum.clock()).timestamp).to.be.closeTo(2 ** 36, 12);
  });
});
