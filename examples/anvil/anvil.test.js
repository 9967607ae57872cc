import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { it } from "node:test";
import { createGalaxyToken, replay, simulate, startBeaconApi, startProviderApi } from "stakesim";
import { MonadStaker } from "stakesim/monad";
import { createWalletClient, custom, http, parseEther } from "viem";
import { foundry } from "viem/chains";
import { stakeOnSolana } from "./solana.js";
import { startAnvil } from "./startAnvil.js";

const anvilClient = async (test) => createWalletClient({ transport: http(await startAnvil(test)) });

it("stakes on Monad", async (test) => {
  const sim = await simulate(await anvilClient(test), { monad: true });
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

it("stakes on Ethereum through a provider's API, and finds the validator on the Beacon API", async (test) => {
  const sim = await simulate(await anvilClient(test), { ethereum: true });
  const [api, beacon] = [await startProviderApi(sim), await startBeaconApi(sim)];
  test.after(() => Promise.all([api.close(), beacon.close()]));
  const wallet = createWalletClient({ chain: foundry, transport: custom(sim.provider) });
  const [account] = await wallet.getAddresses();

  const uri = "/v1/ethereum/validators";
  const body = JSON.stringify({
    client_req_id: "1",
    network: "hoodi",
    validator_count: 1,
    withdrawal_address: account,
  });
  const token = await createGalaxyToken({ ...api.credentials, uri, body });
  const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
  const [batch] = (await (await fetch(api.url + uri, { method: "POST", headers, body })).json()).data;
  const { deposit_address: to, contract_call_data: data, deposit_amount_wei: wei } = batch.deposit_transaction;
  await wallet.sendTransaction({ account, to, data, value: BigInt(wei) });

  const [{ pubkey }] = batch.deposit_data;
  await sim.ethereum.advanceUntil(pubkey, "active_ongoing");
  const answer = await fetch(`${beacon.url}/eth/v1/beacon/states/head/validators/${pubkey}`);
  assert.equal((await answer.json()).data.status, "active_ongoing");
});

it("stakes on Solana through a provider's API", async (test) => {
  const api = await startProviderApi(await simulate(await anvilClient(test)), { solana: true });
  test.after(() => api.close());
  // 7% a year for two days, less 5%, on 10 SOL less the rent.
  assert.equal(await stakeOnSolana(api), 10_003_643_228n);
});

// Copy stakesim's test/vectors here as scenarios/.
for (const file of readdirSync("scenarios").filter((name) => name.endsWith("-scenarios.json"))) {
  it(`gives Hardhat's results for ${file}`, async (test) => {
    const content = JSON.parse(readFileSync(`scenarios/${file}`, "utf8"));
    const failures = [];
    for await (const { failure } of replay(await anvilClient(test), content)) failures.push(failure);
    assert.deepEqual(failures, Array(content.scenarios.length).fill(undefined));
  });
}
