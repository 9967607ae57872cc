import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { ether, isolate, KIND } from "../../helpers/chain";
import { MONAD, monadStaking } from "../../helpers/precompiles";

const GAS = 3_000_000;
const word = (value) => ethers.toBeHex(value, 32).slice(2);

// Signature, selector and flat gas, from the chain's source.
const FUNCTIONS = [
  ["addValidator", "0xf145204c", 505_125],
  ["delegate", "0x84994fec", 260_850, [1]],
  ["undelegate", "0x5cf41514", 147_750, [1, 0, 0]],
  ["withdraw", "0xaed2ee73", 68_675],
  ["compound", "0xb34fea67", 289_325, [1]],
  ["claimRewards", "0xa76e2ca5", 155_375, [1]],
  ["changeCommission", "0x9bdcc3c8", 39_475],
  ["externalReward", "0xe4b3303b", 66_575],
  ["getEpoch", "0x757991a8", 200, []],
  ["getProposerValId", "0xfbacb0be", 100, []],
  ["getValidator", "0x2b6d639a", 97_200, [1]],
  ["getDelegator", "0x573c1ce0", 184_900, [1, 1]],
  ["getWithdrawalRequest", "0x56fa2045", 24_300, [1, 1, 0]],
  ["getConsensusValidatorSet", "0xfb29b729", 814_000, [0]],
  ["getSnapshotValidatorSet", "0xde66a368", 814_000, [0]],
  ["getExecutionValidatorSet", "0x7cb074df", 814_000, [0]],
  ["getDelegations", "0x4fd66050", 814_000, [1, 0]],
  ["getDelegators", "0xa0843a26", 814_000, [1, 0]],
];

describe("Monad: what a calling contract sees", () => {
  let probe, staking;
  const observe = (data, { kind = KIND.call, gas = GAS, value = 0n, target = MONAD } = {}) =>
    probe.observe.staticCall(kind, target, data, gas, { value });
  const refusal = async (data, options?) => {
    const { succeeded, output, gasUsed } = await observe(data, options);
    expect(succeeded).to.equal(false);
    expect(gasUsed, "gas burnt").to.be.above((options?.gas ?? GAS) - 1000);
    return ethers.toUtf8String(output);
  };
  const encode = (name, ...args) => staking.interface.encodeFunctionData(name, args);

  isolate();
  before(async () => {
    probe = await ethers.deployContract("Probe");
    staking = await monadStaking();
  });

  it("has the chain's selectors and topics", () => {
    expect(
      staking.interface.fragments
        .filter(({ type }) => type === "function")
        .map(({ name, selector }) => [name, selector]),
    ).to.have.deep.members(FUNCTIONS.map(([name, selector]) => [name, selector]));
    expect(
      staking.interface.fragments.filter(({ type }) => type === "event").map(({ topicHash }) => topicHash.slice(2, 10)),
    ).to.have.members([
      "6f8045cd",
      "c9596675",
      "e4d4df1e",
      "3e53c8b9",
      "63030e42",
      "cb607e6b",
      "d1698d34",
      "3a420a01",
      "4fae4dbe",
    ]);
  });

  it("charges at least the flat gas, and fails without data when given less", async () => {
    for (const [name, selector, flat, words] of FUNCTIONS) {
      const data = selector + (words ?? []).map(word).join("");
      expect(await refusal(data, { gas: flat - 1 }), name).to.equal("");
      if (words) expect(await observe(data), name).to.satisfy(({ succeeded, gasUsed }) => succeeded && gasUsed >= flat);
    }
  });

  it("charges little more than the flat gas for a delegation @gas", async () => {
    const { succeeded, gasUsed } = await observe(encode("delegate", 1), { value: ether(1), gas: 262_000 });
    expect(succeeded).to.equal(true);
    // The caller's own cost for a cold call with value is 9,300.
    expect(gasUsed).to.be.within(260_850, 260_850 + 12_000);
  });

  it("fails with bare text, and burns the gas", async () => {
    const { output } = await observe(encode("withdraw", 1, 0));
    expect(output).to.equal(ethers.hexlify(ethers.toUtf8Bytes("unknown withdrawal id")));
    expect(await refusal(encode("withdraw", 1, 0))).to.equal("unknown withdrawal id");
  });

  it("still returns its text when given only a little over the flat gas @gas", async () => {
    expect(await refusal(encode("changeCommission", 1, 0), { gas: 41_000 })).to.equal("requires auth address");
  });

  it("refuses STATICCALL, DELEGATECALL and any call below a STATICCALL, for getters too", async () => {
    for (const kind of [KIND.staticcall, KIND.delegatecall])
      expect(await refusal(encode("getEpoch"), { kind })).to.equal("");
    const inner = probe.interface.encodeFunctionData("observe", [KIND.call, MONAD, encode("getEpoch"), 500_000]);
    const { output } = await observe(inner, { kind: KIND.staticcall, target: probe.target });
    expect(probe.interface.decodeFunctionResult("observe", output).slice(0, 2)).to.deep.equal([false, "0x"]);
  });

  it("checks the selector, then the value, then the length", async () => {
    for (const data of ["0x", "0x757991", "0xdeadbeef"])
      expect(await refusal(data, { value: 1n })).to.equal("method not supported");
    expect(await refusal("0xb34fea67", { value: 1n })).to.equal("value is nonzero");
    expect(await refusal(encode("compound", 1).slice(0, -2))).to.equal("input too short");
    expect(await refusal(`${encode("compound", 1)}00`)).to.equal("invalid input");
    expect((await observe(`${encode("getEpoch")}00`)).succeeded).to.equal(true);
  });

  it("answers the system calls and the controls as unknown methods", async () => {
    const { interface: controls } = await ethers.getContractAt("IMonadControls", MONAD);
    expect(controls.fragments.map(({ selector }) => selector)).to.include.members([
      "0x157eeb21",
      "0x1d4e9f02",
      "0x791bdcf3",
    ]);
    for (const { selector } of controls.fragments) expect(await refusal(selector)).to.equal("method not supported");
  });

  it("drops the high bits of an argument", async () => {
    expect((await observe(`0x2b6d639a${word(2n ** 64n + 1n)}`)).output).to.equal(
      (await observe(encode("getValidator", 1))).output,
    );
  });

  it("pays without running the recipient's code", async () => {
    const payee = await ethers.deployContract("Payee");
    await payee.refuse();
    const call = (name, args, value = 0n) => payee.forward(KIND.call, MONAD, encode(name, ...args), { value });
    await call("delegate", [1], ether(10));
    await stakesim.monad.nextEpoch();
    await call("undelegate", [1, ether(10), 0]);
    await stakesim.monad.advanceEpochs(2);
    await expect(call("withdraw", [1, 0])).to.changeEtherBalance(payee, ether(10));
  });
});
