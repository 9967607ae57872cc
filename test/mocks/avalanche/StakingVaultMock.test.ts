import { expect } from "chai";
import { ethers } from "hardhat";
import { DAY, NO_OWNER, onHardhat, refuses, via } from "../../helpers/avalanche";
import { addressAt, ether } from "../../helpers/chain";

const YEAR = 31_536_000;
const KEY = `0x${"ab".repeat(48)}`;
const ID = ethers.id("unknown");

describe("StakingVault", () => {
  // A pool of 1,000, of which 100 must stay free and the operator may stake 500.
  const kit = onHardhat({ vaultFunds: ether(1000), vaultMaximumStake: ether(950), validatorsPerOperator: 2 });
  const refused = (call, signature, args, reason) => refuses(call, `StakingVault__${signature}`, args, reason);
  const initiate = (amount, node = 1, vault = kit.vault) =>
    vault.initiateValidatorRegistration(addressAt(node), KEY, NO_OWNER, NO_OWNER, amount);
  const idOf = (node) => kit.manager.getNodeValidationID(addressAt(node));
  const delegationOf = (id, nonce) => ethers.solidityPackedKeccak256(["bytes32", "uint64"], [id, nonce]);
  const start = async (id, nonce) =>
    kit.vault.completeDelegatorRegistration(
      delegationOf(id, nonce),
      0,
      1,
      via(await kit.weight(id, nonce), await kit.uptime(id, 0)),
    );

  async function own(amount = ether(200)) {
    await initiate(amount);
    await expect(kit.vault.completeValidatorRegistration(0, await kit.registered(await idOf(1))))
      .to.emit(kit.vault, "StakingVault__ValidatorRegistrationCompleted")
      .withArgs(await idOf(1));
    return idOf(1);
  }

  async function outsider(node, fee, duration) {
    await kit.staking.initiateValidatorRegistration(
      addressAt(node),
      KEY,
      NO_OWNER,
      NO_OWNER,
      fee,
      duration,
      addressAt(9),
      { value: ether(100) },
    );
    await kit.staking.completeValidatorRegistration(0, await kit.registered(await idOf(node)));
    return idOf(node);
  }

  it("checks a new validator, in order", async () => {
    const [operator, other] = kit.signers;
    await refused(
      initiate(0, 1, kit.vault.connect(other)),
      "NotOperator(address)",
      [other.address],
      "the admin has not added",
    );
    await kit.avalanche.setOperatorDebt(operator.address, 5n);
    await refused(initiate(0), "InvalidAmount()", [], "nothing");
    await refused(initiate(ether(951)), "StakeExceedsMaximum(uint256,uint256)", [ether(951), ether(950)], "at most");
    await refused(initiate(ether(901)), "OperatorDebtTooHigh(address,uint256)", [operator.address, 5], "owes 5 wei");
    await kit.avalanche.setOperatorDebt(operator.address, 0n);
    await refused(initiate(ether(900) + 1n), "InsufficientBuffer()", [], `${ether(100)} must stay`);
    await refused(
      initiate(ether(900)),
      "ExceedsOperatorAllocation(address,uint256,uint256)",
      [operator.address, ether(900), ether(500)],
      "may have",
    );
    await initiate(ether(499));
    await refused(
      initiate(ether(1) + 1n, 2),
      "ExceedsOperatorAllocation(address,uint256,uint256)",
      [operator.address, ether(500) + 1n, ether(500)],
      "may have",
    );
    await expect(await initiate(ether(1), 2))
      .to.emit(kit.vault, "StakingVault__ValidatorRegistrationInitiated")
      .withArgs(operator.address, await idOf(2));
    await refused(initiate(ether(900), 3), "LimitExceeded()", [], "may have 2 validators");
    expect(await kit.staking.getStakingValidator(await idOf(2))).to.deep.equal([kit.vault.target, 1000, DAY, 0]);
  });

  it("takes both fees off a validator's rewards, and pays the operator's on request", async () => {
    const { vault } = kit;
    const [operator, other] = kit.signers;
    const id = await own(ether(200) + 7n);
    await kit.staking.submitUptimeProof(id, 0, via(await kit.uptime(id, YEAR)));
    await kit.wait(DAY);
    await vault.addOperator(other, 100, other);
    await refused(
      vault.connect(other).initiateValidatorRemoval(id),
      "ValidatorNotOwnedByOperator(bytes32,address)",
      [id, other.address],
      "did not register",
    );
    await expect(vault.initiateValidatorRemoval(id))
      .to.emit(vault, "StakingVault__ValidatorRemovalInitiated")
      .withArgs(operator.address, id);
    await refused(vault.initiateValidatorRemoval(id), "ValidatorPendingRemoval(bytes32)", [id], "has begun");
    await refused(
      vault.initiateDelegatorRegistration(id, ether(1)),
      "ValidatorPendingRemoval(bytes32)",
      [id],
      "has begun",
    );
    await expect(vault.connect(other).completeValidatorRemoval(0, await kit.registered(id, false)))
      .to.emit(vault, "StakingVault__ValidatorRemovalCompleted")
      .withArgs(id, ether(200), ether(10));

    // Of 10, the operator takes 10% and the protocol 5%. The 7 wei had no weight.
    const books = { pool: ether(1008.5) - 7n, staked: 0n, operatorFees: ether(1), protocolFees: ether(0.5) };
    expect(await kit.avalanche.vaultBooks()).to.deep.equal(books);
    await expect(vault.claimOperatorFees()).to.changeEtherBalance(operator, ether(1));
    expect(await kit.avalanche.vaultBooks()).to.deep.equal({ ...books, operatorFees: 0n });
    await expect(vault.claimOperatorFees()).to.be.refusedWith("no fees to claim");
    expect(await vault.deposit.staticCall(0, { value: books.pool })).to.equal(ether(1000));
  });

  it("completes the removal of none but its own validators", async () => {
    const id = await outsider(7, 1000, DAY);
    await kit.wait(DAY);
    await kit.staking.initiateValidatorRemoval(id, false, 0);
    await refused(
      kit.vault.completeValidatorRemoval(0, await kit.registered(id, false)),
      "ValidatorNotFound(bytes32)",
      [id],
      "does not own",
    );
  });

  it("delegates to an outside validator only on its own terms", async () => {
    const delegate = (id) => kit.vault.initiateDelegatorRegistration(id, ether(10));
    const [{ validationID: initial }] = await kit.avalanche.validators();
    await refused(delegate(initial), "ExternalValidatorNotFound(bytes32)", [initial], "an initial one");
    await refused(
      delegate(await outsider(7, 1001, DAY + 1)),
      "DelegationFeeTooHigh(uint16,uint16)",
      [1001, 1000],
      "takes 1001 bips",
    );
    await refused(
      delegate(await outsider(8, 1000, DAY + 1)),
      "MinStakeDurationMismatch(uint64,uint64)",
      [DAY + 1, DAY],
      "86401 seconds",
    );
    const [id, operator] = [await outsider(9, 1000, DAY), kit.signers[0].address];
    await expect(delegate(id))
      .to.emit(kit.vault, "StakingVault__DelegatorRegistrationInitiated")
      .withArgs(operator, id, delegationOf(id, 1), ether(10));
    expect(await kit.vault.getDelegatorInfo(delegationOf(id, 1))).to.deep.equal([id, operator, false]);
  });

  it("lets a delegation's operator or the admin remove it, once it has started", async () => {
    const { vault } = kit;
    const [, operator, other] = kit.signers;
    const id = await own();
    const delegation = delegationOf(id, 1);
    for (const call of [
      () => vault.initiateDelegatorRemoval(ID),
      () => vault.completeDelegatorRemoval(ID, 0),
      () => vault.completeDelegatorRegistration(ID, 0, 1),
    ])
      await refused(call(), "DelegatorNotFound(bytes32)", [ID], "no such delegation");
    await vault.addOperator(operator, 1000, other);
    await vault.connect(operator).initiateDelegatorRegistration(id, ether(100));
    await refused(
      vault.connect(other).initiateDelegatorRemoval(delegation),
      "NotDelegatorOperator(bytes32,address)",
      [delegation, other.address],
      operator.address,
    );
    await refused(
      vault.initiateDelegatorRemoval(delegation),
      "DelegatorIncomplete(bytes32)",
      [delegation],
      "registration first",
    );
    await expect(start(id, 1))
      .to.emit(vault, "StakingVault__DelegatorRegistrationCompleted")
      .withArgs(operator.address, delegation);
    await kit.staking.submitUptimeProof(id, 0, via(await kit.uptime(id, YEAR)));
    await kit.wait(DAY);
    await expect(vault.initiateDelegatorRemoval(delegation))
      .to.emit(vault, "StakingVault__DelegatorRemovalInitiated")
      .withArgs(operator.address, delegation);
    await refused(
      vault.connect(operator).initiateDelegatorRemoval(delegation),
      "DelegatorAlreadyPendingRemoval(bytes32)",
      [delegation],
      "has begun",
    );
    await expect(vault.completeDelegatorRemoval(delegation, 0, via(await kit.weight(id, 2))))
      .to.emit(vault, "StakingVault__DelegatorRemovalCompleted")
      .withArgs(delegation, ether(100), ether(4.5));
    await expect(vault.connect(operator).claimOperatorFees()).to.changeEtherBalance(other, ether(0.45));
  });

  it("gets its delegations back from a validator that has gone", async () => {
    const { vault } = kit;
    const id = await own();
    for (const amount of [10, 20]) await vault.initiateDelegatorRegistration(id, ether(amount));
    await start(id, 1);
    await kit.wait(DAY);
    await vault.initiateValidatorRemoval(id);
    await vault.completeValidatorRemoval(0, await kit.registered(id, false));
    await expect(vault.initiateDelegatorRemoval(delegationOf(id, 1)))
      .to.emit(vault, "StakingVault__DelegatorRemovalCompleted")
      .withArgs(delegationOf(id, 1), ether(10), 0);
    await expect(vault.completeDelegatorRegistration(delegationOf(id, 2), 0, 1))
      .to.emit(vault, "StakingVault__DelegatorRegistrationAborted")
      .withArgs(delegationOf(id, 2), ether(20));
    expect(await kit.avalanche.vaultBooks()).to.include({ pool: ether(1000), staked: 0n });
  });

  it("guards its deposits, operators and controls", async () => {
    const { vault } = kit;
    const [admin, other] = kit.signers;
    await refused(vault.deposit(0), "InvalidAmount()", [], "nothing");
    await expect(vault.deposit(6, { value: 5 })).to.be.refusedWith("buys 5 shares, not 6");
    await expect(admin.sendTransaction({ to: vault, value: 1 })).to.be.refusedWith("only through deposit");
    await expect(vault.connect(other).addOperator(other, 1, other)).to.be.refusedWith("only the admin");
    await expect(vault.addOperator(other, 1, ethers.ZeroAddress)).to.be.refusedWith("an address is zero");
    await expect(vault.addOperator(admin, 1, admin)).to.be.refusedWith("an operator already");
    await expect(vault.addOperator(other, 5001, other)).to.be.refusedWith("only 5000 bips are not allocated");
    await expect(vault.setDebt(admin, 0)).to.be.revertedWithCustomError(vault, "NotController");
    const rewards = await ethers.getContractAt("RewardsMock", kit.info.rewardVaultAddress);
    await expect(rewards.pay(other, 1)).to.changeEtherBalance(other, 0);
  });
});
