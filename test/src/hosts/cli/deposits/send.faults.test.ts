import { expect } from "chai";
import { ethers } from "hardhat";
import { formatDeposits, WITHDRAWAL_REQUEST_ADDRESS } from "../../../../../src/chains/ethereum";
import { addressAt } from "../../../../helpers/chain";
import { make } from "../../../../helpers/depositFiles";
import { depositsOnNode } from "../../../../helpers/depositsOnNode";
import { startProxy } from "../../../../helpers/servers";

describe("stakesim deposits send, among faulty nodes @process @slow", () => {
  const state = depositsOnNode();
  const { cli, proxies, proxy, send, staked, write } = state;
  let batch, node;
  before(() => ({ batch, node } = state));

  const withoutLogs = () => proxy(({ method }) => (method === "eth_getLogs" ? [] : undefined));
  /** A beacon node that answers these routes with an empty list. */
  const silentOn = async (routes) => {
    const server = await startProxy(node.beaconUrl, (call) =>
      routes.test(call.path) ? { json: { data: [] } } : undefined,
    );
    proxies.push(server);
    return server.url;
  };
  /** Further than the logs that are read beside a beacon node. */
  const leaveBehind = async (epochs) => {
    await node.send("hardhat_mine", "0x2100");
    await node.control("advanceEpochs", epochs);
  };

  it("pays each key once when the logs lag and replies are lost, and prints the hash first", async () => {
    const faulty = await proxy(async ({ method }, result) => {
      if (method === "eth_sendRawTransaction") return { status: 502 };
      const newest = await node.send("eth_blockNumber");
      return method === "eth_getLogs" ? result.filter(({ blockNumber }) => blockNumber !== newest) : undefined;
    });
    const line = `two-deposits.json --batch-deposit ${batch} --batch-size 1`;
    expect(await send(line, faulty)).to.match(
      /Broadcasting (0x\w{64}).*\n.*reply was lost.*\n1 of 2: .* in \1\n[^]*2 of 2[^]*exit 0/,
    );
    expect(await send(line, faulty)).to.match(/Leaving out 2 keys[^]*nothing to send[^]*exit 0/);
    expect(await staked()).to.equal(64);
  });

  it("does not pass a stranger's key when old logs are pruned, and sees it with a beacon node", async () => {
    write("theirs.json", formatDeposits(make({ startIndex: 700, withdrawalAddress: addressAt(666) })));
    write("ours.json", formatDeposits(make({ startIndex: 700 })));
    await send("theirs.json");
    await node.send("hardhat_mine", "0x20");
    const pruned = await withoutLogs();
    expect(await send("ours.json", pruned)).to.match(/logs are incomplete[^]*exit 1/);
    expect(await cli(`check ours.json --rpc ${pruned} --beacon ${node.beaconUrl}`)).to.match(
      /key_has_other_credentials[^]*exit 1/,
    );
    expect(await staked()).to.equal(32);
  });

  it("takes no beacon node's silence for an unused key @heavy", async () => {
    write("early.json", formatDeposits(make({ startIndex: 710 })));
    write("top-up.json", formatDeposits(make({ startIndex: 710, amountGwei: 10n ** 9n })));
    write("theirs.json", formatDeposits(make({ startIndex: 711, withdrawalAddress: addressAt(666) })));
    write("ours.json", formatDeposits(make({ startIndex: 711 })));
    write("unused.json", formatDeposits(make({ startIndex: 712 })));
    await send("early.json");
    await node.control("advanceEpochs", 8);
    // The newest deposit then has a validator, whether the queue is whole or not.
    await send("theirs.json");
    await send("top-up.json --top-up");
    await node.send("hardhat_mine", "0x20");
    await node.control("advanceSlots", 1);
    const [pruned, noQueue] = [await withoutLogs(), await silentOn(/pending_deposits/)];
    expect(await send(`ours.json --beacon ${noQueue}`, pruned)).to.match(/queue does not account[^]*exit 1/);
    expect(await cli(`check ours.json --beacon ${noQueue}`)).to.contain("shows no pending deposits at all");

    await leaveBehind(8);
    for (const routes of [/validators/, /validators$/])
      expect(await send(`ours.json --beacon ${await silentOn(routes)}`)).to.match(/leaves out validator 0[^]*exit 1/);
    expect(await staked()).to.equal(65);
    // A queue that is truly empty is proved so, even from receipts.
    expect(await send(`unused.json --beacon ${node.beaconUrl}`, pruned)).to.match(/1 of 1[^]*exit 0/);
  });

  it("finds a deposit in the old logs, whatever its validator holds now @heavy", async () => {
    const [owner] = await node.send("eth_accounts");
    const large = (eth) =>
      make({ startIndex: 720, compounding: true, withdrawalAddress: owner, amountGwei: eth * 10n ** 9n });
    write("large.json", formatDeposits(large(100n)));
    write("more.json", formatDeposits(large(70n)));
    await send("large.json predeposit-1eth.json");
    await send("predeposit-31eth.json --top-up");
    await node.control("advanceEpochs", 300);
    const data = large(100n)[0].pubkey + ethers.toBeHex(50n * 10n ** 9n, 8).slice(2);
    await node.send("eth_sendTransaction", { from: owner, to: WITHDRAWAL_REQUEST_ADDRESS, value: "0x10", data });
    await leaveBehind(300);
    const beacon = `--beacon ${node.beaconUrl}`;
    for (const line of ["large.json", "large.json --top-up", "predeposit-1eth.json", "predeposit-31eth.json --top-up"])
      expect(await send(`${line} ${beacon}`), line).to.match(/nothing to send[^]*exit 0/);
    expect(await send(`large.json ${beacon}`, await withoutLogs())).to.match(/holds 50.*lacks the old logs[^]*exit 1/);
    expect(await send(`more.json --top-up ${beacon}`)).to.match(/1 top-up of 70 ETH[^]*exit 0/);
    expect(await staked()).to.equal(202);
  });

  it("reports only the transactions that outlast a reorganisation", async () => {
    const before = [await node.send("evm_snapshot")];
    const reorganising = await proxy(async ({ method }, result) => {
      if (method !== "eth_getTransactionReceipt" || !result || before.length === 0) return;
      await node.send("evm_revert", before.pop());
      await node.send("hardhat_mine", "0x2");
    });
    expect(await send("two-deposits.json", reorganising)).to.match(
      /1 of 2: .* in (0x\w+)\nA reorganisation has dropped \1[^]*1 of 2[^]*2 of 2.*\nAll deposits are in.\nexit 0/,
    );
    expect(await staked()).to.equal(64);
  });

  it("refuses a public network's node whose newest block is old", async () => {
    const stale = await proxy(
      ({ method }, result) =>
        ({ eth_chainId: "0x88bb0", web3_clientVersion: "Geth", eth_getBlockByNumber: { ...result, timestamp: "0x1" } })[
          method
        ],
    );
    expect(await send("two-deposits.json", stale)).to.match(/has fallen behind[^]*exit 1/);
  });

  it("does not top up again when only a balance tells of the first time", async () => {
    await send("predeposit-1eth.json");
    await node.control("advanceEpochs", 8);
    await send("predeposit-31eth.json --top-up");
    await node.send("hardhat_mine", "0x20");
    await node.control("advanceSlots", 1);
    const [pruned, noQueue] = [await withoutLogs(), await silentOn(/pending_deposits/)];
    expect(await send(`predeposit-31eth.json --top-up --beacon ${noQueue}`, pruned)).to.contain("does not account");
    await node.control("advanceEpochs", 8);
    const again = await send(`predeposit-31eth.json --top-up --beacon ${node.beaconUrl}`, pruned);
    expect([again, await staked()]).to.satisfy(([text, eth]) => /may be a part[^]*exit 1/.test(text) && eth === 32);
  });
});
