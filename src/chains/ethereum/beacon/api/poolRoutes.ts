import type { FastifyInstance } from "fastify";
import type { Hex } from "viem";
import { HttpError } from "../../../../common/http/HttpError";
import { isRecord } from "../../../../common/isRecord";
import { messageOf } from "../../../../common/StakesimError";
import { refuseAdmission } from "../admission";
import type { BlsChange, State, VoluntaryExit } from "../types";
import { bodyList, isUint64 } from "./ids";
import { blsChangeJson, signedExitJson } from "./json";
import type { BeaconBackend } from "./types";

const EXITS = "/eth/v1/beacon/pool/voluntary_exits";
const CHANGES = "/eth/v1/beacon/pool/bls_to_execution_changes";
const MAX_CHANGES = 1000;

export function addPoolRoutes(app: FastifyInstance, backend: BeaconBackend): void {
  app.get(EXITS, async () => ({ data: (await backend.read()).head.pool.exit.map(signedExitJson) }));
  app.get(CHANGES, async () => ({ data: (await backend.read()).head.pool.blsChange.map(blsChangeJson) }));

  app.post(EXITS, async ({ body }, reply) => {
    await backend.submit([admit((await backend.read()).head, readExit(body), "voluntary exit")]);
    return reply.send();
  });

  app.post(CHANGES, async ({ body }, reply) => {
    const items = bodyList(body ?? "", "The body");
    if (items.length > MAX_CHANGES) throw new HttpError(400, `A request takes up to ${MAX_CHANGES} changes`);
    const { head } = await backend.read();
    const failures: { index: number; message: string }[] = [];
    const accepted = items.flatMap((item, index) => {
      try {
        return admit(head, readChange(item), "BLS change");
      } catch (error) {
        failures.push({ index, message: messageOf(error) });
        return [];
      }
    });
    await backend.submit(accepted);
    if (failures.length > 0) throw new HttpError(400, "Some BLS changes were refused", { failures });
    return reply.send();
  });
}

function admit<Message extends VoluntaryExit | BlsChange>(state: State, message: Message, name: string): Message {
  const refusal = refuseAdmission(state, message);
  if (refusal) throw new HttpError(400, `Invalid ${name}: ${refusal.reason} [${refusal.code}]`);
  return message;
}

function readExit(body: unknown): VoluntaryExit {
  const [message, signature] = readSigned(body);
  return {
    kind: "exit",
    epoch: number(message, "epoch"),
    validatorIndex: number(message, "validator_index"),
    signature,
  };
}

function readChange(item: unknown): BlsChange {
  const [message, signature] = readSigned(item);
  return {
    kind: "blsChange",
    validatorIndex: number(message, "validator_index"),
    fromBlsPubkey: bytes(message, "from_bls_pubkey", 48),
    toExecutionAddress: bytes(message, "to_execution_address", 20),
    signature,
  };
}

function readSigned(body: unknown): [Record<string, unknown>, Hex] {
  if (!isRecord(body) || !isRecord(body.message)) throw new HttpError(400, "Expected a message and a signature");
  return [body.message, bytes(body, "signature", 96)];
}

function number(fields: Record<string, unknown>, name: string): number {
  if (!isUint64(fields[name])) throw new HttpError(400, `${name} must be a decimal number in quotes`);
  return Number(fields[name]);
}

function bytes(fields: Record<string, unknown>, name: string, size: number): Hex {
  const value = fields[name];
  if (typeof value !== "string" || value.length !== 2 + 2 * size || !/^0x[0-9a-fA-F]*$/.test(value))
    throw new HttpError(400, `${name} must be 0x and ${size} bytes of hex`);
  return value.toLowerCase() as Hex;
}
