import type { Hex } from "viem";
import { numberToHex } from "viem/utils";
import { isRecord } from "../../../common/isRecord";
import { StakesimError } from "../../../common/StakesimError";
import type { DevNode } from "../../../devnet/DevNode";
import { lowerKeys } from "../../../devnet/meter";
import { CONTROL_METHOD } from "../../../devnet/methods";
import type { Block, Overrides } from "../../../devnet/types";
import { MONAD_STAKING_CONTRACT_ADDRESS as ADDRESS } from "../client/constants";
import type { Estimates } from "./Estimates";
import { OUR_SLOTS, SLOT } from "./layout";
import { asOverrides, carryOut, mint, type Plan, plan } from "./plan";

const CALLS = /^(eth_(call|estimateGas|createAccessList|fillTransaction)|debug_traceCall)$/;
const MAX_KEPT = 1000;

/** The first block in which the mock must catch up, as in Clock.sol. */
const dueIn = (dial: bigint): bigint | undefined => (dial === 0n ? undefined : BigInt.asUintN(40, dial));

class StatelessBlock extends StakesimError {
  constructor(block: bigint) {
    super(`Hardhat keeps no state for block ${block}, which hardhat_mine passed over`, {
      details: "Mine up to that block first, and then the rest",
    });
  }
}

/**
 * Catches the mock up before code runs in a block past a boundary or an epoch change. The mock would do it itself, but
 * with the caller's gas. Between those blocks it needs nothing from us, and we ask the node nothing.
 */
export class Clock {
  /** Absent while the clock is off. */
  private due: bigint | undefined;
  private head = 0n;
  /** Each transaction since `head` may have had a block that we were not shown. */
  private sent = 0n;
  /** By block: what was written on top of it for the next one, and must not show in a call on that block. */
  private readonly ahead = new Map<bigint, Plan>();
  private lastAhead = -1n;

  constructor(
    private readonly node: DevNode,
    private readonly estimates: Estimates,
  ) {}

  async follow(isOurs: boolean): Promise<void> {
    this.due = isOurs ? dueIn(await this.node.storage(ADDRESS, SLOT.dial)) : undefined;
  }

  remember(): () => void {
    const { due, head, sent } = this;
    return () => void Object.assign(this, { due, head, sent });
  }

  async noteHead(head: bigint): Promise<boolean> {
    [this.head, this.sent] = [head, 0n];
    if (this.node.isShared && this.due !== undefined) await this.follow(true);
    return false;
  }

  async skip(blocks: bigint): Promise<void> {
    await carryOut(this.node, await plan(this.node, "skip", blocks));
    await this.follow(true);
  }

  before(method: string, params: readonly unknown[]): Promise<undefined> | undefined {
    if (this.due === undefined) return undefined;
    const isAtAddress = typeof params[0] === "string" && params[0].toLowerCase() === ADDRESS;
    if (isAtAddress && method.endsWith("_setCode")) return (this.due = undefined);
    if (isAtAddress && readsRewards(method, params[1])) return this.catchUp(false, true);

    const isNear = this.head + this.sent + 1n >= this.due;
    if (method.startsWith("eth_send")) this.sent++;
    if (!isNear) return undefined;
    if (method.startsWith("eth_send") || method === CONTROL_METHOD) return this.catchUp(true);
    if (method.endsWith("_mine")) return this.beforeMining();
    if (!CALLS.test(method)) return undefined;
    const usual = /estimate|fill/.test(method) ? "pending" : "latest";
    return this.catchUp((params[1] ?? usual) === "pending");
  }

  amend(method: string, params: readonly unknown[]): Promise<readonly unknown[]> | undefined {
    if (this.due === undefined) return undefined;
    return method === "eth_call" ? this.amendCall(params) : this.estimates.amend(method, params);
  }

  /** A call on an earlier block cannot be helped by writing, so it gets that block's state as overrides. */
  private amendCall(params: readonly unknown[]): Promise<readonly unknown[]> | undefined {
    const [call, tag, given, ...rest] = params as [unknown, unknown, Overrides | undefined];
    const block = tag ?? "latest";
    if (block === "pending" || (block === "latest" && this.head > this.lastAhead)) return undefined;
    if (isRecord(given) && ADDRESS in lowerKeys(given)) return undefined;
    const isDirect = isRecord(call) && String(call.to).toLowerCase() === ADDRESS;
    return this.overridesAt(block, isDirect).then(
      (ours) => (ours ? [call, block, { ...given, ...ours }, ...rest] : params),
      (error: unknown) => {
        if (error instanceof StatelessBlock) throw error;
        // The request itself will show whatever is wrong with its block.
        return params;
      },
    );
  }

  /** Only waiting transactions can run in such a block. */
  private async beforeMining(): Promise<undefined> {
    return (await this.node.send("hardhat_getAutomine")) ? undefined : this.catchUp(true);
  }

  /** @param storesRewards Even if no boundary or epoch change is due. */
  private async catchUp(forNextBlock: boolean, storesRewards = false): Promise<undefined> {
    const head = BigInt(await this.node.send<Hex>("eth_blockNumber"));
    const isDue = this.isDueBy(forNextBlock ? head + 1n : head);
    if (isDue || storesRewards) await this.write(await plan(this.node, "catchUp", head));
    if (!forNextBlock || !this.isDueBy(head + 1n)) return;
    const changes = await plan(this.node, "catchUp", head + 1n);
    await this.write(changes);
    this.ahead.set(head, changes);
    if (head > this.lastAhead) this.lastAhead = head;
    if (this.ahead.size > MAX_KEPT) this.ahead.delete(this.ahead.keys().next().value as bigint);
  }

  private isDueBy(block: bigint): boolean {
    return this.due !== undefined && this.due <= block;
  }

  private async write(changes: Plan): Promise<void> {
    await carryOut(this.node, changes);
    await mint(this.node);
    await this.follow(true);
  }

  private async overridesAt(block: unknown, needsState: boolean): Promise<Overrides | undefined> {
    const { node } = this;
    const tag = isRecord(block) ? (block.blockHash ?? block.blockNumber) : block;
    const method = String(tag).length === 66 ? "eth_getBlockByHash" : "eth_getBlockByNumber";
    const { number, parentHash } = await node.send<Block>(method, tag, false);
    if (needsState && BigInt(parentHash) === 0n) {
      // The blocks that Hardhat only reserves have no parent. The last of them has a state.
      const next = await node.send<Block>("eth_getBlockByNumber", numberToHex(BigInt(number) + 1n), false);
      if (BigInt(next.parentHash) === 0n) throw new StatelessBlock(BigInt(number));
    }
    const dial = BigInt(await node.send<Hex>("eth_getStorageAt", ADDRESS, numberToHex(SLOT.dial), number));
    const written = this.ahead.get(BigInt(number));
    if (written?.get(SLOT.dial)?.after === dial) return asOverrides(written, "before");
    if ((dueIn(dial) ?? Infinity) > BigInt(number)) return undefined;
    return asOverrides(await plan(node, "catchUp", BigInt(number), number), "after");
  }
}

function readsRewards(method: string, slot: unknown): boolean {
  if (method !== "eth_getStorageAt") return method === "eth_getBalance";
  return typeof slot === "string" && /^0x[0-9a-f]+$/i.test(slot) && BigInt(slot) < OUR_SLOTS;
}
