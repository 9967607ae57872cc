import { anyValue } from "@nomicfoundation/hardhat-chai-matchers/withArgs";
import { expect } from "chai";
import { ethers } from "hardhat";
import { P_CHAIN_ID } from "../../../src/chains/avalanche";
import { DAY, onHardhat, refuses, via } from "../../helpers/avalanche";
import { managers, RECIPIENT, weightOf } from "../../helpers/avalancheManagers";
import { addressAt, ether } from "../../helpers/chain";

const YEAR = 31_536_000;

describe("KiteStakingManager", () => {
  const { active, initiate, kit, pending, statusOf } = managers();

  async function remove(id) {
    await kit.wait(DAY);
    await kit.staking.initiateValidatorRemoval(id, false, 0);
    return kit.staking.completeValidatorRemoval(0, await kit.registered(id, false));
  }

  async function delegate(id, value = ether(200)) {
    await kit.staking.initiateDelegatorRegistration(id, addressAt(0xde), { value });
    return ethers.solidityPackedKeccak256(["bytes32", "uint64"], [id, (await kit.manager.getValidator(id)).sentNonce]);
  }

  const start = async (id, delegation, nonce, uptime = 0) =>
    kit.staking.completeDelegatorRegistration(
      delegation,
      0,
      1,
      via(await kit.weight(id, nonce), await kit.uptime(id, uptime)),
    );

  it("checks a validator's terms, in order", async () => {
    const rest = { duration: DAY - 1, value: 1n, recipient: ethers.ZeroAddress };
    await refuses(initiate({ ...rest, fee: 99 }), "InvalidDelegationFee(uint16)", [99], "from 100 to 10000");
    await refuses(initiate({ fee: 10_001 }), "InvalidDelegationFee(uint16)", [10_001], "from 100 to 10000");
    await refuses(initiate(rest), "InvalidMinStakeDuration(uint64)", [DAY - 1], "86400 seconds");
    await refuses(initiate({ ...rest, duration: DAY }), "InvalidStakeAmount(uint256)", [1], "it must be from");
    await refuses(
      initiate({ value: ether(5000) + 1n }),
      "InvalidStakeAmount(uint256)",
      [ether(5000) + 1n],
      "it must be from",
    );
    await refuses(
      initiate({ recipient: ethers.ZeroAddress }),
      "InvalidRewardRecipient(address)",
      [ethers.ZeroAddress],
      "zero address",
    );
  });

  it("pays a year's proven uptime at 5%, and keeps what is below one unit of weight", async () => {
    const [{ staking }, [owner, other]] = [kit, kit.signers];
    const id = await active({ value: ether(1000) + 999n });
    await refuses(
      staking.connect(other).initiateValidatorRemoval(id, false, 0),
      "UnauthorizedOwner(address)",
      [other.address],
      owner.address,
    );
    await kit.send("evm_setNextBlockTimestamp", (await kit.now()) + DAY - 2);
    await expect(staking.initiateValidatorRemoval(id, false, 0)).to.be.revertedWithCustomError(
      staking,
      "MinStakeDurationNotPassed",
    );
    await kit.wait(YEAR);
    await expect(staking.initiateValidatorRemoval(id, true, 0, via(await kit.uptime(id, YEAR))))
      .to.emit(staking, "UptimeUpdated")
      .withArgs(id, YEAR);
    await expect(
      staking.connect(other).completeValidatorRemoval(0, await kit.registered(id, false)),
    ).to.changeEtherBalances([owner, RECIPIENT], [ether(1000), ether(50)]);
    expect(await kit.balanceOf(staking)).to.equal(999n);
  });

  it("keeps the highest uptime, and takes it only from the L1's validators", async () => {
    const { staking } = kit;
    const [id, other] = [await active(), await pending({ node: addressAt(2) })];
    await staking.submitUptimeProof(id, 0, via(await kit.uptime(id, 100)));
    await expect(staking.submitUptimeProof(id, 0, via(await kit.uptime(id, 99)))).not.to.emit(staking, "UptimeUpdated");
    expect(await staking.getStakingValidator(id)).to.deep.equal([kit.signers[0].address, 1000, DAY, 100]);
    await refuses(
      staking.submitUptimeProof(id, 0, via(await kit.uptime(other, 1))),
      "UnexpectedValidationID(bytes32,bytes32)",
      [other, id],
      "another validator",
    );
    await refuses(staking.submitUptimeProof(other, 0), "InvalidValidatorStatus(uint8)", [1], "PendingAdded");
    const fromPChain = via(await kit.forged({ type: "ValidationUptime", validationID: id, uptimeSeconds: 200n }));
    await refuses(
      staking.submitUptimeProof(id, 0, fromPChain),
      "InvalidWarpSourceChainID(bytes32)",
      [P_CHAIN_ID],
      kit.info.blockchainID,
    );
  });

  it("returns the stake of a registration that never reached the P-Chain", async () => {
    const id = await pending();
    await expect(kit.staking.completeValidatorRemoval(0, await kit.registered(id, false))).to.changeEtherBalance(
      kit.signers[0],
      ether(1000),
    );
    expect([await statusOf(id), await kit.manager.l1TotalWeight()]).to.deep.equal([5, weightOf(30_000)]);
  });

  it("returns the stake when the rewards have run out", async () => {
    const id = await active();
    await kit.staking.submitUptimeProof(id, 0, via(await kit.uptime(id, YEAR)));
    await kit.send("hardhat_setBalance", kit.info.rewardVaultAddress, "0x0");
    const removal = await remove(id);
    await expect(removal).to.emit(kit.staking, "RewardDistributionFailed").withArgs(RECIPIENT, ether(50));
    await expect(removal).to.changeEtherBalances([kit.signers[0], RECIPIENT], [ether(1000), 0]);
  });

  it("limits delegations to staked, active validators, up to four times their weight", async () => {
    const [{ validationID: initial }] = await kit.avalanche.validators();
    const [id, waiting] = [await active({ value: ether(100) }), await pending({ node: addressAt(2) })];
    await refuses(delegate(id, 10n ** 12n - 1n), "InvalidStakeAmount(uint256)", [10n ** 12n - 1n], "weight 0");
    await refuses(delegate(initial), "ValidatorNotPoS(bytes32)", [initial], "an initial one");
    await refuses(delegate(waiting), "InvalidValidatorStatus(uint8)", [1], "PendingAdded");
    await delegate(id, ether(300));
    await refuses(
      delegate(id, 10n ** 12n),
      "MaxWeightExceeded(uint64)",
      [weightOf(400) + 1n],
      `may weigh ${weightOf(400)}`,
    );
  });

  it("needs a weight message only while its nonce is behind", async () => {
    const [id, other] = [await active(), await active({ node: addressAt(2) })];
    const [first, second] = [await delegate(id), await delegate(id)];
    await delegate(other);
    await refuses(start(id, second, 1), "InvalidNonce(uint64)", [1], "the delegation needs 2");
    await refuses(start(id, second, 3), "InvalidNonce(uint64)", [3], "the last one sent is 2");
    await refuses(start(other, second, 1), "UnexpectedValidationID(bytes32,bytes32)", [other, id], "another validator");
    await expect(start(id, second, 2))
      .to.emit(kit.manager, "CompletedValidatorWeightUpdate")
      .withArgs(id, 2, anyValue);
    await refuses(kit.staking.completeDelegatorRegistration(first, 9, 0), "InvalidWarpMessage()", [], "message 0");
    await expect(kit.staking.completeDelegatorRegistration(first, 9, 0, via(await kit.uptime(id, 0)))).to.emit(
      kit.staking,
      "CompletedDelegatorRegistration",
    );
    await refuses(start(id, first, 2), "InvalidDelegatorStatus(uint8)", [2], "Active, not PendingAdded");
  });

  it("pays a delegator for the uptime since its start, less the validator's fee", async () => {
    const { staking } = kit;
    const id = await active();
    const delegation = await delegate(id);
    await start(id, delegation, 1, YEAR);
    await expect(staking.initiateDelegatorRemoval(delegation, false, 0)).to.be.refusedWith("MinStakeDurationNotPassed");
    await kit.wait(DAY);
    await expect(staking.connect(kit.signers[1]).initiateDelegatorRemoval(delegation, false, 0)).to.be.refusedWith(
      "UnauthorizedOwner",
    );
    await staking.initiateDelegatorRemoval(delegation, true, 0, via(await kit.uptime(id, 2 * YEAR)));
    expect((await kit.manager.getValidator(id)).weight).to.equal(weightOf(1000));
    await refuses(
      staking.completeDelegatorRemoval(delegation, 0, via(await kit.weight(id, 1))),
      "InvalidNonce(uint64)",
      [1],
      "needs 2",
    );
    // 200 × 5% for a year, of which the validator takes 10%.
    const completed = await staking.completeDelegatorRemoval(delegation, 0, via(await kit.weight(id, 2)));
    await expect(completed).to.changeEtherBalances([kit.signers[0], addressAt(0xde)], [ether(200), ether(9)]);
    await expect(await remove(id)).to.changeEtherBalance(RECIPIENT, ether(101));
  });

  it("pays delegators at once, with no message, after their validator has gone", async () => {
    const { staking } = kit;
    const id = await active();
    const [started, waiting] = [await delegate(id), await delegate(id, ether(30))];
    await start(id, started, 1);
    await kit.wait(DAY);
    await staking.initiateValidatorRemoval(id, true, 0, via(await kit.uptime(id, YEAR)));
    await refuses(
      staking.initiateDelegatorRemoval(started, false, 0),
      "InvalidValidatorStatus(uint8)",
      [3],
      "PendingRemoved",
    );
    await staking.completeValidatorRemoval(0, await kit.registered(id, false));
    await expect(staking.completeDelegatorRegistration(waiting, 0, 1)).to.changeEtherBalance(kit.signers[0], ether(30));
    await expect(staking.initiateDelegatorRemoval(started, false, 0)).to.changeEtherBalances(
      [kit.signers[0], addressAt(0xde)],
      [ether(200), ether(9)],
    );
    await expect(staking.claimDelegationFees(id)).to.changeEtherBalance(RECIPIENT, ether(1));
    expect(await kit.balanceOf(staking)).to.equal(0);
  });
});

describe("Avalanche's managers, with no minimum duration", () => {
  const kit = onHardhat({ minimumStakeDuration: 0 });

  it("hold a delegator's stake for one churn period", async () => {
    const { staking } = kit;
    const { validationID: id } = await kit.register();
    await staking.initiateDelegatorRegistration(id, addressAt(0xde), { value: ether(1) });
    const delegation = ethers.solidityPackedKeccak256(["bytes32", "uint64"], [id, 1]);
    await staking.completeDelegatorRegistration(
      delegation,
      0,
      1,
      via(await kit.weight(id, 1), await kit.uptime(id, 0)),
    );
    await staking.initiateDelegatorRemoval(delegation, false, 0);
    const answer = via(await kit.weight(id, 2));
    await expect(staking.completeDelegatorRemoval(delegation, 0, answer)).to.be.refusedWith(
      /MinStakeDurationNotPassed \(35\d\d seconds/,
    );
    await kit.wait(3600);
    await expect(staking.completeDelegatorRemoval(delegation, 0, answer)).to.changeEtherBalance(
      kit.signers[0],
      ether(1),
    );
  });
});
