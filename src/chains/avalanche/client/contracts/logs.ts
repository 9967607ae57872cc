import type { Abi, Address, Hex, TransactionReceipt } from "viem";
import { getBlockNumber, getContractEvents, getTransaction, waitForTransactionReceipt } from "viem/actions";
import { isAddressEqual, parseEventLogs } from "viem/utils";
import { StakesimError } from "../../../../common/StakesimError";
import { toHex } from "../../../../common/toHex";
import { stakingVaultAbi, validatorManagerAbi, warpMessengerAbi } from "../../../../generated/abi/avalanche";
import { WARP_MESSENGER_ADDRESS } from "../constants";
import type { AnyClient } from "../types";

/** The most that public nodes search at once. */
const PAGE = 2048n;

const EVENTS = [...stakingVaultAbi, ...validatorManagerAbi, ...warpMessengerAbi];

type EventName = Extract<(typeof EVENTS)[number], { type: "event" }>["name"];
type ArgumentsOf<name extends EventName> = ReturnType<typeof parseEventLogs<typeof EVENTS, true, name>>[number]["args"];

export async function receiptOf(client: AnyClient, text: Hex, place: string): Promise<TransactionReceipt> {
  const hash = toHex(text, 32, place);
  // Fails at once for a hash that the node has never seen.
  await getTransaction(client, { hash });
  const receipt = await waitForTransactionReceipt(client, { hash });
  if (receipt.status !== "success") throw new StakesimError(`Transaction ${hash} reverted`);
  return receipt;
}

/** The first such event that the address logged. */
export function eventIn<name extends EventName>(
  receipt: TransactionReceipt,
  address: Address,
  eventName: name,
  args: Record<string, Hex> = {},
): ArgumentsOf<name> {
  const logs = receipt.logs.filter((log) => isAddressEqual(log.address, address));
  const [log] = parseEventLogs<Abi, true, string>({ abi: EVENTS, logs, eventName, args });
  if (log === undefined)
    throw new StakesimError(`Transaction ${receipt.transactionHash} has no ${eventName} from ${address}`);
  return log.args as ArgumentsOf<name>;
}

export function messageIn(receipt: TransactionReceipt, messageID: Hex): Hex {
  return eventIn(receipt, WARP_MESSENGER_ADDRESS, "SendWarpMessage", { messageID }).message;
}

/** The last transaction from `since` on that logged the event with these indexed arguments. */
export async function findTransaction(
  client: AnyClient,
  address: Address,
  eventName: EventName,
  args: object,
  since = 0n,
): Promise<Hex | undefined> {
  for (let toBlock = await getBlockNumber(client, { cacheTime: 0 }); toBlock >= since; toBlock -= PAGE) {
    const fromBlock = toBlock - since < PAGE ? since : toBlock - PAGE + 1n;
    const found = (await getContractEvents(client, { address, abi: EVENTS, eventName, args, fromBlock, toBlock })).at(
      -1,
    );
    if (found) return found.transactionHash;
  }
  return undefined;
}
