import fc from "fast-check";
import { G2_POINT_AT_INFINITY } from "../../src/chains/ethereum/beacon/block/requests";
import { withdrawalAddressOf } from "../../src/chains/ethereum/beacon/validators";
import { signBlsChange, signExit } from "../../src/chains/ethereum/simulator/keys";
import { asRequest, ETH, keyed, OWNER, STRANGER } from "./beacon";

const gwei = (eth) => BigInt(Math.round(eth * ETH));

/** Seeded validators, and operations that are good and bad in every way that the rules tell apart. */
export function scenario(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 40_000 });
  const below = (limit) => numbers.pop() % limit;
  const pick = (list) => list[below(list.length)];

  const seats = [
    ...keyed(0, { count: 30 }),
    ...keyed(30, { count: 20, compounding: true, amountGwei: gwei(70) }),
    ...keyed(50, { count: 4, compounding: true, amountGwei: gwei(2048) }),
    ...keyed(54, { count: 10, withdrawalAddress: undefined }),
  ];
  const pubkeys = seats.map(({ pubkey }) => pubkey);
  const sourceFor = (state, pubkey) =>
    (below(8) && state.byPubkey.has(pubkey) && withdrawalAddressOf(state.byPubkey.get(pubkey))) || STRANGER;

  function deposit() {
    const options = {
      amountGwei: gwei(pick([1, 17, 31, 32, 32, 32, 33.4, 300])),
      compounding: below(2) === 0,
      network: below(6) ? "hoodi" : "mainnet",
    };
    const [made] = keyed(pubkeys.length, options);
    pubkeys.push(made.pubkey);
    return asRequest(made);
  }

  function topUp() {
    const amountGwei = gwei(pick([1, 1.3, 15, 40]));
    return asRequest({ ...pick(seats), pubkey: pick(pubkeys), amountGwei, signature: G2_POINT_AT_INFINITY });
  }

  function withdrawal(state) {
    const pubkey = pick(pubkeys);
    const amount = String(pick([0n, gwei(0.5), gwei(5), gwei(5), gwei(20), gwei(600), 2n ** 64n - 1n]));
    return { kind: "withdrawal", source: sourceFor(state, pubkey), pubkey, amount };
  }

  function consolidation(state) {
    const sourcePubkey = pick(pubkeys);
    const targetPubkey = below(3) ? pick(pubkeys) : sourcePubkey;
    return { kind: "consolidation", source: sourceFor(state, sourcePubkey), sourcePubkey, targetPubkey };
  }

  function message(state) {
    const { index, pubkey } = pick(state.validators);
    const key = pubkeys.indexOf(pubkey) + (below(6) ? 0 : 1);
    if (below(3) === 0) return signBlsChange(state.config, key, index, OWNER);
    const exit = { epoch: state.epoch + (below(6) ? 0 : 1), validatorIndex: index };
    return { kind: "exit", ...exit, signature: signExit(state.config, key, exit) };
  }

  /** In a block's order. */
  function next(state) {
    const one = (odds, make) => (below(odds) === 0 ? [make(state)] : []);
    const anyone = () => below(state.validators.length);
    return {
      operations: [
        ...one(300, () => ({ kind: "slash", validatorIndex: anyone() })),
        ...one(100, () => ({ kind: "setOffline", validatorIndex: anyone(), isOffline: below(3) > 0 })),
        ...one(25, deposit),
        ...one(40, topUp),
        ...one(14, withdrawal),
        ...one(60, withdrawal),
        ...one(25, consolidation),
      ],
      messages: one(30, () => message).map((make) => () => make(state)),
    };
  }

  return { seats, next };
}
