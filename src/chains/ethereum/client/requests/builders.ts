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

/** The builders return this unsigned transaction, which a wallet can send as it is. */
export interface UnsignedRequest {
  from?: Address;
  to: Address;
  data: Hex;
  /** The request's fee, or the top-up's amount, in wei. */
  value: bigint;
  maxFeePerGas?: bigint;
}

/** Every request that a withdrawal address makes takes these parameters. */
export interface RequestParameters {
  /** The validator's withdrawal address. */
  from: string;
  /** The most to pay the request contract, in wei. It refunds nothing, so the value is the fee as it stands. */
  maxFee: bigint;
  /** The most to pay for a unit of gas, in wei. It is put in the transaction. */
  maxFeePerGas?: bigint;
  /** If you give a beacon node's URL, the builder refuses a request that the beacon chain would ignore. */
  beaconUrl?: string;
}

/**
 * Builds the EIP-7002 request that exits a validator in full. It throws if the fee is above `maxFee` wei. Given
 * `beaconUrl`, it also throws if the beacon chain would ignore the request.
 *
 * @example
 * const request = await buildExit(client, { from: wallet.account.address, pubkey, maxFee: 1000n, beaconUrl });
 * await wallet.sendTransaction(request);
 */
export async function buildExit(
  client: Client,
  parameters: RequestParameters & { pubkey: string },
): Promise<UnsignedRequest> {
  const data = withdrawalData(parameters.pubkey, 0n);
  return build(client, WITHDRAWAL_REQUEST_ADDRESS, data, { ...parameters, kind: "exit" });
}

/**
 * Builds the EIP-7002 request that withdraws `amountGwei` gwei from a compounding (0x02) validator. The beacon chain
 * cuts the amount to what is above 32 ETH. It throws as `buildExit` does, and for an amount of 0, which would exit the
 * validator.
 *
 * @example
 * const from = wallet.account.address;
 * const amountGwei = 5_000_000_000n; // 5 ETH
 * await wallet.sendTransaction(await buildPartialWithdrawal(client, { from, pubkey, amountGwei, maxFee: 1000n }));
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
 * Builds the EIP-7251 request that moves the source validator's stake to the target, whoever owns the target. Giving
 * the same key twice switches that validator to compounding (0x02) credentials. It throws as `buildExit` does.
 *
 * @example
 * const keys = { sourcePubkey: pubkey, targetPubkey: "0x…" };
 * const request = await buildConsolidation(client, { from: wallet.account.address, ...keys, maxFee: 1000n, beaconUrl });
 * await wallet.sendTransaction(request);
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
  /** The amount in gwei, which must be at least 1 ETH. */
  amountGwei: bigint;
  /** A beacon node, which must know the validator, because an unsigned deposit for any other key is lost. */
  beaconUrl: string;
  /** Default: that of mainnet and Hoodi. */
  depositContract?: string;
}

/**
 * Builds a deposit that adds `amountGwei` gwei to an existing validator. It needs no validator's signature, and has no
 * request fee. It throws if the amount is below 1 ETH, or if the validator is unknown, exiting or exited.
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
