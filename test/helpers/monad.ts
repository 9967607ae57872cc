import { expect } from "chai";
import { ethers } from "hardhat";
import { monadControlsAbi } from "../../src/generated/abi/mocks";
import { monadStakingAbi } from "../../src/generated/abi/monad";
import { addressAt, ether } from "./chain";
import { MonadModel } from "./monadModel";
import { MONAD } from "./precompiles";

export const SYSTEM_SENDER = "0x6f49a8F621353f12378d0046E7d7e4b9B249DC9e";
export const ABI = new ethers.Interface([...monadStakingAbi, ...monadControlsAbi]);
export const PEOPLE = ["a1", "b2", "c3", "d4"].map((byte) => ethers.getAddress(`0x${byte.repeat(19)}07`));
export const hex = ethers.toQuantity;
export const word = (value) => ethers.toBeHex(value, 32);

/** `SEEDS=3,4,5` or `SEEDS=1-300` runs others. */
export function seeds(usual) {
  return (process.env.SEEDS ?? usual).split(",").flatMap((part) => {
    const [first, last = first] = part.split("-").map(Number);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
}

export function picker(seed) {
  let draws = 0;
  return (choices) => choices[Number(BigInt(ethers.id(`${seed} ${draws++}`)) % BigInt(choices.length))];
}

/** Raw requests to the precompile, from anyone. */
export function precompileOn(send) {
  const request = ({ from = PEOPLE[0], name, args = [], value = 0n }) => ({
    ...{ from, to: MONAD, value: hex(value), gas: hex(3e6) },
    data: ABI.encodeFunctionData(name, args),
  });
  return {
    request,
    async fund(...accounts) {
      for (const account of accounts) {
        await send("hardhat_impersonateAccount", account);
        await send("hardhat_setBalance", account, hex(ether(1e10)));
      }
    },
    async read(name, args = [], block = "latest") {
      return ABI.decodeFunctionResult(name, await send("eth_call", request({ name, args }), block)).toArray(true);
    },
    /** Gives the receipt, also of a failure. */
    async transact(action) {
      const hash = await send("eth_sendTransaction", request(action)).catch(
        (error) => error.transactionHash ?? error.data?.transactionHash ?? Promise.reject(error),
      );
      return send("eth_getTransactionReceipt", hash);
    },
  };
}

/** What a person might try next, which often fails. */
export function userAction(pick, model) {
  const [from, id, withdrawId] = [pick(PEOPLE), pick([1, 1, 1, 2, 2, 3, 4, 5]), pick([0, 0, 255])];
  const held = model.position(id, from);
  const stake = held.stake + (held.deltaEpoch <= model.epoch.value ? held.delta : 0n);
  const amount = pick([0n, 999_999_999n, 10n ** 9n, ether(7) + 1n, ether(99_999), ether(3_000_001), ether(1e7)]);
  const delegate = { name: "delegate", args: [id], value: amount };
  const undelegate = { name: "undelegate", args: [id, pick([stake, stake, stake / 3n, amount]), withdrawId] };
  const withdraw = { name: "withdraw", args: [id, withdrawId] };
  return {
    from,
    ...pick([
      ...[delegate, undelegate, withdraw].flatMap((action) => [action, action, action]),
      { name: pick(["claimRewards", "compound"]), args: [id] },
      { name: "changeCommission", args: [id, pick([0n, ether(0.13), ether(1), ether(1) + 1n])] },
      { name: "externalReward", args: [id], value: amount },
      { name: "getDelegator", args: [id, pick(PEOPLE)] },
    ]),
  };
}

export function registration(pick) {
  const args = [pick(PEOPLE), pick([0n, ether(0.05), ether(1) / 3n])];
  return { from: SYSTEM_SENDER, name: "register", args, value: ether(pick([9_900_000, 1e7, 1e7, 23_456_789])) };
}

/** Gives the model an action that has succeeded. */
export function apply(model, { from, name, args = [], value }) {
  if (name === "register") return model.register(args[0], value, args[1]);
  if (name === "getDelegator") return model.getDelegator(...args);
  if (name === "syscallSnapshot") return model.snapshot();
  return model[name](...(from === SYSTEM_SENDER ? [] : [from]), ...args, value);
}

/** Returns the slot of each word of its input. */
const SLOT_READER = "0x5f5b80355481526020018036116001575ff3";

/** @param start A model of the state at the start, whose slots are checked only if they have changed. */
export async function expectStorage(send, model, start?) {
  expect(BigInt(await send("eth_getBalance", MONAD, "latest"))).to.equal(model.balance);
  const slots = [...model.slots].filter(([slot, value]) => start?.slots.get(slot) !== value);
  const call = { to: MONAD, data: ethers.concat(slots.map(([slot]) => word(slot))), gas: hex(16e6) };
  const words = (await send("eth_call", call, "latest", { [MONAD]: { code: SLOT_READER } })).slice(2).match(/.{64}/g);
  expect(Object.fromEntries(slots.map(([slot], i) => [word(slot), `0x${words[i]}`]))).to.deep.equal(
    Object.fromEntries(slots.map(([slot, value]) => [word(slot), word(value)])),
  );
}

/**
 * A chain in epoch 1900 with `count` validators. The first person has a position with validator 12, a request 3 there that
 * is ready, and stake that waits at validator 7 and at the last three, which thereby become the largest.
 */
export function liveChain(inDelay, count) {
  const model = new MonadModel();
  model.epoch.value = 1896;
  for (let id = 1; id <= count; id++) model.register(addressAt(0xa000 + id), ether(3e7 - id * 50_000), ether(0.1));
  model.delegate(PEOPLE[0], 12, ether(5000));
  model.nextEpoch();
  model.undelegate(PEOPLE[0], 12, ether(1000), 3);
  for (let epoch = 0; epoch < 3; epoch++) {
    for (const id of model.members(model.earningSet())) model.reward(id, ether(4500));
    model.nextEpoch();
  }
  if (inDelay) model.snapshot();
  for (const id of [7, count - 2, count - 1, count]) model.delegate(PEOPLE[0], id, ether(2e7));
  model.reward(42, ether(18));
  return model;
}
