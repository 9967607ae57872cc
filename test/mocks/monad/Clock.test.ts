import { expect } from "chai";
import { simulate } from "../../../src";
import { countedNode, ether } from "../../helpers/chain";
import {
  apply,
  expectStorage,
  hex,
  PEOPLE,
  picker,
  precompileOn,
  registration,
  seeds,
  SYSTEM_SENDER,
  userAction,
} from "../../helpers/monad";
import { MonadModel } from "../../helpers/monadModel";

const EPOCH_BLOCKS = 30;

describe("Monad's clock", () => {
  let node, sim, snapshot;
  const send = (method, ...params) => sim.provider.request({ method, params });
  const bare = (method, ...params) => node.send(method, params);

  before(async () => {
    node = await countedNode();
    sim = await simulate(node, { monad: { validators: 0, epochBlocks: EPOCH_BLOCKS } });
    await precompileOn(send).fund(SYSTEM_SENDER, ...PEOPLE);
  });
  beforeEach(async () => (snapshot = await send("evm_snapshot")));
  afterEach(() => send("evm_revert", snapshot));

  /** The model, which follows the node one block at a time. */
  function follower() {
    const model = new MonadModel();
    model.nextEpoch();
    let height = 0;
    const follow = async () => {
      for (const head = Number(await bare("eth_blockNumber")); height < head;) model.beginBlock(++height, EPOCH_BLOCKS);
    };
    return { model, follow };
  }

  for (const seed of seeds("1")) {
    it(`gives what stepping through each block gives, to the wei (seed ${seed})`, async () => {
      const [pick, { model, follow }] = [picker(seed), follower()];
      for (let step = 0; step < (process.env.SEEDS ? 60 : 15); step++) {
        // Without the driver, the mock catches up by itself.
        const { transact, read } = precompileOn(pick([send, send, bare]));
        const action = model.lastId.value < 3n ? registration(pick) : userAction(pick, model);
        const { status } = await transact(action);
        await follow();
        if (status === "0x1") apply(model, action);

        await send("hardhat_mine", hex(pick([1, 1, 2, 5, 29, 31, 61, 200])));
        await follow();
        const id = pick([1, 2, 3]);
        const [[, , , acc, , pool], [proposer]] = [await read("getValidator", [id]), await read("getProposerValId")];
        expect([acc, pool, proposer], `step ${step}`).to.deep.equal([
          model.validator(id).acc,
          model.validator(id).pool,
          model.proposer.value,
        ]);
      }
      // With nobody to propose, the stored proposer is the last one.
      if (model.proposer.value === 0n) model.slots.delete(4n);
      await expectStorage(send, model);
    });
  }

  it("shares blocks by stake, and passes a billion of them in one call", async () => {
    const { read, transact } = precompileOn(bare);
    for (const stake of [1e7, 3e7])
      await transact({ from: SYSTEM_SENDER, name: "register", args: [PEOPLE[0], 0], value: ether(stake) });
    // They earn from block 33.
    const blocks = 2 ** 30;
    await bare("hardhat_mine", hex(30 + blocks));
    expect([(await read("getValidator", [1]))[5], (await read("getValidator", [2]))[5]]).to.deep.equal([
      ether(18) * BigInt(blocks / 4),
      ether(18) * BigInt((blocks * 3) / 4),
    ]);
    expect((await read("getEpoch"))[0]).to.equal(1 + Math.floor((32 + blocks - 3) / EPOCH_BLOCKS));
  });

  it("goes on from what the controls and the chain's own calls do, until it is switched off", async () => {
    const { read, transact, fund } = precompileOn(send);
    const system = async (name, ...args) => (await fund(SYSTEM_SENDER), transact({ from: SYSTEM_SENDER, name, args }));
    await sim.monad.addValidator();
    await system("nextEpoch");
    await sim.monad.setProposer(1);
    expect([await sim.monad.nextEpoch(), await send("eth_blockNumber"), await read("getProposerValId")]).to.deep.equal([
      3n,
      hex(33),
      [1n],
    ]);
    await sim.monad.setProposer(0);
    expect([(await system("setEpochBlocks", 9)).status, (await system("setEpochBlocks", 0)).status]).to.deep.equal([
      "0x0",
      "0x1",
    ]);
    const before = await read("getValidator", [1]);
    await send("hardhat_mine", hex(1000));
    expect([await read("getEpoch"), await read("getValidator", [1]), await read("getProposerValId")]).to.deep.equal([
      [3n, false],
      before,
      [1n],
    ]);
  });
});
