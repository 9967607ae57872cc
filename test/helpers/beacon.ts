import { type BeaconOptions, resolveConfig } from "../../src/chains/ethereum/beacon/config";
import { genesisState } from "../../src/chains/ethereum/beacon/state";
import { submit } from "../../src/chains/ethereum/beacon/submit";
import { processSlots } from "../../src/chains/ethereum/beacon/transition";
import { makeDeposits, seat } from "../../src/chains/ethereum/simulator/keys";

export const ETH = 1e9;
export const OWNER = `0x${"aa".repeat(20)}` as const;
export const STRANGER = `0x${"bb".repeat(20)}` as const;

export const keyed = (startIndex, options = {}) => makeDeposits({ startIndex, withdrawalAddress: OWNER, ...options });

export const asRequest = ({ pubkey, withdrawalCredentials, amountGwei, signature }) =>
  ({ kind: "deposit", pubkey, withdrawalCredentials, amount: String(amountGwei), signature, index: "0" }) as const;

export const SHORT = {
  SHARD_COMMITTEE_PERIOD: 2,
  MIN_VALIDATOR_WITHDRAWABILITY_DELAY: 2,
  EPOCHS_PER_SLASHINGS_VECTOR: 8,
};
export const exitOf = ({ pubkey }) => ({ kind: "withdrawal", source: OWNER, pubkey, amount: "0" });

/** The engine alone, with these validators active from genesis. */
export function engine(deposits = [], options: BeaconOptions = {}) {
  const state = genesisState(resolveConfig("test", options));
  submit(state, deposits.map(seat));
  return {
    state,
    send: (...operations) => submit(state, operations),
    toSlot: (slot, observer?) => processSlots(state, slot, observer),
    toEpoch: (epoch, observer?) => processSlots(state, epoch * 32, observer),
  };
}

/** TypeScript would turn a plain `import()` into `require`, which Lodestar does not allow. */
export { importEsm } from "./importEsm.js";
