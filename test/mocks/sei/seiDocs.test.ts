import { time } from "@nomicfoundation/hardhat-network-helpers";
import * as seiJs from "@sei-js/precompiles";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { SEI_STAKING_ABI } from "../../../src/chains/sei";
import { errorOf, ether, isolate } from "../../helpers/chain";
import { seiPrecompiles, UNBONDING } from "../../helpers/precompiles";

// One test for each example on Sei's staking precompile page. Where the page is wrong, the test says what the chain does.
describe("Sei's documentation and @sei-js/precompiles", () => {
  let signer, theirs, staking, a, b, c;
  const usei = (amount) => ethers.parseUnits(amount, 6);
  const entriesOf = (row) => row.getValue("entries");
  const create = () =>
    staking.createValidator("ab".repeat(32), "MyValidator", "0.1", "0.2", "0.01", 1_000_000, { value: ether(100) });

  isolate();
  before(async () => {
    signer = await ethers.provider.getSigner();
    theirs = new ethers.Contract(seiJs.STAKING_PRECOMPILE_ADDRESS, seiJs.STAKING_PRECOMPILE_ABI, signer);
    staking = new ethers.Contract(seiJs.STAKING_PRECOMPILE_ADDRESS, SEI_STAKING_ABI, signer);
    [a, b, c] = (await seiPrecompiles()).validators;
    await theirs.delegate(a, { value: ether(10) });
  });

  it("the package's staking ABI has 4 of the 19 functions, and no events", () => {
    expect(theirs.interface.fragments.map(({ name }) => name)).to.have.members([
      "delegate",
      "undelegate",
      "redelegate",
      "delegation",
    ]);
  });

  it("the package's distribution and address ABIs drive the mock", async () => {
    const distribution = new ethers.Contract(
      seiJs.DISTRIBUTION_PRECOMPILE_ADDRESS,
      seiJs.DISTRIBUTION_PRECOMPILE_ABI,
      signer,
    );
    const addr = new ethers.Contract(seiJs.ADDRESS_PRECOMPILE_ADDRESS, seiJs.ADDRESS_PRECOMPILE_ABI, signer);
    expect(await addr.getEvmAddr(await addr.getSeiAddr(signer))).to.equal(signer.address);
    const stranger = new ethers.Wallet(ethers.id("stranger"));
    const { yParity, r, s } = stranger.signingKey.sign(ethers.id("hi"));
    expect((await addr.associate.staticCall(String(yParity), r, s, "hi")).evmAddr).to.equal(stranger.address);
    await addr.associatePubKey(stranger.signingKey.compressedPublicKey.slice(2));
    await distribution.setWithdrawAddress(stranger);

    for (const withdraw of [
      () => distribution.withdrawDelegationRewards(a),
      () => distribution.withdrawMultipleDelegationRewards([a]),
    ]) {
      await stakesim.sei.reward(a, ether(101));
      expect((await distribution.rewards(signer)).total[0].amount, "SEI is this over 1e24, not 1e18").to.equal(
        95n * 10n ** 22n,
      );
      await expect(withdraw()).to.changeEtherBalance(stranger, ether(0.95));
    }
  });

  it("delegate: a remainder reverts instead of being truncated, and the event is in wei", async () => {
    await expect(theirs.delegate(a, { value: 1_000_000_000_000n }))
      .to.emit(staking, "Delegate")
      .withArgs(signer, a, 1_000_000_000_000n);
    for (const value of [1_000_000_000_001n, 1_000_000_330_000n])
      await expect(theirs.delegate(a, { value })).to.be.refusedWith("remainder");
  });

  it("undelegate: in usei, with a sixth event, at most seven at once, paid after 21 days", async () => {
    const first = theirs.undelegate(a, usei("1"));
    await expect(first).to.emit(staking, "Undelegate").withArgs(signer, a, 1_000_000);
    await expect(first).to.emit(staking, "DelegationRewardsWithdrawn").withArgs(signer, a, 0);
    for (let i = 0; i < 6; i++) await theirs.undelegate(a, usei("1"));
    await expect(theirs.undelegate(a, usei("1"))).to.be.refusedWith("too many unbonding delegation entries");
    const before = await ethers.provider.getBalance(signer);
    await time.increase(UNBONDING);
    expect(await ethers.provider.getBalance(signer)).to.equal(before + ether(7));
  });

  it("redelegate and rebalancing: seven to a pair, and no second hop", async () => {
    for (let i = 0; i < 7; i++) await theirs.redelegate(a, b, usei("0.5"));
    expect([
      (await theirs.delegation(signer, a)).balance.amount,
      (await theirs.delegation(signer, b)).balance.amount,
    ]).to.deep.equal([usei("6.5"), usei("3.5")]);
    await expect(theirs.redelegate(a, b, 1)).to.be.refusedWith("too many redelegation entries");
    await expect(theirs.redelegate(b, c, 1)).to.be.refusedWith("already in progress");
  });

  it("query a delegation: a SEI is 1e24 shares, and a missing one reverts with no data", async () => {
    const { balance, delegation } = await theirs.delegation(signer, a);
    expect([...balance, delegation.shares, delegation.decimals]).to.deep.equal([10_000_000n, "usei", 10n ** 25n, 18n]);
    const error = await errorOf(theirs.delegation(signer, b));
    expect(error.data).to.equal("0x");
    expect(error.message, "what the page's catch block looks for").not.to.match(/delegation not found|no delegation/);
  });

  it("create and edit a validator: the page's edit from 10% to 8% needs a day's wait", async () => {
    await expect(create()).to.emit(staking, "ValidatorCreated");
    const edit = () => staking.editValidator("MyUpdatedValidator", "0.08", 2_000_000);
    await expect(edit()).to.be.refusedWith("more than once in 24h");
    await time.increase(86_400);
    await expect(edit()).to.emit(staking, "ValidatorEdited");
    await expect(staking.editValidator("x", "", 1_000_000)).to.be.refusedWith("cannot be decrease");
  });

  it("query validators: the last page's key is '0x', whose length is not 0", async () => {
    for (const status of ["BOND_STATUS_BONDED", ""]) {
      const { validators, nextKey } = await staking.validators(status, "0x");
      expect([validators.length, nextKey]).to.deep.equal([3, "0x"]);
    }
  });

  it("query a validator: the description is YAML, and the key is bytes that are not text", async () => {
    const { args } = (await (await create()).wait()).logs[0];
    const { description, consensusPubkey, tokens } = await staking.validator(args.validatorAddress);
    expect([description.split("\n").length - 1, description.split("\n")[0], tokens]).to.deep.equal([
      5,
      "moniker: MyValidator",
      "100000000",
    ]);
    expect(consensusPubkey).to.equal(`0x0a20${"ab".repeat(32)}`);
  });

  it("query delegations and unbondings: ethers hides the field `entries`", async () => {
    await theirs.undelegate(a, usei("1"));
    expect(
      (await staking.delegatorDelegations(signer, "0x")).delegations.map((row) => [
        row.delegation.validator_address,
        row.balance.amount,
      ]),
    ).to.deep.equal([[a, usei("9")]]);
    const [row] = (await staking.delegatorUnbondingDelegations(signer, "0x")).unbondingDelegations;
    expect(row.entries).to.be.a("function");
    expect(entriesOf(row)[0].completionTime).to.equal((await time.latest()) + UNBONDING);
  });

  it("query redelegations: empty does not mean all, and sharesDst is usei", async () => {
    await theirs.redelegate(a, b, usei("0.5"));
    const { delegator_address: own } = (await theirs.delegation(signer, a)).delegation;
    for (const filter of [
      [own, "", ""],
      [own, a, b],
      ["", a, ""],
      [own, c, ""],
    ]) {
      expect(
        (await staking.redelegations(...filter, "0x")).redelegations.map((row) => entriesOf(row)[0].sharesDst),
      ).to.deep.equal(["500000"]);
    }
    await expect(staking.redelegations("", "", "", "0x")).to.be.refusedWith("empty address string is not allowed");
  });

  it("query the pool, the parameters and history", async () => {
    const height = await time.latestBlock();
    expect([...(await staking.pool()), (await staking.params()).bondDenom]).to.deep.equal(["0", "3010000000", "usei"]);
    expect(
      (await staking.historicalInfo(height)).validators.map(({ tokens }) => tokens),
      "before that block's delegation",
    ).to.deep.equal(Array(3).fill("1000000000"));
    await expect(staking.historicalInfo(1_000_000)).to.be.refusedWith("not found");
  });

  it("the complete example, with its gas limit @gas", async () => {
    await theirs.delegate(b, { value: ethers.parseUnits((1).toFixed(6), 18), gasLimit: 300_000 });
    await theirs.undelegate(b, usei("0.5"));
    expect(ethers.formatUnits((await theirs.delegation(signer, b)).balance.amount, 6)).to.equal("0.5");
  });
});
