import { expect } from "chai";
import { ethers } from "hardhat";
import { createMiddleware } from "../../../src/simulation/createMiddleware";
import { WITHDRAWAL_REQUEST_ADDRESS } from "../../../src/chains/ethereum";
import { addressAt, ether, freshNode } from "../../helpers/chain";
import { seiPrecompiles, UNBONDING } from "../../helpers/precompiles";

describe("The middleware, with blocks that it need not look at @process", () => {
  let provider, signer, asked;
  const transfer = (to = addressAt(0x7001)) => signer.sendTransaction({ to, value: 1 });

  beforeEach(async () => {
    const node = await freshNode();
    const request = node.request.bind(node);
    asked = [];
    node.request = (args) => (asked.push(args.method), request(args));
    const middleware = await createMiddleware(node, {}, { mining: { auto: true, interval: 0 }, heard: () => [] });
    provider = new ethers.BrowserProvider(middleware, undefined, { cacheTimeout: -1 });
    signer = await provider.getSigner();
  });

  it("asks the node nothing more", async () => {
    const send = () => provider.send("eth_sendTransaction", [{ from: signer.address, to: signer.address }]);
    await send();
    asked.length = 0;
    for (let i = 0; i < 3; i++) await send();
    expect(asked).to.deep.equal(Array(3).fill("eth_sendTransaction"));
  });

  it("asks it nothing more for a snapshot, a revert to it, or an ordinary failure", async () => {
    const to = addressAt(0x7002);
    await provider.send("hardhat_setCode", [to, "0x5f5ffd"]);
    asked.length = 0;
    await provider.send("evm_revert", [await provider.send("evm_snapshot", [])]);
    await expect(provider.send("eth_call", [{ to }])).to.be.rejected;
    expect(asked).to.deep.equal(["evm_snapshot", "evm_revert", "eth_call"]);
  });

  it("lets a receipt stand in for the block, unless it shows a log that matters", async () => {
    const readsBlockAfter = async (transaction) => {
      const hash = await provider.send("eth_sendTransaction", [{ from: signer.address, ...transaction }]);
      await provider.send("eth_getTransactionReceipt", [hash]);
      asked.length = 0;
      await provider.send("eth_blockNumber", []);
      return asked.includes("eth_getBlockByNumber");
    };
    expect(await readsBlockAfter({ to: signer.address, data: "0x01" })).to.equal(false);
    expect(
      await readsBlockAfter({ to: WITHDRAWAL_REQUEST_ADDRESS, data: `0x${"00".repeat(56)}`, value: "0x1" }),
    ).to.equal(true);
    expect(await provider.getStorage(WITHDRAWAL_REQUEST_ADDRESS, 1), "requests in the block").to.equal(0n);
  });

  it("still pays an unbonding that falls due in such a block", async () => {
    const { staking, validators } = await seiPrecompiles();
    await transfer();
    await staking.connect(signer).delegate(validators[0], { value: ether(1) });
    await transfer();
    await staking.connect(signer).undelegate(validators[0], 1_000_000);
    await provider.send("evm_increaseTime", [UNBONDING]);
    await transfer();
    expect((await staking.connect(signer).pool()).notBondedTokens).to.equal("0");
  });

  it("notices that the recipient has been given code", async () => {
    const to = addressAt(0x7001);
    await transfer(to);
    // Makes an EIP-7002 request of 56 zero bytes with the value.
    await provider.send("hardhat_setCode", [to, `0x5f5f60385f3473${WITHDRAWAL_REQUEST_ADDRESS.slice(2)}5af1`]);
    await signer.sendTransaction({ to, value: 1, gasLimit: 500_000 });
    const slots = await Promise.all([1, 4].map((slot) => provider.getStorage(WITHDRAWAL_REQUEST_ADDRESS, slot)));
    expect(slots.map(BigInt), "requested, and the block ended").to.deep.equal([0n, BigInt(to)]);
  });
});
