import type { HardhatRuntimeEnvironment } from "hardhat/types";
import { parseEther } from "viem/utils";
import { MONAD_STAKING_CONTRACT_ADDRESS } from "../../src/chains/monad/client/constants";
import { SEI_STAKING_ADDRESS } from "../../src/chains/sei/client/constants";
import { formatUsei } from "../../src/chains/sei/client/units";
import { coins, gainOf, heading, mined, row } from "./print";

const STAKE = parseEther("1000");
const WITHDRAW_ID = 0;

export async function stakeOnMonad({ ethers, stakesim }: HardhatRuntimeEnvironment, address: string): Promise<void> {
  const { monad } = stakesim;
  const pool = await ethers.getContractAt("MonadPool", address);
  const precompile = await ethers.getContractAt("IMonadStaking", MONAD_STAKING_CONTRACT_ADDRESS);
  const position = (): ReturnType<typeof precompile.getDelegator.staticCall> =>
    precompile.getDelegator.staticCall(1, pool);

  heading("Monad: a pool stakes, earns and leaves");
  await mined(pool.deposit({ value: STAKE }));
  const epoch = await monad.nextEpoch();
  row(`Active stake in epoch ${epoch}`, coins((await position()).stake, "MON"));
  await monad.advanceEpochs(5, { reward: parseEther("2500") });
  row("Rewards after five epochs", coins((await position()).unclaimedRewards, "MON"));
  // Compounded rewards can leave only once they are active stake.
  await mined(pool.compound());
  await monad.nextEpoch();
  await mined(pool.leave(WITHDRAW_ID));
  await monad.nextEpoch();
  row(
    "Cashing out an epoch too early",
    (await pool.claim(WITHDRAW_ID).then(
      () => undefined,
      (error: unknown) => stakesim.reasonOf(error),
    )) ?? "went through",
  );
  await monad.nextEpoch();
  row("Paid back to the owner", coins(await gainOf(pool.claim(WITHDRAW_ID)), "MON"));
}

export async function stakeOnSei(
  { ethers, network, stakesim }: HardhatRuntimeEnvironment,
  address: string,
  validator: string,
): Promise<void> {
  const pool = await ethers.getContractAt("SeiPool", address);
  const precompile = await ethers.getContractAt("ISeiStaking", SEI_STAKING_ADDRESS);

  heading("Sei: a pool stakes, earns and leaves");
  row(
    "Staking 1 wei too much",
    (await pool.deposit({ value: STAKE + 1n }).then(
      () => undefined,
      (error: unknown) => stakesim.reasonOf(error),
    )) ?? "went through",
  );
  await mined(pool.deposit({ value: STAKE }));
  row("Staked", `${formatUsei((await precompile.delegation(pool, validator)).balance.amount)} SEI`);
  await stakesim.sei.reward(validator, parseEther("10"));
  await mined(pool.leave());
  row("Unbonding, with its rewards", coins(await pool.owed(await ethers.provider.getSigner()), "SEI"));
  const { unbondingTime } = await precompile.params();
  await network.provider.send("evm_increaseTime", [Number(unbondingTime)]);
  await network.provider.send("evm_mine");
  row(`In the pool ${unbondingTime / 86_400n} days later`, coins(await ethers.provider.getBalance(pool), "SEI"));
  row("Paid back to the owner", coins(await gainOf(pool.claim()), "SEI"));
}
