import { type Address, type Client, type Hex, zeroHash } from "viem";
import { call, getCode } from "viem/actions";
import { encodeErrorResult, encodeFunctionData, keccak256, padHex, stringToHex, toFunctionSelector } from "viem/utils";
import { networkOfFork, NETWORKS } from "../../beacon/networks";
import { bytes } from "../../beacon/roots";
import { revertDataOf } from "../../../../common/errorFields";
import { StakesimError } from "../../../../common/StakesimError";
import { batchDepositAbi as abi, depositContractAbi } from "../../../../generated/abi/ethereum";
import { patiently, saidBy } from "../../../../common/patiently";

// A call to an address without code succeeds and keeps the ether, and so may a call to the wrong contract.

const [PUSH1, PUSH32] = [0x60, 0x7f];
/** CREATE, CALL, CALLCODE, DELEGATECALL, CREATE2 and SELFDESTRUCT. */
const WAYS_OUT = [0xf0, 0xf1, 0xf2, 0xf4, 0xf5, 0xff];
const DELEGATION = "0xef0100";

/**
 * The vault's neighbours make calls, so their code does not give them away. Each is known by a call and the answer that
 * only it gives, also through a proxy.
 */
function neighbours(): { what: string; data: Hex; answer: Hex }[] {
  const constant = (what: string, name: string, text = name): { what: string; data: Hex; answer: Hex } => ({
    what,
    data: toFunctionSelector(`${name}()`),
    answer: keccak256(stringToHex(text)),
  });
  const handOver = toFunctionSelector("handOver(address,address,address,address,address,address)");
  return [
    constant("a withdrawals gateway", "TWR_LIMIT_POSITION", "lido.TriggerableWithdrawalsGateway.maxExitRequestLimit"),
    constant("a staking router", "REPORT_VALIDATOR_EXIT_TRIGGERED_ROLE"),
    constant("an exit bus", "SUBMIT_REPORT_HASH_ROLE"),
    constant("an oracle's consensus", "MANAGE_MEMBERS_AND_QUORUM_ROLE"),
    {
      what: "a gateway's set-up contract",
      data: padHex(handOver, { dir: "right", size: 4 + 6 * 32 }),
      // What follows is the caller, which nodes choose differently.
      answer: toFunctionSelector("NotDeployer(address)"),
    },
  ];
}

/** The names of the networks whose deposit contract this is, if any. */
export function networksUsing(address: Address): string {
  return NETWORKS.flatMap(({ name, depositContract }) => (depositContract === address ? name : [])).join(" and ");
}

/** Why this cannot be the deposit contract of that public network, if it cannot. */
export function faultInDepositContract(address: Address, forkVersion: Hex | undefined): string | undefined {
  const { name, depositContract = address } = networkOfFork(forkVersion) ?? {};
  if (depositContract === address) return undefined;
  const owners = networksUsing(address);
  const what = owners ? `is the deposit contract of ${owners}` : "is not a known deposit contract";
  return `${address} ${what}, but the deposits are for ${name}, whose deposit contract is ${depositContract}`;
}

export async function checkDepositContract(client: Client, address: Address): Promise<void> {
  const answer = await answerOf(
    client,
    address,
    encodeFunctionData({ abi: depositContractAbi, functionName: "get_deposit_count" }),
  );
  // An offset, a length of 8, and the count.
  if (!/^0x0{62}200{63}8[\da-f]{16}0{48}$/.test(answer))
    throw new StakesimError(`The node has no deposit contract at ${address}`);
}

/** Other batchers have `depositContract()` too, so it must also refuse an empty batch as ours does. */
export async function isBatchDeposit(client: Client, address: Address, depositContract?: Address): Promise<boolean> {
  const empty = encodeFunctionData({ abi, functionName: "batchDepositPacked", args: [zeroHash, "0x", zeroHash] });
  if ((await answerOf(client, address, empty)) !== encodeErrorResult({ abi, errorName: "NoDeposits" })) return false;
  const target = await answerOf(client, address, encodeFunctionData({ abi, functionName: "depositContract" }));
  return target.length === 66 && (depositContract === undefined || BigInt(target) === BigInt(depositContract));
}

/** What the contract at a withdrawal address is, if ether could never leave it. */
export async function findDeadEnd(client: Client, address: Address): Promise<string | undefined> {
  const code = await getCode(client, { address });
  if (code === undefined || code.startsWith(DELEGATION)) return undefined;
  if (!canPay(bytes(code))) return "a contract that has no way to send ether";
  if (await isBatchDeposit(client, address)) return "a BatchDeposit";
  for (const { what, data, answer } of neighbours())
    if ((await answerOf(client, address, data)).startsWith(answer)) return `${what}, not a withdrawal vault`;
  return undefined;
}

function canPay(code: Uint8Array): boolean {
  // Solidity ends its code with metadata, and then that metadata's length.
  const metadataAt = code.length - 2 - 256 * (code.at(-2) ?? 0) - (code.at(-1) ?? 0);
  const hasMetadata = [0xa1, 0xa2].includes(code[metadataAt] ?? 0) && code[metadataAt - 1] === 0xfe;
  for (let at = 0; at < (hasMetadata ? metadataAt : code.length); at++) {
    const opcode = code[at] ?? 0;
    if (WAYS_OUT.includes(opcode)) return true;
    if (opcode >= PUSH1 && opcode <= PUSH32) at += opcode - PUSH1 + 1;
  }
  return false;
}

/** What a call returns or reverts with. A node that fails to answer is not taken for a contract that refuses. */
function answerOf(client: Client, to: Address, data: Hex): Promise<Hex> {
  return patiently(client, async () => {
    try {
      return (await call(client, { to, data, batch: false })).data ?? "0x";
    } catch (error) {
      if (!/revert|invalid opcode|EVM error|VM (exception|execution)/i.test(saidBy(error))) throw error;
      return revertDataOf(error) ?? "0x";
    }
  });
}
