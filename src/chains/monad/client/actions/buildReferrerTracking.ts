import { type AccessList, concatHex, type Hex, keccak256, padHex, sliceHex, stringToHex } from "viem";

const TRACKING_ADDRESS = "0x000000000000000000000000000000000000dEaD";

/**
 * The access list that tags a transaction with a referrer. The precompile refuses a tag at the end of calldata.
 *
 * @example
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
