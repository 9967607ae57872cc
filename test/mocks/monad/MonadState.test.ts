import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { bls12_381 } from "@noble/curves/bls12-381";
import { expect } from "chai";
import { ethers } from "hardhat";
import { simulate } from "../../../src";
import { signValidatorPayload } from "../../../src/chains/monad";
import { WITNESS } from "../../../src/devnet/addresses";
import { monadStakingMockCode } from "../../../src/generated/code/monad";
import { countedNode, ether, freshNode } from "../../helpers/chain";
import {
  apply,
  expectStorage,
  PEOPLE,
  picker,
  precompileOn,
  registration,
  seeds,
  SYSTEM_SENDER,
  userAction,
  word,
} from "../../helpers/monad";
import { MonadModel } from "../../helpers/monadModel";
import { MONAD } from "../../helpers/precompiles";
import { ROOT } from "../../helpers/processes";

const { accounts: RELEASED } = JSON.parse(
  gunzipSync(readFileSync(join(ROOT, "test/vectors/anvil-state-format-1.json.gz"))).toString(),
);

/** A node with no validators, in epoch 1. */
async function hostOf(node, code) {
  const send = (method, ...params) => node.send(method, params);
  if (code === monadStakingMockCode) await simulate(node, { monad: { validators: 0 } });
  else for (const address of [MONAD, WITNESS]) await send("hardhat_setCode", address, RELEASED[address].code);
  const precompile = precompileOn(send);
  await precompile.fund(SYSTEM_SENDER, ...PEOPLE);
  if (code !== monadStakingMockCode) await precompile.transact({ from: SYSTEM_SENDER, name: "nextEpoch" });
  return { send, ...precompile };
}

/** All that a caller can see of an action. */
async function observe({ send, request, transact }, action) {
  const output = await send("eth_call", request(action), "pending").catch((error) => `failed ${error.data}`);
  if (action.isRead) return { output };
  const before = BigInt(await send("eth_getBalance", action.from));
  const { status, logs, gasUsed, effectiveGasPrice } = await transact(action);
  const gain = BigInt(await send("eth_getBalance", action.from)) - before + BigInt(gasUsed) * BigInt(effectiveGasPrice);
  const events = logs.map(({ address, topics, data }) => [address, topics, data]);
  return { output, status, events, gain, held: await send("eth_getBalance", MONAD) };
}

function nextAction(pick, model) {
  const [id, who] = [pick([0, 1, 2, 3, 4, 2n ** 64n - 1n]), pick([...PEOPLE, ethers.ZeroAddress])];
  const system = pick([
    ...[{ name: "nextEpoch" }, { name: "nextEpoch" }, { name: "syscallSnapshot" }],
    { name: "reward", args: [pick([1, 2, 3])], value: pick([0n, ether(18), ether(1234) + 5n]) },
    { name: "reward", args: [1], value: ether(18) },
  ]);
  const [name, ...args] = pick([
    ["getValidator", id],
    ["getDelegators", id, who],
    ["getDelegations", who, id],
    ["getWithdrawalRequest", id, who, 0],
    [`get${pick(["Consensus", "Snapshot", "Execution"])}ValidatorSet`, pick([0, 1, 9])],
    [pick(["getEpoch", "getProposerValId"])],
  ]);
  const user = userAction(pick, model);
  const usual = pick([user, user, user, { from: SYSTEM_SENDER, ...system }, { name, args, isRead: true }]);
  return model.lastId.value < pick([3, 3, 3, 3, 3, 3, 3, 3, 3, 4]) ? registration(pick) : usual;
}

describe("Monad's storage", () => {
  let today, released, snapshots;
  before(async () => {
    today = await hostOf(await countedNode(), monadStakingMockCode);
    released = await hostOf(await freshNode(), RELEASED[MONAD].code);
  });
  beforeEach(async () => (snapshots = [await today.send("evm_snapshot"), await released.send("evm_snapshot")]));
  afterEach(() => Promise.all([today, released].map(({ send }, i) => send("evm_revert", snapshots[i]))));

  for (const seed of seeds("1")) {
    it(`is the chain's after random actions, each of which looks as it did in format 1 (seed ${seed})`, async () => {
      const [pick, model] = [picker(seed), new MonadModel()];
      model.nextEpoch();
      for (let step = 0; step < (process.env.SEEDS ? 150 : 60); step++) {
        const action = nextAction(pick, model);
        const seen = await observe(today, action);
        expect(seen, `step ${step}: ${action.name}`).to.deep.equal(await observe(released, action));
        if (seen.status === "0x1") apply(model, action);
      }
      await expectStorage(today.send, model);
    });
  }

  it("has the keys of the published examples", () => {
    const [model, who] = [new MonadModel(), `0x${"11".repeat(20)}`];
    [model.validator(12).flags, model.position(12, who).rewards, model.request(12, who, 3).amount] = [1, 1, 1];
    model.epoch.value = 1900;
    expect([...model.slots].map(([slot, value]) => [word(slot), value])).to.deep.equal([
      ["0x09000000000000000c0000000000000000000000000000000000000000000006", 2n ** 32n],
      ["0x0b000000000000000c1111111111111111111111111111111111111111000002", 1n],
      ["0x0c000000000000000c1111111111111111111111111111111111111111030000", 1n],
      [word(1), 1900n * 2n ** 192n],
    ]);
  });

  it("files a validator under the addresses of both its keys", async () => {
    // With a secret of 1, each key is its curve's generator.
    const [auth, stake, commission] = [PEOPLE[1], ether(1e7), ether(0.1)];
    const signed = await signValidatorPayload({
      secpPrivateKey: word(1),
      blsPrivateKey: word(1),
      authAddress: auth,
      stake,
      commission,
    });
    await today.transact({ name: "addValidator", args: signed, value: stake });

    const [model, { BASE }] = [new MonadModel(), bls12_381.G1.ProjectivePoint];
    model.nextEpoch();
    model.register(auth, stake, commission, {
      secp: ethers.SigningKey.computePublicKey(word(1), true),
      bls: ethers.hexlify(BASE.toRawBytes(true)),
      author: "0x7E5F4552091A69125d5DfCb7b8C2659029395Bdf",
      blsAddress: ethers.dataSlice(ethers.keccak256(BASE.toRawBytes(false)), 12),
    });
    await expectStorage(today.send, model);
  });
});
