import type { Address, Hex } from "viem";
import { concatHex, decodeAbiParameters, parseAbiParameters } from "viem/utils";
import { gasMeterCode } from "../generated/code/common";
import { METERED_CODE, WATCHED_ACCOUNTS } from "./addresses";
import type { DevNode } from "./DevNode";
import type { Call, Overrides } from "./types";

const READING = parseAbiParameters("uint256, bool, bytes, uint256[]");

export interface Reading {
  gasLeft: bigint;
  succeeded: boolean;
  output: Hex;
  balances: readonly bigint[];
}

/** Replays a call with GasMeter.sol in its target's place. `code` is the target's own. */
export async function meter(
  node: DevNode,
  call: Call & { to: Address },
  {
    block,
    code,
    overrides = {},
    watched = [],
  }: { block: unknown; code: Hex; overrides?: Overrides; watched?: Address[] },
): Promise<Reading> {
  const [byLowerCase, target] = [lowerKeys(overrides), call.to.toLowerCase()];
  const answer = await node.send<Hex>("eth_call", call, block, {
    ...byLowerCase,
    [target]: { ...byLowerCase[target], code: gasMeterCode },
    [METERED_CODE]: { code },
    [WATCHED_ACCOUNTS]: { code: concatHex(["0x00", ...watched]) },
  });
  const [gasLeft, succeeded, output, balances] = decodeAbiParameters(READING, answer);
  return { gasLeft, succeeded, output, balances };
}

/** As a call with these overrides would find it. */
export async function codeIn(node: DevNode, address: Address, block: unknown, overrides: Overrides = {}): Promise<Hex> {
  const own: { code?: Hex } = lowerKeys(overrides)[address.toLowerCase()] ?? {};
  return own.code ?? node.send<Hex>("eth_getCode", address, block === "pending" ? "latest" : block);
}

export function lowerKeys(overrides: Overrides): Overrides {
  return Object.fromEntries(Object.entries(overrides).map(([key, value]) => [key.toLowerCase(), value]));
}
