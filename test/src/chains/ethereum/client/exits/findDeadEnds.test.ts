import { expect } from "chai";
import { blsChangeJson } from "../../../../../../src/chains/ethereum/beacon/api/json";
import { resolveConfig } from "../../../../../../src/chains/ethereum/beacon/config";
import { checkMessageFiles } from "../../../../../../src/chains/ethereum/client/exits";
import { signBlsChange } from "../../../../../../src/chains/ethereum/simulator/keys";
import { depositsOnNode } from "../../../../../helpers/depositsOnNode";

describe("The search for dead ends @process", () => {
  const state = depositsOnNode();
  const { path, proxy, write } = state;
  let batch, node;
  before(() => ({ batch, node } = state));

  it("holds the address of a BLS change to the same checks", async () => {
    await node.control("addValidators", { active: true });
    const { index, pubkey, withdrawalCredentials } = (await node.control("validators")).at(-1);
    const verdictOn = async (address, rpcUrl?) => {
      write(
        "change.json",
        blsChangeJson(signBlsChange(resolveConfig("test", { network: "hoodi" }), index, index, address.toLowerCase())),
      );
      const { blsChanges } = await checkMessageFiles([path("change.json")], { beaconUrl: node.beaconUrl, rpcUrl });
      return blsChanges[0].reason ?? blsChanges[0].verdict;
    };
    expect(await verdictOn(pubkey.slice(0, 42))).to.contain("part of the validator's public key");
    expect(await verdictOn(`0x${withdrawalCredentials.slice(26)}`)).to.contain("part of the old 0x00 credentials");
    expect(await verdictOn(batch, node.rpcUrl)).to.contain("a BatchDeposit");
    expect(await verdictOn(node.contracts.gateway, node.rpcUrl)).to.contain("a withdrawals gateway");
    expect(await verdictOn(node.contracts.vault, node.rpcUrl)).to.equal("valid");
    const elsewhere = await proxy(({ method }) => (method === "eth_chainId" ? "0x1" : undefined));
    await expect(verdictOn(batch, elsewhere)).to.be.rejectedWith("is on chain 1");
  });
});
