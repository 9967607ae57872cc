import { expect } from "chai";
import { ethers } from "hardhat";
import { createEvm } from "../../../src/hosts/hardhat2/createEvm";
import { createSimulation } from "../../../src/simulation/Simulation";
import { KIND, over } from "../../helpers/chain";
import { warningsOf } from "../../helpers/hosts";
import { MONAD } from "../../helpers/precompiles";

describe("A call to a chain that is switched off @process", () => {
  it("warns once, also from inside a contract, with the whole config", async () => {
    const sim = createSimulation(await createEvm({ sei: { unbondingTime: 60n } }));
    const signer = await over(sim.provider).getSigner();
    const probe = await (await ethers.getContractFactory("Probe", signer)).deploy();
    const config = "`stakesim: { monad: true, sei: { unbondingTime: 60n } }`";

    const warnings = await warningsOf(async () => {
      await probe.forward(KIND.call, MONAD, "0x84994fec", { value: 1 });
      await signer.sendTransaction({ to: MONAD, data: "0x84994fec" });
    });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.contain("monad is switched off").and.contain(config);
    expect(await signer.provider.getCode(MONAD)).to.equal("0x");
    await expect(sim.monad.nextEpoch()).to.be.rejectedWith(config);
  });

  it("does not, when warnings are off or the suite has a contract there", async () => {
    const warp = "0x0200000000000000000000000000000000000005";
    const [silent, own] = [await createEvm({ warnings: false }), await createEvm({})];
    await own.request({ method: "hardhat_setCode", params: [warp, "0x00"] });
    for (const node of [silent, own])
      expect(
        await warningsOf(() => node.request({ method: "eth_call", params: [{ to: warp, data: "0x01" }] })),
      ).to.deep.equal([]);
  });
});
