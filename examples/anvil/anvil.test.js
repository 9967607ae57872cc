import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { it } from "node:test";
import { replay, simulate } from "stakesim";
import { MonadStaker } from "stakesim/monad";
import { createWalletClient, custom, http, parseEther } from "viem";
import { foundry } from "viem/chains";

async function startAnvil(test) {
  const anvil = spawn("anvil", ["--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  test.after(() => anvil.kill());
  const address = await new Promise((resolve, reject) => {
    anvil.on("error", reject).on("exit", reject);
    createInterface(anvil.stdout).on("line", (line) => line.startsWith("Listening on ") && resolve(line.slice(13)));
  });
  return createWalletClient({ transport: http(`http://${address}`) });
}

it("stakes on Monad", async (test) => {
  const sim = await simulate(await startAnvil(test), { monad: true });
  const transport = custom(sim.provider);
  const wallet = createWalletClient({ chain: foundry, transport });
  const [account] = await wallet.getAddresses();
  const staker = new MonadStaker({ transport });
  await staker.init();

  const { tx } = await staker.buildStakeTx({ validatorId: 1, amount: "10" });
  await wallet.sendTransaction({ ...tx, account });
  await sim.monad.nextEpoch();
  assert.equal((await staker.getDelegator({ validatorId: 1, delegatorAddress: account })).stake, parseEther("10"));
});

// Copy stakesim's test/vectors here as scenarios/.
for (const file of readdirSync("scenarios")) {
  it(`gives Hardhat's results for ${file}`, async (test) => {
    const content = JSON.parse(readFileSync(`scenarios/${file}`, "utf8"));
    const failures = [];
    for await (const { failure } of replay(await startAnvil(test), content)) failures.push(failure);
    assert.deepEqual(failures, Array(content.scenarios.length).fill(undefined));
  });
}
