import { expect } from "chai";
import { ethers } from "hardhat";
import { addressAt, ether, isolate, KIND } from "../../helpers/chain";

const selector = (signature) => ethers.id(signature).slice(0, 10);

// From sei-chain's precompiles folder.
const UNSIMULATED = {
  wasmd: 0x1002,
  json: 0x1003,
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

describe("Sei's precompiles that are not simulated", () => {
  let signer, probe;
  const call = (to, data, value = 0n) => signer.sendTransaction({ to, data, value });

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
});
