import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { simulate } from "../../../src";
import { MONAD_STAKING_CONTRACT_ADDRESS, MONAD_STAKING_ABI } from "../../../src/chains/monad";
import { SEI_STAKING_ABI, SEI_STAKING_ADDRESS } from "../../../src/chains/sei";
import { register } from "../../../src/devnet/simulations";
import { errorOf, freshNode, rpc } from "../../helpers/chain";

describe("The reason of a read whose error an ethers Contract has made anew", () => {
  const provider = new ethers.BrowserProvider(stakesim.provider, undefined, { cacheTimeout: -1 });
  const monad = new ethers.Contract(MONAD_STAKING_CONTRACT_ADDRESS, MONAD_STAKING_ABI, provider);
  const sei = new ethers.Contract(SEI_STAKING_ADDRESS, SEI_STAKING_ABI, provider);
  const reads = {
    "unknown withdrawal id": () => monad.withdraw.staticCall(1, 0),
    bech32: () => sei.validator("nobody"),
  };

  for (const [reason, read] of Object.entries(reads)) {
    it(`is found again: ${reason}`, async () => {
      const error = await errorOf(read());
      expect(error.message).to.not.include("stakesim:");
      expect(await stakesim.reasonOf(error)).to.include(reason);
      await expect(read()).to.be.refusedWith(reason);
    });
  }

  it("is that of the call's own sender, though a newer node has failed the same call before", async () => {
    const other = await simulate(await freshNode(), { monad: true });
    const call = await monad.withdraw.populateTransaction(1, 0);
    await errorOf(other.provider.request({ method: "eth_call", params: [call, "latest"] }));
    const signer = await provider.getSigner(3);
    await expect(monad.connect(signer).withdraw.staticCall(1, 0)).to.be.refusedWith(`${signer.address} has no request`);
  });
});

describe("The matcher", () => {
  it("does not wait for another simulation's node that has stopped answering", async () => {
    const [from] = await rpc("eth_accounts");
    const snapshot = await rpc("evm_snapshot");
    const failing = { from, to: MONAD_STAKING_CONTRACT_ADDRESS, gas: "0x30000" };
    const { transactionHash } = await errorOf(rpc("eth_sendTransaction", failing));
    let resolve;
    const answer = new Promise((done) => (resolve = done));
    const stopped = { request: () => answer };
    register(stopped);
    try {
      await expect(transactionHash).to.be.refusedWith("method not supported");
    } finally {
      resolve(null);
      await rpc("evm_revert", snapshot);
    }
    expect(await stopped.request()).to.equal(null);
  });
});
