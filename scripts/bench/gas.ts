import type { ContractTransactionResponse } from "ethers";
import { ethers, network } from "hardhat";
import { DEPOSIT_CONTRACT_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS } from "../../src/chains/ethereum/client/constants";

export interface GasRow {
  name: string;
  gas: number;
  bestPeer: number;
  target?: number;
}

interface Step {
  depth: number;
  gas: number;
  gasCost: number;
}

// Own gas of Staked's contract, stakefish's of 2020, and Lido's gateway with its vault, by the same method.
const PEERS = {
  batchDeposit: { 1: 13_007, 20: 177_547, 100: 870_347 },
  batchDepositPacked: { 1: 20_566, 20: 188_326, 100: 895_444 },
  "gateway and vault": { 1: 46_633, 10: 154_120, 100: 1_231_625 },
};
const TARGETS_AT_100 = { batchDeposit: 755_000, batchDepositPacked: 720_000, "gateway and vault": 1_080_000 };

const STOP = "0x00";
const RETURN_ONE = "0x60015f5260205ff3";

/** Own gas does not depend on what the callees do, so they are stubs, whose traces are short. */
export async function measureGas(): Promise<GasRow[]> {
  const rpc = (method: string, ...params: unknown[]): Promise<unknown> => network.provider.send(method, params);
  const snapshot = await rpc("evm_snapshot");
  const sender = await ethers.provider.getSigner();
  await rpc("hardhat_setBalance", sender.address, ethers.toQuantity(10n ** 30n));
  await rpc("hardhat_setCode", DEPOSIT_CONTRACT_ADDRESS, STOP);
  await rpc("hardhat_setCode", WITHDRAWAL_REQUEST_ADDRESS, RETURN_ONE);

  const batch = await ethers.deployContract("BatchDeposit", [DEPOSIT_CONTRACT_ADDRESS]);
  const locator = await ethers.deployContract("StandaloneLocator");
  const gateway = await ethers.deployContract("TriggerableWithdrawalsGateway", [sender, locator, 11_200, 1, 48]);
  await locator.initialize(
    await ethers.deployContract("WithdrawalVault", [sender, sender, gateway]),
    DEPOSIT_CONTRACT_ADDRESS,
  );
  await gateway.grantRole(await gateway.ADD_FULL_WITHDRAWAL_REQUEST_ROLE(), sender);

  const [key, signature, root] = [`0x${"11".repeat(48)}`, `0x${"22".repeat(96)}`, `0x${"33".repeat(32)}`];
  const credentials = `0x01${"00".repeat(11)}${"44".repeat(20)}`;
  const record = ethers.concat([key, signature, root, ethers.toBeHex(32e9, 8)]);
  const times = <T>(count: number, item: T): T[] => Array<T>(count).fill(item);
  const paying = (count: number): { value: bigint } => ({ value: BigInt(count) * ethers.parseEther("32") });
  const calls: Record<keyof typeof PEERS, (count: number) => Promise<ContractTransactionResponse>> = {
    batchDeposit: (n) =>
      batch.batchDeposit(times(n, key), times(n, credentials), times(n, signature), times(n, root), paying(n)),
    batchDepositPacked: (n) =>
      batch.batchDepositPacked(credentials, ethers.concat(times(n, record)), ethers.ZeroHash, paying(n)),
    "gateway and vault": (n) =>
      gateway.triggerFullWithdrawals(
        times(n, { stakingModuleId: 1, nodeOperatorId: 1, pubkey: key }),
        ethers.ZeroAddress,
        2,
        { value: n },
      ),
  };

  const rows: GasRow[] = [];
  for (const name of Object.keys(PEERS) as (keyof typeof PEERS)[]) {
    for (const [count, bestPeer] of Object.entries(PEERS[name])) {
      const { hash } = await calls[name](Number(count));
      const { structLogs } = (await rpc("debug_traceTransaction", hash, {
        disableStack: true,
        disableMemory: true,
        disableStorage: true,
      })) as { structLogs: Step[] };
      rows.push({
        name: `${name}, ${count}`,
        gas: ownGas(structLogs),
        bestPeer,
        target: count === "100" ? TARGETS_AT_100[name] : undefined,
      });
    }
  }
  await rpc("evm_revert", snapshot);
  return rows;
}

/** All the execution, less the frames that make no call. Ours all do, and the stubs and the locator do not. */
function ownGas(steps: Step[]): number {
  const spent = (first?: Step, last?: Step): number => (first && last ? first.gas - last.gas + last.gasCost : 0);
  let own = spent(steps[0], steps.at(-1));
  let entry: Step | undefined;
  steps.forEach((step, index) => {
    const next = steps[index + 1];
    if (next && next.depth > step.depth) entry = next;
    if (next && next.depth < step.depth) [own, entry] = [own - spent(entry, step), undefined];
  });
  return own;
}
