const assert = require("node:assert/strict");
const { Message, PrivateKey } = require("@dashevo/dashcore-lib");
const hre = require("hardhat");
const { startProviderApi } = require("stakesim");

describe("Staked's Dash API", () => {
  let api;
  before(async () => (api = await startProviderApi(hre.stakesim, { dash: true })));
  after(() => api.close());

  it("registers a masternode", async () => {
    const key = new PrivateKey(undefined, "testnet");
    const address = key.toAddress().toString();
    const payoutAddress = new PrivateKey(undefined, "testnet").toAddress().toString();

    async function request(method, fields) {
      const url = `${api.url}/api/delegations/DASH/delegator/${address}?api_key=${api.credentials.apiKey}`;
      const headers = { "content-type": "application/json" };
      const response = await fetch(url, { method, headers, body: JSON.stringify(fields) });
      if (!response.ok) throw new Error(await response.text());
      return response.json();
    }

    async function pollUntil(status) {
      for (let polls = 0; polls < 10; polls++) {
        const [masternode] = (await request("GET")).results;
        if (masternode.status === status) return masternode;
      }
      throw new Error(`The masternode did not become ${status}`);
    }

    const collateral = await api.dash.fund(address);
    await request("POST", { attributes: { ...collateral, payoutAddress } });

    const { attributes } = await pollUntil("WaitingForSigning");
    // Now and then dashcore-lib drops a leading zero from a signature, which is then too short. Each try is random.
    let signedTx;
    do signedTx = new Message(attributes.signMessage).sign(key);
    while (Buffer.from(signedTx, "base64").length !== 65);
    await request("PUT", { attributes: { signedTx }, status: "WaitingToSubmit" });

    await pollUntil("Ready");
    assert.equal((await api.dash.broadcasts()).length, 1);
  });
});
