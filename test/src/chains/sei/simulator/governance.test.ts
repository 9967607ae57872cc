import { expect } from "chai";
import { artifacts, ethers } from "hardhat";
import { simulate } from "../../../../../src";
import { SEI_BANK_ABI, SEI_BANK_ADDRESS, SEI_GOV_ABI, SEI_GOV_ADDRESS } from "../../../../../src/chains/sei";
import { ether, freshNode } from "../../../../helpers/chain";
import { onHost } from "../../../../helpers/hosts";
import { MODULES, text, YES } from "../../../../helpers/seiGov";

const codeOf = async (name) => (await artifacts.readArtifact(name)).deployedBytecode;

for (const host of ["Hardhat", "Anvil"] as const)
  describe(`Sei's gov and bank on ${host}${host === "Anvil" ? " @process" : ""}`, () => {
    const kit = onHost(host, { sei: { gov: { votingPeriod: 300, minDepositUsei: 10_000_000 } } });

    it("follows the options from a proposal to its refund", async () => {
      const [alice] = kit.signers;
      const gov = new ethers.Contract(SEI_GOV_ADDRESS, SEI_GOV_ABI, alice);
      const bank = new ethers.Contract(SEI_BANK_ADDRESS, SEI_BANK_ABI, alice);
      await kit.sim.sei.addValidator({ operator: alice, stake: ether(3000) });
      await (await gov.submitProposal(text(), { value: ether(10) })).wait();
      await (await gov.vote(1, YES)).wait();
      const before = await bank.balance(alice, "usei");
      await kit.send("evm_increaseTime", 300);
      await kit.send("evm_mine");
      expect((await kit.sim.sei.proposal(1)).status).to.equal("passed");
      expect(await bank.balance(alice, "usei")).to.equal(before + 10_000_000n);
    });
  });

describe("Installing Sei's gov and bank", () => {
  let node;
  const send = (method, ...params) => node.request({ method, params });
  const codeAt = (address) => send("eth_getCode", address, "latest");
  beforeEach(async () => (node = await freshNode()));

  for (const held of ["nothing", "an older build of the stand-in"])
    it(`adds them to a state that has ${held} there`, async () => {
      await simulate(node, { sei: true });
      const code = held === "nothing" ? "0x" : `${await codeOf("SeiUnsimulatedMock")}00`;
      for (const address of [SEI_GOV_ADDRESS, SEI_BANK_ADDRESS]) await send("hardhat_setCode", address, code);
      await send("hardhat_setCode", MODULES, "0x");

      const { sei } = await simulate(node, { sei: { gov: { minDepositUsei: 5 } } });
      expect(await codeAt(SEI_GOV_ADDRESS)).to.equal(await codeOf("SeiGovMock"));
      expect(await codeAt(SEI_BANK_ADDRESS)).to.equal(await codeOf("SeiBankMock"));
      expect(await sei.proposal(await sei.openProposal())).to.include({ status: "voting", totalDepositUsei: 5n });
    });

  it("lets bank give way to Monad's reserve precompile, and that to Fenine's passport", async () => {
    for (const [options, holder] of [
      [{ sei: true }, "SeiBankMock"],
      [{ profile: "monad", sei: true }, "ReserveBalanceMock"],
      [{ fenine: true }, "NFTPassportMock"],
      [{ sei: true }, "NFTPassportMock"],
    ] as const) {
      if ("profile" in options) await send("hardhat_setCode", SEI_GOV_ADDRESS, "0x00");
      await simulate(node, { ...options, warnings: false });
      expect(await codeAt(SEI_BANK_ADDRESS), holder).to.equal(await codeOf(holder));
    }
    expect(await codeAt(SEI_GOV_ADDRESS), "a suite's own code").to.equal("0x00");
  });

  it("refuses a misspelt option", async () => {
    await expect(simulate(node, { sei: { gov: { votingTime: 1 } } })).to.be.rejectedWith(
      'stakesim.sei.gov has no field "votingTime"',
    );
  });
});
