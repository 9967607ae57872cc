import type { Address, Client, Hex } from "viem";
import { call } from "viem/actions";
import { concatHex, numberToHex } from "viem/utils";
import { depositDataRoot } from "../../beacon/roots";
import { isExiting } from "../../beacon/validators";
import { AMOUNT, check } from "../../../../common/checkFields";
import { StakesimError } from "../../../../common/StakesimError";
import { toAddress } from "../../../../common/toAddress";
import { toPubkey } from "../../../../common/toHex";
import { beaconAt, fetchValidators } from "../beaconClient";
import { CONSOLIDATION_REQUEST_ADDRESS, DEPOSIT_CONTRACT_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS } from "../constants";
import { toTransaction } from "../deposits/buildDepositTransactions";
import { GWEI_PER_ETH } from "../deposits/types";
import { POSITIVE_GWEI, preflight, type PreflightRequest } from "./preflight";

export interface UnsignedRequest {
  from?: Address;
  to: Address;
  data: Hex;
  value: bigint;
  maxFeePerGas?: bigint;
}

export interface RequestParameters {
  /** The validator's withdrawal address. */
  from: string;
  /** The most to pay the request contract, in wei. It refunds nothing, so the value is the fee as it stands. */
  maxFee: bigint;
  /** The most to pay for gas. It is put in the transaction. */
  maxFeePerGas?: bigint;
  /** With it, what consensus would ignore is refused. */
  beaconUrl?: string;
}

/**
 * A full exit through EIP-7002.
 *
 * @example
 * await wallet.sendTransaction(await buildExit(client, { from, pubkey, maxFee: 1000n, beaconUrl }));
 */
export async function buildExit(
  client: Client,
  parameters: RequestParameters & { pubkey: string },
): Promise<UnsignedRequest> {
  const data = withdrawalData(parameters.pubkey, 0n);
  return build(client, WITHDRAWAL_REQUEST_ADDRESS, data, { ...parameters, kind: "exit" });
}

/**
 * Takes part of a 0x02 validator's balance. Consensus cuts the amount to what is above 32 ETH.
 *
 * @example
 * await buildPartialWithdrawal(client, { from, pubkey, amountGwei: 5_000_000_000n, maxFee: 1000n });
 */
export async function buildPartialWithdrawal(
  client: Client,
  parameters: RequestParameters & { pubkey: string; amountGwei: bigint },
): Promise<UnsignedRequest> {
  // Zero would exit the validator.
  check("amountGwei", parameters.amountGwei, POSITIVE_GWEI);
  const data = withdrawalData(parameters.pubkey, parameters.amountGwei);
  return build(client, WITHDRAWAL_REQUEST_ADDRESS, data, { ...parameters, kind: "partialWithdrawal" });
}

/**
 * Moves the source's stake to the target, whoever owns that. The same key twice switches it to 0x02.
 *
 * @example
 * await buildConsolidation(client, { from, sourcePubkey, targetPubkey, maxFee: 1000n });
 */
export async function buildConsolidation(
  client: Client,
  parameters: RequestParameters & { sourcePubkey: string; targetPubkey: string },
): Promise<UnsignedRequest> {
  const keys = [toPubkey(parameters.sourcePubkey, "sourcePubkey"), toPubkey(parameters.targetPubkey, "targetPubkey")];
  return build(client, CONSOLIDATION_REQUEST_ADDRESS, concatHex(keys), { ...parameters, kind: "consolidation" });
}

export interface TopUpParameters extends Pick<RequestParameters, "maxFeePerGas"> {
  pubkey: string;
  /** At least 1 ETH. */
  amountGwei: bigint;
  /** The validator must be known there: an unsigned deposit for any other key is lost. */
  beaconUrl: string;
  /** Default: that of mainnet and Hoodi. */
  depositContract?: string;
}

/**
 * An unsigned deposit to an existing validator. It has no request fee.
 *
 * @example
 * await wallet.sendTransaction(await buildTopUp({ pubkey, amountGwei: 8_000_000_000n, beaconUrl }));
 */
export async function buildTopUp(parameters: TopUpParameters): Promise<UnsignedRequest> {
  const { amountGwei, beaconUrl, depositContract = DEPOSIT_CONTRACT_ADDRESS } = parameters;
  check("amountGwei", amountGwei, POSITIVE_GWEI);
  if (amountGwei < GWEI_PER_ETH) throw new StakesimError(`A top-up is at least 1 ETH, not ${amountGwei} gwei`);
  const zeros = (size: number): Hex => numberToHex(0, { size });
  const pubkey = toPubkey(parameters.pubkey, "pubkey");
  const deposit = { pubkey, amountGwei, withdrawalCredentials: zeros(32), signature: zeros(96) };
  if (!(await preflight(beaconUrl, { kind: "deposit", ...deposit })).ok)
    throw new StakesimError(
      "The top-up would be lost: the key has no validator and no valid deposit [unknown_validator]",
    );
  const [validator] = await fetchValidators(beaconAt(beaconUrl), [pubkey]);
  if (validator && isExiting(validator))
    throw new StakesimError(
      `Validator ${validator.index} has exited or is exiting, so a top-up would only be paid back out`,
    );
  const route = { depositContract: toAddress(depositContract, "depositContract") };
  const { to, data, value } = toTransaction([{ ...deposit, depositDataRoot: depositDataRoot(deposit) }], route);
  return { to, data, value, ...gasCeiling(parameters) };
}

export function withdrawalData(pubkey: string, amountGwei: bigint): Hex {
  return concatHex([toPubkey(pubkey, "pubkey"), numberToHex(amountGwei, { size: 8 })]);
}

async function build(
  client: Client,
  to: Address,
  data: Hex,
  request: RequestParameters & PreflightRequest,
): Promise<UnsignedRequest> {
  const { maxFee, beaconUrl } = request;
  check("maxFee", maxFee, AMOUNT);
  const from = toAddress(request.from, "from");
  const verdict = beaconUrl === undefined ? undefined : await preflight(beaconUrl, request);
  if (verdict?.problem && !verdict.isPartly)
    throw new StakesimError(`Consensus would ignore this request: ${verdict.problem.reason} [${verdict.problem.code}]`);

  const { data: fee } = await call(client, { to, data: "0x", batch: false });
  if (fee === undefined) throw new StakesimError(`This network has no request contract at ${to}`);
  if (BigInt(fee) > maxFee) throw new StakesimError(`The fee is ${BigInt(fee)} wei, above the ceiling of ${maxFee}`);
  return { from, to, data, value: BigInt(fee), ...gasCeiling(request) };
}

function gasCeiling({ maxFeePerGas }: { maxFeePerGas?: bigint }): { maxFeePerGas?: bigint } {
  if (maxFeePerGas === undefined) return {};
  check("maxFeePerGas", maxFeePerGas, AMOUNT);
  return { maxFeePerGas };
}
