import type { Address, Hex } from "viem";
import { keccak256 } from "viem/utils";

/** The code of format 1 that today's can take over from, with its storage: the witness and Sei's. */
const SUPERSEDED: readonly Hex[] = [
  "0x50cee8fb921138207c72edb758a1896b046bc946cc1d9227b3b8e95c8d14f001",
  "0x9adce5505001345f678bd4d2ffff88a4e8294931314b69fe8f8768ca90e95b5e",
  "0xfc222e6855bc5a205e4cf2df3599298f0b12d708a6ee136c50f0ca2ec9130dc0",
  "0xad099299f5fdfed104663d73671919617aa48e9cfd029ef1ae75c1d1e28ad3b6",
  "0x9f091a537678ebb0712df89c816b8b4ba7dd151c33d06370e0367e562a3fb556",
];

export function isSuperseded(code: Hex): boolean {
  return SUPERSEDED.includes(keccak256(code));
}

/** A mock, and what its installation gave it. */
export interface Placement {
  code: Hex;
  storage: Map<bigint, bigint>;
  balance?: bigint;
}

/** The mocks that are on a node. */
export class Placements {
  isRecording = false;
  private readonly placements = new Map<string, Placement>();

  add(address: Address, code: Hex): void {
    if (this.at(address)?.code !== code) this.placements.set(address.toLowerCase(), { code, storage: new Map() });
  }

  at(address: unknown): Placement | undefined {
    return typeof address === "string" ? this.placements.get(address.toLowerCase()) : undefined;
  }

  recordingAt(address: Address): Placement | undefined {
    return this.isRecording ? this.at(address) : undefined;
  }
}
