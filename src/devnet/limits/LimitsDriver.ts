import { numberToHex } from "viem/utils";
import { REASON_MARK } from "../../common/errorFields";
import { isRecord } from "../../common/isRecord";
import type { Warn } from "../../common/warnOnce";
import type { DevNode } from "../DevNode";
import { OPAQUE_FAILURE_CODE } from "../reasons/explain";
import type { Driver, Execution, Limits, Verdict } from "../types";
import { adoptLimits } from "./adoptLimits";
import { oversized, takesCode } from "./codeSize";

const count = (value: number): string => value.toLocaleString("en-US");

/** Holds a node to a profile's limits where its own are wider. */
export class LimitsDriver implements Driver {
  private mustCheckCode = false;
  /** For a request that names none, on a node whose own default is not the profile's. */
  private usualGas: number | undefined;

  constructor(
    private readonly node: DevNode,
    private readonly limits: Limits,
    private readonly warn: Warn,
  ) {}

  async install(): Promise<void> {
    const { node, limits } = this;
    // A node that is ours was made with them, and the user may have lifted them.
    if (node.isShared) this.usualGas = await adoptLimits(node, limits, this.warn);
    else if (limits.transactionGas < limits.blockGas) this.usualGas = limits.transactionGas;
    this.mustCheckCode = Number.isFinite(limits.codeSize) && (await takesCode(node, limits.codeSize + 1));
  }

  amend(method: string, params: readonly unknown[]): Promise<readonly unknown[]> | undefined {
    const [call, ...rest] = params;
    if (this.usualGas === undefined || !isRecord(call) || (call.gas ?? undefined) !== undefined) return undefined;
    const withGas = [{ ...call, gas: numberToHex(this.usualGas) }, ...rest];
    if (method === "eth_call" || method === "eth_estimateGas") return Promise.resolve(withGas);
    // Anvil estimates, where Hardhat has a fixed amount.
    return method === "eth_sendTransaction"
      ? this.node.isAnvil().then((isAnvil) => (isAnvil ? params : withGas))
      : undefined;
  }

  async examine(execution: Execution): Promise<Verdict> {
    const { name, codeSize, initCodeSize, transactionGas } = this.limits;
    const { to, data = "0x", gas } = execution.call;
    const initCode = to ? 0 : (data.length - 2) / 2;
    if (execution.isSent && Number(gas) > transactionGas)
      throw invalid(
        `${name} takes no transaction with over ${count(transactionGas)} gas, and this has ${count(Number(gas))}`,
      );
    if (initCode > initCodeSize)
      throw invalid(`${name} takes no init code of over ${count(initCodeSize)} bytes, and this has ${count(initCode)}`);

    const bytes = this.mustCheckCode ? await oversized(this.node, execution, codeSize) : undefined;
    if (bytes === undefined) return {};
    const reason = `${name} deployment: max code size exceeded (${count(bytes)} bytes; the limit is ${count(codeSize)})`;
    return { failure: { reason, chainText: "" } };
  }
}

function invalid(reason: string): Error {
  return Object.assign(new Error(REASON_MARK + reason), { code: OPAQUE_FAILURE_CODE });
}
