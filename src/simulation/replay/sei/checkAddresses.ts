import { decodeAbiParameters } from "viem/utils";
import { encodeSeiAddress, encodeValidatorAddress, decodeSeiAddress } from "../../../chains/sei/client/bech32";
import { SEI_ADDR_ADDRESS as to } from "../../../chains/sei/client/constants";
import { compare } from "../compare";
import { GAS, RELAYER } from "../transact";
import type { Pair } from "./format";
import { encodeCall } from "./precompiles";
import type { Stage } from "./Stage";

/** Holds an account's or a pair's addresses against each other, deriving them from a key through the addr precompile. */
export async function checkAddresses(
  stage: Stage,
  place: string,
  stated: Omit<Pair, "kind">,
  isContract: boolean,
): Promise<void> {
  const { pubKey, evm, bytes, sei, valoper } = stated;

  let text = sei ?? valoper;
  if (pubKey !== undefined) {
    const output = await stage.node.call({
      from: RELAYER,
      to,
      gas: GAS,
      data: encodeCall("addr", "associatePubKey", [pubKey]),
    });
    const [derived, owner] = decodeAbiParameters([{ type: "string" }, { type: "address" }], output);
    if (evm !== undefined) compare(`${place}.evm`, owner, evm);
    text = derived;
  } else if (isContract && evm !== undefined) {
    text = encodeSeiAddress(evm);
  }
  if (text === undefined) return;

  const found = decodeSeiAddress(text);
  if (bytes !== undefined) compare(`${place}.bytes`, found, bytes);
  if (sei !== undefined) compare(`${place}.sei`, encodeSeiAddress(found), sei);
  if (valoper !== undefined) compare(`${place}.valoper`, encodeValidatorAddress(found), valoper);
}
