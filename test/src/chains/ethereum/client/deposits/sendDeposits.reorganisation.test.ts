import { expect } from "chai";
import { DEPOSIT_CONTRACT_ADDRESS as depositContract, sendDeposits } from "../../../../../../src/chains/ethereum";
import { addressAt, collect, rpc } from "../../../../../helpers/chain";
import { make } from "../../../../../helpers/depositFiles";
import { head, isSend, pass, sendingDeposits } from "../../../../../helpers/sendingDeposits";

describe("Sending deposits on a chain that reorganises @heavy", () => {
  const state = sendingDeposits();
  const { clientOf, find, pay, timesPaid } = state;
  let batchDeposit, deposits;
  before(() => ({ batchDeposit, deposits } = state));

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
});
