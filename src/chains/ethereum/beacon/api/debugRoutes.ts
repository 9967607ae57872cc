import { Readable } from "node:stream";
import type { FastifyInstance } from "fastify";
import { HttpError } from "../../../../common/http/HttpError";
import type { BeaconChain } from "../BeaconChain";
import { FORKS } from "../forks";
import type { Member, State } from "../types";
import { BACKGROUND_INDEX, headerJson, NO_ETH1_DATA, payloadJson } from "./blockRoutes";
import { flagsAt, FORK, param, resolveSlot } from "./ids";
import { decimal, QUEUE_JSON, validatorJson } from "./json";
import { forkJson } from "./nodeRoutes";
import { checkpointJson, ZERO_ROOT } from "./roots";
import type { BeaconBackend } from "./types";

/** Four times mainnet's registry, and some 4 GB of JSON. */
const MAX_REGISTRY_SIZE = 10_000_000;
const ITEMS_PER_PIECE = 1000;

const NO_MEMBER = {
  index: 0,
  pubkey: `0x${"00".repeat(48)}`,
  withdrawalCredentials: ZERO_ROOT,
  balance: 0,
  effectiveBalance: 0,
  slashed: false,
  activationEligibilityEpoch: 0,
  activationEpoch: 0,
  exitEpoch: 0,
  withdrawableEpoch: 0,
  attestedLastEpoch: false,
  inactivityScore: 0,
} as const;

type Row = Pick<Member, keyof typeof NO_MEMBER>;

/** The lists in which a position is a validator's index. */
const REGISTRY_LISTS: Record<string, (validator: Row) => unknown> = {
  validators: validatorJson,
  balances: ({ balance }) => decimal(balance),
  previous_epoch_participation: ({ attestedLastEpoch }) => (attestedLastEpoch ? "7" : "0"),
  current_epoch_participation: () => "0",
  inactivity_scores: ({ inactivityScore }) => decimal(inactivityScore),
};

/** ethdo lists validators through the whole state. What the engine does not keep is zero, in mainnet's sizes. */
export function addDebugRoutes(app: FastifyInstance, backend: BeaconBackend): void {
  app.get("/eth/v2/debug/beacon/states/:id", async (request, reply) => {
    const chain = await backend.read();
    const slot = resolveSlot(chain, "state", param(request, "id"));
    const state = chain.stateAt(slot);
    const [flags, data, { block, config, registrySize }] = [flagsAt(chain, slot), stateJson(chain, state), state];
    if (registrySize > MAX_REGISTRY_SIZE)
      throw new HttpError(501, `The whole state is served only while every index is below ${MAX_REGISTRY_SIZE}`);
    const rows = state.validators.map((validator) => ({ ...validator }));
    const payload = payloadJson({ block, config, slot }, await backend.executionBlock(config, slot));
    const header = { ...payload, transactions_root: ZERO_ROOT, withdrawals_root: ZERO_ROOT };
    const rest = { version: FORK, ...flags, data: { ...data, latest_execution_payload_header: header } };
    reply.header("eth-consensus-version", FORK).type("application/json");
    return reply.send(Readable.from(withRegistry(JSON.stringify(rest), rows, registrySize)));
  });
}

/** Adds the lists to the JSON's last object. They come in pieces, as their gaps are filled with zeros. */
function* withRegistry(json: string, rows: readonly Row[], size: number): Generator<string> {
  yield json.slice(0, -"}}".length);
  for (const [name, read] of Object.entries(REGISTRY_LISTS)) {
    const blank = JSON.stringify(read(NO_MEMBER));
    yield `,"${name}":[`;
    for (let start = 0, position = 0; start < size; start += ITEMS_PER_PIECE) {
      const items = Array<string>(Math.min(ITEMS_PER_PIECE, size - start)).fill(blank);
      for (let row = rows[position]; row && row.index < start + items.length; row = rows[++position])
        items[row.index - start] = JSON.stringify(read(row));
      yield (start === 0 ? "" : ",") + items.join();
    }
    yield "]";
  }
  yield "}}";
}

function stateJson(chain: BeaconChain, state: State): object {
  const { config, finality, exitChurn, consolidationChurn } = state;
  const times = (length: number, value: string): string[] => Array<string>(length).fill(value);
  const noKey = `0xc0${"00".repeat(47)}`;
  const committee = { pubkeys: times(512, noKey), aggregate_pubkey: noKey };
  return {
    genesis_time: decimal(config.genesisTime),
    genesis_validators_root: FORKS[config.network].genesisValidatorsRoot,
    slot: decimal(state.slot),
    fork: forkJson(config, state.epoch),
    latest_block_header: headerJson(chain, state.slot),
    block_roots: times(8192, ZERO_ROOT),
    state_roots: times(8192, ZERO_ROOT),
    historical_roots: [],
    eth1_data: NO_ETH1_DATA,
    eth1_data_votes: [],
    eth1_deposit_index: "0",
    randao_mixes: times(65_536, ZERO_ROOT),
    slashings: times(8192, "0"),
    justification_bits: `0x0${finality.justificationBits.toString(16)}`,
    previous_justified_checkpoint: checkpointJson(chain, finality.previousJustifiedEpoch),
    current_justified_checkpoint: checkpointJson(chain, finality.currentJustifiedEpoch),
    finalized_checkpoint: checkpointJson(chain, finality.finalizedEpoch),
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
