import { expect } from "chai";
import fc from "fast-check";
import { ethers, network } from "hardhat";
import { createWalletClient, custom, keccak256 } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import {
  buildDepositTransactions,
  DEPOSIT_CONTRACT_ADDRESS as depositContract,
  findDepositsOnBeacon,
  findDepositsOnChain,
  generateDeposits,
  sendDeposits,
} from "../../../../../src/chains/ethereum";
import { addressAt, collect, errorOf, fund, isolate, rpc } from "../../../../helpers/chain";
import { MNEMONIC as mnemonic } from "../../../../helpers/deposits";
import { HANG } from "../../../../helpers/servers";

const local = privateKeyToAccount(`0x${"42".repeat(32)}`);
const make = (options) => generateDeposits({ mnemonic, withdrawalAddress: addressAt(0xabc), ...options });
const pass = ({ method, params }) => network.provider.request({ method, params });
const isSend = ({ method }) => /^eth_send/.test(method);
const failure = (message, code = -32000) => Object.assign(new Error(message), { code });
const head = async () => BigInt(await rpc("eth_blockNumber"));

/** What a node may get wrong about logs, given the true ones. */
const WRONG_LOGS = {
  lagging: async (logs) => {
    const newest = await head();
    return logs.filter(({ blockNumber }) => BigInt(blockNumber) < newest);
  },
  pruned: (logs) => logs.filter(({ data }) => BigInt(`0x${data.slice(-64)}`) !== 0n),
  silent: () => [],
};

