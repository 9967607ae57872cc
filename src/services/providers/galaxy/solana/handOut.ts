import type { Address, Instruction } from "@solana/kit";
import { z } from "zod";
import type { SolanaChain } from "../../../../chains/solana/simulator/SolanaChain";
import type { Caller } from "../../core/Sandbox";
import { text } from "../../core/schemas";
import { Table } from "../../core/Store";
import { galaxyTime } from "../time";
import type { Labels } from "./positions";

/** What the request said about the positions that its transaction will make. */
export interface Order extends Labels {
  funder?: Address;
}

const ORDERS = new Table<Order>();

export const unsigned = z.object({ unsigned_tx: text, signers: z.array(text), created_at: text });

export function handOut(
  { sandbox, client }: Caller,
  { ledger }: SolanaChain,
  feePayer: Address,
  instructions: Instruction[],
  { participant, account, funder }: Order,
): z.input<typeof unsigned> {
  const { bytes, digest, transaction } = ledger.prepare(feePayer, instructions);
  sandbox.store.set(ORDERS, client.apiKey, digest, { participant, account, funder });
  return {
    unsigned_tx: Buffer.from(bytes).toString("hex"),
    signers: Object.keys(transaction.signatures),
    created_at: galaxyTime(ledger.clock.time),
  };
}

export function orderOf({ sandbox, client }: Caller, digest: string): Order | undefined {
  return sandbox.store.rows(ORDERS, client.apiKey).get(digest);
}
