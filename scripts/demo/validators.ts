import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { REASON_MARK } from "../../src/common/errorFields";
import { messageOf } from "../../src/common/StakesimError";
import { WITHDRAWAL_REQUEST_ADDRESS } from "../../src/chains/ethereum/client/constants";
import type { Deposit } from "../../src/chains/ethereum/client/deposits/types";
import type { BeaconValidator } from "../../src/chains/ethereum/simulator/views";
import { coins, gainOf, heading, row } from "./print";

/** All in one block: each request beyond two a block raises the next block's fee by 6%. */
const MAX_EXITS = 100;
const MAX_REASONS = 3;
const EXIT_TYPE = 2;

type Addresses = { gateway: string; vault: string };

export async function followToTheEnd(
  hre: HardhatRuntimeEnvironment,
  deposits: Deposit[],
  at: Addresses,
): Promise<void> {
  const { ethereum } = hre.stakesim;
  const pubkeys = [...new Set(deposits.map(({ pubkey }) => pubkey))].slice(0, MAX_EXITS);
  heading(`Ethereum: the beacon chain${deposits.length > MAX_EXITS ? `, for the first ${MAX_EXITS} keys` : ""}`);
  const active = await advanceAll(hre, pubkeys, "active_ongoing");
  if (active.length === 0) return;
  await ethereum.advanceEpochs(256);
  row("Rewards of the first, after 256 epochs", coins((await ethereum.validator(0)).rewardsGwei * 10n ** 9n, "ETH"));

  await exitThroughGateway(hre, active, at.gateway);
  await ethereum.advanceEpochs(1);
  const dropped = (await ethereum.dropped()).filter(({ kind }) => kind === "withdrawal");
  row("Requests that consensus ignored", `${dropped.length} of ${active.length}`);
  for (const { reason } of dropped.slice(0, MAX_REASONS)) row("Because", reason);
  if (dropped.length > 0) row("Exited by their operator instead", String(dropped.length));
  for (const { pubkey } of dropped) await ethereum.exit(pubkey);

  heading("Ethereum: the withdrawal");
  const done = await advanceAll(
    hre,
    active.map(({ pubkey }) => pubkey),
    "withdrawal_done",
  );
  const paid = done.reduce((sum, { withdrawnGwei }) => sum + withdrawnGwei, 0n);
  row("Paid to withdrawal addresses", coins(paid * 10n ** 9n, "ETH"));
  row("In the vault", coins(await hre.ethers.provider.getBalance(at.vault), "ETH"));
}

async function advanceAll(
  { stakesim: { ethereum } }: HardhatRuntimeEnvironment,
  pubkeys: string[],
  status: "active_ongoing" | "withdrawal_done",
): Promise<BeaconValidator[]> {
  const [reached, reasons]: [BeaconValidator[], string[]] = [[], []];
  for (const pubkey of pubkeys) {
    await ethereum.advanceUntil(pubkey, status).then(
      (validator) => reached.push(validator),
      (error: unknown) => reasons.push(messageOf(error).replace(`${REASON_MARK}Ethereum advanceUntil: `, "")),
    );
  }
  row(
    `Validators that became ${status}`,
    `${reached.length} of ${pubkeys.length}, by epoch ${(await ethereum.clock()).epoch}`,
  );
  for (const reason of reasons.slice(0, MAX_REASONS)) row("Because", reason);
  return reached;
}

async function exitThroughGateway(
  { ethers }: HardhatRuntimeEnvironment,
  leaving: BeaconValidator[],
  address: string,
): Promise<void> {
  heading("Ethereum: exits through the gateway");
  const gateway = await ethers.getContractAt("TriggerableWithdrawalsGateway", address);
  const value = ethers.parseEther("0.01");
  const exits = leaving.map(({ pubkey }) => ({ stakingModuleId: 1, nodeOperatorId: 0, pubkey }));
  const gain = await gainOf(
    gateway.triggerFullWithdrawals(exits, await ethers.provider.getSigner(), EXIT_TYPE, { value }),
  );
  row("Sent for fees", coins(value, "ETH"));
  row("Kept by the EIP-7002 contract", `${await ethers.provider.getBalance(WITHDRAWAL_REQUEST_ADDRESS)} wei`);
  row("Refunded", coins(value + gain, "ETH"));
  row("Quota left", (await gateway.getExitRequestLimitFullInfo()).currentExitRequestsLimit);
}
