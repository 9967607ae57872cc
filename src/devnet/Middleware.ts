import type { Address } from "viem";
import { Turns } from "../common/Turns";
import type { Warn } from "../common/warnOnce";
import { BlockWatcher } from "./BlockWatcher";
import type { DevNode } from "./DevNode";
import { EXECUTES } from "./execution";
import { Executor } from "./Executor";
import { CONTROL_METHOD, READ_REASON_METHOD, REASON_METHOD } from "./methods";
import { PlainTransfers } from "./PlainTransfers";
import { FailedReads } from "./reasons/FailedReads";
import { reportOfTransaction } from "./reasons/findReport";
import { Snapshots } from "./Snapshots";
import { mined } from "./systemCalls";
import type { Driver, Eip1193Provider, Mining, RpcRequest, SystemCall, Undo } from "./types";

const READS = /^eth_(get|call|estimate|blockNumber|feeHistory|gasPrice|maxPriority)/;
const MINES = /^eth_send|_mine|^stakesim_control$/;
const REWINDS = /_revert$|_reset$|_loadState$|_rollback$|_reorg$/;
/** The end of a block does not change their answers. */
const UNAFFECTED = /^(eth_(chainId|accounts|getTransactionByHash|getTransactionReceipt)|net_\w+|web3_\w+)$/;

function paramsOf({ params }: RpcRequest): readonly unknown[] {
  return Array.isArray(params) ? params : [];
}

/** Stands between a test and its dev node, and lets each chain's driver do what that chain's node would. */
export class Middleware {
  private readonly methods: Map<string, (params: readonly unknown[]) => Promise<unknown>>;
  private readonly turns = new Turns();
  private readonly failedReads = new FailedReads();
  private readonly watcher: BlockWatcher;
  private readonly transfers: PlainTransfers;
  private readonly executor: Executor;
  private readonly snapshots: Snapshots | undefined;

  /**
   * @param node For our own requests.
   * @param mining How the node mines at the start, if it is ours alone.
   */
  constructor(
    private readonly node: DevNode,
    private readonly drivers: readonly Driver[],
    warn: Warn,
    mining?: Mining,
  ) {
    const minesByItself = mining?.interval !== 0;
    this.watcher = new BlockWatcher(node, drivers, minesByItself);
    this.transfers = new PlainTransfers(node, mining?.auto === true && !minesByItself);
    this.executor = new Executor(node, drivers, warn);
    this.snapshots = node.isShared ? undefined : new Snapshots(this.watcher);
    this.methods = new Map(drivers.flatMap(({ methods = {} }) => Object.entries(methods)))
      .set(CONTROL_METHOD, ([call]) => mined(node)(call as SystemCall))
      .set(READ_REASON_METHOD, async ([call]) => this.failedReads.find(call))
      .set(REASON_METHOD, async ([hash]) => (await reportOfTransaction(node, hash))?.reason ?? null);
  }

  /**
   * One at a time, so that none sees a driver's work half done.
   *
   * @param inner The node, for this request itself.
   */
  request(request: RpcRequest, inner: Eip1193Provider): Promise<unknown> {
    if (!UNAFFECTED.test(request.method)) return this.turns.take(() => this.serve(request, inner));
    // What a node that is ours prints is told apart by whose turn it is.
    return this.node.isShared ? this.passOn(request, inner) : this.turns.take(() => this.passOn(request, inner));
  }

  private async passOn(request: RpcRequest, inner: Eip1193Provider): Promise<unknown> {
    const result = await inner.request(request);
    if (request.method === "eth_getTransactionReceipt") this.watcher.noteReceipt(paramsOf(request)[0], result);
    return result;
  }

  private async serve(request: RpcRequest, inner: Eip1193Provider): Promise<unknown> {
    const { watcher, snapshots } = this;
    const { method } = request;
    const params = paramsOf(request);
    const rewinds = REWINDS.test(method);
    if (method.endsWith("_setIntervalMining")) watcher.minesByItself = true;
    if (!rewinds && (watcher.isBehind || watcher.minesByItself)) await watcher.catchUp();
    if (snapshots && method === "evm_snapshot") return snapshots.take(inner, request);
    if (snapshots && method === "evm_revert")
      return (this.transfers.forget(), snapshots.revert(inner, request, params));

    const isTransfer = !READS.test(method) && (await this.transfers.isOne(method, params));
    if (method.endsWith("_setCode")) await this.node.vacate(params[0] as Address, params[1]);

    const scenes: Undo[] = [];
    let result: unknown;
    try {
      for (const driver of this.drivers) {
        const scene = driver.during?.(method, params);
        if (scene) scenes.push(await scene);
      }
      return (result = await this.forward(request, params, inner));
    } finally {
      for (const clear of scenes) await clear();
      const isLone = result !== undefined && this.transfers.isAutomining && method.startsWith("eth_send");
      if (result !== undefined && method.endsWith("_reset")) snapshots?.noteReset();
      if (rewinds) watcher.noteRewind();
      else if (isLone && isTransfer) watcher.noteQuietBlock();
      else if (MINES.test(method)) watcher.noteMining(isLone ? result : undefined);
      // Otherwise it can wait for the next request, which is the first that could tell.
      if (this.node.isShared && watcher.isBehind) await watcher.catchUp();
    }
  }

  private async forward(request: RpcRequest, given: readonly unknown[], inner: Eip1193Provider): Promise<unknown> {
    const { method } = request;
    const undos: (Undo | undefined)[] = [];
    let params = given;
    try {
      for (const driver of this.drivers) {
        const work = driver.before?.(method, given);
        if (work) undos.push(await work);
      }
      for (const driver of this.drivers) {
        const amended = driver.amend?.(method, params);
        if (amended) params = await amended;
      }
      const send = (): Promise<unknown> => inner.request(params === given ? request : { ...request, params });
      if (EXECUTES.test(method)) return await this.executor.run(method, params, send);
      return await (this.methods.get(method)?.(params) ?? send());
    } catch (error) {
      if (method === "eth_call") this.failedReads.note(given[0], error);
      for (const undo of undos) await undo?.();
      throw error;
    }
  }
}
