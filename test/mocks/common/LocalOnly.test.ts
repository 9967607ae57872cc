import { expect } from "chai";
import { artifacts, ethers, stakesim } from "hardhat";
import { LIDO_LOCATOR_ADDRESS, LIDO_STAKING_ROUTER_ADDRESS } from "../../../src/chains/ethereum/client/constants";
import { SEI_CHAIN } from "../../../src/chains/sei/simulator/controls";
import { freshNode, isolate } from "../../helpers/chain";

describe("Every mock", () => {
  isolate();

  it("refuses to be deployed, even where its size would allow it @gas", async () => {
    const node = await freshNode({ allowUnlimitedContractSize: true });
    const [from] = await node.send("eth_accounts");
    const names = (await artifacts.getAllFullyQualifiedNames()).filter((name) =>
      /^mocks\/.*(Mock|SeiChain|SeiModules|Witness|GasMeter|BulkDepositor|Tripwire|Barrier|Relay)$/.test(name),
    );
    expect(names).to.have.length(31);
    for (const name of names) {
      const { bytecode: data } = await artifacts.readArtifact(name);
      const error = await node.send("eth_call", [{ from, data }]).catch((failure) => failure);
      expect(error.data, name).to.equal(ethers.id("MockCannotBeDeployed()").slice(0, 10));
    }
  });

  it("keeps its controls from ordinary senders", async () => {
    const [sender] = await ethers.getSigners();
    const calls = [
      ["LidoLocatorMock", LIDO_LOCATOR_ADDRESS, "connect", [sender, sender]],
      ["StakingRouterMock", LIDO_STAKING_ROUTER_ADDRESS, "authorize", [sender]],
      ["SeiChain", SEI_CHAIN, "setJailed", ["", true]],
      ["SeiChain", SEI_CHAIN, "endBlock", [[], ethers.MaxUint256, 1]],
      ["FenineSystemMock", await stakesim.fenine.systemAddress(), "processEpoch", []],
    ];
    for (const [name, address, control, args] of calls) {
      const mock = await ethers.getContractAt(name, address);
      await expect(mock.getFunction(control)(...args)).to.be.revertedWithCustomError(mock, "NotController");
    }
    const sei = await ethers.getContractAt("SeiChain", SEI_CHAIN);
    for (const entry of ["staking", "distribution"]) {
      await expect(sei[entry](sender, "0x00000000", "0x")).to.be.revertedWithCustomError(sei, "NotPrecompile");
    }
  });
});
