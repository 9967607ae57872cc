import { expect } from "chai";
import { ethers } from "hardhat";
import { addressAt } from "../../../helpers/chain";
import { ejectorOnNode, OURS } from "../../../helpers/ejector";
import { startProxy } from "../../../helpers/servers";

describe("What the ejector believes @process", () => {
  const state = ejectorOnNode();
  const { finalize, once, own, pool, report } = state;
  let node;
  before(() => ({ node } = state));

  it("acts on a list only if its transaction is allowed, and on a report only from an allowed oracle", async () => {
    const { transactionHash } = await report([0], { ...OURS, via: "list" });
    await report([1], { ...OURS, via: "list" });
    await report([2]);
    await finalize();
    const { stdout } = await once({
      SUBMIT_TX_HASH_ALLOWLIST: JSON.stringify([transactionHash]),
      ORACLE_ADDRESSES_ALLOWLIST: JSON.stringify([addressAt(1)]),
    });
    expect(await pool()).to.deep.equal([0]);
    expect(stdout).to.include("not in SUBMIT_TX_HASH_ALLOWLIST").and.include("not signed by a trusted Oracle");
  });

  it("believes no node that forges events or transactions", async () => {
    const forged = await report([0]);
    await report([3], { nodeOperatorId: 9 });
    await report([1]);
    await finalize();
    const rpc = await own(
      startProxy(node.rpcUrl, async (call, pass) => {
        const { method, params } = call.body;
        const isBus = method === "eth_getLogs" && params[0].address === node.contracts.exitBus;
        if (isBus) params[0].topics.length = 1;
        const answer = await pass(call);
        // Another operator's request is passed off as ours, and a transaction's fields are not those that were signed.
        if (isBus) for (const log of answer.json.result) log.topics[2] = ethers.toBeHex(7, 32);
        if (params[0] === forged.transactionHash) answer.json.result.nonce = "0x99";
        return answer;
      }),
    );
    const { stdout } = await once({ EXECUTION_NODE: rpc.url });
    expect(await pool()).to.deep.equal([1]);
    expect(stdout).to.include("does not hold this validator for this operator").and.include("do not give its hash");
  });
});
