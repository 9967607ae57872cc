import { type Address, isAddress } from "@solana/kit";
import { BOOLEAN, integer, type Rule, TEXT } from "../../../common/checkFields";
import { control } from "../../../common/controls/control";
import { amount, fields, withUnit } from "../../../common/controls/rules";
import { StakesimError } from "../../../common/StakesimError";
import { parse } from "../client/transactions";
import { BLOCKHASH_LIFE } from "./Ledger";
import { DEFAULT_COMMISSION, type SolanaChain } from "./SolanaChain";
import { RATE, type SolanaClock, type SolanaValidator } from "./types";

// What is declared here names none of the optional peers' types, so that a project without them still compiles.

/** A validator for `solana.addValidator`. */
export interface NewSolanaValidator {
  /** Its part of each reward, in percent. The default is 5. */
  commissionPercent?: number;
}

/** The options of `solana.nextEpoch`. */
export interface SolanaEpochOptions {
  /** What stake earns in a year before commission, in basis points. The default is the sandbox's option of this name. */
  yearlyRewardBips?: number;
}

/** The options of `solana.sendTransaction`. */
export interface SolanaSendOptions {
  /** Lets a transaction that fails land and pay its fee. */
  skipPreflight?: boolean;
}

/** Runs one piece of work at a time, and undoes one that fails. */
type InTurn = <T>(work: () => T) => Promise<T>;

const LAMPORTS = amount("lamports", 1n, 10n ** 18n, "10^18");
const PERCENT = withUnit(integer(0, 100), "percent");
const ADDRESS: Rule<string> = {
  ...TEXT,
  // It does not quote the text, which may be a secret key in the wrong place.
  convert(text, place) {
    if (isAddress(text as string)) return text as string;
    throw new StakesimError(`${place} is wrong. It takes an address: 32 bytes in base58`);
  },
};

/** The controls of the Solana chain behind the provider sandbox. */
export class SolanaControls {
  readonly #chain: SolanaChain;
  readonly #inTurn: InTurn;

  /** @internal */
  constructor(chain: SolanaChain, inTurn: InTurn) {
    this.#chain = chain;
    this.#inTurn = inTurn;
  }

  /**
   * Gives an address newly minted SOL.
   *
   * @param lamports 1e9 of them make one SOL.
   * @example
   * const address = "9WzDXwBbmkg8ZTbNMqUxvQRAyrZzDsGYdLVL9zYtAWWM";
   * await api.solana.airdrop(address, 10_000_000_000n);
   */
  readonly airdrop = control(
    [{ address: ADDRESS }, { lamports: LAMPORTS }],
    async (address: string, lamports: bigint): Promise<void> => {
      await this.#inTurn(() => this.#chain.airdrop(address as Address, lamports));
    },
  );

  /**
   * Gives an address's balance, in lamports.
   *
   * @example
   * const address = "9WzDXwBbmkg8ZTbNMqUxvQRAyrZzDsGYdLVL9zYtAWWM";
   * const lamports = await api.solana.balance(address);
   */
  readonly balance = control([{ address: ADDRESS }], async (address: string): Promise<bigint> => {
    return this.#inTurn(() => this.#chain.ledger.account(address as Address)?.lamports ?? 0n);
  });

  /**
   * Lists the vote accounts that stake can go to.
   *
   * @example
   * const [{ address }] = await api.solana.validators();
   */
  readonly validators = control([], async (): Promise<SolanaValidator[]> => {
    return this.#inTurn(() =>
      [...this.#chain.commissions].map(([address, commissionPercent]) => ({ address, commissionPercent })),
    );
  });

  /**
   * Makes a vote account.
   *
   * @example
   * const { address } = await api.solana.addValidator({ commissionPercent: 10 });
   */
  readonly addValidator = control(
    [{ validator: fields<NewSolanaValidator>({ commissionPercent: PERCENT }) }],
    async (validator: NewSolanaValidator = {}): Promise<SolanaValidator> => {
      const { commissionPercent = DEFAULT_COMMISSION } = validator;
      return this.#inTurn(() => ({ address: this.#chain.addValidator(commissionPercent), commissionPercent }));
    },
  );

  /**
   * Gives the epoch, the slot, the time and a blockhash.
   *
   * @example
   * const { epoch, blockhash } = await api.solana.clock();
   */
  readonly clock = control([], async (): Promise<SolanaClock> => {
    return this.#inTurn(() => this.#chain.ledger.clock);
  });

  /**
   * Ends the epoch, and pays its rewards.
   *
   * It gives the new epoch, and the lamports that were minted, commissions included.
   *
   * @example
   * const { rewardLamports } = await api.solana.nextEpoch();
   */
  readonly nextEpoch = control(
    [{ options: fields<SolanaEpochOptions>({ yearlyRewardBips: RATE }) }],
    async (options: SolanaEpochOptions = {}): Promise<{ epoch: number; rewardLamports: bigint }> => {
      return this.#inTurn(() => {
        const rewardLamports = this.#chain.nextEpoch(options.yearlyRewardBips);
        return { epoch: this.#chain.ledger.epoch, rewardLamports };
      });
    },
  );

  /**
   * Lets a minute pass, so that unsent transactions expire.
   *
   * @example
   * await api.solana.expireBlockhash();
   */
  readonly expireBlockhash = control([], async (): Promise<void> => {
    await this.#inTurn(() => this.#chain.ledger.passSlots(BLOCKHASH_LIFE + 1));
  });

  /**
   * Sends a signed transaction, and gives its signature.
   *
   * @param transaction In hex or in base64.
   * @example
   * declare const signed: string;
   * const signature = await api.solana.sendTransaction(signed);
   */
  readonly sendTransaction = control(
    [{ transaction: TEXT }, { options: fields<SolanaSendOptions>({ skipPreflight: BOOLEAN }) }],
    async (transaction: string, options: SolanaSendOptions = {}): Promise<string> => {
      const text = transaction.trim();
      const parsed = parse(
        /^(0x)?[0-9a-f]*$/i.test(text) ? Buffer.from(text.replace(/^0x/i, ""), "hex") : Buffer.from(text, "base64"),
      );
      await this.#inTurn(() => this.#chain.ledger.send(parsed, options.skipPreflight));
      return parsed.signature;
    },
  );
}
