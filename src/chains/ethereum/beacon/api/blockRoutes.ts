import type { FastifyInstance } from "fastify";
import type { BeaconChain } from "../BeaconChain";
import { G2_POINT_AT_INFINITY as signature } from "../block/requests";
import { timeAt } from "../config";
import { MAX_VALIDATOR_INDEX } from "../constants";
import { copyOperations } from "../state";
import type { State } from "../types";
import { flagsAt, FORK, param, resolveSlot } from "./ids";
import { blsChangeJson, decimal, executionRequestsJson, signedExitJson, withdrawalJson } from "./json";
import { rootOf, ZERO_ROOT } from "./roots";
import type { BeaconBackend, ExecutionBlock } from "./types";

/** For a block from the background stake. No validator has it. */
export const BACKGROUND_INDEX = MAX_VALIDATOR_INDEX + 1;
export const NO_ETH1_DATA = { deposit_root: ZERO_ROOT, deposit_count: "0", block_hash: ZERO_ROOT };

export function addBlockRoutes(app: FastifyInstance, backend: BeaconBackend): void {
  app.get("/eth/v1/beacon/headers/:id", async (request) => {
    const chain = await backend.read();
    const slot = resolveSlot(chain, "block", param(request, "id"));
    const header = { message: headerJson(chain, slot), signature };
    return { ...flagsAt(chain, slot), data: { root: rootOf(chain, "block", slot), canonical: true, header } };
  });

  app.get("/eth/v1/beacon/blocks/:id/root", async (request) => {
    const chain = await backend.read();
    const slot = resolveSlot(chain, "block", param(request, "id"));
    return { ...flagsAt(chain, slot), data: { root: rootOf(chain, "block", slot) } };
  });

  app.get("/eth/v2/beacon/blocks/:id", async (request, reply) => {
    const chain = await backend.read();
    const slot = resolveSlot(chain, "block", param(request, "id"));
    const [flags, header] = [flagsAt(chain, slot), { ...headerJson(chain, slot), body_root: undefined }];
    const { block, config } = chain.stateAt(slot);
    const operations = block.operations ?? copyOperations();
    const payload = payloadJson({ block, config, slot }, await backend.executionBlock(config, slot));
    const body = {
      randao_reveal: signature,
      eth1_data: NO_ETH1_DATA,
      graffiti: ZERO_ROOT,
      proposer_slashings: [],
      attester_slashings: [],
      attestations: [],
      deposits: [],
      voluntary_exits: operations.exit.map(signedExitJson),
      sync_aggregate: { sync_committee_bits: `0x${"ff".repeat(64)}`, sync_committee_signature: signature },
      execution_payload: { ...payload, transactions: [], withdrawals: block.withdrawals.map(withdrawalJson) },
      bls_to_execution_changes: operations.blsChange.map(blsChangeJson),
      blob_kzg_commitments: [],
      execution_requests: executionRequestsJson(operations),
    };
    reply.header("eth-consensus-version", FORK);
    return { version: FORK, ...flags, data: { message: { ...header, body }, signature } };
  });
}

export function headerJson(chain: BeaconChain, slot: number): object {
  return {
    slot: decimal(slot),
    proposer_index: decimal(chain.stateAt(slot).block.proposerIndex ?? BACKGROUND_INDEX),
    parent_root: rootOf(chain, "block", slot - 1),
    state_root: rootOf(chain, "state", slot),
    body_root: rootOf(chain, "body", slot),
  };
}

export function payloadJson(
  { block, config, slot }: Pick<State, "block" | "config" | "slot">,
  execution: ExecutionBlock,
): object {
  return {
    parent_hash: execution.parentHash,
    fee_recipient: block.tips?.address ?? execution.miner,
    state_root: execution.stateRoot,
    receipts_root: execution.receiptsRoot,
    logs_bloom: execution.logsBloom,
    prev_randao: execution.mixHash,
    block_number: decimal(execution.number),
    gas_limit: decimal(execution.gasLimit),
    gas_used: decimal(execution.gasUsed),
    timestamp: decimal(timeAt(config, slot)),
    extra_data: "0x",
    base_fee_per_gas: decimal(execution.baseFeePerGas ?? 0),
    block_hash: execution.hash,
    blob_gas_used: "0",
    excess_blob_gas: "0",
  };
}
