import { expect } from "chai";
import { artifacts, ethers, stakesim } from "hardhat";
import { addressAt, errorOf, ether, isolate, KIND, rpc } from "../helpers/chain";
import { PASSPORT, seiPrecompiles } from "../helpers/precompiles";

const selector = (signature) => ethers.id(signature).slice(0, 10);
const DIPPED = selector("dippedIntoReserve()");

// From sei-chain's precompiles folder.
const UNSIMULATED = {
  wasmd: 0x1002,
  json: 0x1003,
  gov: 0x1006,
  oracle: 0x1008,
  ibc: 0x1009,
  pointerview: 0x100a,
  pointer: 0x100b,
  solo: 0x100c,
  auth: 0x100d,
  authz: 0x100e,
  evidence: 0x100f,
  p256: 0x1011,
  mint: 0x1012,
  params: 0x1013,
  slashing: 0x1014,
  upgrade: 0x1015,
};

describe("What is not simulated", () => {
  let signer, probe;
  const call = (to, data, value = 0n) => signer.sendTransaction({ to, data, value });
  const codeOf = async (name) => (await artifacts.readArtifact(name)).deployedBytecode;

  isolate();
  before(async () => {
    [signer] = await ethers.getSigners();
    probe = await ethers.deployContract("Probe");
  });

  it("refuses at each of Sei's other precompiles, and keeps no money", async () => {
    for (const [name, address] of Object.entries(UNSIMULATED)) {
      await expect(call(addressAt(address), selector("deposit(uint64)"), ether(1))).to.be.refusedWith(
        `Sei ${name}: this precompile is not simulated`,
      );
      expect(await ethers.provider.getBalance(addressAt(address))).to.equal(0);
    }
    await expect(probe.forward(KIND.delegatecall, addressAt(0x1003), "0x")).to.be.refusedWith("is not simulated");
  });

  it("fails at the oracle as the chain does", async () => {
    for (const query of ["getExchangeRates()", "getOracleTwaps(uint64)"])
      await expect(call(addressAt(0x1008), selector(query))).to.be.revertedWith(
        "oracle precompile is retired; oracle data queries are disabled",
      );
  });

  it("says at 0x…1001 how to reach another chain's precompile, whoever has the address", async () => {
    const bank = selector("sendNative(string)");
    await expect(call(PASSPORT, DIPPED)).to.be.refusedWith(/NFTPassport has 0x1001.*profile: "monad"/);
    await expect(probe.wrap(PASSPORT, bank, 1e6, { value: 1 })).to.be.refusedWith(/NFTPassport has 0x1001.*Sei's bank/);
    for (const data of ["0x", "0x12345678"])
      expect(await stakesim.reasonOf(await errorOf(call(PASSPORT, data)))).to.equal(undefined);

    await rpc("hardhat_setCode", PASSPORT, await codeOf("SeiUnsimulatedMock"));
    await expect(call(PASSPORT, bank, 1n)).to.be.refusedWith("Sei bank: this precompile is not simulated");
    await expect(call(PASSPORT, DIPPED)).to.be.refusedWith(/Sei bank has 0x1001.*profile: "monad"/);

    await rpc("hardhat_setCode", PASSPORT, await codeOf("ReserveBalanceMock"));
    await expect(call(PASSPORT, bank)).to.be.refusedWith(/method not supported.*Sei's bank/);
    await expect(call(PASSPORT, selector("admin()"))).to.be.refusedWith("`fenine: true`");
    await expect(call(PASSPORT, DIPPED, 1n)).to.be.refusedWith("value is nonzero");
    await expect(call(PASSPORT, `${DIPPED}00`)).to.be.refusedWith("input is invalid");
    for (const [kind, name] of [
      [KIND.staticcall, "STATICCALL"],
      [KIND.delegatecall, "DELEGATECALL"],
    ])
      await expect(probe.forward(kind, PASSPORT, DIPPED)).to.be.refusedWith(name);
    expect(await probe.forward.staticCall(KIND.call, PASSPORT, DIPPED)).to.equal(ethers.ZeroHash);
  });

  it("says at FenineSystem how to reach Monad", async () => {
    await expect(call(await stakesim.fenine.systemAddress(), selector("getEpoch()"))).to.be.refusedWith(
      "monad: true, fenine: true",
    );
  });
});

describe("Sei's hint about units", () => {
  isolate();

  it("is given only for an amount that looks like wei", async () => {
    const { staking, validators } = await seiPrecompiles();
    await staking.delegate(validators[0], { value: ether(10) });
    const hasHint = async (amount) =>
      (await errorOf(staking.undelegate(validators[0], amount))).message.includes("usei, not wei");
    for (const amount of [ether(10), ether("0.5"), ether(11)])
      expect(await hasHint(amount), String(amount)).to.equal(true);
    for (const amount of [10_000_001n, 10n ** 9n, 10n ** 30n])
      expect(await hasHint(amount), String(amount)).to.equal(false);
  });
});
