import type { Hex } from "viem";
import { CONSOLIDATION_REQUEST_ADDRESS, DEPOSIT_CONTRACT_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS } from "../constants";

const CONTRACTS = [DEPOSIT_CONTRACT_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS, CONSOLIDATION_REQUEST_ADDRESS].map(BigInt);

/** Whether ether sent to this address is lost: zero, a precompile, the burn address, a stand-in or a system contract. */
export function isDeadEnd(address: Hex): boolean {
  const value = BigInt(address);
  return value <= 0x1ffn || value === 0xdeadn || /^0x(e{40}|f{39}[ef])$/i.test(address) || CONTRACTS.includes(value);
}
