import { STAKE_PROGRAM_ADDRESS } from "@solana-program/stake";
import { getCreateAccountInstruction } from "@solana-program/system";
import {
  AccountRole,
  type Address,
  address as toAddress,
  createNoopSigner,
  getAddressEncoder,
  lamports,
} from "@solana/kit";
import { transfer } from "../client/actions";
import { Ledger, madeUpAddress, type Remember, SLOT_SECONDS, SLOTS_PER_EPOCH } from "./Ledger";
import { readStake } from "./stakes";
import type { SolanaOptions } from "./types";

export const DEFAULT_COMMISSION = 5;
const [EPOCH_SECONDS, YEAR_SECONDS] = [SLOTS_PER_EPOCH * SLOT_SECONDS, 365 * 86_400];
export const EPOCHS_PER_YEAR = YEAR_SECONDS / EPOCH_SECONDS;

const VOTE_PROGRAM = toAddress("Vote111111111111111111111111111111111111111");
const SYSVARS = ["SysvarRent111111111111111111111111111111111", "SysvarC1ock11111111111111111111111111111111"].map(
  (text) => toAddress(text),
);
const VOTE_ACCOUNT_BYTES = 3762;
/** Where a stake account keeps the amount that is delegated. */
const STAKE_OFFSET = 156;
const FAUCET = madeUpAddress("faucet");
const FAUCET_FLOAT = 10n ** 9n;

/** What an epoch paid one stake account. */
export interface Reward {
  epoch: number;
  /** Of the epoch's end, in seconds. */
  time: number;
  validator: Address;
  /** What earned it. */
  stake: bigint;
  lamports: bigint;
  /** With it. */
  balance: bigint;
}

/** What Solana's validators do, which LiteSVM does not. */
export class SolanaChain {
  readonly ledger: Ledger;
  /** By vote account. */
  readonly commissions = new Map<Address, number>();
  private readonly rewards = new Map<Address, Reward[]>();

  constructor(
    readonly options: Required<SolanaOptions>,
    startTime: number,
    remember: Remember,
  ) {
    this.ledger = new Ledger(startTime);
    for (let count = 0; count < options.validators; count++) this.addValidator();
    this.ledger.remember = remember;
  }

  /** Oldest first. */
  rewardsOf(address: Address): readonly Reward[] {
    return this.rewards.get(address) ?? [];
  }

  /** A real transfer, so that the rules of rent hold. */
  airdrop(address: Address, amount: bigint): void {
    this.ledger.mint(FAUCET, amount + FAUCET_FLOAT);
    this.ledger.runUnsigned(FAUCET, [transfer(FAUCET, address, amount)]);
  }

  addValidator(commissionPercent = DEFAULT_COMMISSION): Address {
    const { ledger, commissions } = this;
    const [vote, node] = [madeUpAddress(`vote ${commissions.size}`), madeUpAddress(`node ${commissions.size}`)];
    const create = getCreateAccountInstruction({
      payer: createNoopSigner(FAUCET),
      newAccount: createNoopSigner(vote),
      lamports: ledger.rentFor(VOTE_ACCOUNT_BYTES),
      space: VOTE_ACCOUNT_BYTES,
      programAddress: VOTE_PROGRAM,
    });
    const key = Uint8Array.from(getAddressEncoder().encode(node));
    const initialize = {
      programAddress: VOTE_PROGRAM,
      accounts: [
        { address: vote, role: AccountRole.WRITABLE },
        ...SYSVARS.map((address) => ({ address, role: AccountRole.READONLY })),
        { address: node, role: AccountRole.READONLY_SIGNER },
      ],
      // The node is also the voter and the withdrawer.
      data: Uint8Array.from([0, 0, 0, 0, ...key, ...key, ...key, commissionPercent]),
    };
    ledger.mint(FAUCET, FAUCET_FLOAT);
    ledger.runUnsigned(FAUCET, [create, initialize]);
    commissions.set(vote, commissionPercent);
    ledger.remember(() => commissions.delete(vote));
    return vote;
  }

  /** Gives what it minted. Stake earns from the epoch after its delegation up to that of its undelegation. */
  nextEpoch(yearlyBips = this.options.yearlyRewardBips): bigint {
    const { ledger } = this;
    const { epoch } = ledger;
    const accounts = ledger
      .accountsOf(STAKE_PROGRAM_ADDRESS)
      .map((account) => [account, readStake(ledger, account.address, account)] as const);
    ledger.endEpoch();
    const { time } = ledger.clock;
    const fees = new Map<Address, bigint>();
    let minted = 0n;
    for (const [account, { status, validator, stake = 0n } = {}] of accounts) {
      const commission = validator && this.commissions.get(validator);
      if (validator === undefined || commission === undefined || (status !== "ACTIVE" && status !== "DEACTIVATING"))
        continue;
      const earned = (stake * BigInt(yearlyBips) * BigInt(EPOCH_SECONDS)) / (BigInt(YEAR_SECONDS) * 10_000n);
      const [own, fee] = [(earned * BigInt(100 - commission)) / 100n, (earned * BigInt(commission)) / 100n];
      // Added to the balance alone, it could be withdrawn at once.
      const [data, balance] = [Buffer.from(account.data), lamports(account.lamports + own)];
      data.writeBigUInt64LE(stake + own, STAKE_OFFSET);
      ledger.replace(account, { data, lamports: balance });
      this.record(account.address, { epoch, time, validator, stake, lamports: own, balance });
      fees.set(validator, (fees.get(validator) ?? 0n) + fee);
      minted += own + fee;
    }
    for (const [validator, fee] of fees) ledger.mint(validator, fee);
    return minted;
  }

  private record(address: Address, reward: Reward): void {
    const history = this.rewards.get(address) ?? [];
    this.rewards.set(address, history);
    history.push(reward);
    this.ledger.remember(() => history.pop());
  }
}
