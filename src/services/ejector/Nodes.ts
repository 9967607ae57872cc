import { SignJWT } from "jose";
import type { Hex } from "viem";
import { bytes } from "../../chains/ethereum/beacon/roots";
import { fetchJson, type JsonRequest, RequestError } from "../../common/fetchJson";
import { isRecord } from "../../common/isRecord";
import { messageOf, StakesimError } from "../../common/StakesimError";
import { type Beacon, numberIn } from "../../chains/ethereum/client/beaconClient";
import type { EjectorConfig } from "./config";
import { ExecutionNode, type Rpc } from "./ExecutionNode";
import type { Logger } from "./logger";
import type { Metrics } from "./Metrics";
import { BadAnswer, mayPass, retry } from "./retry";

export class ChainMismatchError extends StakesimError {}

type Layer = "execution" | "consensus";

/** How long a job waits to hear from a node that it may not need. */
const SURVEY_MS = 3000;

/**
 * A request is tried again on its own node. Failing over is by piece of work: a node that lags has no logs for blocks
 * that another has finalized, so a reading that mixed two nodes could miss an exit.
 */
export class Nodes {
  /** The consensus layer's, from the first node that answers. */
  chainId: number | undefined;
  private readonly current = { execution: 0, consensus: 0 };
  private readonly execution: Map<string, ExecutionNode>;
  private readonly posts: Promise<unknown>[] = [];

  constructor(
    private readonly config: EjectorConfig,
    private readonly metrics: Metrics,
    private readonly log: Logger,
  ) {
    const nodeAt = (url: string): ExecutionNode =>
      new ExecutionNode((body) => this.post(url, body), config.patience, config.logsStep);
    this.execution = new Map(config.executionUrls.map((url) => [url, nodeAt(url)]));
  }

  /** @param rounds Whether to wait and go round again after a `BadAnswer`. */
  onConsensus<T>(work: (beacon: Beacon) => Promise<T>, { rounds = true } = {}): Promise<T> {
    return this.failOver("consensus", rounds, async (url) => {
      const beacon: Beacon = (path, body) => retry(this.config.patience, () => this.beacon(url)(path, body));
      await this.checkConsensusChain(beacon);
      const sync = await beacon("/eth/v1/node/syncing");
      if (!isRecord(sync) || sync.is_syncing !== false) throw new StakesimError("It is syncing");
      return work(beacon);
    });
  }

  /** This and what follows, only after `onConsensus` has worked once. */
  onExecution<T>(work: (node: ExecutionNode) => Promise<T>): Promise<T> {
    return this.failOver("execution", true, (url) => this.runOn(url, work));
  }

  /** A node that fails is only logged. */
  async onEveryExecutionNode(work: (node: ExecutionNode) => Promise<void>): Promise<void> {
    for (const url of this.execution.keys())
      await this.runOn(url, work).catch((error: unknown) => this.warn("execution", url, error));
  }

  /** The newest block that any node of either layer calls final. One that has fallen behind may not know that it has. */
  async newestFinalized(): Promise<number> {
    const timeoutMs = Math.min(SURVEY_MS, this.config.patience.timeoutMs);
    const answers = await Promise.allSettled([
      ...this.config.consensusUrls.map(async (url) => {
        const beacon = this.beacon(url, timeoutMs);
        await this.checkConsensusChain(beacon);
        let block = await beacon("/eth/v2/beacon/blocks/finalized");
        for (const field of ["message", "body", "execution_payload"]) block = isRecord(block) && block[field];
        return numberIn(block, "block_number");
      }),
      ...this.config.executionUrls.map(async (url) => {
        const { ask } = new ExecutionNode((body) => this.post(url, body, timeoutMs), this.config.patience, 1);
        await this.checkExecutionChain(ask);
        return fetchFinalized(ask);
      }),
    ]);
    return Math.max(0, ...answers.map((answer) => (answer.status === "fulfilled" ? answer.value : 0)));
  }

  /** Done as soon as one has taken it. A refusal stands only once no other node is worth waiting for. */
  async toEveryConsensusNode(path: string, body: unknown): Promise<void> {
    let refusal: unknown;
    await retry(this.config.patience, async () => {
      const posts = this.config.consensusUrls.map((url) => this.beacon(url)(path, body));
      this.posts.push(Promise.allSettled(posts));
      await Promise.any(posts).catch(({ errors }: AggregateError) => {
        refusal ??= errors.find((error) => error instanceof RequestError && error.status === 400);
        throw errors.find(mayPass) ?? errors[0];
      });
    }).catch((error: unknown) => {
      throw refusal ?? error;
    });
  }

