import { createHash } from "node:crypto";
import {
  type Address,
  appendTransactionMessageInstructions,
  type Blockhash,
  compileTransaction,
  createTransactionMessage,
  decompileTransactionMessage,
  getBase58Decoder,
  getCompiledTransactionMessageCodec,
  getTransactionDecoder,
  getTransactionEncoder,
  type Instruction,
  isWritableRole,
  pipe,
  setTransactionMessageFeePayer,
  setTransactionMessageLifetimeUsingBlockhash,
  type Transaction,
} from "@solana/kit";
import { SolanaRefusal } from "./failures";

const MAX_BYTES = 1232;

export interface ParsedTransaction {
  transaction: Transaction;
  /** Names the message, signed or not. */
  digest: string;
  /** The fee payer's, which is the transaction's id. */
  signature: string;
  blockhash: string;
  /** The fee payer, and the accounts that it may change. */
  writable: readonly Address[];
  instructions: readonly Instruction[];
}

/** In the legacy format, which every wallet reads, with zeros for the signatures. */
export function compile(feePayer: Address, blockhash: string, instructions: readonly Instruction[]): Uint8Array {
  const message = pipe(
    createTransactionMessage({ version: "legacy" }),
    (draft) => setTransactionMessageFeePayer(feePayer, draft),
    (draft) =>
      setTransactionMessageLifetimeUsingBlockhash(
        { blockhash: blockhash as Blockhash, lastValidBlockHeight: 0n },
        draft,
      ),
    (draft) => appendTransactionMessageInstructions(instructions, draft),
  );
  try {
    return Uint8Array.from(getTransactionEncoder().encode(compileTransaction(message)));
  } catch (cause) {
    throw new SolanaRefusal("A program's address cannot pay or be paid", { cause });
  }
}

export function parse(bytes: Uint8Array): ParsedTransaction {
  if (bytes.length > MAX_BYTES)
    throw new SolanaRefusal(`The transaction has ${bytes.length} bytes, and the most is ${MAX_BYTES}`);
  try {
    const transaction = getTransactionDecoder().decode(bytes);
    const codec = getCompiledTransactionMessageCodec();
    const compiled = codec.decode(transaction.messageBytes);
    // The decoder is lenient, and LiteSVM ends the whole process on bytes that it cannot read.
    if (!Buffer.from(codec.encode(compiled)).equals(Buffer.from(transaction.messageBytes)))
      throw new Error("It is not in its canonical form");
    const message = decompileTransactionMessage(compiled);
    const instructions: readonly Instruction[] = message.instructions;
    const changed = instructions.flatMap(({ accounts = [] }) => accounts.filter(({ role }) => isWritableRole(role)));
    return {
      transaction,
      digest: createHash("sha256").update(Uint8Array.from(transaction.messageBytes)).digest("hex"),
      signature: getBase58Decoder().decode(Object.values(transaction.signatures)[0] ?? new Uint8Array(64)),
      blockhash: compiled.lifetimeToken,
      writable: [message.feePayer.address, ...changed.map(({ address }) => address)],
      instructions,
    };
  } catch (cause) {
    throw new SolanaRefusal("The bytes are not a Solana transaction, or it uses a lookup table", { cause });
  }
}
