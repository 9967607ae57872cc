import type { Hex } from "viem";
import { numberToHex } from "viem/utils";
import { isRecord } from "../../../common/isRecord";
import { transactionGas } from "../../../common/transactionGas";
import type { DevNode } from "../../../devnet/DevNode";
import { codeIn, lowerKeys, meter, type Reading } from "../../../devnet/meter";
import type { Call, Limits, Overrides } from "../../../devnet/types";
import { MONAD_STAKING_CONTRACT_ADDRESS as ADDRESS } from "../client/constants";

/** No function takes more above its flat price than `undelegate`, whose worst case is less than this much more. */
const MARGIN_PERCENT = 75n;
/** EIP-2930. */
const [ADDRESS_GAS, KEY_GAS] = [2400n, 1900n];
/** It has no code and no storage, so listing its slots makes nothing cheaper. */
const BALLAST = "0x0000000000000000000000000000000057ae5132";
/** PUSH0, PUSH0, REVERT. */
const REFUSAL = "0x5f5ffd";

type Params = readonly unknown[];

/**
 * The chain's prices are flat, so its estimates hold whatever blocks pass. The mock's gas grows with the rewards and
 * epochs that it has to settle. So while the clock runs, an estimate that reaches it gets a margin.
 */
export class Estimates {
  constructor(
    private readonly node: DevNode,
    private readonly profile: Limits | undefined,
  ) {}

  amend(method: string, params: Params): Promise<Params> | undefined {
    const [call] = params;
    if (!isRecord(call)) return undefined;
    // The request itself will show whatever is wrong with it.
    if (method === "eth_estimateGas") return this.withBallast(call, params).catch(() => params);
    // Anvil estimates these itself, and only a shared node can be Anvil.
    if (!this.node.isShared || !/^eth_(send|fill)Transaction(Sync)?$/.test(method)) return undefined;
    return (call.gas ?? undefined) === undefined ? this.withGas(call, params).catch(() => params) : undefined;
  }

  private async withGas(call: Call, params: Params): Promise<Params> {
    if (!(await this.node.isAnvil())) return params;
    const { gas, margin } = await this.estimate(call, "pending");
    return gas === 0n ? params : [{ ...call, gas: numberToHex(gas + margin) }, ...params.slice(1)];
  }

  /** The node adds the margin itself, as the price of a longer access list. */
  private async withBallast(call: Call, params: Params): Promise<Params> {
    const [, block, ...rest] = params as [unknown, unknown, Overrides?];
    const keys = ((await this.estimate(call, block ?? "pending", ...rest)).margin - ADDRESS_GAS) / KEY_GAS;
    if (keys <= 0n) return params;
    const storageKeys = Array.from({ length: Number(keys) }, (_, key) => numberToHex(key, { size: 32 }));
    const accessList = [...((call.accessList ?? []) as unknown[]), { address: BALLAST, storageKeys }];
    const padded = [{ ...call, type: undefined, accessList }, ...params.slice(1)];
    // The sender may be unable to pay for the margin.
    await this.node.send("eth_estimateGas", ...padded);
    return padded;
  }

  /** Both are 0 for a call that does not reach the mock. */
  private async estimate(call: Call, block: unknown, ...rest: [Overrides?]): Promise<{ gas: bigint; margin: bigint }> {
    const { node, profile } = this;
    const cap = profile && BigInt(profile.transactionGas);
    const most = call.gas ? BigInt(call.gas) : transactionGas(BigInt((await node.block()).gasLimit), cap);
    const { from, to, data, input, value, authorizationList } = call;
    const withoutFees = { from, to, data: data ?? input, value, authorizationList, gas: numberToHex(most) };
    if (!(await this.reachesMock(withoutFees, block, rest[0] ?? {}))) return { gas: 0n, margin: 0n };
    const gas = BigInt(await node.send<Hex>("eth_estimateGas", call, block, ...rest));
    const margin = (gas * MARGIN_PERCENT) / 100n;
    return { gas, margin: gas + margin < most ? margin : most - gas };
  }

  /** It does if it runs differently when the mock refuses everything. */
  private async reachesMock(call: Call, block: unknown, given: Overrides): Promise<boolean> {
    const { node } = this;
    const { to } = call;
    if (to?.toLowerCase() === ADDRESS) return true;
    const refusing = { ...lowerKeys(given), [ADDRESS]: { code: REFUSAL } };
    if (!to) {
      return node.send("eth_call", call, block, refusing).then(
        () => false,
        () => true,
      );
    }
    const code = await codeIn(node, to, block, given);
    if (code === "0x") return false;
    const run = (overrides: Overrides): Promise<Reading> => meter(node, { ...call, to }, { block, code, overrides });
    const without = await run(refusing);
    return !without.succeeded || without.gasLeft !== (await run(given)).gasLeft;
  }
}
