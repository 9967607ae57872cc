import { createBeaconConfig } from "@lodestar/config";
import { genesisData, networksChainConfig } from "@lodestar/config/networks";
import { ForkSeq } from "@lodestar/params";
import * as lodestar from "@lodestar/state-transition";
import { getValidatorStatus, ssz } from "@lodestar/types";

// Lodestar's state transition, driven with our operations. Its block steps are called one by one, without the sync
// aggregate and the attestations, so that no proposer or sync reward is paid and balances can be compared exactly.

const inner = (name) => import(new URL(`block/${name}.js`, import.meta.resolve("@lodestar/state-transition")).href);
const [steps, { processWithdrawals }, { slashValidator }] = await Promise.all(
  ["processOperations", "processWithdrawals", "slashValidator"].map(inner),
);

const FORK = ForkSeq.fulu;
const ALL_FLAGS = 7;
const bytes = (hex) => Uint8Array.from(Buffer.from(hex.slice(2), "hex"));
const hex = (value) => `0x${Buffer.from(value).toString("hex")}`;

export class Oracle {
  offline = new Set();

  /** @param seats The genesis validators. @param overrides Of the chain's config; the preset's are set before import. */
  constructor(seats, overrides = {}) {
    const epochs = ["ALTAIR", "BELLATRIX", "CAPELLA", "DENEB", "ELECTRA", "FULU"].map((name) => [
      `${name}_FORK_EPOCH`,
      0,
    ]);
    const root = bytes(genesisData.hoodi.genesisValidatorsRoot);
    const config = createBeaconConfig(
      { ...networksChainConfig.hoodi, ...Object.fromEntries(epochs), ...overrides },
      root,
    );
    const state = ssz.fulu.BeaconState.defaultValue();
    const zeros = () => seats.map(() => 0);
    const pubkeys = state.currentSyncCommittee.pubkeys.map((_, seat) => bytes(seats[seat % seats.length].pubkey));
    Object.assign(state, {
      genesisValidatorsRoot: root,
      validators: seats.map(({ pubkey, withdrawalCredentials, amount }) => ({
        pubkey: bytes(pubkey),
        withdrawalCredentials: bytes(withdrawalCredentials),
        effectiveBalance: amount,
        slashed: false,
        activationEligibilityEpoch: 0,
        activationEpoch: 0,
        exitEpoch: Infinity,
        withdrawableEpoch: Infinity,
      })),
      balances: seats.map(({ amount }) => amount),
      inactivityScores: zeros(),
      previousEpochParticipation: zeros(),
      currentEpochParticipation: zeros(),
      currentSyncCommittee: { pubkeys, aggregatePubkey: pubkeys[0] },
      nextSyncCommittee: { pubkeys, aggregatePubkey: pubkeys[0] },
    });
    const view = ssz.fulu.BeaconState.toViewDU(state);
    this.state = lodestar.createCachedBeaconState(view, { config, pubkeyCache: lodestar.createPubkeyCache() });
  }

  get epoch() {
    return this.state.epochCtx.epoch;
  }

  /** Through empty slots, with everyone who is online attesting. */
  advance(slot) {
    while (this.state.slot < slot) {
      const boundary = lodestar.computeStartSlotAtEpoch(this.epoch + 1);
      if (boundary <= slot) {
        for (const index of this.state.epochCtx.currentShuffling.activeIndices)
          if (!this.offline.has(index)) this.state.currentEpochParticipation.set(index, ALL_FLAGS);
      }
      this.state.commit();
      this.state = lodestar.processSlots(this.state, Math.min(slot, boundary));
    }
  }

  /** Starts this slot's block. */
  payWithdrawals() {
    const withdrawals = lodestar.getExpectedWithdrawals(FORK, this.state).expectedWithdrawals;
    processWithdrawals(FORK, this.state, { withdrawals });
    return withdrawals.map((each) => ({ ...each, address: hex(each.address), amount: Number(each.amount) }));
  }

