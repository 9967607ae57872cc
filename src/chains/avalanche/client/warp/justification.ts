import type { Hex } from "viem";
import { bytesToHex, concatHex, hexToBytes, size } from "viem/utils";
import { StakesimError } from "../../../../common/StakesimError";

/** Shows validators which registration an id that they no longer hold came from. */
export type Justification = { registration: Hex } | { subnetID: Hex; index: number };

// Protobuf's tags: the field's number times 8, plus 2 if it has a length.
const [INITIAL, REGISTRATION] = [0x0a, 0x12];
const [SUBNET, INDEX] = [0x0a, 0x10];

export function packJustification(justification: Justification): Hex {
  if ("registration" in justification) return field(REGISTRATION, justification.registration);
  const { subnetID, index } = justification;
  return field(INITIAL, concatHex([field(SUBNET, subnetID), varint(INDEX), varint(index)]));
}

export function parseJustification(bytes: Hex): Justification {
  const fields = fieldsOf(bytes);
  const [registration, initial] = [fields.get(REGISTRATION), fields.get(INITIAL)];
  if (typeof registration === "string") return { registration };
  const inner = fieldsOf(typeof initial === "string" ? initial : "0x");
  // Protobuf may leave out a zero.
  const [subnetID, index = 0] = [inner.get(SUBNET), inner.get(INDEX)];
  if (typeof subnetID === "string" && size(subnetID) === 32 && typeof index === "number") return { subnetID, index };
  throw new StakesimError("failed to parse justification: it holds neither a registration nor a subnet and an index");
}

function field(tag: number, bytes: Hex): Hex {
  return concatHex([varint(tag), varint(size(bytes)), bytes]);
}

function varint(value: number): Hex {
  const byte = bytesToHex(Uint8Array.of(value < 0x80 ? value : (value & 0x7f) | 0x80));
  return value < 0x80 ? byte : concatHex([byte, varint(value >>> 7)]);
}

function fieldsOf(hex: Hex): Map<number, Hex | number> {
  const bytes = hexToBytes(hex);
  const fields = new Map<number, Hex | number>();
  let at = 0;
  const number = (depth = 0): number => {
    const byte = bytes[at++];
    if (byte === undefined || depth > 4) throw new StakesimError("failed to parse justification: a number is cut off");
    return byte < 0x80 ? byte : (byte & 0x7f) + 0x80 * number(depth + 1);
  };
  while (at < bytes.length) {
    const [tag, value] = [number(), number()];
    fields.set(tag, tag % 8 === 2 ? bytesToHex(bytes.slice(at, (at += value))) : value);
  }
  if (at > bytes.length) throw new StakesimError("failed to parse justification: a field is cut off");
  return fields;
}
