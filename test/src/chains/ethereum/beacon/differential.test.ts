import assert from "node:assert/strict";
import { expect } from "chai";
import { refuseAdmission } from "../../../../../src/chains/ethereum/beacon/admission";
import { statusOf } from "../../../../../src/chains/ethereum/beacon/validators";
import { seat } from "../../../../../src/chains/ethereum/simulator/keys";
import { engine } from "../../../../helpers/beacon";
import { scenario } from "../../../../helpers/beaconScenario";
import { runNode } from "../../../../helpers/processes";

const EPOCHS = 45;
const LODESTAR_NAMES = {
  not_active: "inactive",
  already_exiting: "already_exited",
  too_young: "short_time_active",
  partial_withdrawal_pending: "pending_withdrawals",
  invalid_signature: "invalid_signature",
};
// Short waits, so that whole lives fit in the run.
const SHORT = { SHARD_COMMITTEE_PERIOD: 4, MIN_VALIDATOR_WITHDRAWABILITY_DELAY: 4 };

function verdictName({ epoch }, message, refusal) {
  if (refusal === undefined) return "valid";
  if (message.kind !== "exit") return "invalid";
  // Of several faults Lodestar names this one, where we keep the specification's order.
  return message.epoch > epoch ? "early_epoch" : LODESTAR_NAMES[refusal.code];
}

function summary({ finality, validators, epoch, ...state }) {
  return {
    finalizedEpoch: finality.finalizedEpoch,
    justifiedEpoch: finality.currentJustifiedEpoch,
    cursor: state.nextWithdrawalValidatorIndex,
    validators: validators.map((each) =>
      [
        each.pubkey.slice(0, 10),
        statusOf(each, epoch),
        each.withdrawalCredentials,
        each.balance,
        each.effectiveBalance,
        each.activationEligibilityEpoch,
        each.activationEpoch,
        each.exitEpoch,
        each.withdrawableEpoch,
      ].join(" "),
    ),
    deposits: state.pendingDeposits.map(({ pubkey, amount, slot }) => `${pubkey.slice(0, 10)} ${amount} ${slot}`),
    partials: state.pendingPartialWithdrawals.map(
      (each) => `${each.validatorIndex} ${each.amount} ${each.withdrawableEpoch}`,
    ),
    consolidations: state.pendingConsolidations.map(({ sourceIndex, targetIndex }) => `${sourceIndex} ${targetIndex}`),
  };
}

async function compare(seed, { config, preset, outage = [] }) {
  const { seats, next } = scenario(seed);
  const constants = { ...config, ...preset, PROPOSER_WEIGHT: 0, SYNC_REWARD_WEIGHT: 0 };
  const { state, send, toSlot } = engine(seats, { backgroundStake: 0n, constants });
  const [slots, ours] = [[], []];
  for (let slot = 1; slot <= EPOCHS * 32; slot++) {
    toSlot(slot);
    const { operations, messages: makers } = next(state);
    // The four largest hold most of the stake.
    if (outage.includes(slot))
      for (const validatorIndex of [50, 51, 52, 53])
        operations.unshift({ kind: "setOffline", validatorIndex, isOffline: slot === outage[0] });
    send(...operations);
    const messages = makers.map((make) => make());
    const refusals = messages.map((message) => refuseAdmission(state, message));
    send(...messages.filter((_, index) => !refusals[index]));
    const verdicts = messages.map((message, index) => verdictName(state, message, refusals[index]));
    const isCompared = slot % 16 === 0;
    slots.push({ operations, messages, isCompared });
    ours.push({ withdrawals: state.block.withdrawals, verdicts, ...(isCompared && summary(state)) });
  }

  const input = JSON.stringify({ preset, config, seats: seats.map(seat), slots });
  const { stdout, stderr } = await runNode(["test/oracles/lodestar/play.mjs"], { input });
  expect(stdout, stderr).not.to.equal("");
  const theirs = JSON.parse(stdout);
  // Not chai's deep equality, which Hardhat's matchers make far slower.
  ours.forEach((outcome, index) =>
    assert.deepEqual({ slot: index + 1, ...outcome }, { slot: index + 1, ...theirs[index] }),
  );
  return { state, ours };
}

describe("The engine beside Lodestar @process @slow", () => {
  const seen = (ours, text) => ours.some((outcome) => JSON.stringify(outcome).includes(text));
  const seeds = process.env.SEEDS?.split(",").map(Number);

  for (const seed of seeds ?? [1]) {
    it(`agrees to the gwei on random deposits, exits, requests, consolidations and slashings (seed ${seed})`, async () => {
      const config = { ...SHORT, CHURN_LIMIT_QUOTIENT: 16 };
      const { state, ours } = await compare(seed, { config, preset: { EPOCHS_PER_SLASHINGS_VECTOR: 16 } });
      if (seeds) return;
      // The run is worth something only if it got this far.
      for (const status of ["pending_queued", "active_slashed", "exited_slashed", "withdrawal_done"])
        expect(seen(ours, status), status).to.equal(true);
      expect(
        ours.some(({ consolidations = [], partials = [] }) => consolidations.length * partials.length > 0),
      ).to.equal(true);
      expect(new Set(state.dropped.map(({ code }) => code)).size).to.be.above(12);
    });
  }

  for (const seed of seeds ?? [2]) {
    it(`agrees through a loss of finality, with little churn and a sweep that covers a part (seed ${seed})`, async () => {
      const preset = { EPOCHS_PER_SLASHINGS_VECTOR: 16, MAX_VALIDATORS_PER_WITHDRAWALS_SWEEP: 20 };
      const { ours } = await compare(seed, { config: SHORT, preset, outage: [300, 700] });
      if (!seeds) expect([ours[21 * 32 - 1].finalizedEpoch, ours.at(-1).finalizedEpoch]).to.deep.equal([7, 43]);
    });
  }
});
