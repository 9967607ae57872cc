import { writeFileSync } from "node:fs";
import { artifacts, ethers } from "hardhat";
import { createPublicClient, http } from "viem";
import { simulate } from "../../src";
import {
  buildDepositTransactions,
  DEPOSIT_CONTRACT_ABI,
  DEPOSIT_CONTRACT_ADDRESS,
  formatDeposits,
} from "../../src/chains/ethereum";
import { make } from "./depositFiles";
import { bundleCli, runNode, scratch, startAnvil } from "./processes";

/** Five deposits in good.json, and an Anvil with the deposit contract and a BatchDeposit. Each test is undone. */
export function depositsOnAnvil() {
  const path = scratch();
  let deposits, anvil, provider, signer, batch, snapshot;
  const cli = (args, options = {}) =>
    runNode([bundleCli(), "deposits", ...args], {
      cwd: path(),
      ...options,
    });
  const deposited = async () =>
    (
      await new ethers.Contract(DEPOSIT_CONTRACT_ADDRESS, DEPOSIT_CONTRACT_ABI, provider).queryFilter("DepositEvent")
    ).map(({ args }) => args.pubkey);
  const depositDirectly = async (list) => {
    for (const { to, data, value } of buildDepositTransactions(list, { depositContract: DEPOSIT_CONTRACT_ADDRESS }))
      await (await (await provider.getSigner(1)).sendTransaction({ to, data, value })).wait();
  };

  before(async () => {
    deposits = make({ count: 5 });
    writeFileSync(path("good.json"), `\uFEFF${formatDeposits(deposits).replaceAll("\n", "\r\n")}`, "utf16le");
    anvil = await startAnvil();
    await simulate(createPublicClient({ transport: http(anvil.url) }), { ethereum: true });
    provider = new ethers.JsonRpcProvider(anvil.url, undefined, { cacheTimeout: -1, pollingInterval: 10 });
    signer = await provider.getSigner();
    const { abi, bytecode } = await artifacts.readArtifact("BatchDeposit");
    batch = (
      await (
        await new ethers.ContractFactory(abi, bytecode, signer).deploy(DEPOSIT_CONTRACT_ADDRESS)
      ).waitForDeployment()
    ).target;
  });
  beforeEach(async () => (snapshot = await provider.send("evm_snapshot", [])));
  afterEach(() => provider.send("evm_revert", [snapshot]));
  after(async () => {
    provider.destroy();
    await anvil.stop();
  });

  const state = { cli, depositDirectly, deposited, path };
  before(() => Object.assign(state, { anvil, batch, deposits, provider, signer }));
  return state as typeof state & { anvil; batch; deposits; provider; signer };
}
