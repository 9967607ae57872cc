import type { Address } from "viem";
import { tripwireCode } from "../generated/code/common";
import type { DevNode } from "./DevNode";
import { callOf, EXECUTES, executionOf } from "./execution";
import { listenToCall } from "./reasons/listen";
import type { Call, Driver } from "./types";

/**
 * Tells of calls to the chains that are switched off. Their addresses must stay empty, so the first call of each
 * function is tried beforehand, with tripwires there.
 */
export class SwitchedOff implements Driver {
  private readonly tried = new Set<string>();
  /** Stands for the code, so that a contract that each test deploys anew is tried once. */
  private readonly codeLengths = new Map<string, number>();

  /** @param tell For each address in lower case, what to do when it is called. */
  constructor(
    private readonly node: DevNode,
    private readonly tell: Map<Address, () => void>,
    private readonly mayReplay = (): boolean => true,
  ) {}

  before(method: string, params: readonly unknown[]): Promise<undefined> | undefined {
    if (method.endsWith("_setCode")) this.codeLengths.clear();
    const call = EXECUTES.test(method) ? callOf(params) : undefined;
    if (typeof call?.data !== "string" || call.data === "0x") return undefined;
    if (typeof call.to !== "string") this.codeLengths.clear();
    else if (this.tried.has(this.keyOf(call))) return undefined;
    // The request itself will show whatever is wrong with it.
    return this.probe(call, method, params).then(
      () => undefined,
      () => undefined,
    );
  }

  private keyOf({ to, data = "0x" }: Call): string {
    return to ? `${this.codeLengths.get(to)} ${data.slice(0, 10)}` : `new ${data.length}`;
  }

  private async probe(call: Call, method: string, params: readonly unknown[]): Promise<void> {
    const { node, tell } = this;
    if (call.to && tell.has(call.to.toLowerCase() as Address)) return this.reach(call.to);
    if (call.to && !this.codeLengths.has(call.to)) this.codeLengths.set(call.to, (await node.code(call.to)).length);
    if (this.tried.has(this.keyOf(call))) return;
    this.tried.add(this.keyOf(call));

    const execution = node.placements.at(call.to) || !this.mayReplay() ? undefined : await executionOf(method, params);
    if (execution === undefined) return;
    const tripwires = Object.fromEntries([...tell.keys()].map((address) => [address, { code: tripwireCode }]));
    const heard = await listenToCall(node, execution.call, execution.block, { ...tripwires, ...execution.overrides });
    for (const address of heard?.reached ?? []) await this.reach(address);
  }

  private async reach(address: Address): Promise<void> {
    // A fork, or the suite itself, may have a contract there.
    if ((await this.node.code(address)) === "0x") this.tell.get(address.toLowerCase() as Address)?.();
  }
}
