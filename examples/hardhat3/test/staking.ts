import assert from "node:assert/strict";
import { it } from "node:test";
import { network } from "hardhat";
import { delegate, parseSei, parseUsei, undelegate } from "stakesim/sei";
import { parseEther } from "viem";

it("a contract earns on Monad, and a failure says why", async () => {
  const { viem, stakesim } = await network.create();
  const staker = await viem.deployContract("Staker");
  await assert.rejects(staker.write.stake([9n], { value: parseEther("1") }), /Monad delegate: unknown validator/);

  await staker.write.stake([1n], { value: parseEther("9000") });
  await stakesim.monad.nextEpoch();
  await stakesim.monad.reward(1n, parseEther("10009"));
  await staker.write.harvest([1n]);
  assert.equal(await (await viem.getPublicClient()).getBalance(staker), parseEther("8.55"));
});

it("Sei pays an unbonding by itself", async () => {
  const { viem, stakesim } = await network.create();
  const [[wallet], client, test] = await Promise.all([
    viem.getWalletClients(),
    viem.getPublicClient(),
    viem.getTestClient(),
  ]);
  const [{ operatorAddress: validator }] = await stakesim.sei.validators();
  await delegate(wallet, { validator, amount: parseSei("10") });
  await undelegate(wallet, { validator, amountUsei: parseUsei("10") });

  const before = await client.getBalance(wallet.account);
  await test.increaseTime({ seconds: 21 * 86_400 });
  await test.mine({ blocks: 1 });
  assert.equal(await client.getBalance(wallet.account), before + parseSei("10"));
});

it("each connection has its own simulators", async () => {
  const [one, other] = [await network.create(), await network.create()];
  await one.stakesim.monad.advanceEpochs(5);
  assert.deepEqual([(await one.stakesim.monad.epoch()).epoch, (await other.stakesim.monad.epoch()).epoch], [6n, 1n]);
});
