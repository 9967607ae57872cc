import { mine, mineUpTo, time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { actAs, addressAt, balanceOf, ether, fund, isolate, KIND, rpc } from "../../helpers/chain";
import { fenineContracts, joinFenine } from "../../helpers/precompiles";

const { fenine } = stakesim;
const [CREATED, STAKED, VALIDATED, UNSTAKED] = [1n, 2n, 3n, 4n];

describe("FenineSystem", () => {
  let system, passport, admin, operator, treasury, delegators, alice, genesis;
  const as = (signer) => system.connect(signer);
  const validatorInfo = async (address = operator) => [...(await system.getValidatorInfo(address))];
  const pending = async (delegator, validator) => (await system.getDelegatorInfo(delegator, validator))[2];
  const register = (rate = 1000, moniker = "op") => as(operator).registerValidator(treasury, moniker, "", "", rate);

  isolate();
  before(async () => {
    [admin, operator, treasury, ...delegators] = await ethers.getSigners();
    [alice] = delegators;
    ({ system, passport } = await fenineContracts());
    [genesis] = await fenine.validators();
    for (const signer of [operator, ...delegators]) await fund(signer);
  });

  it("runs the passport's whole story", async () => {
    await expect(register()).to.emit(system, "ValidatorRegistered");
    await expect(as(operator).stakeValidator({ value: ether(10_000) })).to.emit(system, "ValidatorStaked");
    await passport.connect(operator).directInvite(alice);
    await expect(as(alice).stakeToValidator(operator, { value: ether(10_000) })).to.be.refusedWith(
      `Fenine stakeToValidator: Invalid validator (${operator.address} is STAKED`,
    );

    expect(await fenine.nextEpoch({ reward: 0n })).to.equal(1);
    expect(await time.latestBlock()).to.equal(200);
    await expect(as(delegators[1]).stakeToValidator(operator, { value: ether(1000) })).to.be.refusedWith(
      "Not whitelisted",
    );
    await expect(as(alice).stakeToValidator(operator, { value: ether(999) })).to.be.revertedWith("Insufficient stake");
    await as(alice).stakeToValidator(operator, { value: ether(9500) });
    await as(alice).addDelegatorStake(operator, { value: ether(500) });
    expect(await validatorInfo()).to.deep.equal([VALIDATED, ether(10_000), ether(20_000), 1000n, 0n, 1n]);
    expect(await system.totalNetworkStake()).to.equal(ether(50_000));

    // 50 FEN for each of four validators: 5 in commission, and half of the rest. Alone, she keeps 85%, less 10% tax.
    await fenine.nextEpoch();
    expect([...(await system.getEstimatedDelegatorReward(alice, operator))]).to.deep.equal([
      ether(22.5),
      ether(19.125),
      ether(17.2125),
    ]);
    await expect(as(alice).claimDelegatorReward(operator)).to.changeEtherBalances(
      [alice, addressAt(0x1002), system],
      [ether(17.2125), ether(0.95625), -ether(19.125)],
    );
    await expect(as(operator).claimValidatorReward()).to.changeEtherBalance(
      treasury,
      (ether(5 + 22.5 + 3.375) * 9n) / 10n,
    );

    const { blockNumber } = await as(alice).unstakeDelegator(operator);
    await expect(as(alice).stakeToValidator(operator, { value: ether(1000) })).to.be.refusedWith(
      "the delegation is UNSTAKING",
    );
    await mineUpTo(blockNumber + 24_998);
    await expect(as(alice).withdrawDelegatorStake(operator)).to.be.refusedWith(
      `Still locked (block ${blockNumber + 24_999}, unlocked from ${blockNumber + 25_000})`,
    );
    await expect(as(alice).withdrawDelegatorStake(operator)).to.changeEtherBalance(alice, ether(10_000));
    await passport.connect(alice).exitFromValidator(operator);
    await expect(as(alice).stakeToValidator(operator, { value: ether(1000) })).to.be.revertedWith("Not whitelisted");

    await expect(as(operator).unstakeValidator())
      .to.emit(system, "ValidatorUnstaked")
      .withArgs(operator, ether(10_000), (await time.latestBlock()) + 50_001);
    expect([(await validatorInfo())[0], await fenine.validators()]).to.satisfy(
      ([status, active]) => status === UNSTAKED && !active.includes(operator.address),
    );
    await expect(as(operator).withdrawValidatorStake()).to.be.revertedWith("Still locked");
    await mine(50_000);
    await expect(as(operator).withdrawValidatorStake()).to.changeEtherBalance(operator, ether(10_000));
    expect(await validatorInfo()).to.deep.equal([CREATED, 0n, 0n, 1000n, 0n, 0n]);
  });

  it("nets a claimer 63% behind eight eligible stakers, and credits each level", async () => {
    const line = delegators.slice(0, 10);
    for (const delegator of line) await joinFenine(system, genesis, delegator);
    await fenine.nextEpoch({ reward: ether(6000) });
    // 2,000 FEN, less 5%, over 20,000 staked.
    await expect(as(line[9]).claimDelegatorReward(genesis)).to.changeEtherBalance(line[9], (ether(95) * 63n) / 100n);
    const credited = await Promise.all(
      line.slice(0, 9).map(async (upline) => (await pending(upline, genesis)) - ether(95)),
    );
    expect(credited.reverse()).to.deep.equal(
      [700, 500, 400, 350, 300, 250, 250, 250, 0].map((bps) => (ether(95) * BigInt(bps)) / 10_000n),
    );
  });

  it("passes over a staker younger than 100 blocks, and fills a gap with the last", async () => {
    await mineUpTo(180);
    for (const delegator of delegators.slice(0, 3)) await joinFenine(system, genesis, delegator);
    await fenine.nextEpoch({ reward: ether(3900) });
    expect([...(await system.getEstimatedDelegatorReward(delegators[2], genesis))].slice(0, 2)).to.deep.equal([
      ether(95),
      ether(80.75),
    ]);
    await as(alice).unstakeDelegator(genesis);
    expect([...(await system.getValidatorStakers(genesis))]).to.deep.equal([
      delegators[2].address,
      delegators[1].address,
    ]);
    await fenine.nextEpoch();
    expect(await pending(alice, genesis), "kept, and no more earned").to.equal(ether(95));
    await as(alice).claimDelegatorReward(genesis);
    await expect(as(alice).claimDelegatorReward(genesis)).to.be.revertedWith("No rewards");
  });

  it("holds a validator to its status and terms", async () => {
    await expect(as(operator).stakeValidator({ value: ether(10_000) })).to.be.revertedWith("Invalid status");
    await expect(as(operator).updateValidatorMetadata("a", "", "")).to.be.revertedWith("Invalid status");
    for (const rate of [499, 1001]) await expect(register(rate)).to.be.revertedWith("Invalid commission");
    for (const moniker of ["", "a".repeat(129)])
      await expect(register(500, moniker)).to.be.revertedWith("Invalid moniker");
    await expect(as(operator).registerValidator(ethers.ZeroAddress, "a", "", "", 500)).to.be.revertedWith(
      "Invalid address",
    );
    await register();
    await expect(as(operator).stakeValidator({ value: ether(10_000) - 1n })).to.be.revertedWith("Minimum 10k required");
    await as(operator).stakeValidator({ value: ether(10_000) });
    await expect(as(operator).updateCommissionRate(600))
      .to.emit(system, "CommissionUpdated")
      .withArgs(operator, 1000, 600);
    await expect(as(operator).updateValidatorMetadata("a", "", "")).to.emit(system, "MetadataUpdated");
    await as(operator).addValidatorStake({ value: 1 });
    await as(operator).unstakeValidator();
    await as(operator).stakeValidator({ value: ether(10_000) });
    expect((await validatorInfo()).slice(0, 3)).to.deep.equal([STAKED, ether(20_000) + 1n, ether(20_000) + 1n]);
    await fenine.nextEpoch({ reward: 0n });
    await expect(as(operator).updateCommissionRate(500)).to.be.refusedWith("is VALIDATED; it must be STAKED");
    await expect(as(operator).claimValidatorReward()).to.be.revertedWith("No rewards");
  });

  it("activates the largest candidates, up to 101 @heavy", async () => {
    const added = [];
    for (let i = 0; i < 99; i++)
      added.push(await fenine.addValidator({ address: addressAt(0x5000 + i), stake: ether(10_000 + i) }));
    await fenine.nextEpoch();
    expect((await fenine.validators()).slice(3)).to.deep.equal(added.slice(1).reverse());
  });

  it("pays by a call, which the recipient can refuse", async () => {
    const probe = await ethers.deployContract("Probe");
    const call = (name, value = 0n) =>
      probe.forward(KIND.call, system, system.interface.encodeFunctionData(name, [genesis]), { value });
    await fenine.invite(genesis, probe.target);
    await call("stakeToValidator", ether(1000));
    await fenine.nextEpoch();
    await expect(call("claimDelegatorReward")).to.be.refusedWith("Transfer failed");
  });

  it("has an admin who can pause, set the levels, and hand over after seven days", async () => {
    await expect(as(alice).pause()).to.be.refusedWith(`Not admin (the admin is ${admin.address})`);
    await system.pause();
    await expect(joinFenine(system, genesis, alice)).to.be.revertedWith("paused");
    await system.unpause();

    const levels = [8000, 700, 0, 0, 0, 0, 0, 0];
    await expect(system.setProximityConfig(8699, levels)).to.be.revertedWith("Invalid proximity config");
    await expect(system.setProximityConfig(8701, levels.with(2, 1))).to.be.revertedWith("Invalid proximity config");
    await system.setProximityConfig(8700, levels);
    expect((await system.getProximityConfig()).toArray(true)).to.deep.equal([8700n, 8n, levels.map(BigInt)]);

    await expect(system.changeAdmin(ethers.ZeroAddress)).to.be.revertedWith("Invalid address");
    await system.changeAdmin(alice);
    await expect(as(alice).pause()).to.be.revertedWith("Not admin");
    await time.increase(7 * 86_400);
    await as(alice).pause();
    await expect(system.unpause()).to.be.revertedWith("Not admin");
  });

  it("takes the system calls only from the producer of a block divisible by 200", async () => {
    const producer = as(await actAs(await rpc("eth_coinbase")));
    await expect(producer.updateValidatorCandidates()).to.be.revertedWith("Not validator");
    await mineUpTo(199);
    await expect(system.updateValidatorCandidates.staticCall({ blockTag: "pending" })).to.be.revertedWith(
      "Not validator",
    );
    await expect(producer.updateValidatorCandidates()).to.emit(system, "ValidatorSetUpdated");
    await mineUpTo(399);
    await expect(producer.distributeBlockReward.staticCall(10, { blockTag: "pending" })).to.be.revertedWith(
      "Invalid reward",
    );
    await producer.distributeBlockReward(10, { value: 10 });
    expect(await balanceOf(system)).to.equal(ether(30_000) + 9n);
  });
});
