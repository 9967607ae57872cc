import type { HardhatRuntimeEnvironment } from "hardhat/types";
import type { Address } from "viem";
import { SIMULATED_NETWORKS, type SimulatedNetwork } from "../../src/chains/ethereum/beacon/config";
import { FORKS } from "../../src/chains/ethereum/beacon/forks";
import { StakesimError } from "../../src/common/StakesimError";
import { DEPOSIT_CONTRACT_ADDRESS } from "../../src/chains/ethereum/client/constants";
import { buildDepositTransactions, totalWei } from "../../src/chains/ethereum/client/deposits/buildDepositTransactions";
import { checkDeposits } from "../../src/chains/ethereum/client/deposits/checkDeposits";
import { readDepositFile } from "../../src/chains/ethereum/client/deposits/readDepositFile";
import type { Deposit } from "../../src/chains/ethereum/client/deposits/types";
import { coins, row } from "./print";

const MAX_DEPOSITS = 1000;
const BATCH_SIZE = 100;

export function loadDeposits(file: string): { deposits: Deposit[]; network: SimulatedNetwork } {
  const read = readDepositFile(file);
  if (read.length > MAX_DEPOSITS)
    throw new StakesimError(`${file}: the demo takes up to ${MAX_DEPOSITS} deposits, not ${read.length}`);
  const { entries } = checkDeposits(read);
  const problems = entries.flatMap(({ problems }, index) =>
    problems.map(({ message }) => `${file}: entry ${index + 1}: ${message}`),
  );
  if (problems.length > 0) throw new StakesimError(problems.join("\n"));
  // Deposits for any other network are sent too, and shown being lost.
  const network = SIMULATED_NETWORKS.find((name) => FORKS[name].versions.genesis === entries[0]?.signedFor) ?? "hoodi";
  return { deposits: entries.flatMap(({ deposit }) => deposit ?? []), network };
}

export async function deposit(
  hre: HardhatRuntimeEnvironment,
  deposits: Deposit[],
  batchDeposit: string,
): Promise<void> {
  const { ethers, network } = hre;
  const sender = await ethers.provider.getSigner();
  const needed = totalWei(deposits);
  await network.provider.send("hardhat_setBalance", [
    sender.address,
    ethers.toQuantity((await ethers.provider.getBalance(sender)) + needed),
  ]);

  for (const { to, data, value } of buildDepositTransactions(deposits, {
    batchDeposit: batchDeposit as Address,
    batchSize: BATCH_SIZE,
  })) {
    await sender.sendTransaction({ to, data, value });
  }
  const depositContract = await ethers.getContractAt("IDepositContract", DEPOSIT_CONTRACT_ADDRESS);
  row(
    "Deposits counted by the deposit contract",
    Buffer.from(ethers.getBytes(await depositContract.get_deposit_count())).readBigUInt64LE(),
  );
  row("Its balance", coins(await ethers.provider.getBalance(depositContract), "ETH"));
  row("Its root", await depositContract.get_deposit_root());
  row("Left in BatchDeposit", coins(await ethers.provider.getBalance(batchDeposit), "ETH"));
}
