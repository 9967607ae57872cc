import type { HardhatRuntimeEnvironment } from "hardhat/types";
import type { Address } from "viem";
import { StakesimError } from "../../src/common/StakesimError";
import { DEPOSIT_CONTRACT_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS } from "../../src/ethereum/constants";
import { buildDepositTransactions, totalWei } from "../../src/ethereum/deposits/buildDepositTransactions";
import { checkDeposits } from "../../src/ethereum/deposits/checkDeposits";
import { readDepositFile } from "../../src/ethereum/deposits/readDepositFile";
import type { Deposit } from "../../src/ethereum/deposits/types";
import { coins, gainOf, heading, row } from "./print";

const MAX_DEPOSITS = 1000;
const BATCH_SIZE = 100;
/** All in one block: each request beyond two a block raises the next block's fee by 6%. */
const MAX_EXITS = 100;
const EXIT_TYPE = 2;

export function loadDeposits(file: string): Deposit[] {
  const read = readDepositFile(file);
  if (read.length > MAX_DEPOSITS)
    throw new StakesimError(`${file}: the demo takes up to ${MAX_DEPOSITS} deposits, not ${read.length}`);
  const { entries } = checkDeposits(read);
  const problems = entries.flatMap(({ problems }, index) =>
    problems.map(({ message }) => `${file}: entry ${index + 1}: ${message}`),
  );
  if (problems.length > 0) throw new StakesimError(problems.join("\n"));
  return entries.flatMap(({ deposit }) => deposit ?? []);
}

export async function depositAndExit(
  hre: HardhatRuntimeEnvironment,
  deposits: Deposit[],
  at: { batchDeposit: string; gateway: string; vault: string },
): Promise<void> {
  const { ethers, network } = hre;
  const sender = await ethers.provider.getSigner();
  const needed = totalWei(deposits);
  await network.provider.send("hardhat_setBalance", [
    sender.address,
    ethers.toQuantity((await ethers.provider.getBalance(sender)) + needed),
  ]);

  heading("Ethereum: a batch deposit");
  for (const { to, data, value } of buildDepositTransactions(deposits, {
    batchDeposit: at.batchDeposit as Address,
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
  row("Left in BatchDeposit", coins(await ethers.provider.getBalance(at.batchDeposit), "ETH"));

  heading(`Ethereum: exits through the gateway${deposits.length > MAX_EXITS ? `, for the first ${MAX_EXITS}` : ""}`);
  const gateway = await ethers.getContractAt("TriggerableWithdrawalsGateway", at.gateway);
  const leaving = deposits.slice(0, MAX_EXITS);
  const value = ethers.parseEther("0.01");
  const exits = leaving.map(({ pubkey }) => ({ stakingModuleId: 1, nodeOperatorId: 0, pubkey }));
  const gain = await gainOf(gateway.triggerFullWithdrawals(exits, sender, EXIT_TYPE, { value }));
  const requests = await hre.stakesim.ethereum.withdrawalRequests();
  row("Sent for fees", coins(value, "ETH"));
  row("Kept by the EIP-7002 contract", `${await ethers.provider.getBalance(WITHDRAWAL_REQUEST_ADDRESS)} wei`);
  row("Refunded", coins(value + gain, "ETH"));
  row("Requests handed to consensus", `${requests.filter(({ dequeued }) => dequeued).length} of ${requests.length}`);
  row("Quota left", (await gateway.getExitRequestLimitFullInfo()).currentExitRequestsLimit);
  const ours = leaving.filter(({ withdrawalCredentials }) =>
    withdrawalCredentials.endsWith(at.vault.slice(2).toLowerCase()),
  ).length;
  row(
    "Validators that withdraw to the vault",
    `${ours} of ${leaving.length}${ours < leaving.length ? "; consensus would ignore the others' requests" : ""}`,
  );
}