describe("Sending deposits through a faulty node @heavy", () => {
  let deposits, batchDeposit, contract, stranger, theirs;
  const clientOf = (request, account: unknown = local) =>
    createWalletClient({
      account: account as never,
      transport: custom({ request }, { retryCount: 0 }),
      pollingInterval: 1,
    });
  const withLogs = (change) => async (call) => (call.method === "eth_getLogs" ? change(await pass(call)) : pass(call));
  const send = (request, options = {}, account?) =>
    collect(
      sendDeposits(clientOf(request, account), {
        ...{
          deposits,
          forkVersion: "0x10000910",
          depositContract,
          batchDeposit,
          batchSize: 2,
          prior: [],
          fromBlock: 0n,
        },
        ...options,
      }),
    );
  const find = (request, options = {}) =>
    findDepositsOnChain(clientOf(request), { depositContract, pubkeys: deposits.map((d) => d.pubkey), ...options });
  const pay = async (list) => {
    for (const { to, data, value } of buildDepositTransactions(list, { depositContract }))
      await stranger.sendTransaction({ to, data, value, gasLimit: 300_000 });
  };
  const ourEvents = async () =>
    (await contract.queryFilter("DepositEvent")).filter(({ args }) =>
      deposits.some((d) => d.signature === args.signature),
    );
  const timesPaid = async () => {
    const events = await ourEvents();
    return deposits.map(({ pubkey }) => events.filter(({ args }) => args.pubkey === pubkey).length);
  };

  isolate();
  before(async () => {
    [theirs, stranger] = await ethers.getSigners();
    await fund(local.address);
    deposits = make({ count: 3 });
    batchDeposit = (await ethers.deployContract("BatchDeposit", [depositContract])).target;
    contract = await ethers.getContractAt("IDepositContract", depositContract);
  });

  describe("finding earlier deposits", () => {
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

  it("reports the hash after a lost reply, also of a transaction that the node signed", async () => {
    const lossy = async (call) => {
      const result = await pass(call);
      if (isSend(call)) throw failure("socket hang up", -1);
      return result;
    };
    const sent = [
      ...(await send(lossy, { deposits: deposits.slice(0, 2) })),
      ...(await send(lossy, {}, theirs.address)),
    ];
    const hashes = (await ourEvents()).map(({ transactionHash }) => transactionHash);
    expect(sent.map(({ transactionHash }) => transactionHash)).to.deep.equal([...new Set(hashes)]);
    expect(await timesPaid()).to.deep.equal([1, 1, 1]);
  });

  it("stops waiting for a forgotten transaction, which cannot land beside the next run's", async () => {
    let kept;
    const error = await errorOf(send(async (call) => (isSend(call) ? keccak256((kept = call).params[0]) : pass(call))));
    expect(error.message)
      .to.contain(`forgotten, or never got, transaction ${keccak256(kept.params[0])}`)
      .and.to.contain("Run this again");
    await send(pass, { batchDeposit: undefined });
    await expect(pass(kept)).to.be.rejectedWith(/nonce/i);
    expect(await timesPaid()).to.deep.equal([1, 1, 1]);
  });

  it("follows a transaction whose fee was raised, and names one that took its place", async () => {
    const replacing = (changes) => async (call) => {
      if (!isSend(call)) return pass(call);
      await pass({ ...call, params: [{ ...call.params[0], ...changes }] });
      return ethers.id("the first");
    };
    await expect(send(replacing({ to: theirs.address, data: "0x" }), {}, theirs.address)).to.be.rejectedWith(
      "was replaced by 0x",
    );
    const [{ transactionHash }] = await send(replacing({}), {}, theirs.address);
    expect(transactionHash).to.equal((await ourEvents())[0].transactionHash);
  });

  it("sees a stranger's deposit that a reorganisation puts into a block already read", async () => {
    const [snapshot, fromBlock] = [await rpc("evm_snapshot"), (await head()) + 1n];
    await pay(make({ startIndex: 9 }));
    const parameters = { deposits, forkVersion: "0x10000910", depositContract, prior: [], fromBlock } as const;
    const sending = sendDeposits(clientOf(pass), parameters);
    await sending.next();
    await rpc("evm_revert", snapshot);
    await pay(make({ startIndex: 1, withdrawalAddress: addressAt(666) }));
    await rpc("hardhat_mine", "0x2");
    await expect(sending.next()).to.be.rejectedWith("already belongs to");
  });

  describe("after a reorganisation", () => {
    const start = (request = pass, options = {}) =>
      sendDeposits(clientOf(request), {
        deposits,
        forkVersion: "0x10000910",
        depositContract,
        prior: [],
        fromBlock: 0n,
        ...options,
      });
    const reorganise = async (snapshot) => {
      await rpc("evm_revert", snapshot);
      await rpc("hardhat_mine", "0x4");
    };

    it("sends again what fell out after the last receipt", async () => {
      for (const options of [{}, { batchDeposit, batchSize: 1 }]) {
        const [outer, sending] = [await rpc("evm_snapshot"), start(pass, options)];
        await sending.next();
        const snapshot = await rpc("evm_snapshot");
        await sending.next();
        await sending.next();
        await reorganise(snapshot);
        expect(await collect(sending)).to.have.length(2);
        expect(await timesPaid()).to.deep.equal([1, 1, 1]);
        await rpc("evm_revert", outer);
      }
    });

    it("waits for a transaction that is pending again", async () => {
      const [snapshot, sent] = [await rpc("evm_snapshot"), []];
      const recording = (call) => (isSend(call) && sent.push(call), pass(call));
      const onProgress = ({ stage }) => stage === "waiting" && void rpc("evm_mine");
      const sending = start(recording, { deposits: deposits.slice(0, 1), onProgress });
      await sending.next();
      await reorganise(snapshot);
      await rpc("evm_setAutomine", false);
      try {
        await pass(sent[0]);
        expect([await collect(sending), sent.length, await timesPaid()]).to.deep.equal([[], 1, [1, 0, 0]]);
      } finally {
        await rpc("evm_setAutomine", true);
      }
    });

    it("does not pay under an earlier nonce while the dropped transaction could still be mined", async () => {
      const [snapshot, sending] = [await rpc("evm_snapshot"), start()];
      await sending.next();
      await sending.next();
      await reorganise(snapshot);
      await pay(deposits.slice(0, 1));
      await expect(sending.next()).to.be.rejectedWith("could still be mined beside a new one");
    });

    it("stops if the blocks of its first check are gone", async () => {
      const snapshot = await rpc("evm_snapshot");
      await pay(deposits.slice(0, 1));
      const { number, hash } = await rpc("eth_getBlockByNumber", "latest", false);
      const sending = start(pass, { prior: await find(pass), fromBlock: BigInt(number) + 1n, priorHash: hash });
      await sending.next();
      await reorganise(snapshot);
      await expect(sending.next()).to.be.rejectedWith("reorganised since the keys were checked");
    });
  });

  it("adds to a pre-deposit only when asked, and only once", async () => {
    await pay(make({ amountGwei: 10n ** 9n }));
    const rest = { deposits: make({ amountGwei: 31n * 10n ** 9n }) };
    await expect(send(pass, rest)).to.be.rejectedWith("it holds 1 ETH from another deposit");
    expect(await send(pass, { ...rest, topUp: true })).to.have.length(1);
    expect(await send(pass, { ...rest, topUp: true })).to.have.length(0);
  });

  it("does not take a transaction without its deposits for a success", async () => {
    await expect(send(pass, { batchDeposit: addressAt(0xb15) })).to.be.rejectedWith("does not show its deposits");
  });

  it("pays each key once at most and no stranger, whatever goes wrong, and finishes on a sound node @heavy", async () => {
    const run = fc.record({
      seed: fc.nat(),
      logs: fc.constantFrom("sound", ...Object.keys(WRONG_LOGS)),
      isAlwaysWrong: fc.boolean(),
      faults: fc.subarray(["lost reply", "rate limit", "old head", "held back"]),
      killAt: fc.option(fc.integer({ min: 1, max: 90 }), { freq: 3 }),
    });
    const world = fc.record({
      runs: fc.array(run, { minLength: 1, maxLength: 3 }),
      stolen: fc.option(fc.nat(2), { freq: 2 }),
      isBatched: fc.boolean(),
      isLocal: fc.boolean(),
      isOld: fc.boolean(),
    });
    const seen = new Set();

    const property = fc.asyncProperty(world, async ({ runs, stolen, isBatched, isLocal, isOld }) => {
      const snapshot = await rpc("evm_snapshot");
      const [announced, heldBack] = [new Set(), []];
      const account = isLocal ? local : theirs.address;
      const options = {
        batchDeposit: isBatched ? batchDeposit : undefined,
        onProgress: ({ stage, transactionHash }) => stage === "broadcasting" && announced.add(transactionHash),
      };
      const release = async () => {
        for (const call of heldBack.splice(0)) await pass(call).catch(() => undefined);
      };
      if (stolen !== null)
        await pay(make({ startIndex: stolen, withdrawalAddress: addressAt(666), amountGwei: 10n ** 9n }));
      if (isOld) await rpc("hardhat_mine", "0x20");

      for (const { seed, logs, isAlwaysWrong, faults, killAt } of runs) {
        const dice = fc.sample(fc.noBias(fc.nat(99)), { seed, numRuns: 400 });
        let [requests, rolls, kill] = [0, 0, undefined];
        const chance = (percent) => dice[rolls++ % dice.length] < percent;
        const strikes = (fault, percent) => faults.includes(fault) && chance(percent) && seen.add(fault);
        const node = async (call) => {
          if (killAt !== null && ++requests > killAt) return (kill("killed"), HANG);
          // What was held back comes in when it can do most harm.
          if (isSend(call) && chance(50)) await release();
          if (strikes("rate limit", 10)) throw failure("Too Many Requests", 429);
          if (isSend(call) && strikes("held back", 60)) {
            heldBack.push(call);
            throw failure("timeout", -1);
          }
          const result = await pass(call);
          if (strikes("lost reply", isSend(call) ? 70 : 5)) throw failure("socket hang up", -1);
          if (call.method === "eth_blockNumber" && strikes("old head", 40))
            return ethers.toQuantity(BigInt(result) - 1n);
          const isWrong = call.method === "eth_getLogs" && logs !== "sound" && (isAlwaysWrong || chance(50));
          return isWrong ? WRONG_LOGS[logs](result) : result;
        };
        const ending = send(node, options, account).then(
          () => "done",
          () => "refused",
        );
        const outcome = await Promise.race([ending, new Promise((resolve) => (kill = resolve))]);
        seen.add(outcome);
        if (outcome === "done") expect(await timesPaid()).to.deep.equal([1, 1, 1]);
      }

      const own = deposits.filter((_, index) => index !== stolen);
      await send(pass, { ...options, deposits: own }, account);
      await release();
      expect(await timesPaid()).to.deep.equal(deposits.map((_, index) => (index === stolen ? 0 : 1)));
      if (isLocal) expect([...announced]).to.include.members((await ourEvents()).map((event) => event.transactionHash));
      await rpc("evm_revert", snapshot);
    });
    await fc.assert(property, { seed: 16, numRuns: Number(process.env.FAULT_RUNS ?? 12), endOnFailure: true });
    expect([...seen]).to.have.members([
      "lost reply",
      "rate limit",
      "old head",
      "held back",
      "done",
      "refused",
      "killed",
    ]);
  });
});
