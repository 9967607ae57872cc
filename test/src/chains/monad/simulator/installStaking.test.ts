import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { ethers } from "hardhat";
import { simulate } from "../../../../../src";
import { createEvm } from "../../../../../src/hosts/hardhat2/createEvm";
import { createSimulation } from "../../../../../src/simulation/Simulation";
import { ether } from "../../../../helpers/chain";
import { ABI, expectStorage, hex, liveChain, PEOPLE, precompileOn, word } from "../../../../helpers/monad";
import { MonadModel } from "../../../../helpers/monadModel";
import { MONAD } from "../../../../helpers/precompiles";
import { postJson, ROOT, startAnvil } from "../../../../helpers/processes";

const [BEFORE_BOUNDARY, IN_DELAY] = [90_049_900, 90_004_900];

describe("A fork of Monad @process @heavy @slow", () => {
  const nodes = [];
  afterEach(async () => {
    for (const node of nodes.splice(0).reverse()) await node.stop();
  });

  /** As on the chain, the forked account has storage and a balance, and no code. */
  async function fork(host, height, count, options) {
    const [chain, start] = [
      await startAnvil("--chain-id", "143", "--number", String(height - 1)),
      liveChain(height === IN_DELAY, count),
    ];
    nodes.push(chain);
    const writes = [...start.slots].map(([slot, value]) => ["anvil_setStorageAt", MONAD, word(slot), word(value)]);
    for (const batch of [[...writes, ["anvil_setBalance", MONAD, hex(start.balance)]], [["evm_mine"]]])
      await postJson(
        chain.url,
        batch.map(([method, ...params], id) => ({ jsonrpc: "2.0", id, method, params })),
      );

    if (host === "Anvil")
      nodes.push(await startAnvil("--fork-url", chain.url, "--no-storage-caching", "--no-rate-limit"));
    const sim = host === "Anvil" ? await simulate(nodes[1].url, options) : createSimulation(await createEvm(options));
    const send = (method, ...params) => sim.provider.request({ method, params });
    if (host === "Hardhat") await send("hardhat_reset", { forking: { jsonRpcUrl: chain.url, blockNumber: height } });
    // A fork of a node that has stopped keeps whoever asks it for a receipt waiting.
    if (host === "Hardhat") nodes.push({ stop: () => send("hardhat_reset", {}) });
    const model = new MonadModel();
    for (const [slot, value] of start.slots) model.slots.set(slot, value);
    model.balance = start.balance;
    return { monad: sim.monad, send, model, start, ...precompileOn(send) };
  }

  // Each host meets each phase. More than 64 validators take the same way as mainnet's number, which `SEEDS` asks for.
  const many = process.env.SEEDS ? 205 : 66;

  for (const [host, height, count] of [
    ["Anvil", BEFORE_BOUNDARY, 205],
    ["Hardhat", IN_DELAY, many],
  ] as const) {
    it(`has the chain's state on ${host} at block ${height}, and runs on from it`, async () => {
      const { monad, send, model, start, read, transact, fund } = await fork(host, height, count, {
        monad: { validators: 5, startEpoch: 7 },
      });
      expect(await monad.epoch()).to.deep.equal({ epoch: 1900n, inEpochDelayPeriod: height === IN_DELAY });
      expect([await read("getProposerValId"), await read("getDelegations", [PEOPLE[0], 0])]).to.deep.equal([
        [42n],
        [true, 0n, [count, count - 1, count - 2, 7, 12].map(BigInt)],
      ]);

      await fund(PEOPLE[0]);
      const { logs } = await transact({ name: "withdraw", args: [12, 3] });
      expect(ABI.parseLog(logs[0]).args.amount)
        .to.equal(model.withdraw(PEOPLE[0], 12, 3))
        .and.be.above(ether(1000));
      await transact({ name: "undelegate", args: [12, ether(4000), 0] });
      model.undelegate(PEOPLE[0], 12, ether(4000), 0);
      await monad.nextEpoch();
      model.nextEpoch();
      await monad.snapshot();
      model.snapshot();
      await monad.advanceEpochs(1, { reward: ether(18) });
      for (const id of model.members(model.earningSet())) model.reward(id, ether(18));
      model.nextEpoch();
      await expectStorage(send, model, start);
    });
  }

  for (const [host, height] of [
    ["Hardhat", BEFORE_BOUNDARY],
    ["Anvil", IN_DELAY],
  ] as const) {
    it(`goes on with the chain's schedule on ${host} at block ${height}, under the profile`, async () => {
      const { monad, send, model, start, read } = await fork(host, height, many, { profile: "monad", warnings: false });
      const inDelay = height === IN_DELAY;
      expect(BigInt(await send("eth_getBalance", MONAD, "latest"))).to.equal(model.balance);
      await send("hardhat_mine", hex(99));
      expect(await monad.epoch()).to.deep.equal({ epoch: 1900n, inEpochDelayPeriod: inDelay });
      await send("evm_mine");
      expect(await monad.epoch()).to.deep.equal({ epoch: inDelay ? 1901n : 1900n, inEpochDelayPeriod: !inDelay });
      for (let block = 1; block <= 100; block++) model.beginBlock(height + block, 50_000);
      expect(await read("getProposerValId")).to.deep.equal([model.proposer.value]);
      await expectStorage(send, model, start);

      await (host === "Hardhat" ? send("hardhat_mine", hex(1e9)) : monad.nextEpoch());
      expect((await monad.epoch()).epoch).to.equal(host === "Hardhat" ? 21_900n : 1902n);
      await monad.setProposer(many);
      expect(await read("getProposerValId")).to.deep.equal([BigInt(many)]);
    });
  }
});

