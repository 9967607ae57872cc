import { expect } from "chai";
import { ethers } from "hardhat";
import { simulate } from "../../../src";
import { WITHDRAWAL_REQUEST_ADDRESS } from "../../../src/chains/ethereum";
import { publicKeyToSeiAddress, SEI_ADDR_ABI, SEI_STAKING_ABI } from "../../../src/chains/sei";
import { ether, freshNode, over } from "../../helpers/chain";
import { MONAD, SEI } from "../../helpers/precompiles";

describe("simulate @process", () => {
  let node;
  beforeEach(async () => (node = await freshNode()));

  it("installs four chains with no block, nonce or wei of the user's", async () => {
    const sim = await simulate(node);
    const [account] = await node.send("eth_accounts");
    expect([
      await node.send("eth_blockNumber"),
      await over(node).getTransactionCount(account),
      await over(node).getBalance(account),
    ]).to.deep.equal(["0x0", 0, ether(10_000)]);
    for (const chain of [sim.monad, sim.sei, sim.fenine]) expect(await chain.validators()).to.have.length(3);
    expect(await sim.fenine.systemAddress()).not.to.equal(MONAD);
  });

  it("runs only the chains that are named, with their options", async () => {
    const sim = await simulate(node, { fenine: { validators: 0 }, sei: { validators: 5, unbondingTime: 60 } });
    expect([await sim.fenine.systemAddress(), await sim.fenine.validators()]).to.deep.equal([MONAD, []]);
    expect(await sim.sei.validators()).to.have.length(5);
    expect(
      (await new ethers.Contract(SEI.staking, SEI_STAKING_ABI, over(sim.provider)).params()).unbondingTime,
    ).to.equal(60);
    expect(await node.send("eth_getCode", [WITHDRAWAL_REQUEST_ADDRESS, "latest"])).to.equal("0x");
    await expect(sim.monad.nextEpoch()).to.be.rejectedWith("The monad simulator is switched off. Add `monad: true`");
    await expect(simulate(node, { monad: true })).to.be.rejectedWith("which holds other code");
  });

  it("runs the rest when a chain is only switched off", async () => {
    const sim = await simulate(node, { monad: false });
    expect([await sim.fenine.systemAddress(), (await sim.sei.validators()).length]).to.deep.equal([MONAD, 3]);
  });

  it("refuses wrong options, and a node without test methods", async () => {
    await expect(simulate(node, { monda: true })).to.be.rejectedWith(
      'stakesim has no field "monda". It takes: monad, sei, fenine, ethereum',
    );
    await expect(simulate(node, { sei: { unbondingTime: "60" } })).to.be.rejectedWith(
      'stakesim.sei.unbondingTime must be a whole number from 1 to 4294967295, not "60"',
    );
    const asked = [];
    const real = { request: ({ method }) => (asked.push(method), Promise.reject(new Error("Method not found"))) };
    await expect(simulate(real)).to.be.rejectedWith("needs a running local node with Hardhat's test methods");
    expect(asked).to.deep.equal(["hardhat_getAutomine"]);
  });

  it("starts again after hardhat_reset, and after a revert to before it was installed", async () => {
    const early = await node.send("evm_snapshot");
    const sim = await simulate(node);
    for (const [method, params] of [
      ["evm_revert", [early]],
      ["hardhat_reset", []],
    ]) {
      await sim.monad.advanceEpochs(2);
      await sim.provider.request({ method, params });
      expect([(await sim.monad.epoch()).epoch, (await sim.sei.validators()).length]).to.deep.equal([1n, 3]);
    }
  });

  it("keeps the state on a second attachment, and ends each block once", async () => {
    const first = await simulate(node);
    await first.monad.nextEpoch();
    const second = await simulate(node);
    expect((await second.monad.epoch()).epoch).to.equal(2);

    const signer = await over(first.provider).getSigner();
    await node.send("evm_setAutomine", [false]);
    for (let i = 0; i < 10; i++)
      await signer.sendUncheckedTransaction({
        to: WITHDRAWAL_REQUEST_ADDRESS,
        data: `0x${"11".repeat(56)}`,
        value: 1,
        gasLimit: 200_000,
      });
    for (const excess of [8, 6]) {
      await node.send("evm_mine");
      for (const sim of [first, second])
        expect(await over(sim.provider).getStorage(WITHDRAWAL_REQUEST_ADDRESS, 0)).to.equal(BigInt(excess));
    }
  });

  it("serves concurrent requests, and controls with automining off", async () => {
    const sim = await simulate(node);
    const epochs = await Promise.all(Array.from({ length: 8 }, () => sim.monad.nextEpoch()));
    expect(epochs).to.have.members([2n, 3n, 4n, 5n, 6n, 7n, 8n, 9n]);
    await sim.provider.request({ method: "evm_setAutomine", params: [false] });
    await sim.monad.nextEpoch();
    expect((await sim.monad.epoch()).epoch).to.equal(10);
  });

  it("finds the true Sei address of an account that is not Hardhat's", async () => {
    const wallet = new ethers.Wallet(ethers.id("mine"));
    const sim = await simulate(await freshNode({ accounts: [{ privateKey: wallet.privateKey, balance: "1" }] }), {
      sei: true,
    });
    expect(await new ethers.Contract(SEI.addr, SEI_ADDR_ABI, over(sim.provider)).getSeiAddr(wallet)).to.equal(
      publicKeyToSeiAddress(wallet.signingKey.publicKey),
    );
  });
});