  /** Whether a node would take this exit or BLS change, with Lodestar's name for an exit's fault. */
  judge(operation) {
    if (operation.kind === "exit") return lodestar.getVoluntaryExitValidity(FORK, this.state, signed(operation));
    return lodestar.isValidBlsToExecutionChange(
      this.state.config,
      this.state.validators.get(operation.validatorIndex),
      signed(operation),
    ).valid
      ? "valid"
      : "invalid";
  }

  apply(operation) {
    const { state } = this;
    const { kind, validatorIndex, pubkey, source, amount } = operation;
    if (kind === "exit") steps.processVoluntaryExit(FORK, state, signed(operation));
    else if (kind === "blsChange") steps.processBlsToExecutionChange(state, signed(operation));
    else if (kind === "setOffline") this.offline[operation.isOffline ? "add" : "delete"](validatorIndex);
    else if (kind === "slash") this.slash(validatorIndex);
    else if (kind === "withdrawal") {
      const request = { sourceAddress: bytes(source), validatorPubkey: bytes(pubkey), amount: BigInt(amount) };
      steps.processWithdrawalRequest(FORK, state, request);
    } else if (kind === "consolidation") {
      const [sourcePubkey, targetPubkey] = [operation.sourcePubkey, operation.targetPubkey].map(bytes);
      steps.processConsolidationRequest(state, { sourceAddress: bytes(source), sourcePubkey, targetPubkey });
    } else {
      const [withdrawalCredentials, signature] = [operation.withdrawalCredentials, operation.signature].map(bytes);
      const request = { pubkey: bytes(pubkey), withdrawalCredentials, amount: Number(amount), signature, index: 0n };
      steps.processDepositRequest(FORK, state, request);
    }
    state.commit();
  }

  slash(index) {
    const { state } = this;
    const validator = state.validators.getReadonly(index);
    if (!lodestar.isSlashableValidator(validator, this.epoch)) return;
    const proposer = state.epochCtx.getBeaconProposer(state.slot);
    const before = state.proposerRewards.slashing;
    slashValidator(FORK, state, index);
    // The report's reward is a proposer's too.
    state.balances.set(proposer, state.balances.get(proposer) - (state.proposerRewards.slashing - before));
  }

  summary() {
    const { state } = this;
    state.commit();
    return {
      finalizedEpoch: state.finalizedCheckpoint.epoch,
      justifiedEpoch: state.currentJustifiedCheckpoint.epoch,
      cursor: state.nextWithdrawalValidatorIndex,
      validators: state.validators
        .getAllReadonlyValues()
        .map((each, index) =>
          [
            hex(each.pubkey).slice(0, 10),
            getValidatorStatus(each, this.epoch),
            hex(each.withdrawalCredentials),
            state.balances.get(index),
            each.effectiveBalance,
            each.activationEligibilityEpoch,
            each.activationEpoch,
            each.exitEpoch,
            each.withdrawableEpoch,
          ].join(" "),
        ),
      deposits: state.pendingDeposits
        .getAllReadonlyValues()
        .map(({ pubkey, amount, slot }) => `${hex(pubkey).slice(0, 10)} ${amount} ${slot}`),
      partials: state.pendingPartialWithdrawals
        .getAllReadonlyValues()
        .map(({ validatorIndex, amount, withdrawableEpoch }) => `${validatorIndex} ${amount} ${withdrawableEpoch}`),
      consolidations: state.pendingConsolidations
        .getAllReadonlyValues()
        .map(({ sourceIndex, targetIndex }) => `${sourceIndex} ${targetIndex}`),
    };
  }
}

function signed({ kind, epoch, validatorIndex, fromBlsPubkey, toExecutionAddress, signature }) {
  const message =
    kind === "exit"
      ? { epoch, validatorIndex }
      : { validatorIndex, fromBlsPubkey: bytes(fromBlsPubkey), toExecutionAddress: bytes(toExecutionAddress) };
  return { message, signature: bytes(signature) };
}
