import { expect } from "chai";
import { findDepositsOnBeacon } from "../../../../../../src/chains/ethereum";
import { rpc } from "../../../../../helpers/chain";
import { failure, head, pass, sendingDeposits, WRONG_LOGS } from "../../../../../helpers/sendingDeposits";

describe("Finding earlier deposits through a faulty node @heavy", () => {
  const state = sendingDeposits();
  const { find, pay } = state;
  let deposits;
  before(() => ({ deposits } = state));

  const withLogs = (change) => async (call) => (call.method === "eth_getLogs" ? change(await pass(call)) : pass(call));

  it("makes up logs that lag from receipts", async () => {
    await pay(deposits);
    expect(await find(withLogs(WRONG_LOGS.lagging))).to.have.length(3);
  });

  it("refuses logs that are missing at the start, in the middle or at the end", async () => {
    await pay(deposits);
    await rpc("hardhat_mine", "0x20");
    for (const gap of [0, 1, 2]) {
      const lacking = withLogs((logs) => logs.filter(({ data }) => !data.includes(deposits[gap].pubkey.slice(2))));
      await expect(find(lacking)).to.be.rejectedWith(`the log of number ${gap + 1} is missing`);
    }
  });

  it("proves a recent range on a node with no old state and a limit of ten blocks", async () => {
    await pay(deposits.slice(0, 1));
    await rpc("hardhat_mine", "0x20");
    const fromBlock = (await head()) + 1n;
    await pay(deposits.slice(1));
    await rpc("hardhat_mine", "0x20");
    const node = (change) => async (call) => {
      const [first, tag] = call.params ?? [];
      if (call.method === "eth_call" && /^0x/.test(tag) && BigInt(tag) < (await head()))
        throw failure("missing trie node");
      if (call.method === "eth_getLogs" && first.toBlock - first.fromBlock >= 10)
        throw failure("up to a 10 block range");
      return withLogs(change)(call);
    };
    expect(
      await find(
        node((logs) => logs),
        { fromBlock },
      ),
    ).to.have.length(2);
    const lacking = node((logs) => logs.filter(({ blockNumber }) => BigInt(blockNumber) !== fromBlock));
    await expect(find(lacking, { fromBlock })).to.be.rejectedWith("number 2 is missing");
  });

  it("takes keys in any case, and refuses a call without them", async () => {
    await pay(deposits.slice(0, 1));
    const { pubkey } = deposits[0];
    expect(await find(pass, { pubkeys: [pubkey.slice(2).toUpperCase()] })).to.have.length(1);
    await expect(find(pass, { pubkeys: undefined })).to.be.rejectedWith("{ pubkeys }");
    await expect(findDepositsOnBeacon("never asked", [pubkey] as never)).to.be.rejectedWith("{ pubkeys }");
  });

  it("refuses a head that is older than the node's own state", async () => {
    const stale = await rpc("eth_blockNumber");
    await pay(deposits.slice(0, 1));
    await expect(find(async (call) => (call.method === "eth_blockNumber" ? stale : pass(call)))).to.be.rejectedWith(
      "fallen behind",
    );
  });
});
