import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { ethers, network, stakesim } from "hardhat";
import { startBeaconApi } from "../../../../src";
import { LIDO_EXIT_BUS_ADDRESS, LIDO_STAKING_ROUTER_ADDRESS } from "../../../../src/chains/ethereum";
import { addressAt, errorOf, isolate } from "../../../helpers/chain";
import { FaultyNodes, MISHAPS } from "../../../helpers/faultyNodes";
import { ROOT, scratch } from "../../../helpers/processes";

const { ethereum } = stakesim;
const RUNS = Number(process.env.EJECTOR_RUNS ?? 8);
const mine = (blocks) => network.provider.send("hardhat_mine", [ethers.toQuantity(blocks), "0x0"]);

for (const isReleasedBus of [false, true]) {
  describe(`The ejector among faulty nodes, on ${isReleasedBus ? "the bus of a state saved by 0.1.0" : "today's bus"} @heavy`, () => {
    isolate();
    const path = scratch();
    let api, nodes: FaultyNodes, first, minedTo, head;
    /** The block of each request that must be honoured, by validator. */
    const asked = new Map<number, number>();
    const due = (final = nodes.final) => [...asked].flatMap(([index, block]) => (block <= final ? index : []));
    const sent = () => [...nodes.sent].sort();
    /** A window that starts after genesis, so that only an archive node has the count before it. */
    const recent = () => ({ BLOCKS_PRELOAD: String(nodes.final - first) });

    before(async () => {
      if (isReleasedBus) {
        const code = JSON.parse(readFileSync(join(ROOT, "test/vectors/exit-bus-0.1.0.json"), "utf8"));
        await network.provider.send("hardhat_setCode", [LIDO_EXIT_BUS_ADDRESS, code.exitBus]);
        await network.provider.send("hardhat_setCode", [LIDO_STAKING_ROUTER_ADDRESS, code.stakingRouter]);
      }
      await ethereum.addValidators({ count: 9, withdrawalAddress: addressAt(0xabc), active: true });
      for (let index = 0; index < 9; index++)
        writeFileSync(path(`${index}.json`), JSON.stringify(await ethereum.signExit(index)));
      const report = async (validators, options = {}, isOurs = true) => {
        const delivered = await ethereum.reportExits(validators, { nodeOperatorId: 7, ...options });
        const block = await ethers.provider.getBlockNumber();
        if (isOurs) for (const index of validators) asked.set(index, block);
        return delivered;
      };
      await report([8], { nodeOperatorId: 9 }, false);
      first = (await ethers.provider.getBlockNumber()) + 1;
      const { oracle, exitsData } = await report([0, 1]);
      expect(exitsData.dataFormat).to.equal(isReleasedBus ? 1n : 2n);
      await report([5], { nodeOperatorId: 8 }, false);
      await mine(25);
      minedTo = await ethers.provider.getBlockNumber();
      const list = await report([2], { via: "list", dataFormat: 1 });
      await report([6], { via: "list" }, false);
      await report([7], { stakingModuleId: 2 }, false);
      await report([3]);
      await mine(5);
      await report([4]);
      head = await ethers.provider.getBlockNumber();
      api = await startBeaconApi(stakesim);
      nodes = new FaultyNodes(api.url, {
        EJECTOR_SCOPE: '{"1":[7],"2":[8]}',
        ORACLE_ADDRESSES_ALLOWLIST: JSON.stringify([oracle]),
        SUBMIT_TX_HASH_ALLOWLIST: JSON.stringify([list.transactionHash]),
        MESSAGES_LOCATION: path(),
      });
    });
    after(() => api.close());

    it("fails the job on a node that lags, is pruned or has fallen behind, and asks the next if there is one", async () => {
      for (const fault of [{ logLag: 1 }, { prunedBefore: first + 5 }, { behind: 1 }]) {
        for (const isFull of [false, true]) {
          nodes.reset(head, [{ ...fault, isFull }]);
          expect(await nodes.start(recent())(), JSON.stringify(nodes.execution)).to.match(
            /lags, or is pruned|no logs from|do not reach|fallen behind/,
          );
          nodes.reset(head, [{ ...fault, isFull }, { isFull }]);
          expect([await nodes.start(recent())(), sent()]).to.deep.equal([undefined, due()]);
        }
      }
    });

    it("sends every requested exit once a sound node answers, and no other", async () => {
      const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
      const mishaps = sometimes(
        fc.array(fc.constantFrom("none", "none", "none", ...Object.keys(MISHAPS)), { minLength: 1, maxLength: 9 }),
      );
      const faults = fc.record({
        mishaps,
        behind: sometimes(fc.nat(2)),
        logLag: sometimes(fc.nat(12)),
        prunedBefore: sometimes(fc.nat(head + 1)),
        maxRange: sometimes(fc.integer({ min: 5, max: 30 })),
      });
      const step = fc.record({
        execution: fc.tuple(faults, faults),
        consensus: fc.tuple(faults, faults),
        finalizes: fc.nat(25),
        killAfter: sometimes(fc.nat(80)),
      });
      const run = fc.record({
        steps: fc.array(step, { minLength: 1, maxLength: 3 }),
        isFull: fc.boolean(),
        sound: fc.nat(1),
      });

      await fc.assert(
        fc.asyncProperty(run, async ({ steps, isFull, sound }) => {
          nodes.reset(first + 2, [{}, {}], [{}, {}]);
          const start = () =>
            nodes.start({ BLOCKS_PRELOAD: String(isFull ? head - first : 50_000), REQUEST_MAX_RETRIES: "2" });
          let job = start();
          for (const { execution, consensus, finalizes, killAfter } of steps) {
            nodes.final = Math.min(head, nodes.final + finalizes);
            Object.assign(nodes, { execution: execution.map((fault) => ({ ...fault, isFull })), consensus });
            nodes.killAt = nodes.requests.length + (killAfter ?? Infinity);
            const failure = await job();
            expect(due()).to.include.members(sent());
            // With the bus's count to go by, a job that succeeds has missed nothing that its nodes call final.
            if (failure === undefined && !isFull && !isReleasedBus && nodes.final - 2 >= minedTo)
              expect(sent()).to.include.members(due(nodes.final - 2));
            if (killAfter !== undefined) job = start();
          }
          Object.assign(nodes, { final: head, killAt: Infinity });
          nodes.execution[sound] = { isFull };
          nodes.consensus = nodes.consensus.map((fault, index) => (index === sound ? {} : fault));
          await job();
          expect(sent()).to.deep.equal(due());
        }),
        { seed: 16, numRuns: RUNS },
      );
    });

    if (isReleasedBus) {
      it("refuses format 2, which that bus does not know", async () => {
        expect((await errorOf(ethereum.reportExits([0], { dataFormat: 2 }))).message).to.include("only format 1");
      });
      return;
    }

    it("gets through a ten-block limit on a node that fails two requests in three", async () => {
      nodes.reset(
        head,
        [{ maxRange: 10, mishaps: ["tooMany", "badGateway", "none"] }],
        [{ mishaps: ["lostReply", "none"] }],
      );
      expect([await nodes.start()(), sent()]).to.deep.equal([undefined, due()]);
    });

    it("loses nothing to one empty answer, whichever request gets it", async () => {
      nodes.reset(head, [{ isFull: true }]);
      await nodes.start(recent())();
      const methods = nodes.requests.filter(({ node }) => node === "execution/0").map(({ method }) => method);
      const turns = methods.flatMap((method, turn) => (/getLogs|getTransaction/.test(method) ? turn : []));
      expect(turns.length).to.be.above(8);
      for (const turn of turns) {
        const mishaps = Array.from({ length: 500 }, (_, index) => (index === turn ? "empty" : "none"));
        nodes.reset(head, [{ isFull: true, mishaps }]);
        expect([await nodes.start(recent())(), sent()], `${methods[turn]} ${turn}`).to.deep.equal([undefined, due()]);
      }
      nodes.reset(head, [{}], [{ mishaps: ["empty"] }, {}]);
      expect([await nodes.start()(), sent()]).to.deep.equal([undefined, due()]);
    });

    it("is not misled by Hardhat's empty state inside a hardhat_mine", async () => {
      nodes.reset(first + 12, [{ maxRange: 5 }]);
      expect([await nodes.start()(), sent()]).to.deep.equal([undefined, [0, 1]]);
      nodes.reset(head);
      expect([await nodes.start({ BLOCKS_PRELOAD: String(head - first - 12) })(), sent()]).to.deep.equal([
        undefined,
        [2, 3, 4],
      ]);
    });

    it("goes on where a failed job stopped, in the bus's logs and in the search for a vote", async () => {
      nodes.reset(head, [{ maxRange: 1, mishaps: [...Array(24).fill("none"), "tooMany"] }]);
      const job = nodes.start({ REQUEST_MAX_RETRIES: "0", LOAD_LOGS_STEP: "1" });
      const failures = [];
      while (failures.length < 30 && (failures.length === 0 || failures.at(-1))) failures.push(await job());
      expect([failures.length > 2, failures.at(-1), sent()]).to.deep.equal([true, undefined, due()]);
    });
  });
}
