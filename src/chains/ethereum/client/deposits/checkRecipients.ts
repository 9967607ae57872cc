import type { Address, Hex } from "viem";
import { getCode } from "viem/actions";
import { describeFork, networkOfChain, networkOfFork } from "../../beacon/networks";
import type { ExecutionNode } from "./askNodes";
import { unspendable, withdrawalAddressIn } from "./checkCredentials";
import type { CheckedEntry } from "./checkDeposits";
import { faultInDepositContract, findDeadEnd, isBatchDeposit, networksUsing } from "./contracts";
import type { DepositCall, Problem } from "./types";

// Where the ether goes: first to a transaction's recipient, and in the end to the withdrawal address.

export interface Setting {
  forkVersion?: Hex;
  chainId?: number;
  depositContract?: Address;
  batchDeposit?: Address;
  node?: ExecutionNode;
}

const LOCAL_CHAINS = [1337, 31_337];

/** Adds a problem where the withdrawal address is one of the contracts on the way, or a node shows it to be a dead end. */
export async function checkWithdrawalAddresses(entries: readonly CheckedEntry[], setting: Setting): Promise<void> {
  const { node, depositContract = node?.depositContract, batchDeposit } = setting;
  const deadEnds = new Map<Address | undefined, string | undefined>([
    [depositContract, "the deposit contract"],
    [batchDeposit, "the BatchDeposit"],
  ]);
  for (const { deposit, existing, call, problems } of entries) {
    const address = deposit && withdrawalAddressIn((existing ?? deposit).withdrawalCredentials);
    if (address === undefined || problems.some(({ code }) => code === "invalid_credentials")) continue;
    if (node && !deadEnds.has(address)) deadEnds.set(address, await findDeadEnd(node.client, address));
    const what = call?.to === address ? "the contract that makes the deposit" : deadEnds.get(address);
    if (what) problems.push(unspendable(address, what));
  }
}

/** Adds a problem where a file's transaction is for the wrong chain or the wrong contract. */
export async function checkCalls(entries: readonly CheckedEntry[], setting: Setting): Promise<void> {
  const verdicts = new Map<string, Problem | undefined>();
  for (const { call, signedFor, problems } of entries) {
    if (call === undefined) continue;
    const fork = setting.forkVersion ?? signedFor;
    const key = [call.functionName, call.to, call.chainId, fork].join();
    if (!verdicts.has(key))
      verdicts.set(key, checkChain(call, fork, setting) ?? (await checkRecipient(call, fork, setting)));
    const problem = verdicts.get(key);
    if (problem) problems.push(problem);
  }
}

function checkChain({ chainId }: DepositCall, fork: Hex | undefined, setting: Setting): Problem | undefined {
  if (chainId === undefined || fork === undefined) return undefined;
  const mismatch = (but: string): Problem => ({
    code: "network_mismatch",
    message: `its transaction is for chain ${chainId}, but ${but}`,
  });
  const [runs, node] = [networkOfChain(chainId), setting.node?.chainId];
  const wanted = setting.chainId ?? (node !== undefined && networkOfChain(node) ? node : undefined);
  if (wanted !== undefined && wanted !== chainId) return mismatch(`should be for chain ${wanted}`);
  if (runs) return runs.forkVersion === fork ? undefined : mismatch(`the deposit is for ${describeFork(fork)}`);
  if (networkOfFork(fork)?.chainId === undefined || [...LOCAL_CHAINS, wanted, node].includes(chainId)) return undefined;
  return mismatch(`the deposit is for ${describeFork(fork)}. For a private copy of that network, give --chain-id`);
}

async function checkRecipient(
  call: DepositCall,
  fork: Hex | undefined,
  setting: Setting,
): Promise<Problem | undefined> {
  const { to, functionName, chainId } = call;
  if (to === undefined) return undefined;
  const { node, batchDeposit } = setting;
  const wrong = (why: string): Problem => ({ code: "wrong_recipient", message: `its transaction goes to ${why}` });

  if (functionName === "deposit") {
    const isPublic = chainId !== undefined && networkOfChain(chainId) !== undefined;
    const named = isPublic ? undefined : (node?.depositContract ?? setting.depositContract);
    if (named) return to === named ? undefined : wrong(`${to}, not to the deposit contract ${named}`);
    const fault = faultInDepositContract(to, fork);
    return fault === undefined ? undefined : wrong(`the wrong contract: ${fault}`);
  }
  if (batchDeposit !== undefined && to !== batchDeposit) return wrong(`${to}, not to ${batchDeposit}`);
  if (networksUsing(to)) return wrong(`${to}, a deposit contract, which takes no batches`);
  if (node === undefined) return undefined;
  if (functionName === "batchDeposit")
    return (await getCode(node.client, { address: to }))
      ? undefined
      : wrong(`${to}, which has no code and would keep the ETH`);
  const isOurs = await isBatchDeposit(node.client, to, node.depositContract);
  return isOurs
    ? undefined
    : wrong(`${to}, which is not a BatchDeposit for the deposit contract ${node.depositContract}`);
}
