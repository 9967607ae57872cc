import { expect } from "chai";
import { ethers } from "hardhat";
import { simulate } from "../../../../../src";
import { fenineSystemAbi } from "../../../../../src/generated/abi/fenine";
import { countedNode, errorOf, ether } from "../../../../helpers/chain";
import { onHost } from "../../../../helpers/hosts";

const SYSTEM = "0x0000000000000000000000000000000000001000";
// 100 FEN for each of three validators, and a wei that cannot be shared.
const fenine = { epochBlocks: 50, epochReward: ether(300) + 1n };

async function booksOf({ provider, fenine }) {
  const reader = new ethers.BrowserProvider(provider, undefined, { cacheTimeout: -1 });
  const system = new ethers.Contract(SYSTEM, fenineSystemAbi, reader);
  const claimable = [];
  for (const validator of await fenine.validators()) claimable.push((await system.getValidatorInfo(validator))[4]);
  return { epoch: await system.getCurrentEpoch(), claimable, balance: await reader.getBalance(SYSTEM) };
}

for (const host of ["Hardhat", "Anvil"] as const) {
  describe(`Fenine's epochs that follow its blocks, on ${host} @process`, () => {
    const kit = onHost(host, { fenine });
    const mineTo = async (number) =>
      kit.send("hardhat_mine", ethers.toQuantity(number - (await kit.provider.getBlockNumber())));

    it("end with the block of a plain transfer, and again after a revert", async () => {
      await mineTo(49);
      for (let round = 0; round < 2; round++) {
        const snapshot = await kit.send("evm_snapshot");
        expect((await booksOf(kit.sim)).claimable).to.deep.equal([0n, 0n, 0n]);
        await kit.send("eth_sendTransaction", { from: kit.signers[0].address, to: kit.signers[1].address });
        const claimable = Array(3).fill(ether(100));
        expect(await booksOf(kit.sim)).to.deep.equal({ epoch: 1n, claimable, balance: ether(30_300) });
        await kit.send("evm_revert", snapshot);
      }
    });

    it("pay an epoch once when the control ends it", async () => {
      await mineTo(120);
      expect(await kit.sim.fenine.nextEpoch({ reward: ether(3) })).to.equal(3n);
      await kit.send("evm_mine");
      expect((await booksOf(kit.sim)).claimable).to.deep.equal(Array(3).fill(ether(201)));
      expect(await kit.send("fenine_getContractConstants")).to.include({ blockEpoch: 50 });
    });
  });
}

describe("Fenine's epochs that follow its blocks", () => {
  it("pay a jump of a billion blocks at once, and activate a candidate in the first epoch", async () => {
    const sim = await simulate(await countedNode(), { fenine: { ...fenine, epochReward: ether(400) + 3n } });
    await sim.fenine.addValidator();
    await sim.provider.request({ method: "hardhat_mine", params: [ethers.toQuantity(10 ** 9)] });
    const epoch = 20_000_000n;
    const claimable = Array(4).fill(epoch * ether(100));
    expect(await booksOf(sim)).to.deep.equal({ epoch, claimable, balance: ether(40_000) + epoch * ether(400) });
  });

  it("refuse to run on another's contract", async () => {
    const node = await countedNode();
    for (const address of [SYSTEM, SYSTEM.replace(/0$/, "1")])
      await node.request({ method: "hardhat_setCode", params: [address, "0x00"] });
    expect((await errorOf(simulate(node, { fenine }))).message).to.include("epochBlocks needs our FenineSystem");
  });
});
