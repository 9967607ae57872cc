import type { Hex } from "viem";
import { bytesToHex, concatHex, decodeAbiParameters, numberToHex, toFunctionSelector } from "viem/utils";
import { WITNESS } from "../addresses";
import { operand, type Step, toAddress } from "../trace";
import type { Report } from "../types";
import { toReport } from "./signals";

// What a mock told the witness, on a node whose console cannot be heard. The three ways are those of Witness.sol.

const SELECTOR = toFunctionSelector("failed(string,string)");
const COPY_GAS = 3;

export function fromRevertData(data: Hex): Report | undefined {
  return data.startsWith(SELECTOR) ? decode(`0x${data.slice(SELECTOR.length)}`) : undefined;
}

export function fromGasCosts(steps: Step[]): Report | undefined {
  const frame = frameFrom(
    steps,
    steps.findLastIndex(({ op }) => op === "BLOBBASEFEE"),
  );
  const bytes = frame.filter(({ op }) => op === "CALLDATACOPY").map(({ gasCost }) => gasCost / COPY_GAS - 1);
  return frame.at(-1)?.op === "RETURN" ? decode(bytesToHex(Uint8Array.from(bytes))) : undefined;
}

export function fromStack(steps: Step[]): Report | undefined {
  const call = steps.findLastIndex((step) => step.op === "STATICCALL" && toAddress(operand(step, 1)) === WITNESS);
  const frame = call === -1 ? [] : frameFrom(steps, call + 1);
  const words: Hex[] = [];
  frame.forEach((step, index) => {
    const [offset, next] = [step.op === "CALLDATALOAD" ? Number(operand(step, 0)) - 4 : -1, frame[index + 1]];
    if (next && offset >= 0 && offset % 32 === 0) words[offset / 32] = numberToHex(operand(next, 0), { size: 32 });
  });
  return frame.at(-1)?.op === "RETURN" ? decode(concatHex(words)) : undefined;
}

/** The steps from `start` to the end of its frame. The witness makes no calls. */
function frameFrom(steps: Step[], start: number): Step[] {
  const depth = steps[start]?.depth;
  const end = steps.findIndex((step, index) => index > start && step.depth !== depth);
  return depth === undefined ? [] : steps.slice(start, end === -1 ? undefined : end);
}

function decode(encoded: Hex): Report {
  return toReport(...decodeAbiParameters([{ type: "string" }, { type: "string" }], encoded));
}
