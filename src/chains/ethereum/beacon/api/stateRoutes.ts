import type { FastifyInstance, FastifyRequest } from "fastify";
import { HttpError } from "../../../../common/http/HttpError";
import { isRecord } from "../../../../common/isRecord";
import { show } from "../../../../common/StakesimError";
import type { BeaconChain } from "../BeaconChain";
import type { State } from "../types";
import { isStatusFilter, statusOf } from "../validators";
import { bodyList, findValidator, findValidators, flagsAt, FORK, param, queryList, resolveSlot } from "./ids";
import { balanceJson, entryJson, QUEUE_JSON } from "./json";
import { forkJson } from "./nodeRoutes";
import { checkpointJson, rootOf } from "./roots";
import type { BeaconBackend } from "./types";

/** The standard asks for 64. Lido's ejector sends this many. */
const MAX_IDS_IN_URL = 1000;

type Read = (state: State, request: FastifyRequest, chain: BeaconChain) => unknown;

export function addStateRoutes(app: FastifyInstance, backend: BeaconBackend): void {
  const route = (method: "GET" | "POST", path: string, read: Read, isVersioned = false): void =>
    void app.route({
      method,
      url: `/eth/v1/beacon/states/:state/${path}`,
      async handler(request, reply) {
        const chain = await backend.read();
        const slot = resolveSlot(chain, "state", param(request, "state"));
        const answer = { ...flagsAt(chain, slot), data: read(chain.stateAt(slot), request, chain) };
        if (isVersioned) reply.header("eth-consensus-version", FORK);
        return isVersioned ? { version: FORK, ...answer } : answer;
      },
    });

  route("GET", "root", ({ slot }, _, chain) => ({ root: rootOf(chain, "state", slot) }));
  route("GET", "fork", ({ config, epoch }) => forkJson(config, epoch));
  route("GET", "finality_checkpoints", ({ finality }, _, chain) => ({
    previous_justified: checkpointJson(chain, finality.previousJustifiedEpoch),
    current_justified: checkpointJson(chain, finality.currentJustifiedEpoch),
    finalized: checkpointJson(chain, finality.finalizedEpoch),
  }));

  route("GET", "validators", (state, request) =>
    listValidators(state, idsInUrl(request), queryList(request, "status")),
  );
  route("POST", "validators", (state, { body = {} }) => {
    if (!isRecord(body) || Array.isArray(body)) throw new HttpError(400, "The body must be an object");
    return listValidators(state, bodyList(body.ids, "ids"), bodyList(body.statuses, "statuses"));
  });
  route("GET", "validators/:id", (state, request) => {
    const validator = findValidator(state, param(request, "id"));
    if (validator === undefined) throw new HttpError(404, "Validator not found");
    return entryJson(state, validator);
  });
  route("GET", "validator_balances", (state, request) => findValidators(state, idsInUrl(request)).map(balanceJson));
  route("POST", "validator_balances", (state, { body }) =>
    findValidators(state, bodyList(body, "The body")).map(balanceJson),
  );
  for (const [path, read] of Object.entries(QUEUE_JSON)) route("GET", path, read, true);
}

function listValidators(state: State, ids: readonly unknown[], statuses: readonly unknown[]): object[] {
  const wanted = [...new Set(statuses)].map((status) => {
    if (!isStatusFilter(status)) throw new HttpError(400, `Invalid validator status: ${show(status)}`);
    return status;
  });
  return findValidators(state, ids)
    .filter(
      (validator) => wanted.length === 0 || wanted.some((each) => statusOf(validator, state.epoch).startsWith(each)),
    )
    .map((validator) => entryJson(state, validator));
}

function idsInUrl(request: FastifyRequest): string[] {
  const ids = queryList(request, "id");
  if (ids.length > MAX_IDS_IN_URL) throw new HttpError(414, "Too many validator IDs in request");
  return ids;
}
