import { type Address, isAddress } from "@solana/kit";
import { BOOLEAN, check, checkFields, integer, oneOf, positive } from "../../../common/checkFields";
import { StakesimError } from "../../../common/StakesimError";
import { DEFAULT_VALIDATORS, VALIDATOR_COUNT } from "../../../devnet/genesis";
import { BLOCKHASH_LIFE, type Remember } from "./Ledger";
import { DEFAULT_COMMISSION, SolanaChain } from "./SolanaChain";
import { parse } from "../client/transactions";
import { SOLANA_NETWORKS, type SolanaControls, type SolanaOptions } from "./types";

const RATE = integer(0, 10_000);
const PERCENT = integer(0, 100);
const LAMPORTS = positive(10n ** 18n, "10^18");

export function createChain(options: SolanaOptions, startTime: number, remember: Remember): SolanaChain {
  checkFields("solana", options, {
    network: oneOf(SOLANA_NETWORKS),
    validators: VALIDATOR_COUNT,
    yearlyRewardBips: RATE,
  });
  const { network = "devnet", validators = DEFAULT_VALIDATORS, yearlyRewardBips = 700 } = options;
  return new SolanaChain({ network, validators, yearlyRewardBips }, startTime, remember);
}

/** @param inTurn Runs one piece of work at a time, and undoes one that fails. */
export function createControls(chain: SolanaChain, inTurn: <T>(work: () => T) => Promise<T>): SolanaControls {
  const { ledger } = chain;
  return {
    airdrop: (address, lamports) =>
      inTurn(() => {
        check("solana.airdrop: the lamports", lamports, LAMPORTS);
        chain.airdrop(toAddress(address, "solana.airdrop"), lamports);
      }),
    balance: (address) => inTurn(() => ledger.account(toAddress(address, "solana.balance"))?.lamports ?? 0n),
    validators: () =>
      inTurn(() => [...chain.commissions].map(([address, commissionPercent]) => ({ address, commissionPercent }))),
    addValidator: (options = {}) =>
      inTurn(() => {
        checkFields("solana.addValidator", options, { commissionPercent: PERCENT });
        const commissionPercent = Number(options.commissionPercent ?? DEFAULT_COMMISSION);
        return { address: chain.addValidator(commissionPercent), commissionPercent };
      }),
    clock: () => inTurn(() => ledger.clock),
    nextEpoch: (options = {}) =>
      inTurn(() => {
        checkFields("solana.nextEpoch", options, { yearlyRewardBips: RATE });
        const rewardLamports = chain.nextEpoch(options.yearlyRewardBips);
        return { epoch: ledger.epoch, rewardLamports };
      }),
    expireBlockhash: () => inTurn(() => ledger.passSlots(BLOCKHASH_LIFE + 1)),
    sendTransaction: (transaction, options = {}) =>
      inTurn(() => {
        checkFields("solana.sendTransaction", options, { skipPreflight: BOOLEAN });
        const text = String(transaction).trim();
        const parsed = parse(
          /^(0x)?[0-9a-f]*$/i.test(text) ? Buffer.from(text.replace(/^0x/i, ""), "hex") : Buffer.from(text, "base64"),
        );
        ledger.send(parsed, options.skipPreflight);
        return parsed.signature;
      }),
  };
}

/** It does not quote the text, which may be a secret key in the wrong place. */
function toAddress(text: string, control: string): Address {
  if (typeof text === "string" && isAddress(text)) return text;
  throw new StakesimError(`${control} takes an address: 32 bytes in base58`);
}
