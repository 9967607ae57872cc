import type { Hex } from "viem";
import { concatHex } from "viem/utils";
import { CODEC, Reader, sized, u32 } from "./bytes";

/** This is an unsigned Warp message. */
export interface WarpMessage {
  networkID: number;
  sourceChainID: Hex;
  /** The sender, or `0x` when validators wrote the message. If it is absent, the payload is a block hash. */
  sourceAddress?: Hex;
  payload: Hex;
}

export interface SignedWarpMessage {
  unsigned: Hex;
  /** Signer i is bit i of this big-endian number. */
  signers: Hex;
  signature: Hex;
}

const [HASH, ADDRESSED_CALL] = [0, 1];
const BIT_SET_SIGNATURE = 0;

/**
 * Encodes an unsigned Warp message as bytes.
 *
 * @example
 * const payload = packWarpPayload({ type: "L1ValidatorRegistration", validationID: "0x…", registered: true });
 * const message = packWarpMessage({ networkID: 5, sourceChainID: P_CHAIN_ID, sourceAddress: "0x", payload });
 */
export function packWarpMessage({ networkID, sourceChainID, sourceAddress, payload }: WarpMessage): Hex {
  const fields =
    sourceAddress === undefined ? [u32(HASH), payload] : [u32(ADDRESSED_CALL), sized(sourceAddress), sized(payload)];
  return concatHex([CODEC, u32(networkID), sourceChainID, sized(concatHex([CODEC, ...fields]))]);
}

/**
 * Decodes an unsigned Warp message. It throws if the bytes are malformed, or if some are left over.
 *
 * @example
 * const { message } = await parseInitiateReceipt({ ...vault, initiateTxHash });
 * const { sourceAddress, payload } = parseWarpMessage(message);
 */
export function parseWarpMessage(unsigned: Hex): WarpMessage {
  return Reader.whole(unsigned, "The Warp message", (read) => ({
    networkID: read.u32(),
    sourceChainID: read.bytes(32),
    ...parseContent(read.sized()),
  }));
}

export function parseContent(content: Hex): Pick<WarpMessage, "sourceAddress" | "payload"> {
  return Reader.whole(content, "The Warp message's content", (read) => {
    const type = read.u32();
    if (type === HASH) return { payload: read.bytes(32) };
    return type === ADDRESSED_CALL
      ? { sourceAddress: read.sized(), payload: read.sized() }
      : read.fail(`unknown type ${type}`);
  });
}

export function packSignedMessage({ unsigned, signers, signature }: SignedWarpMessage): Hex {
  return concatHex([unsigned, u32(BIT_SET_SIGNATURE), sized(signers), signature]);
}

export function parseSignedMessage(signed: Hex): SignedWarpMessage {
  return Reader.whole(signed, "The signed Warp message", (read) => {
    const unsigned = concatHex([CODEC, read.bytes(4 + 32), sized(read.sized())]);
    if (read.u32() !== BIT_SET_SIGNATURE) read.fail("unknown signature type");
    return { unsigned, signers: read.sized(), signature: read.bytes(96) };
  });
}
