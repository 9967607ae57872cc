const assert = require("node:assert/strict");
const hre = require("hardhat");
const { startBeaconApi } = require("stakesim");

describe("The Beacon API", () => {
  let api;
  before(async () => (api = await startBeaconApi(hre.stakesim)));
  after(() => api.close());

  it("shows a new validator", async () => {
    const [{ pubkey }] = await hre.stakesim.ethereum.addValidators({ active: true });

    const response = await fetch(`${api.url}/eth/v1/beacon/states/head/validators/${pubkey}`);
    const { data } = await response.json();
    assert.equal(data.status, "active_ongoing");
    assert.equal(data.validator.effective_balance, "32000000000");
  });
});
