import type { Address, Hex } from "viem";
import { decodeFunctionData } from "viem/utils";
import { signalsAbi } from "../../generated/abi/signals";
import type { Report } from "../types";

/** As in Signals.sol: failed, entered, left and reached. */
export const SIGNAL = /^0x(9b7fa84d|5db81ced|16e64048|ecee56d5)/;

export const OUT_OF_GAS = "out of gas";

/** What the mocks said during one call. */
export interface Heard {
  /** The last failure. */
  report?: Report;
  /** Those that may not have happened on the chain, as its gas is not the mock's. */
  starved: Report[];
  /** The tripwires. */
  reached: Address[];
}

export function toReport(text: string, chainText: string): Report {
  const [reason = "", advice] = text.split("\n");
  return { reason, advice, chainText };
}

export function interpret(signals: readonly Hex[]): Heard {
  const heard: Heard = { starved: [], reached: [] };
  let open: readonly [string, bigint, bigint] | undefined;
  const starve = (): void => {
    if (open === undefined) return;
    heard.report = outOfGas(...open);
    if (open[1] >= open[2]) heard.starved.push(heard.report);
  };
  for (const data of signals) {
    const signal = decode(data);
    if (signal === undefined) continue;
    if (signal.functionName === "failed") heard.report = toReport(...signal.args);
    else if (signal.functionName === "reached") heard.reached.push(signal.args[0]);
    else if (signal.functionName === "entered") starve();
    if (signal.functionName !== "reached") open = signal.functionName === "entered" ? signal.args : undefined;
  }
  starve();
  return heard;
}

function outOfGas(name: string, given: bigint, chainGas: bigint): Report {
  const detail =
    chainGas === 0n
      ? `it was given ${given}; the simulator's gas is not the chain's, which may take less`
      : given < chainGas
        ? `it costs ${chainGas} and was given ${given}`
        : `the simulator needs more than the ${given} it was given; the chain would have taken less, ${chainGas}`;
  return { reason: `${name}: ${OUT_OF_GAS} (${detail})`, chainText: OUT_OF_GAS };
}

function decode(data: Hex): ReturnType<typeof decodeFunctionData<typeof signalsAbi>> | undefined {
  try {
    return SIGNAL.test(data) ? decodeFunctionData({ abi: signalsAbi, data }) : undefined;
  } catch {
    // Anyone can call the console.
    return undefined;
  }
}
