import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { addressAt, balanceOf, ether, isolate, KIND } from "../../helpers/chain";
import { chainText, DAY, GAS, GOV, MODULES, NO, seiGov, text, VETO, YES } from "../../helpers/seiGov";

// The texts and their order are from precompiles/gov and sei-cosmos/x/gov in sei-chain v6.6.2.
describe("Sei's gov precompile", () => {
  const { sei } = stakesim;
  let gov, probe, alice, bob;
  const encode = (name, ...args) => gov.interface.encodeFunctionData(name, args);
  const weighted = (id, ...pairs) => gov.voteWeighted(id, pairs);

  isolate();
  before(async () => {
    [alice, bob] = await ethers.getSigners();
    [gov, probe] = [await seiGov(), await ethers.deployContract("Probe")];
  });

  it("checks the selector, the kind of call, the value and the caller, in that order", async () => {
    const forward = (kind, data, value = 0) => chainText(probe.forward(kind, GOV, data, { value }));
    const vote = encode("vote", 9, 0);
    expect(await forward(KIND.call, "0x", 1)).to.equal("input too short to extract method ID");
    expect(await forward(KIND.staticcall, "0x00adbeef")).to.equal("no method with id: 0x00adbeef");
    expect(await forward(KIND.call, vote.slice(0, 20))).to.contain("cannot decode");
    expect(await forward(KIND.delegatecall, vote, 1)).to.equal("cannot delegatecall gov");
    const delegated = probe.interface.encodeFunctionData("forward", [KIND.delegatecall, GOV, vote]);
    expect(await chainText(probe.forward(KIND.staticcall, probe, delegated))).to.equal(
      "cannot call gov precompile from staticcall",
    );
    for (const data of [vote, encode("voteWeighted", 9, [])])
      expect(await forward(KIND.call, data, 1)).to.equal("sending funds to a non-payable function");
    for (const data of [vote, encode("deposit", 9), encode("submitProposal", "{")])
      await expect(ethers.provider.call({ from: addressAt(0x123), to: GOV, data })).to.be.refusedWith("is not linked");
  });

  it("fails with no data and leaves the gas beyond its price @gas", async () => {
    for (const [data, price] of [
      [encode("vote", 9, YES), 30_000],
      [encode("submitProposal", "{"), 50_000],
    ] as const) {
      const { succeeded, output, gasUsed } = await probe.observe.staticCall(KIND.call, GOV, data, GAS);
      expect([succeeded, output]).to.deep.equal([false, "0x"]);
      expect(gasUsed).to.be.within(price, price + 30_000);
      await expect(probe.wrap(GOV, data, price - 1)).to.be.refusedWith(`it costs ${price}`);
    }
    await sei.openProposal();
    await expect(gov.vote(1, YES, { gasLimit: 80_000 })).to.be.refusedWith("out of gas");
  });

  it("records the last vote of each voter, who needs no stake, and logs nothing", async () => {
    const id = await sei.openProposal();
    expect((await (await gov.vote(id, YES)).wait()).logs).to.deep.equal([]);
    await gov.connect(bob).vote(id, VETO);
    await weighted(id, [NO, "0.75"], [YES, "0.25"]);
    expect(await sei.votes(id)).to.deep.equal([
      { voter: alice.address, yes: "0.25", abstain: "0", no: "0.75", veto: "0" },
      { voter: bob.address, yes: "0", abstain: "0", no: "0", veto: "1" },
    ]);
  });

  it("checks a vote's options before its proposal", async () => {
    const waiting = await sei.openProposal({ deposit: ether(1) });
    for (const [send, expected] of [
      [() => gov.vote(9, 0), "VOTE_OPTION_UNSPECIFIED: invalid vote option"],
      [() => gov.vote(9, -1), "-1: invalid vote option"],
      [() => gov.vote(9, 5), "5: invalid vote option"],
      [() => gov.vote(9, YES), "9: unknown proposal"],
      [() => gov.vote(waiting, YES), "1: inactive proposal"],
      [() => weighted(9, ...Array(5).fill([YES, "x"])), "too many vote options provided: maximum allowed is 4"],
      [() => weighted(9, [7, "1"], [YES, ".5"]), "invalid weight format: .5"],
      [() => weighted(9), ": invalid request"],
      [() => weighted(9, [0, "1"]), '{"weight":"1.000000000000000000"}: invalid vote option'],
      [() => weighted(9, [YES, "-0.5"]), '{"option":1,"weight":"-0.500000000000000000"}: invalid vote option'],
      [() => weighted(9, [YES, "0"]), '{"option":1,"weight":"0.000000000000000000"}: invalid vote option'],
      [() => weighted(9, [YES, "1.5"]), '{"option":1,"weight":"1.500000000000000000"}: invalid vote option'],
      [() => weighted(9, [YES, "0.5"], [YES, "0.5"]), "Duplicated vote option: invalid vote option"],
      [() => weighted(9, [YES, "0.6"], [NO, "0.5"]), "Total weight overflow 1.00: invalid vote option"],
      [() => weighted(9, [YES, "0.999999999999999999"]), "Total weight lower than 1.00: invalid vote option"],
      [() => weighted(waiting, [YES, "1"]), "1: inactive proposal"],
    ] as const)
      expect(await chainText(send())).to.equal(expected);
    await expect(gov.vote(waiting, YES)).to.be.refusedWith("it has 1000000 of the 3500000000 usei");
  });

  it("starts voting in the call whose deposit reaches the minimum", async () => {
    expect(await gov.submitProposal.staticCall(text())).to.equal(1);
    await gov.submitProposal(text());
    expect(await chainText(gov.deposit(9))).to.equal("set `value` field to non-zero to deposit fund");
    expect(await chainText(gov.deposit(9, { value: 1 }))).to.contain("non-zero wei remainder: received 1");
    expect(await chainText(gov.deposit(9, { value: ether(1) }))).to.equal("9: unknown proposal");

    await gov.deposit(1, { value: ether("3499.999999") });
    expect((await sei.proposal(1)).status).to.equal("deposit");
    const { timestamp } = await (await (await gov.deposit(1, { value: ether("0.000001") })).wait()).getBlock();
    await gov.deposit(1, { value: ether(1) });
    expect(await sei.proposal(1)).to.include({
      title: "Title",
      status: "voting",
      totalDepositUsei: 3_501_000_000n,
      endTime: timestamp + 3 * DAY,
    });
    expect(await balanceOf(GOV)).to.equal(0);
  });

  it("checks a proposal's JSON, then its value, then its content", async () => {
    const submit = (json, value = 0) => chainText(gov.submitProposal(json, { value }));
    const malformed = ["", "{", '{"title":"a",}', '{title":"a"}', '{"title":"a\nb"}', "[]", '{"title":1}'];
    for (const json of [...malformed, text({ is_expedited: "true" }), text({ plan: [] }), text({ changes: {} })])
      expect(await submit(json, 1), json).to.match(/^failed to parse proposal JSON: /);
    expect(await submit("{}", 1)).to.contain("non-zero wei remainder");
    for (const [json, expected] of [
      ["null", "proposal title cannot be empty"],
      [text({ description: null, type: "x" }), "proposal description cannot be empty"],
      [text({ title: " ", type: "text" }), "unsupported proposal type: text"],
      [text({ type: "StoreCode" }), "StoreCode proposals are not supported yet via precompile"],
      [text({ type: "ParameterChange" }), "ParameterChange proposals are not simulated"],
      [text({ title: " \t\u00a0\u2003\u3000" }), "proposal title cannot be blank: invalid proposal content"],
      [text({ title: "é".repeat(71) }), "proposal title is longer than max length of 140: invalid proposal content"],
    ])
      expect(await submit(json)).to.equal(expected);
  });

  it("takes a description of up to 10,000 bytes @heavy", async () => {
    const submit = (length) => gov.submitProposal.staticCall(text({ description: "a".repeat(length) }));
    expect(await submit(10_000)).to.equal(1);
    await expect(submit(10_001)).to.be.refusedWith("proposal description is longer than max length of 10000");
  });

  it("reads JSON as Go does", async () => {
    await gov.submitProposal(
      '{"title":"a", "TITLE":"\\u00e9\\n", "Title":null, "description":" ", "x":[{}], "type":"Text", "is_expedited":true}',
    );
    expect(await sei.proposal(1)).to.include({ title: "é\n", expedited: true });
  });

  it("keeps its module and its controls from other callers", async () => {
    const modules = await ethers.getContractAt("SeiModules", MODULES);
    await expect(modules.gov(bob, "0x00000000", "0x")).to.be.revertedWithCustomError(modules, "NotPrecompile");
    await expect(modules.openProposal("a", false)).to.be.revertedWithCustomError(modules, "NotController");
    await expect(sei.proposal(1)).to.be.rejectedWith("1: unknown proposal (none has been submitted");
    await expect(sei.setGovParams({ quorum: "33.4" })).to.be.rejectedWith("quorum must be from 0 to 1");
  });
});
