import { expect } from "chai";
import { simulate } from "../../../../../src";
import { errorOf, freshNode } from "../../../../helpers/chain";
import { GWEI } from "../../../../helpers/consensus";

describe("The Ethereum simulator", () => {
  it("takes its options, starts again after a reset, and is shared by a second attachment @heavy", async () => {
    const node = await freshNode();
    const options = {
      ethereum: { network: "mainnet", validators: 2, constants: { SHARD_COMMITTEE_PERIOD: 1 } },
    } as const;
    const [first, second] = [await simulate(node, options), await simulate(node, { ethereum: true })];
    const [account] = await node.send("eth_accounts");
    const balance = async () => BigInt(await node.send("eth_getBalance", [account, "latest"]));
    const before = await balance();
    expect((await second.ethereum.addValidators())[0].networkName).to.equal("mainnet");
    await first.ethereum.advanceEpochs(1);
    await second.ethereum.exit(0);
    await first.ethereum.advanceUntil(0, "withdrawal_done");
    const all = await second.ethereum.validators();
    expect((await balance()) - before).to.equal((all[0].withdrawnGwei + all[1].withdrawnGwei) * GWEI);

    await first.provider.request({ method: "hardhat_reset", params: [] });
    expect((await first.ethereum.validators()).map(({ status }) => status)).to.deep.equal([
      "active_ongoing",
      "active_ongoing",
    ]);
    const wrong = simulate(await freshNode(), { ethereum: { constants: { SLOTS_PER_EPOCH: 0 } } });
    expect((await errorOf(wrong)).message).to.include("stakesim.ethereum.constants.SLOTS_PER_EPOCH must be");
  });
});
