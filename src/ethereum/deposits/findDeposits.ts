import type { Address, Client, Hex } from "viem";
import { getBlockNumber, getContractEvents } from "viem/actions";
import { depositContractAbi as abi } from "../../generated/abi/ethereum";
import { beaconAt, fetchValidatorRows, HEAD, hexIn, listOf } from "../beaconClient";
import type { PriorDeposit } from "./checkDeposits";
import { bytes } from "../../beacon/roots";

const MAX_RANGE = 100_000n;

export interface FindDepositsOnChainParameters {
  pubkeys: readonly Hex[];
  depositContract: Address;
  /** Default: 0. */
  fromBlock?: bigint;
  /** Default: the latest. */
  toBlock?: bigint;
}

/**
 * The deposits made for these keys, oldest first. No log names its key in a topic, so it reads them all: on mainnet
 * that is millions, and `findDepositsOnBeacon` is far quicker. It cannot see a later change of credentials.
 *
 * @example
 * const prior = await findDepositsOnChain(client, { pubkeys, depositContract: DEPOSIT_CONTRACT_ADDRESS });
 */
export async function findDepositsOnChain(
  client: Client,
  parameters: FindDepositsOnChainParameters,
): Promise<PriorDeposit[]> {
  const wanted = new Set(parameters.pubkeys);
  const last = parameters.toBlock ?? (await getBlockNumber(client, { cacheTime: 0 }));
  const found: PriorDeposit[] = [];
  let range = MAX_RANGE;
  for (let fromBlock = parameters.fromBlock ?? 0n; fromBlock <= last;) {
    const toBlock = fromBlock + range > last ? last : fromBlock + range - 1n;
    try {
      for (const { args } of await getContractEvents(client, {
        abi,
        address: parameters.depositContract,
        fromBlock,
        toBlock,
        strict: true,
      })) {
        const amountGwei = new DataView(bytes(args.amount).buffer).getBigUint64(0, true);
        const signed = { amountGwei, signature: args.signature };
        if (wanted.has(args.pubkey))
          found.push({ pubkey: args.pubkey, withdrawalCredentials: args.withdrawal_credentials, signed });
      }
      fromBlock = toBlock + 1n;
      range += range / 8n + 1n;
    } catch (error) {
      // Nodes limit a request's range or its results, each in its own words.
      if (toBlock === fromBlock) throw error;
      range = (toBlock - fromBlock + 1n) / 2n;
    }
  }
  return found;
}

/**
 * The validators and pending deposits that a beacon node has for these keys, and that node's fork version.
 *
 * @example
 * const { prior, forkVersion } = await findDepositsOnBeacon("http://127.0.0.1:5052", { pubkeys });
 */
export async function findDepositsOnBeacon(
  url: string,
  { pubkeys }: { pubkeys: readonly Hex[] },
): Promise<{ prior: PriorDeposit[]; forkVersion: Hex }> {
  const beacon = beaconAt(url);
  const forkVersion = hexIn(await beacon("/eth/v1/beacon/genesis"), "genesis_fork_version");
  // The queue first: a deposit that leaves it in between then shows as a validator.
  const wanted = new Set(pubkeys);
  const queue = listOf(await beacon(`${HEAD}/pending_deposits`)).filter((row) => wanted.has(hexIn(row, "pubkey")));

  const validators = (await fetchValidatorRows(beacon, pubkeys)).map((row) => row.validator);
  const owner = (row: unknown): PriorDeposit => ({
    pubkey: hexIn(row, "pubkey"),
    withdrawalCredentials: hexIn(row, "withdrawal_credentials"),
  });
  const pending = queue.map((row) => ({
    ...owner(row),
    signed: { amountGwei: BigInt(String(row.amount)), signature: hexIn(row, "signature") },
  }));
  return { prior: [...validators.map(owner), ...pending], forkVersion };
}
