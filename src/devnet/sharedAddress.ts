import type { Address, Hex } from "viem";
import { stringToHex } from "viem/utils";
import { reserveBalanceMockCode, seiBankMockCode } from "../generated/code/shared";
import type { DevNode } from "./DevNode";

/** At 0x…1001 each gives way to the next, and both to Fenine's passport. */
const GIVING_WAY = [seiBankMockCode, reserveBalanceMockCode];
/** In every build of the stand-in for Sei's other precompiles, which a saved state may hold. */
const STAND_IN = stringToHex("precompile is not simulated").slice(2);

/** As `node.place`, at an address that another of our mocks may hold. */
export async function placeShared(node: DevNode, address: Address, code: Hex): Promise<boolean> {
  const rank = GIVING_WAY.indexOf(code);
  if (await node.place(address, code, rank < 0 ? GIVING_WAY : GIVING_WAY.slice(0, rank))) return true;
  const found = await node.code(address);
  return found.includes(STAND_IN) && node.place(address, code, [found]);
}