// Version 0.1.0 saved this in the delay period of epoch 2. The first account had 9,000 of validator 1's 10,009,000 MON.
// It undelegated them as request 7 between two rewards of 10,009 MON, at 5% commission. Then it staked 5 MON with 2.
describe("A state of format 1 with Monad's former layout @process @slow", () => {
  let anvil;
  before(async () => {
    anvil = await startAnvil();
    const dump = readFileSync(join(ROOT, "test/vectors/anvil-state-format-1-monad.json.gz"));
    await postJson(anvil.url, { jsonrpc: "2.0", id: 1, method: "anvil_loadState", params: [ethers.hexlify(dump)] });
  });
  after(() => anvil.stop());

  it("refuses what is newer, and says what to do", async () => {
    await expect(simulate(anvil.url, { profile: "monad", warnings: false })).to.be.rejectedWith(
      /needs a newer Monad precompile[^]*epochBlocks: 0/,
    );
    const { monad } = await simulate(anvil.url, { monad: { epochBlocks: 0 } });
    await expect(monad.setProposer(2)).to.be.rejectedWith("monad.setProposer needs a newer Monad precompile");
    await expect(monad.addValidator({ id: 9 })).to.be.rejectedWith("id needs a newer Monad precompile");
  });

  it("opens whole and runs on, with reasons and the released controls", async () => {
    const { monad, provider } = await simulate(anvil.url, { monad: true });
    const signer = await new ethers.BrowserProvider(provider, undefined, { cacheTimeout: -1 }).getSigner();
    const staking = new ethers.Contract(MONAD, ABI, signer);
    const paid = async (sending) => (await (await sending).wait()).logs[0].args.amount;
    expect(await monad.epoch()).to.deep.equal({ epoch: 2n, inEpochDelayPeriod: true });
    await expect(staking.withdraw(1, 7)).to.be.refusedWith("withdrawal not ready (epoch 2, claimable from 4)");
    await expect(monad.snapshot()).to.be.refusedWith("called snapshot while in boundary");

    expect([await monad.addValidator(), await monad.nextEpoch()]).to.deep.equal([4n, 3n]);
    await monad.snapshot();
    await monad.advanceEpochs(1, { reward: ether(1) });
    await monad.reward(4);
    expect([await paid(staking.withdraw(1, 7)), await paid(staking.claimRewards(1))]).to.deep.equal([
      ether(9008.55),
      ether(8.55),
    ]);
    expect([(await staking.getDelegator.staticCall(2, signer)).stake, await monad.validators()]).to.deep.equal([
      ether(5),
      [2n, 1n, 3n, 4n],
    ]);
  });
});
