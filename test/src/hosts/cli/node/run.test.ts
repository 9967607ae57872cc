import { expect } from "chai";
import { ethers } from "hardhat";
import { errorOf } from "../../../../helpers/chain";
import { liveThrough, startStakesimNode } from "../../../../helpers/node";
import { bundleCli, eventually, runNode, startAnvil, startHardhatNode } from "../../../../helpers/processes";
import { startServer } from "../../../../helpers/servers";

describe("stakesim node @process", () => {
  it("is one chain under --profile, with that chain's errors, and signs for its accounts", async () => {
    const node = await startStakesimNode("--profile", "monad");
    try {
      expect([node.chainId, node.profile, node.chains, node.beaconUrl]).to.deep.equal([143, "monad", ["monad"], null]);
      const call = { to: "0x0000000000000000000000000000000000001000", data: "0x12345678" };
      const { code, data, message } = await errorOf(node.send("eth_call", call));
      expect([code, ethers.toUtf8String(data)]).to.deep.equal([3, "method not supported"]);
      expect(message).to.match(/^execution reverted: stakesim: Monad/);

      const [, from] = node.accounts;
      const payment = { from, to: from, value: "0x5", gas: "0x5208", nonce: "0x0", maxFeePerGas: "0xffffffff" };
      const raw = await node.send("eth_signTransaction", payment);
      expect(ethers.Transaction.from(raw)).to.include({ from, value: 5n, chainId: 143n });
      expect(await node.send("eth_sendRawTransaction", raw)).to.equal(ethers.keccak256(raw));
      await expect(node.send("eth_signTransaction", { ...payment, from: call.to })).to.be.rejectedWith(
        "one of the node's accounts",
      );
    } finally {
      await node.stop();
    }
  });

  it("says which port is taken, and what is wrong with a flag", async () => {
    const holder = await startServer(() => ({}));
    const { port } = new URL(holder.url);
    const taken = await runNode([bundleCli(), "node", "--chains", "ethereum", "--port", "0", "--beacon-port", port]);
    holder.close();
    expect([taken.code, taken.stderr]).to.deep.equal([
      1,
      `The Beacon API cannot start: port ${port} is in use. Stop what holds it, or choose another with --beacon-port\n`,
    ]);
    const wrong = await runNode([bundleCli(), "node", "--chains", "monad,mars"]);
    expect([wrong.code, /no chain "mars"/.test(wrong.stderr)]).to.deep.equal([2, true]);
  });

  for (const [name, start] of Object.entries({
    Anvil: startAnvil,
    "a Hardhat node that runs the plugin": startHardhatNode,
  })) {
    it(`runs on ${name}, and lets time run`, async () => {
      const evm = await start();
      const node = await startStakesimNode("--rpc", evm.url, "--chains", "ethereum", "--slot-time", "0.05", "--no-api");
      try {
        await liveThrough(node);
        const { slot } = await node.control("clock");
        await eventually(async () => (await node.control("clock")).slot >= slot + 10);
      } finally {
        await node.stop();
        await evm.stop();
      }
    });
  }
});
