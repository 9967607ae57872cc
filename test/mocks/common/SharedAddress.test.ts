import { expect } from "chai";
import { artifacts, ethers, stakesim } from "hardhat";
import { errorOf, isolate, KIND, rpc } from "../../helpers/chain";
import { PASSPORT } from "../../helpers/precompiles";

const selector = (signature) => ethers.id(signature).slice(0, 10);
const DIPPED = selector("dippedIntoReserve()");

describe("An address that several chains use", () => {
  let signer, probe;
  const call = (to, data, value = 0n) => signer.sendTransaction({ to, data, value });
  const codeOf = async (name) => (await artifacts.readArtifact(name)).deployedBytecode;

  isolate();
  before(async () => {
    [signer] = await ethers.getSigners();
    probe = await ethers.deployContract("Probe");
  });

  it("says at 0x…1001 how to reach another chain's precompile, whoever has the address", async () => {
    const bank = selector("sendNative(string)");
    await expect(call(PASSPORT, DIPPED)).to.be.refusedWith(/NFTPassport has 0x1001.*profile: "monad"/);
    await expect(probe.wrap(PASSPORT, bank, 1e6, { value: 1 })).to.be.refusedWith(/NFTPassport has 0x1001.*Sei's bank/);
    for (const data of ["0x", "0x12345678"])
      expect(await stakesim.reasonOf(await errorOf(call(PASSPORT, data)))).to.equal(undefined);

    await rpc("hardhat_setCode", PASSPORT, await codeOf("SeiBankMock"));
    await expect(call(PASSPORT, selector("admin()"))).to.be.refusedWith("`fenine: true`");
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
