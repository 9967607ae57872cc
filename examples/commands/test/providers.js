const assert = require("node:assert/strict");
const { randomUUID } = require("node:crypto");
const hre = require("hardhat");
const { createGalaxyToken, startProviderApi } = require("stakesim");
const { createWalletClient, custom } = require("viem");

describe("Galaxy's API", () => {
  let api;
  before(async () => (api = await startProviderApi(hre.stakesim)));
  after(() => api.close());

  it("makes validators that activate once they are paid for", async () => {
    const wallet = createWalletClient({ transport: custom(hre.network.provider) });
    const [account] = await wallet.getAddresses();

    const uri = "/v1/ethereum/validators";
    const fields = { client_req_id: randomUUID(), network: "hoodi", validator_count: 2, withdrawal_address: account };
    const body = JSON.stringify(fields);
    const token = await createGalaxyToken({ ...api.credentials, uri, body });
    const headers = { authorization: `Bearer ${token}`, "content-type": "application/json" };
    const response = await fetch(api.url + uri, { method: "POST", headers, body });
    const [{ deposit_transaction, deposit_data }] = (await response.json()).data;

    const { deposit_address: to, contract_call_data: data, deposit_amount_wei: wei } = deposit_transaction;
    await wallet.sendTransaction({ account, chain: null, to, data, value: BigInt(wei) });

    const validator = await hre.stakesim.ethereum.advanceUntil(deposit_data[1].pubkey, "active_ongoing");
    assert.equal(validator.effectiveBalanceGwei, 32_000_000_000n);
  });
});
