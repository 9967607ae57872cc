import { network } from "hardhat";
import { pino } from "pino";
import { numberToHex, toFunctionSelector } from "viem/utils";
import { readConfig } from "../../src/services/ejector/config";
import { Ejector } from "../../src/services/ejector/Ejector";
import { Metrics } from "../../src/services/ejector/Metrics";
import { LIDO_LOCATOR_ADDRESS } from "../../src/chains/ethereum";

const COUNT = toFunctionSelector("getTotalRequestsProcessed()");
const BASE = "http://127.0.0.1:1";
const rpcError = (message, code = -32000) => ({ error: { code, message } });

/** What may befall one request. `answer` does the work. */
export const MISHAPS = {
  none: async (answer) => Response.json(await answer()),
  tooMany: () => new Response("", { status: 429 }),
  rateLimit: () => Response.json(rpcError("Your app has exceeded its request rate", -32005)),
  badGateway: () => new Response("<html>", { status: 502 }),
  notJson: () => new Response("<html>"),
  lostReply: async (answer) => Promise.reject((await answer(), new TypeError("fetch failed"))),
  empty: async (answer) => {
    const json = await answer();
    if (Array.isArray(json.data)) return Response.json({ data: [] });
    return Response.json(Array.isArray(json.result) ? { result: [] } : json.result?.input ? { result: null } : json);
  },
};

export interface Faults {
  /** For its requests in turn, again and again. */
  mishaps?: string[];
  /** Blocks by which its finality, or only its logs, lag. */
  behind?: number;
  logLag?: number;
  prunedBefore?: number;
  maxRange?: number;
  /** It keeps no old state. */
  isFull?: boolean;
}

/**
 * Puts faulty nodes in front of a chain that no longer changes, in place of `fetch`, and runs ejectors on them.
 * `final` is the block that the chain has finalized so far.
 */
export class FaultyNodes {
  final = 0;
  execution: Faults[] = [{}];
  consensus: Faults[] = [{}];
  /** The validators whose exits a node took. */
  sent = new Set<number>();
  requests: { node: string; method: string; params?: { address?: string; fromBlock?: string; toBlock?: string }[] }[] =
    [];
  /** Once so many requests were made, none gets out: the process is dead. */
  killAt = Infinity;
  private readonly turns = new Map<string, number>();
  private readonly answers = new Map<string, Promise<unknown>>();
  private readonly realFetch = globalThis.fetch;
  private readonly metrics = new Metrics("test_", "message");

  constructor(
    private readonly beaconUrl: string,
    private readonly settings: object,
  ) {}

  reset(final, execution: Faults[] = [{}], consensus: Faults[] = [{}]) {
    Object.assign(this, { final, execution, consensus, sent: new Set(), requests: [], killAt: Infinity });
    this.turns.clear();
  }

  /** Starts an ejector, and gives a function that runs one job. That gives the job's error, if it has one. */
  start(env = {}) {
    const urls = (layer) => this[layer].map((_, index) => `${BASE}/${layer}/${index}`).join();
    const config = readConfig({
      EXECUTION_NODE: urls("execution"),
      CONSENSUS_NODE: urls("consensus"),
      LOCATOR_ADDRESS: LIDO_LOCATOR_ADDRESS,
      REQUEST_RETRY_MS: "0",
      ...this.settings,
      ...env,
    });
    const ejector = new Ejector(config, this.metrics, pino({ level: "silent" }));
    return async (): Promise<string | undefined> => {
      globalThis.fetch = (url, init) => this.serve(url as URL, init.body && JSON.parse(init.body as string));
      try {
        return await ejector.job().then(() => undefined, String);
      } finally {
        globalThis.fetch = this.realFetch;
      }
    };
  }

  private async serve({ pathname }: URL, body) {
    const [, layer, index, ...rest] = pathname.split("/");
    const [node, path, faults] = [`${layer}/${index}`, `/${rest.join("/")}`, this[layer][index]];
    if (this.requests.push({ node, method: body?.method ?? path, params: body?.params }) > this.killAt)
      return new Response("", { status: 401 });
    const { mishaps = ["none"] } = faults;
    const turn = this.turns.get(node) ?? 0;
    this.turns.set(node, turn + 1);
    return MISHAPS[mishaps[turn % mishaps.length]](() =>
      layer === "execution" ? this.execute(body, faults) : this.askBeacon(path, body, faults),
    );
  }

  private async execute({ method, params }, faults: Faults) {
    const { behind = 0, logLag = 0, prunedBefore = 0, maxRange = Infinity, isFull } = faults;
    const final = this.final - behind;
    const given = params.map((param) => (param === "finalized" ? numberToHex(final) : param));
    if (method === "eth_call" && isFull && given[0].data === COUNT && Number(given[1]) < final)
      return rpcError("missing trie node");
    if (method === "eth_getLogs" && given[0].toBlock - given[0].fromBlock >= maxRange)
      return rpcError(`the range is limited to ${maxRange} blocks`, -32005);
    const answer = await this.once([method, given], () =>
      network.provider.send(method, given).then(
        (result) => ({ result }),
        (error) => rpcError(error.message),
      ),
    );
    const has = ({ blockNumber }) => blockNumber >= prunedBefore && blockNumber <= final - logLag;
    return method === "eth_getLogs" ? { result: answer.result.filter(has) } : answer;
  }

  private async askBeacon(path, body, { behind = 0 }: Faults) {
    if (path.endsWith("/voluntary_exits")) return (this.sent.add(Number(body.message.validator_index)), {});
    if (path.endsWith("/blocks/finalized"))
      return { data: { message: { body: { execution_payload: { block_number: String(this.final - behind) } } } } };
    const init = body && {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    };
    return this.once([path, body], async () => (await this.realFetch(this.beaconUrl + path, init)).json());
  }

  private once(request, ask) {
    const key = JSON.stringify(request);
    if (!this.answers.has(key)) this.answers.set(key, ask());
    return this.answers.get(key) as ReturnType<typeof ask>;
  }
}
