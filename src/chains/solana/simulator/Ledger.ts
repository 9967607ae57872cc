import { createHash } from "node:crypto";
import { SYSTEM_PROGRAM_ADDRESS } from "@solana-program/system";
import {
  type Address,
  type EncodedAccount,
  getAddressDecoder,
  getBase58Decoder,
  type Instruction,
  lamports,
} from "@solana/kit";
import { Clock, FailedTransactionMetadata, LiteSVM } from "litesvm";
import { describeFailure, SolanaRefusal } from "../client/failures";
import { compile, parse, type ParsedTransaction } from "../client/transactions";
import type { SolanaClock } from "./types";

export const SLOTS_PER_EPOCH = 432_000;
export const SLOT_SECONDS = 0.4;
/** For how many slots a blockhash is good. */
export const BLOCKHASH_LIFE = 150;

/** Takes what would undo a change. */
export type Remember = (undo: () => void) => void;

export interface Landed {
  instructions: readonly Instruction[];
  digest: string;
  succeeded: boolean;
}

/** An address without a key. */
export function madeUpAddress(label: string): Address {
  return getAddressDecoder().decode(createHash("sha256").update(`stakesim ${label}`).digest());
}

/** LiteSVM with a clock, and with every change undoable. So the history and the blockhashes are kept here. */
export class Ledger {
  /** Until it is set, changes are for good. */
  remember: Remember = () => undefined;
  private readonly svm = new LiteSVM().withBlockhashCheck(false).withTransactionHistory(0n);
  private readonly landed = new Map<string, Landed>();
  private readonly firstSlot = Number(this.svm.getClock().slot);
  private position = { epoch: 0, slot: this.firstSlot, epochStart: this.firstSlot };

  /** @param startTime In seconds. */
  constructor(private readonly startTime: number) {
    this.moveTo(this.position);
  }

  get epoch(): number {
    return this.position.epoch;
  }

  get clock(): SolanaClock {
    const { epoch, slot } = this.position;
    return { epoch, slot, time: this.timeAt(slot), blockhash: blockhashAt(slot) };
  }

  passSlots(count: number): void {
    this.moveTo({ ...this.position, slot: this.position.slot + count });
  }

  endEpoch(): void {
    const { epoch, slot, epochStart } = this.position;
    const next = Math.max(epochStart + SLOTS_PER_EPOCH, slot + 1);
    this.moveTo({ epoch: epoch + 1, slot: next, epochStart: next });
  }

  account(address: Address): EncodedAccount | undefined {
    const account = this.svm.getAccount(address);
    return account.exists && account.lamports > 0n ? account : undefined;
  }

  accountsOf(program: Address): EncodedAccount[] {
    return this.svm.getProgramAccounts(program);
  }

  replace(account: EncodedAccount, changes: Partial<EncodedAccount>): void {
    this.svm.setAccount({ ...account, ...changes });
    this.remember(() => this.svm.setAccount(account));
  }

  /** Makes lamports. An account that does not exist becomes a wallet. */
  mint(address: Address, amount: bigint): void {
    const account = this.account(address) ?? emptyWallet(address);
    this.replace(account, { lamports: lamports(account.lamports + amount) });
  }

  rentFor(bytes: number): bigint {
    return this.svm.minimumBalanceForRentExemption(BigInt(bytes));
  }

  find(signature: string): Landed | undefined {
    return this.landed.get(signature);
  }

  /** Builds a transaction, and refuses it if it would fail once it is signed. */
  prepare(feePayer: Address, instructions: readonly Instruction[]): ParsedTransaction & { bytes: Uint8Array } {
    const bytes = compile(feePayer, this.clock.blockhash, instructions);
    const parsed = parse(bytes);
    check(parsed, this.svm.withSigverify(false).simulateTransaction(parsed.transaction));
    return { ...parsed, bytes };
  }

  /** For the controls, whose accounts have no keys. */
  runUnsigned(feePayer: Address, instructions: readonly Instruction[]): void {
    const parsed = parse(compile(feePayer, this.clock.blockhash, instructions));
    this.execute(parsed, this.svm.withSigverify(false), true);
  }

  /** As a node takes it. Each transaction that lands has a slot to itself. */
  send(parsed: ParsedTransaction, skipPreflight = false): void {
    const { transaction, signature, blockhash, instructions, digest } = parsed;
    const missing = Object.entries(transaction.signatures).flatMap(([signer, bytes]) => (bytes ? [] : signer));
    if (missing.length > 0) throw new SolanaRefusal(`The transaction lacks the signature of ${missing.join(" and ")}`);
    if (this.landed.has(signature)) throw new SolanaRefusal(`AlreadyProcessed: it has landed as ${signature}`);
    if (!this.isRecent(blockhash))
      throw new SolanaRefusal(`BlockhashNotFound: a transaction lasts ${BLOCKHASH_LIFE} slots, so ask for a new one`);
    const succeeded = this.execute(parsed, this.svm.withSigverify(true), !skipPreflight);
    this.landed.set(signature, { instructions, digest, succeeded });
    this.remember(() => this.landed.delete(signature));
    this.passSlots(1);
  }

  private execute(parsed: ParsedTransaction, svm: LiteSVM, preflight: boolean): boolean {
    const trial = svm.simulateTransaction(parsed.transaction);
    const fails = trial instanceof FailedTransactionMetadata;
    // Without a valid signature and a fee it cannot land even as a failure.
    if (preflight || (fails && !/err: (InstructionError|InsufficientFundsForRent)/.test(trial.toString())))
      check(parsed, trial);
    for (const address of parsed.writable) this.keep(address);
    svm.sendTransaction(parsed.transaction);
    return !fails;
  }

  private keep(address: Address): void {
    const before = this.account(address) ?? emptyWallet(address);
    this.remember(() => this.svm.setAccount(before));
  }

  private isRecent(blockhash: string): boolean {
    for (let age = 0; age <= BLOCKHASH_LIFE; age++)
      if (blockhashAt(this.position.slot - age) === blockhash) return true;
    return false;
  }

  private moveTo(position: Ledger["position"]): void {
    const set = ({ epoch, slot, epochStart }: Ledger["position"]): void => {
      this.position = { epoch, slot, epochStart };
      const [start, now] = [BigInt(this.timeAt(epochStart)), BigInt(this.timeAt(slot))];
      this.svm.setClock(new Clock(BigInt(slot), start, BigInt(epoch), BigInt(epoch + 1), now));
    };
    const before = this.position;
    set(position);
    this.remember(() => set(before));
  }

  private timeAt(slot: number): number {
    return this.startTime + Math.floor((slot - this.firstSlot) * SLOT_SECONDS);
  }
}

function blockhashAt(slot: number): string {
  return getBase58Decoder().decode(createHash("sha256").update(`stakesim slot ${slot}`).digest());
}

function emptyWallet(address: Address): EncodedAccount {
  return {
    address,
    lamports: lamports(0n),
    data: new Uint8Array(),
    space: 0n,
    programAddress: SYSTEM_PROGRAM_ADDRESS,
    executable: false,
  };
}

function check({ instructions }: ParsedTransaction, outcome: unknown): void {
  if (outcome instanceof FailedTransactionMetadata)
    throw new SolanaRefusal(
      describeFailure(
        outcome,
        instructions.map(({ programAddress }) => programAddress),
      ),
    );
}
