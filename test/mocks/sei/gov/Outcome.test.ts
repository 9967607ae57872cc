import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { actAs, addressAt, balanceOf, ether, isolate, rpc } from "../../../helpers/chain";
import { seiPrecompiles } from "../../../helpers/precompiles";
import { ABSTAIN, chainText, DAY, MODULES, NO, seiGov, text, VETO, YES } from "../../../helpers/seiGov";

const usei = (amount) => ether(amount) / 10n ** 12n;

// With the 3,000 SEI of the first validators, 10,000 are bonded: 2,000 of the operator's and 5,000 of Alice's.
describe("Sei: the end of a proposal", () => {
  const { sei } = stakesim;
  let gov, staking, validators, validator, proposer, operator, alice;

  const submit = (value, fields?) => gov.connect(proposer).submitProposal(text(fields), { value: ether(value) });
  const split = (voter, weights) => gov.connect(voter).voteWeighted(1, Object.entries(weights));

  /** Its status, and the SEI that came back to the proposer. */
  async function ending() {
    const before = await balanceOf(proposer);
    await time.increaseTo((await sei.proposal(1)).endTime);
    return [(await sei.proposal(1)).status, Number(((await balanceOf(proposer)) - before) / ether(1))];
  }

  isolate();
  before(async () => {
    [proposer, operator, alice] = await ethers.getSigners();
    ({ staking, validators } = await seiPrecompiles());
    gov = await seiGov();
    validator = (await sei.addValidator({ operator, stake: ether(2000) })).operatorAddress;
    await staking.connect(alice).delegate(validator, { value: ether(5000) });
  });

  it("deletes one that misses the minimum for two days, and burns its deposits", async () => {
    await submit(3499);
    await time.increaseTo((await time.latest()) + 2 * DAY - 1);
    expect(await ending()).to.deep.equal(["deleted", 0]);
    expect(await balanceOf(MODULES)).to.equal(0);
    expect(await chainText(gov.deposit(1, { value: ether(1) }))).to.equal("1: unknown proposal");
  });

  for (const [name, weights, outcome] of [
    ["all abstain", { [ABSTAIN]: "1" }, ["rejected", 3500]],
    ["vetoes pass their threshold", { [VETO]: "0.334001", [YES]: "0.665999" }, ["rejected", 0]],
    ["vetoes only meet it", { [VETO]: "0.334", [YES]: "0.666" }, ["passed", 3500]],
    ["yes has half", { [YES]: "0.5", [NO]: "0.5" }, ["rejected", 3500]],
    ["yes leads those who decide", { [YES]: "0.11", [NO]: "0.1", [ABSTAIN]: "0.79" }, ["passed", 3500]],
  ] as const)
    it(`ends as the chain does when ${name}`, async () => {
      await submit(3500);
      await split(alice, weights);
      expect(await ending()).to.deep.equal(outcome);
      expect(await balanceOf(MODULES)).to.equal(0);
    });

  for (const [quorum, outcome] of [
    ["0.5", ["passed", 3500]],
    ["0.500000000000000001", ["rejected", 0]],
  ] as const)
    it(`holds half the stake against a quorum of ${quorum}`, async () => {
      await sei.setGovParams({ quorum });
      await submit(3500);
      await gov.connect(alice).vote(1, YES);
      expect(await ending()).to.deep.equal(outcome);
    });

  it("refunds when nothing is bonded", async () => {
    await submit(3500);
    for (const each of [...validators, validator]) await sei.jail(each);
    expect(await ending()).to.deep.equal(["rejected", 3500]);
  });

  it("lets a validator cast the stake of those who do not vote, as it stands at the end", async () => {
    await staking.connect(proposer).delegate(validator, { value: ether(1000) });
    for (const each of validators.slice(0, 2)) await staking.connect(alice).delegate(each, { value: ether(100) });
    await submit(3500);
    await gov.connect(operator).vote(1, YES);
    await split(alice, { [NO]: "0.75", [ABSTAIN]: "0.25" });
    await sei.slash(validator, { factor: "0.1" });
    await sei.jail(validators[0]);

    await ending();
    // Nine tenths of 2,000 + 1,000; and Alice's 4,500 + 100, without the 100 at the jailed validator.
    expect((await sei.proposal(1)).tallyUsei).to.deep.equal({
      yes: usei(2700),
      abstain: usei(1150),
      no: usei(3450),
      veto: 0n,
    });
    expect(await sei.votes(1)).to.deep.equal([]);
    expect(await chainText(gov.vote(1, YES))).to.equal("1: inactive proposal");
    expect(await chainText(gov.deposit(1, { value: ether(1) }))).to.equal("1: inactive proposal");
  });

  it("counts a vote in the last block, and mines no block of its own", async () => {
    await submit(3500);
    await time.setNextBlockTimestamp((await sei.proposal(1)).endTime);
    const { blockNumber } = await (await gov.connect(alice).vote(1, YES)).wait();
    expect([(await sei.proposal(1)).status, await time.latestBlock()]).to.deep.equal(["passed", blockNumber]);
  });

  it("tallies before the block's changes to the bonded set, but without a validator jailed in it", async () => {
    await submit(3500);
    await gov.connect(alice).vote(1, YES);
    await time.setNextBlockTimestamp((await sei.proposal(1)).endTime);
    await staking.connect(operator).undelegate(validator, usei(2000));
    expect(await sei.proposal(1)).to.deep.include({ tallyUsei: { yes: 0n, abstain: 0n, no: 0n, veto: 0n } });
  });

  it("passes an expedited proposal in a day", async () => {
    await submit(7000, { is_expedited: true });
    const start = await time.latest();
    await gov.connect(operator).vote(1, YES);
    expect([...(await ending()), await time.latest()]).to.deep.equal(["passed", 7000, start + DAY]);
  });

  it("makes an expedited proposal that fails an ordinary one, with its deposits but not its votes", async () => {
    await submit(7000, { is_expedited: true });
    const start = await time.latest();
    await gov.connect(alice).vote(1, YES);
    expect(await ending()).to.deep.equal(["voting", 0]);
    expect(await sei.proposal(1)).to.include({ expedited: false, endTime: start + 3 * DAY });
    expect(await sei.votes(1)).to.deep.equal([]);
    await gov.connect(alice).vote(1, YES);
    expect(await ending()).to.deep.equal(["passed", 7000]);
  });

  it("ends every period that a jump in time passes", async () => {
    const ids = [await sei.openProposal({ expedited: true }), await sei.openProposal({ deposit: 0n })];
    await time.increase(4 * DAY);
    expect(await Promise.all(ids.map(async (id) => (await sei.proposal(id)).status))).to.deep.equal([
      "rejected",
      "deleted",
    ]);
  });

  it("refunds a contract without running it, though no block has a log", async () => {
    const probe = await ethers.deployContract("Probe");
    await sei.setGovParams({ quorum: "0" });
    const data = gov.interface.encodeFunctionData("submitProposal", [text()]);
    await (await probe.forward(0, gov, data, { value: ether(3500) })).wait();
    await rpc("evm_increaseTime", 3 * DAY);
    await (await alice.sendTransaction({ to: operator })).wait();
    expect(await balanceOf(probe)).to.equal(ether(3500));
  });

  it("counts in as many calls as their gas takes @gas", async () => {
    for (const each of validators) await staking.connect(alice).delegate(each, { value: ether(100) });
    await submit(3500);
    await gov.connect(alice).vote(1, NO);
    await gov.connect(operator).vote(1, YES);
    const modules = await ethers.getContractAt("SeiModules", MODULES);
    let [count, calls] = [[false, [[0, 0, 0, 0], 0, 0], 0, "0x", 0, []], 0];
    for (; !count[0]; calls++) count = (await modules.count.staticCall(1, count, { gasLimit: 1e6 })).toArray(true);
    expect(calls).to.be.above(2);
    const dec = (amount) => ether(usei(amount));
    expect(count[1]).to.deep.equal([[dec(2000), 0, dec(5300), 0], dec(7300), dec(10_300)]);
  });

  it("refunds more depositors than one call does @heavy", async () => {
    await submit(3500);
    await gov.connect(alice).vote(1, NO);
    const crowd = [];
    for (let i = 0; i < 50; i++) crowd.push(await actAs(addressAt(0xc0de00 + i)));
    for (const each of crowd) await gov.connect(each).deposit(1, { value: ether(1) });
    const before = await Promise.all(crowd.map(balanceOf));
    expect(await ending()).to.deep.equal(["rejected", 3500]);
    expect((await sei.proposal(1)).tallyUsei).to.include({ no: usei(5000) });
    expect(await Promise.all(crowd.map(balanceOf))).to.deep.equal(before.map((balance) => balance + ether(1)));
  });
});
