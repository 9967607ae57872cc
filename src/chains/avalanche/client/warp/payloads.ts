import type { Hex } from "viem";
import { concatHex, sha256, size } from "viem/utils";
import { CODEC, listed, Reader, sized, u32, u64 } from "./bytes";

export interface PChainOwner {
  threshold: number;
  addresses: readonly Hex[];
}

export interface RegisterL1Validator {
  type: "RegisterL1Validator";
  subnetID: Hex;
  nodeID: Hex;
  blsPublicKey: Hex;
  /** The time until which the P-Chain takes the message, in Unix seconds. */
  expiry: bigint;
  remainingBalanceOwner: PChainOwner;
  disableOwner: PChainOwner;
  weight: bigint;
}

/**
 * A Warp message about validators carries one of these payloads. They are the four of ACP-77, Avalanche's standard for
 * L1 validators, and the proof of uptime.
 */
export type WarpPayload =
  | { type: "SubnetToL1Conversion"; conversionID: Hex }
  | RegisterL1Validator
  | { type: "L1ValidatorRegistration"; validationID: Hex; registered: boolean }
  | { type: "L1ValidatorWeight"; validationID: Hex; nonce: bigint; weight: bigint }
  | { type: "ValidationUptime"; validationID: Hex; uptimeSeconds: bigint };

export interface ConversionData {
  subnetID: Hex;
  managerChainID: Hex;
  managerAddress: Hex;
  validators: readonly { nodeID: Hex; blsPublicKey: Hex; weight: bigint }[];
}

/** Uptime has type 0 in a codec of its own, so only its length tells it from a conversion. */
const UPTIME_SIZE = 46;

/**
 * Encodes a payload as the bytes that go into a Warp message.
 *
 * @example
 * const payload = packWarpPayload({ type: "L1ValidatorRegistration", validationID: "0x…", registered: true });
 */
export function packWarpPayload(payload: WarpPayload): Hex {
  return concatHex([CODEC, ...fieldsOf(payload)]);
}

function fieldsOf(payload: WarpPayload): Hex[] {
  switch (payload.type) {
    case "SubnetToL1Conversion":
      return [u32(0), payload.conversionID];
    case "RegisterL1Validator": {
      const { subnetID, nodeID, blsPublicKey, expiry, remainingBalanceOwner, disableOwner, weight } = payload;
      const owners = [remainingBalanceOwner, disableOwner].map(packOwner);
      return [u32(1), subnetID, sized(nodeID), blsPublicKey, u64(expiry), ...owners, u64(weight)];
    }
    case "L1ValidatorRegistration":
      return [u32(2), payload.validationID, payload.registered ? "0x01" : "0x00"];
    case "L1ValidatorWeight":
      return [u32(3), payload.validationID, u64(payload.nonce), u64(payload.weight)];
    case "ValidationUptime":
      return [u32(0), payload.validationID, u64(payload.uptimeSeconds)];
  }
}

export function packOwner({ threshold, addresses }: PChainOwner): Hex {
  return concatHex([u32(threshold), listed(addresses)]);
}

export function readOwner(read: Reader): PChainOwner {
  return { threshold: read.u32(), addresses: read.list(() => read.bytes(20)) };
}

/**
 * Decodes a Warp message's payload. It throws if the bytes are malformed or their type is unknown.
 *
 * @example
 * const { message } = await parseInitiateReceipt({ ...vault, initiateTxHash });
 * parseWarpPayload(parseWarpMessage(message).payload).type; // "RegisterL1Validator"
 */
export function parseWarpPayload(bytes: Hex): WarpPayload {
  return Reader.whole(bytes, "The Warp payload", (read): WarpPayload => {
    const [type, id] = [read.u32(), read.bytes(32)];
    switch (type) {
      case 0:
        if (size(bytes) === UPTIME_SIZE)
          return { type: "ValidationUptime", validationID: id, uptimeSeconds: read.u64() };
        return { type: "SubnetToL1Conversion", conversionID: id };
      case 1:
        return {
          type: "RegisterL1Validator",
          subnetID: id,
          nodeID: read.sized(),
          blsPublicKey: read.bytes(48),
          expiry: read.u64(),
          remainingBalanceOwner: readOwner(read),
          disableOwner: readOwner(read),
          weight: read.u64(),
        };
      case 2:
        return { type: "L1ValidatorRegistration", validationID: id, registered: read.boolean() };
      case 3:
        return { type: "L1ValidatorWeight", validationID: id, nonce: read.u64(), weight: read.u64() };
      default:
        return read.fail(`unknown type ${type}`);
    }
  });
}

export function conversionIdOf({ subnetID, managerChainID, managerAddress, validators }: ConversionData): Hex {
  const entries = validators.map(({ nodeID, blsPublicKey, weight }) =>
    concatHex([sized(nodeID), blsPublicKey, u64(weight)]),
  );
  return sha256(concatHex([CODEC, subnetID, managerChainID, sized(managerAddress), listed(entries)]));
}

export function initialValidationId(subnetID: Hex, index: number): Hex {
  return sha256(concatHex([subnetID, u32(index)]));
}
