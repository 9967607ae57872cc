import type { FastifyInstance } from "fastify";
import type { BeaconChain } from "../BeaconChain";
import { FORKS } from "../forks";
import type { State } from "../types";
import { BACKGROUND_INDEX, headerJson, NO_ETH1_DATA, payloadJson } from "./blockRoutes";
import { flagsAt, FORK, param, resolveSlot } from "./ids";
import { decimal, QUEUE_JSON, validatorJson } from "./json";
import { forkSchedule } from "./nodeRoutes";
import { checkpointJson, ZERO_ROOT } from "./roots";
import type { BeaconBackend } from "./types";

/** ethdo lists validators through the whole state. What the engine does not keep is zero, in mainnet's sizes. */
export function addDebugRoutes(app: FastifyInstance, backend: BeaconBackend): void {
  app.get("/eth/v2/debug/beacon/states/:id", async (request, reply) => {
    const chain = await backend.read();
    const slot = resolveSlot(chain, "state", param(request, "id"));
    const state = chain.stateAt(slot);
    const [flags, data, { block, config }] = [flagsAt(chain, slot), stateJson(chain, state), state];
    const payload = payloadJson({ block, config, slot }, await backend.executionBlock(config, slot));
    const header = { ...payload, transactions_root: ZERO_ROOT, withdrawals_root: ZERO_ROOT };
    reply.header("eth-consensus-version", FORK);
    return { version: FORK, ...flags, data: { ...data, latest_execution_payload_header: header } };
  });
}

function stateJson(chain: BeaconChain, state: State): object {
  const { config, validators, finality, exitChurn, consolidationChurn } = state;
  const times = (length: number, value: string): string[] => Array<string>(length).fill(value);
  const noKey = `0xc0${"00".repeat(47)}`;
  const committee = { pubkeys: times(512, noKey), aggregate_pubkey: noKey };
  return {
    genesis_time: decimal(config.genesisTime),
    genesis_validators_root: FORKS[config.network].genesisValidatorsRoot,
    slot: decimal(state.slot),
    fork: forkSchedule(config).at(-1),
    latest_block_header: headerJson(chain, state.slot),
    block_roots: times(8192, ZERO_ROOT),
    state_roots: times(8192, ZERO_ROOT),
    historical_roots: [],
    eth1_data: NO_ETH1_DATA,
    eth1_data_votes: [],
    eth1_deposit_index: "0",
    validators: validators.map(validatorJson),
    balances: validators.map(({ balance }) => decimal(balance)),
    randao_mixes: times(65_536, ZERO_ROOT),
    slashings: times(8192, "0"),
    previous_epoch_participation: validators.map(({ attestedLastEpoch }) => (attestedLastEpoch ? "7" : "0")),
    current_epoch_participation: times(validators.length, "0"),
    justification_bits: `0x0${finality.justificationBits.toString(16)}`,
    previous_justified_checkpoint: checkpointJson(chain, finality.previousJustifiedEpoch),
    current_justified_checkpoint: checkpointJson(chain, finality.currentJustifiedEpoch),
    finalized_checkpoint: checkpointJson(chain, finality.finalizedEpoch),
    inactivity_scores: validators.map(({ inactivityScore }) => decimal(inactivityScore)),
    current_sync_committee: committee,
    next_sync_committee: committee,
    next_withdrawal_index: decimal(state.nextWithdrawalIndex),
    next_withdrawal_validator_index: decimal(state.nextWithdrawalValidatorIndex),
    historical_summaries: [],
    deposit_requests_start_index: "0",
    deposit_balance_to_consume: decimal(state.depositBalanceToConsume),
    exit_balance_to_consume: decimal(exitChurn.balanceToConsume),
    earliest_exit_epoch: decimal(exitChurn.earliestEpoch),
    consolidation_balance_to_consume: decimal(consolidationChurn.balanceToConsume),
    earliest_consolidation_epoch: decimal(consolidationChurn.earliestEpoch),
    ...Object.fromEntries(Object.entries(QUEUE_JSON).map(([name, read]) => [name, read(state)])),
    proposer_lookahead: times(64, decimal(BACKGROUND_INDEX)),
  };
}
