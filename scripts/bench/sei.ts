import type { ContractTransactionResponse } from "ethers";
import { ethers, network, stakesim } from "hardhat";
import type { Address } from "viem";
import { SEI_STAKING_ADDRESS } from "../../src/chains/sei/client/constants";
import { createEvm } from "../../src/hosts/hardhat2/createEvm";
import { createSimulation } from "../../src/simulation/Simulation";
import { hiddenNode } from "./hiddenNode";
import { median, milliseconds, ms, type Row, whole } from "./report";

const { sei } = stakesim;
const STAKE = ethers.parseEther("100");
const PART_USEI = 1_000_000;
const SEI_GAS_CAP = 12_500_000;

/** What these same steps cost with the first release. */
const RELEASED = { undelegate: 461_865, redelegate: 760_767, validators: 3_041_955, exit: 10_976_845 };

async function undone<T>(work: () => Promise<T>): Promise<T> {
  const snapshot: unknown = await network.provider.send("evm_snapshot");
  try {
    return await work();
  } finally {
    await network.provider.send("evm_revert", [snapshot]);
  }
}

async function gasOf(sending: Promise<Pick<ContractTransactionResponse, "hash">>): Promise<number> {
  return Number((await ethers.provider.getTransactionReceipt((await sending).hash))?.gasUsed);
}

async function validators(count: number): Promise<string[]> {
  for (let i = (await sei.validators()).length; i < count; i++) await sei.addValidator();
  return (await sei.validators()).map(({ operatorAddress }) => operatorAddress);
}

function halved(name: string, gas: number, released: number): Row {
  const baseline = `${whole(released)} in the first release`;
  return { name: `Sei gas: ${name}`, measured: whole(gas), baseline, target: "half", met: gas <= released / 2 };
}

export async function* seiRows(): AsyncGenerator<Row> {
  yield await undone(addingRow);

  const signer = await ethers.provider.getSigner();
  const staking = await ethers.getContractAt("ISeiStaking", SEI_STAKING_ADDRESS);
  const [from = "", to = ""] = await validators(3);
  const staked = (send: () => Promise<ContractTransactionResponse>): Promise<number> =>
    undone(async () => (await staking.delegate(from, { value: STAKE }), gasOf(send())));
  yield halved("a first `undelegate`", await staked(() => staking.undelegate(from, PART_USEI)), RELEASED.undelegate);
  const moving = await staked(() => staking.redelegate(from, to, PART_USEI));
  yield halved("a first `redelegate`", moving, RELEASED.redelegate);

  const listing = await undone(async () => {
    await validators(40);
    return gasOf(signer.sendTransaction(await staking.validators.populateTransaction("", "0x")));
  });
  yield halved("`validators` with 40", listing, RELEASED.validators);

  const exit = await undone(exitGas);
  yield {
    name: "Sei gas: a contract leaves 30 validators, with rewards due",
    measured: whole(exit),
    baseline: `${whole(RELEASED.exit)} in the first release`,
    target: `Sei's cap of ${whole(SEI_GAS_CAP)}`,
    met: exit <= SEI_GAS_CAP,
  };
  yield await undone(importRow);
}

/** The two take turns, so that the machine's load falls on both. */
async function addingRow(): Promise<Row> {
  const [from, to] = (await network.provider.send("eth_accounts")) as string[];
  const transfer = (): Promise<unknown> => network.provider.send("eth_sendTransaction", [{ from, to, value: "0x1" }]);
  const [adding, transfers]: [number[], number[]] = [[], []];
  for (let i = 3; i < 100; i++) {
    adding.push(await milliseconds(() => sei.addValidator()));
    for (let j = 0; j < 5; j++) transfers.push(await milliseconds(transfer));
  }
  const ratio = median(adding) / median(transfers);
  return {
    name: "Adding a Sei validator, the median of the first 100",
    measured: `${whole(ratio)} transfers`,
    baseline: `${ms(median(transfers))} for a transfer`,
    target: "25 transfers",
    met: ratio <= 25,
  };
}

async function exitGas(): Promise<number> {
  const operators = await validators(30);
  const pool = await ethers.deployContract("SeiSpreader");
  await pool.delegate(operators, { value: 30n * STAKE });
  for (const operator of operators) await sei.reward(operator, STAKE);
  return gasOf(pool.undelegate(operators, STAKE / 10n ** 12n));
}

/** Ten contracts have stake with each of 90 validators and are leaving 10 more, and each operator has its own. The time includes the source's own. */
async function importRow(): Promise<Row> {
  const operators = await validators(100);
  const accounts: Address[] = [];
  for (let i = 0; i < 10; i++) {
    const pool = await ethers.deployContract("SeiSpreader");
    for (let at = 0; at < 100; at += 25) await pool.delegate(operators.slice(at, at + 25), { value: STAKE });
    await pool.undelegate(operators.slice(0, 10), STAKE / 25n / 10n ** 12n);
    accounts.push((await pool.getAddress()) as Address);
  }
  for (const operator of operators) await sei.reward(operator, STAKE);

  const source = await hiddenNode(network.provider);
  const target = createSimulation(await createEvm({ profile: "sei" })).sei;
  await target.validators();
  let positions = 0;
  const cpu = process.cpuUsage();
  const time = await milliseconds(async () => {
    ({ positions } = await target.importState({ rpcUrl: source.url, accounts, onProgress: () => undefined }));
  }).finally(() => source.stop());
  const { user, system } = process.cpuUsage(cpu);
  return {
    name: `Importing 100 Sei validators with ${whole(positions)} positions`,
    measured: `${ms(time)} (${ms((user + system) / 1000)} of CPU)`,
    baseline: "none",
    target: "10 s",
    met: time <= 10_000,
  };
}
