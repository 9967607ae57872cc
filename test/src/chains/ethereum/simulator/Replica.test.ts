import { expect } from "chai";
import hre from "hardhat";
import { POSITION_METHOD } from "../../../../../src/chains/ethereum/simulator/consensus/protocol";
import { Replica } from "../../../../../src/chains/ethereum/simulator/consensus/Replica";
import { DevNode } from "../../../../../src/devnet/DevNode";
import { ether, isolate } from "../../../../helpers/chain";

const { ethereum, provider } = hre.stakesim;
const OWNER = "0x00000000000000000000000000000000000beac0";

/** As if the driver were in another process. */
const remote = {
  async request(request) {
    const result = await provider.request(request);
    return request.method === POSITION_METHOD ? { ...result, driver: "elsewhere" } : result;
  },
};

describe("Readers of the beacon chain", () => {
  isolate();

  it("share one replay, whether the driver is in their process or not", async () => {
    const [a, b, c, d] = [provider, provider, remote, remote].map((each) => new Replica(new DevNode(each)));
    expect(await a.read()).to.equal(await b.read());
    await ethereum.addValidators({ active: true, withdrawalAddress: OWNER });
    const own = await a.read();
    const { slot } = own.head;
    await provider.request({ method: "hardhat_mine", params: ["0x2", "0x78"] });
    await provider.request({ method: "eth_blockNumber", params: [] });
    // No reader has asked since, so it is the driver's.
    expect(own.head.slot).to.be.at.least(slot + 10);
    expect(await b.read()).to.equal(own);
    const followed = await c.read();
    expect(await d.read()).to.equal(followed);
    expect(followed).to.not.equal(own);
    expect(followed.head.validators).to.deep.equal(own.head.validators);
  });

  for (const [where, node] of Object.entries({ here: provider, elsewhere: remote })) {
    it(`can hold the chain still while time passes, with the driver ${where}`, async () => {
      const [validator] = await ethereum.addValidators({ active: true, withdrawalAddress: OWNER });
      const reader = new Replica(new DevNode(node));
      await reader.hold(async (chain) => {
        const before = structuredClone([chain.head.slot, chain.head.validators]);
        const { slot } = await ethereum.advanceEpochs(260);
        expect((await reader.read()).head.slot).to.equal(slot);
        await ethereum.exit(validator);
        expect([chain.head.slot, chain.head.validators]).to.deep.equal(before);
      });
      const { withdrawnGwei } = await ethereum.advanceUntil(validator, "withdrawal_done");
      const paid = await hre.ethers.provider.getBalance(OWNER);
      expect(paid).to.equal(withdrawnGwei * 10n ** 9n);
      expect(paid).to.be.within(ether(32), ether("32.1"));
    });
  }
});
