import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";

export const MAINNET_GENESIS = {
  genesis_time: "1606824023",
  genesis_validators_root: "0x4b363db94e286120d76eb905340fdd4e54bfe9f06bf33ff6cf5ad27f511bfe95",
  genesis_fork_version: "0x00000000",
};
const FAR = "18446744073709551615";

export const keyOf = (index: number): `0x${string}` => `0xa0${index.toString(16).padStart(94, "0")}`;
export const credentialsOf = (address: string, kind = 1): string => `0x0${kind}${address.slice(2).padStart(62, "0")}`;

type Fields = Record<string, string | number | boolean>;

export interface RemoteChain {
  slot: number;
  size: number;
  /** How a validator differs from a stranger's old one of 32 ETH. */
  fieldsOf: (index: number) => Fields | undefined;
  queues?: Record<string, Fields[]>;
}

export interface Answer {
  status?: number;
  headers?: Record<string, string>;
  /** Pieces of the body. */
  pieces: Iterable<string>;
}

const inQuotes = (_: string, value: unknown): unknown => (typeof value === "number" ? String(value) : value);
export const answerOf = (data: unknown): Answer => ({ pieces: [JSON.stringify({ data }, inQuotes)] });

export function rowOf({ fieldsOf }: RemoteChain, index: number): { index: string; balance: string; validator: Fields } {
  const { balance = 32e9, ...fields } = fieldsOf(index) ?? {};
  const validator: Fields = {
    pubkey: keyOf(index),
    withdrawal_credentials: credentialsOf(`0x${"77".repeat(20)}`),
    effective_balance: "32000000000",
    slashed: false,
    activation_eligibility_epoch: "100",
    activation_epoch: "110",
    exit_epoch: FAR,
    withdrawable_epoch: FAR,
  };
  for (const [name, value] of Object.entries(fields)) validator[name] = inQuotes(name, value) as string;
  return { index: String(index), balance: String(balance), validator };
}

function* wholeList(chain: RemoteChain): Generator<string> {
  yield '{"execution_optimistic":false,"data":[';
  for (let start = 0; start < chain.size; start += 500) {
    const rows = Array.from({ length: Math.min(500, chain.size - start) }, (_, i) => rowOf(chain, start + i));
    yield (start === 0 ? "" : ",") + JSON.stringify(rows).slice(1, -1);
  }
  yield '],"finalized":false}';
}

function answer(chain: RemoteChain, path: string, ids?: string[]): Answer {
  if (path.endsWith("/genesis")) return answerOf(MAINNET_GENESIS);
  if (path.endsWith("/spec")) return answerOf({ ELECTRA_FORK_EPOCH: 364_032 });
  if (path.endsWith("/syncing")) return answerOf({ head_slot: chain.slot, is_syncing: false });
  const [, state, route = ""] = /states\/(\w+)\/(\w+)$/.exec(path) ?? [];
  if (Number(state) !== chain.slot) return { status: 404, pieces: [JSON.stringify({ message: `Not found: ${path}` })] };
  if (route === "root") return answerOf({ root: `0x${"12".repeat(32)}` });
  if (route !== "validators") return answerOf(chain.queues?.[route] ?? []);
  if (ids === undefined) return { pieces: wholeList(chain) };
  const indexOf = (id: string): number => (id.startsWith("0x") ? parseInt(id.slice(4), 16) : Number(id));
  return answerOf(ids.map(indexOf).flatMap((index) => (index < chain.size ? rowOf(chain, index) : [])));
}

/** A mainnet node that has one state, and works out its millions of validators when asked. `interfere` may answer for it. */
export async function startBeaconNode(
  chain: RemoteChain,
  interfere: (path: string, own: Answer, ids?: string[]) => Answer | undefined = () => undefined,
): Promise<{ url: string; close: () => void }> {
  const server = createServer((request, response) => {
    const serve = async (): Promise<void> => {
      const [path = ""] = (request.url ?? "").split("?");
      const { ids } = JSON.parse((await text(request)) || "{}") as { ids?: string[] };
      const own = answer(chain, path, ids);
      const { status = 200, headers, pieces } = interfere(path, own, ids) ?? own;
      await pipeline(Readable.from(pieces), response.writeHead(status, headers));
    };
    serve().catch(() => response.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = (): void => void (server.closeAllConnections(), server.close());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, close };
}
