import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { actAs, addressAt, ether, isolate, KIND, rpc } from "../../helpers/chain";
import { SEI, seiPrecompiles } from "../../helpers/precompiles";

const GAS = 3_000_000;
const SELECTORS = {
  staking:
    "9ddb511a 8dfc8897 7dd0209d efec2dde 5c501c10 241774e6 0bc82a17 99d080fa b93ccf61 4c6e766b a03ffee1 4e762a8c f4fb6391 e39fcf43 7ac3ee49 21860cc0 c5e6e7d4 16f0115b cff0ab96",
  distribution: "3ab1a494 0442b1ca e35b426f 0bde076d 0700037d",
  addr: "0c3c20ed 1778e539 8941d0e3 1494082b",
};

describe("Sei: the checks common to all functions", () => {
  let sei, probe, alice, validator;
  const encode = (to, name, ...args) => sei[to].interface.encodeFunctionData(name, args);

  /** The chain's text for a call that must fail with no data and no gas left. */
  async function refusal(to, data, { kind = KIND.call, value = 0n } = {}) {
    const { succeeded, output, gasUsed } = await probe.observe.staticCall(kind, SEI[to], data, GAS, { value });
    expect([succeeded, output, gasUsed >= GAS]).to.deep.equal([false, "0x", true]);
    const hash = await probe.forward(kind, SEI[to], data, { value }).catch((error) => error.transactionHash);
    return (await rpc("eth_getVMError", hash)).replace("execution reverted|", "");
  }

  isolate();
  before(async () => {
    [alice] = await ethers.getSigners();
    sei = await seiPrecompiles();
    [validator] = sei.validators;
    probe = await ethers.deployContract("Probe");
  });

  it("has the chain's 28 selectors", () => {
    for (const [name, selectors] of Object.entries(SELECTORS)) {
      expect(
        sei[name].interface.fragments.flatMap(({ type, selector }) => (type === "function" ? selector.slice(2) : [])),
      ).to.have.members(selectors.split(" "));
    }
  });

  it("refuses a plain transfer, an unknown selector and broken arguments", async () => {
    for (const to of Object.keys(SEI)) {
      expect(await refusal(to, "0x", { value: 1n })).to.equal("input too short to extract method ID");
      expect(await refusal(to, "0x00adbeef")).to.equal("no method with id: 0x00adbeef");
    }
    expect(await refusal("staking", "0x8dfc8897")).to.contain("cannot decode");
  });

  it("refuses DELEGATECALL, views included, except into addr", async () => {
    const kind = KIND.delegatecall;
    expect(await refusal("staking", encode("staking", "params"), { kind })).to.equal("cannot delegatecall staking");
    expect(await refusal("distribution", encode("distribution", "rewards", alice.address), { kind })).to.equal(
      "cannot delegatecall distr",
    );
    expect(
      (await probe.observe.staticCall(kind, SEI.addr, encode("addr", "getSeiAddr", alice.address), GAS)).succeeded,
    ).to.equal(true);
  });

  it("shows addr no value under DELEGATECALL", async () => {
    const data = encode("addr", "getSeiAddr", alice.address);
    const { succeeded } = await probe.observe.staticCall(KIND.delegatecall, SEI.addr, data, GAS, { value: 1 });
    expect(succeeded).to.equal(true);
  });

  it("reverts when addr runs out of gas, and still says so @gas", async () => {
    const key = new ethers.Wallet(ethers.id("unassociated")).signingKey.compressedPublicKey.slice(2);
    const sending = sei.addr.associatePubKey(key, { gasLimit: 52_000 });
    await expect(sending).to.be.refusedWith("gas");
    const { structLogs } = await rpc("debug_traceTransaction", await sending.catch((error) => error.transactionHash), {
      disableMemory: true,
      disableStack: true,
    });
    expect(structLogs.at(-1)).to.include({ op: "REVERT", depth: 1 });
  });

  it("refuses a writer in a static context", async () => {
    const writers = [
      ["staking", encode("staking", "editValidator", "", "", 0), "staking"],
      ["distribution", encode("distribution", "withdrawValidatorCommission"), "distr"],
      ["addr", encode("addr", "associate", "", "", "", ""), "associate"],
      ["addr", encode("addr", "associatePubKey", ""), "associate pub key"],
    ];
    for (const [to, data, label] of writers)
      expect(await refusal(to, data, { kind: KIND.staticcall })).to.equal(
        `cannot call ${label} precompile from staticcall`,
      );
  });

  it("refuses value, except that rewards keeps it", async () => {
    for (const [to, data] of [
      ["staking", encode("staking", "pool")],
      ["staking", encode("staking", "undelegate", validator, 1)],
      ["distribution", encode("distribution", "withdrawValidatorCommission")],
    ]) {
      expect(await refusal(to, data, { value: 1n })).to.equal("sending funds to a non-payable function");
    }
    await expect(
      probe.forward(KIND.call, SEI.distribution, encode("distribution", "rewards", alice.address), { value: 5 }),
    ).to.changeEtherBalance(SEI.distribution, 5);
  });

  it("parses addresses in the chain's order", async () => {
    const { bech32 } = await import("@scure/base");
    const sized = (length) => bech32.encode("seivaloper", bech32.toWords(new Uint8Array(length).fill(1)));
    const cases = [
      [" \t", "empty address string is not allowed"],
      ["seival1", "decoding bech32 failed: invalid bech32 string length 7"],
      [`S${validator.slice(1)}`, "decoding bech32 failed"],
      [`${validator.slice(0, -1)}${validator.endsWith("q") ? "p" : "q"}`, "decoding bech32 failed"],
      ["seivaloperqqqqqqqq", "decoding bech32 failed"],
      ["seivaloper1qq", "decoding bech32 failed"],
      ["seivaloper1qqqqqqqb", "decoding bech32 failed"],
      [bech32.encode("seivaloper", [1]), "decoding bech32 failed"],
      [await sei.addr.getSeiAddr(alice), "invalid Bech32 prefix; expected seivaloper, got sei"],
      [sized(19), "address length must be 20 or 32 bytes, got 19: unknown address"],
      [sized(32), "validator does not exist"],
    ];
    for (const [text, reason] of cases)
      await expect(sei.staking.delegate(text, { value: ether(1) }), text).to.be.refusedWith(`Sei delegate: ${reason}`);
    await expect(sei.staking.delegate(validator.toUpperCase(), { value: ether(1) }))
      .to.emit(sei.staking, "Delegate")
      .withArgs(alice, validator.toUpperCase(), ether(1));
  });

  it("says when it is the simulator that ran out of gas or of range", async () => {
    await expect(sei.staking.delegate(validator, { value: ether(1), gasLimit: 200_000 })).to.be.reverted;
    const whale = await actAs(addressAt(0x7777));
    await rpc("hardhat_setBalance", whale.address, ethers.toQuantity(2n ** 200n));
    await stakesim.sei.setParams({ maxVotingPowerRatio: "1" });
    await expect(sei.staking.connect(whale).delegate(validator, { value: 2n ** 90n * 10n ** 12n })).to.be.refusedWith(
      "out of the simulator's range",
    );
  });

  it("gives eth_getVMError for any mined transaction", async () => {
    const success = await sei.staking.delegate(validator, { value: ether(1) });
    const hashOf = (sending) => sending.catch((error) => error.transactionHash);
    const refused = await hashOf(sei.staking.undelegate(validator, ether(1)));
    const unrelated = await hashOf(alice.sendTransaction({ to: probe }));
    await hashOf(sei.staking.delegate(validator));
    expect(await rpc("eth_getVMError", refused)).to.equal("execution reverted|invalid shares amount: invalid request");
    expect([await rpc("eth_getVMError", success.hash), await rpc("eth_getVMError", unrelated)]).to.deep.equal([
      "",
      "execution reverted",
    ]);
    await expect(rpc("eth_getVMError", ethers.ZeroHash)).to.be.rejectedWith("not found");
  });
});
