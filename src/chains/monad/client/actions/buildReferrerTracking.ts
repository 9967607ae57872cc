import { type AccessList, concatHex, type Hex, keccak256, padHex, sliceHex, stringToHex } from "viem";

const TRACKING_ADDRESS = "0x000000000000000000000000000000000000dEaD";

/**
 * Returns the access list that tags a transaction with a referrer of 32 bytes, which is Chorus One's by default. The
 * tag travels in the access list because the precompile refuses one at the end of the calldata.
 *
 * @example
 * import { keccak256, stringToHex } from "viem";
 *
 * const accessList = buildReferrerTracking(keccak256(stringToHex("my-app")));
 */
export function buildReferrerTracking(referrer?: Hex): AccessList {
  return [{ address: TRACKING_ADDRESS, storageKeys: [referrer ?? defaultReferrer()] }];
}

function defaultReferrer(): Hex {
  return padHex(concatHex(["0xc1c1", sliceHex(keccak256(stringToHex("sdk-chorusone-staking")), 0, 3)]), {
    dir: "right",
  });
}
