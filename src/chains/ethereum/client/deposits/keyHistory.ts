import type { Hex } from "viem";
import { bls } from "../../beacon/bls/backend";
import { NETWORKS } from "../../beacon/networks";
import { toSigned } from "./checkSignatures";
import { type Deposit, GWEI_PER_ETH, type PriorDeposit, STANDARD_GWEI } from "./types";

/** What the chain holds for a key that is taken. */
export interface KeyHistory {
  withdrawalCredentials: Hex;
  /** Its balance and what is queued for it, as far as the nodes showed. */
  stakeGwei: bigint;
  validator: PriorDeposit["validator"];
  /** The deposits that counted. One may be there twice, from a log and from the queue. */
  deposits: PriorDeposit[];
}

/** The first deposit with a good signature fixes a key's credentials. Anyone can send a bad one for any key. */
export function historyOf(prior: readonly PriorDeposit[], forkVersion: Hex | undefined): KeyHistory | undefined {
  const forks = forkVersion ? [forkVersion] : NETWORKS.map((network) => network.forkVersion);
  const first = prior.find(
    ({ signed, ...rest }) =>
      !signed || forks.some((fork) => bls.verify([toSigned({ ...rest, ...signed }, fork)])[0] === "valid"),
  );
  if (first === undefined) return undefined;
  const deposits = prior.slice(prior.indexOf(first)).filter(({ signed }) => signed);
  const sum = (isLog: boolean): bigint =>
    deposits
      .filter(({ transactionHash }) => isLog === (transactionHash !== undefined))
      .reduce((total, { signed }) => total + (signed?.amountGwei ?? 0n), 0n);
  const [logged, onBeacon] = [sum(true), sum(false) + (first.validator?.balanceGwei ?? 0n)];
  const { withdrawalCredentials, validator } = first;
  return { withdrawalCredentials, validator, deposits, stakeGwei: logged > onBeacon ? logged : onBeacon };
}

/** Zero credentials are the custom for a top-up. A validator that has switched to 0x02 still pays the same address. */
export function paysOwner({ withdrawalCredentials: stated }: Deposit, history: KeyHistory): boolean {
  const actual = history.withdrawalCredentials;
  return (
    actual === stated || BigInt(stated) === 0n || (actual.startsWith("0x02") && stated === `0x01${actual.slice(4)}`)
  );
}

export function hasDeposit({ deposits }: KeyHistory, { amountGwei, signature }: Deposit): boolean {
  return deposits.some(({ signed }) => signed?.amountGwei === amountGwei && signed.signature === signature);
}

/** Whether its validator may have had this deposit in blocks whose logs were not read. Once it starts, it can withdraw. */
export function mayHaveHad({ validator }: KeyHistory, { amountGwei }: Deposit): boolean {
  return validator !== undefined && (validator.hasStarted !== false || validator.balanceGwei >= amountGwei);
}

/** A beacon node keeps no old deposits. A whole stake, for a validator that has about that much, is taken for its first. */
export function looksLikeFirst({ deposits, stakeGwei }: KeyHistory, { amountGwei }: Deposit): boolean {
  const isAbout = stakeGwei > amountGwei - GWEI_PER_ETH && stakeGwei < amountGwei + amountGwei / 8n;
  return deposits.length === 0 && amountGwei >= STANDARD_GWEI && isAbout;
}