  /** Waits for the slower nodes to have what was sent to all. */
  async flush(): Promise<void> {
    await Promise.all(this.posts.splice(0));
  }

  private async runOn<T>(url: string, work: (node: ExecutionNode) => Promise<T>): Promise<T> {
    const node = this.execution.get(url) as ExecutionNode;
    await this.checkExecutionChain(node.rpc);
    if ((await node.rpc("eth_syncing")) !== false) throw new StakesimError("It is syncing");
    return work(node);
  }

  private async checkConsensusChain(beacon: Beacon): Promise<void> {
    const chainId = numberIn(await beacon("/eth/v1/config/deposit_contract"), "chain_id");
    if (chainId !== (this.chainId ??= chainId))
      throw new StakesimError(`It is on chain ${chainId}, not ${this.chainId}`);
  }

  private async checkExecutionChain(rpc: Rpc): Promise<void> {
    const answer = await rpc("eth_chainId");
    if (typeof answer !== "string") throw new BadAnswer("It gives no chain id");
    if (Number(answer) !== this.chainId)
      throw new ChainMismatchError(`EL chain id (${Number(answer)}) does not match CL chain id (${this.chainId})`);
  }

  private failOver<T>(layer: Layer, rounds: boolean, work: (url: string) => Promise<T>): Promise<T> {
    const urls = layer === "execution" ? this.config.executionUrls : this.config.consensusUrls;
    const round = async (): Promise<T> => {
      const errors: unknown[] = [];
      while (errors.length < urls.length) {
        const url = urls[this.current[layer]] as string;
        try {
          return await work(url);
        } catch (error) {
          errors.push(error);
          this.warn(layer, url, error);
          this.current[layer] = (this.current[layer] + 1) % urls.length;
        }
      }
      if (errors.every((error) => error instanceof ChainMismatchError)) throw errors[0] as ChainMismatchError;
      const bad = errors.find((error) => error instanceof BadAnswer);
      throw new (bad ? BadAnswer : StakesimError)(`No ${layer} node works: ${messageOf(bad ?? errors.at(-1))}`);
    };
    return rounds ? retry(this.config.patience, round) : round();
  }

  private warn(layer: Layer, url: string, error: unknown): void {
    this.log.warn({ node: new URL(url).host, error: messageOf(error) }, `A request to the ${layer} node failed`);
  }

  private beacon(url: string, timeoutMs?: number): Beacon {
    return async (path, body) => {
      const answer = await this.request("consensus", url, { path, body }, timeoutMs);
      if (body === undefined && !(isRecord(answer) && "data" in answer))
        throw new RequestError(`The consensus node's answer to ${path} has no data`);
      return isRecord(answer) ? answer.data : undefined;
    };
  }

  private async post(url: string, body: object, timeoutMs?: number): Promise<unknown> {
    const { jwtSecret } = this.config;
    const token =
      jwtSecret &&
      (await new SignJWT().setProtectedHeader({ alg: "HS256", typ: "JWT" }).setIssuedAt().sign(bytes(jwtSecret)));
    const headers: JsonRequest["headers"] = token ? { authorization: `Bearer ${token}` } : {};
    return this.request("execution", url, { body, headers }, timeoutMs);
  }

  private async request(
    layer: Layer,
    url: string,
    request: Omit<JsonRequest, "timeoutMs">,
    timeoutMs = this.config.patience.timeoutMs,
  ): Promise<unknown> {
    const stop = this.metrics.requests[layer].startTimer({ domain: new URL(url).hostname });
    try {
      const answer = await fetchJson(`The ${layer} node`, url, { ...request, timeoutMs, refusesPages: true });
      stop({ result: "success", status: 200 });
      return answer;
    } catch (error) {
      stop({ result: "error", status: (error instanceof RequestError && error.status) || "none" });
      throw error;
    }
  }
}

export async function fetchFinalized(rpc: Rpc): Promise<number> {
  const finalized = Number((await rpc<{ number: Hex } | null>("eth_getBlockByNumber", "finalized", false))?.number);
  if (Number.isNaN(finalized)) throw new BadAnswer("It has no finalized block");
  return finalized;
}
