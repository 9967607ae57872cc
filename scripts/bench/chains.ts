import type { ContractTransactionResponse, Signer } from "ethers";
import { ethers, network, stakesim } from "hardhat";
import { MONAD_STAKING_CONTRACT_ADDRESS } from "../../src/chains/monad/client/constants";
import { SEI_DISTRIBUTION_ADDRESS, SEI_STAKING_ADDRESS } from "../../src/chains/sei/client/constants";
import { medianOf, milliseconds, ms, type Row, whole } from "./report";

const { monad, sei } = stakesim;
const ONE = ethers.parseEther("1");

type Send = (signer: Signer) => Promise<ContractTransactionResponse>;

interface Actions {
  delegate: Send;
  /** Makes rewards due, and stake active. */
  earn: () => Promise<unknown>;
  claim: Send;
  undelegate: Send;
}

async function undone<T>(work: () => Promise<T>): Promise<T> {
  const snapshot: unknown = await network.provider.send("evm_snapshot");
  try {
    return await work();
  } finally {
    await network.provider.send("evm_revert", [snapshot]);
  }
}

export async function* chainRows(): AsyncGenerator<Row> {
  const epochs = await medianOf(5, () => undone(() => milliseconds(() => monad.advanceEpochs(100, { reward: ONE }))));
  const blocks = await undone(() =>
    milliseconds(async () => {
      for (let i = 0; i < 100; i++) await network.provider.send("evm_mine");
    }),
  );
  yield {
    name: "100 Monad epochs with rewards",
    measured: ms(epochs),
    baseline: `${ms(blocks)} for 100 empty blocks`,
    target: "1 s",
    met: epochs <= 1000,
  };

  const onMonad = await ethers.getContractAt("IMonadStaking", MONAD_STAKING_CONTRACT_ADDRESS);
  yield await constantGas("Monad", {
    delegate: (signer) => onMonad.connect(signer).delegate(1, { value: ONE }),
    earn: () => monad.advanceEpochs(2, { reward: ONE }),
    claim: (signer) => onMonad.connect(signer).claimRewards(1),
    undelegate: (signer) => onMonad.connect(signer).undelegate(1, ONE, 0),
  });

  const onSei = await ethers.getContractAt("ISeiStaking", SEI_STAKING_ADDRESS);
  const distribution = await ethers.getContractAt("ISeiDistribution", SEI_DISTRIBUTION_ADDRESS);
  const validator = (await sei.validators())[0]?.operatorAddress ?? "";
  yield await constantGas("Sei", {
    delegate: (signer) => onSei.connect(signer).delegate(validator, { value: ONE }),
    earn: () => sei.reward(validator, ONE),
    claim: (signer) => distribution.connect(signer).withdrawDelegationRewards(validator),
    undelegate: (signer) => onSei.connect(signer).undelegate(validator, 1_000_000),
  });

  yield await fullSet("Monad validators: add, advance three rewarded epochs, list", 200, async () => {
    for (let i = 3; i < 200; i++) await monad.addValidator();
    await monad.advanceEpochs(3, { reward: ONE });
    return (await monad.validators()).length;
  });
  yield await fullSet("Sei validators: add, unbond all but one, bond all, list", 100, async () => {
    for (let i = 3; i < 100; i++) await sei.addValidator();
    for (const maxValidators of [100, 1, 100]) await sei.setParams({ maxValidators });
    return (await sei.validators()).filter(({ status }) => status === 3).length;
  });
}

async function constantGas(chain: string, actions: Actions): Promise<Row> {
  const [few, many] = [await undone(() => gasBeside(10, actions)), await undone(() => gasBeside(1000, actions))];
  return {
    name: `${chain} gas to delegate / claim / undelegate, 1,000 delegators`,
    measured: many,
    baseline: `${few} with 10`,
    target: "the same",
    met: few === many,
  };
}

async function gasBeside(others: number, { delegate, earn, claim, undelegate }: Actions): Promise<string> {
  for (let i = 0; i < others; i++) {
    const address = ethers.toBeHex(0x100000 + i, 20);
    await network.provider.send("hardhat_setBalance", [address, ethers.toQuantity(10n * ONE)]);
    await delegate(await ethers.getImpersonatedSigner(address));
  }
  const signer = await ethers.provider.getSigner();
  const gasOf = async (send: Send): Promise<string> => whole((await (await send(signer)).wait())?.gasUsed ?? NaN);
  const first = await gasOf(delegate);
  await earn();
  return [first, await gasOf(claim), await gasOf(undelegate)].join(" / ");
}

async function fullSet(name: string, size: number, work: () => Promise<number>): Promise<Row> {
  let active = 0;
  const time = await undone(() => milliseconds(async () => (active = await work())));
  return {
    name: `${size} ${name}`,
    measured: `${active} active, ${ms(time)}`,
    baseline: "none",
    target: "works under the 2^24 gas cap",
    met: active === size,
  };
}
