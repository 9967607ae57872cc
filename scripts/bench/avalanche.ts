import { config } from "hardhat";
import { createPublicClient, createWalletClient, custom, parseEther } from "viem";
import { simulate, type SimulateOptions } from "../../src";
import * as sdk from "../../src/chains/avalanche";
import { bareProvider } from "../build/bareProvider";
import { median, medianOf, milliseconds, ms, type Row } from "./report";

const RUNS = 9;
/** Two initiations and two completions. */
const TRANSACTIONS = 4;

export async function* avalancheRows(): AsyncGenerator<Row> {
  const node = await bareProvider(config);
  const { avalanche, provider } = await simulate(node, { avalanche: { minimumStakeDuration: 0 } });
  const transport = custom(provider);
  const [publicClient, walletClient] = [createPublicClient({ transport }), createWalletClient({ transport })];
  const clients = { publicClient, walletClient, ...(await avalanche.connection()) };
  const owner = { threshold: 1, addresses: [clients.pChainSigner.pChainAddress] };
  const stake = { stakeAmount: parseEther("25"), remainingBalanceOwner: owner, disableOwner: owner };

  const live = async (): Promise<void> => {
    const validator = { ...clients, ...stake, ...(await avalanche.createNode()) };
    const initiateTxHash = await sdk.initiateValidatorRegistration(validator);
    await sdk.completeValidatorRegistration({ ...validator, initiateTxHash, initialBalance: 100_000_000n });
    const initiateRemovalTxHash = await sdk.initiateValidatorRemoval(validator);
    await sdk.completeValidatorRemoval({ ...validator, initiateRemovalTxHash });
  };
  const [account = "0x"] = await walletClient.getAddresses();
  const transfer = async (): Promise<void> => {
    for (let i = 0; i < TRANSACTIONS; i++)
      await publicClient.waitForTransactionReceipt({
        hash: await walletClient.sendTransaction({ account, to: account, chain: null }),
      });
  };

  const [lives, transfers]: [number[], number[]] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    lives.push(await milliseconds(live));
    transfers.push(await milliseconds(transfer));
  }
  const baseline = `${ms(median(transfers))} for ${TRANSACTIONS} transfers`;
  const row = (name: string, time: number): Row => ({
    name,
    measured: ms(time),
    baseline,
    target: "1 s",
    met: time <= 1000,
  });
  yield row("An Avalanche validator's registration and removal", median(lives));
  yield row("The same, the first in a process", lives[0] ?? NaN);

  const install = (options: SimulateOptions): Promise<number> =>
    medianOf(5, async () => {
      const fresh = await bareProvider(config);
      await fresh.send("eth_blockNumber");
      return milliseconds(() => simulate(fresh, options));
    });
  const [own, others] = [await install({ avalanche: true }), await install({})];
  yield {
    name: "Installing Avalanche, as after each reset",
    measured: ms(own),
    baseline: `${ms(others)} for the four default chains`,
    target: "none",
  };
}
