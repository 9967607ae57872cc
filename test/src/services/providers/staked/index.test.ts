import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { DEPOSIT_CONTRACT_ADDRESS } from "../../../../../src/chains/ethereum";
import { keyed } from "../../../../helpers/beacon";
import { ether } from "../../../../helpers/chain";
import { dialects } from "../../../../helpers/dialects";

const { ethereum } = stakesim;

describe("Staked's sandbox @heavy", () => {
  const { box } = dialects();

  it("Staked: its depositInput, decoded as the page does, goes through batchDeposit", async () => {
    const withdrawalKey = keyed(0)[0].pubkey.slice(2);
    const post = (attributes) =>
      box.request("POST", `/api/provisioning_requests/eth2?api_key=${box.api.credentials.apiKey}`, { attributes });
    const { validators } = (
      await post({
        withdrawalKey,
        validators: [
          { cloud: "amazon", count: 2 },
          { cloud: "google", count: 1 },
        ],
      })
    ).json.attributes;
    expect(validators.map(({ cloud, index }) => `${cloud} ${index}`)).to.deep.equal([
      "amazon 1",
      "amazon 2",
      "google 3",
    ]);
    const decoded = validators.map(({ depositInput }) =>
      ethers.AbiCoder.defaultAbiCoder().decode(
        ["bytes", "bytes", "bytes", "bytes32"],
        `0x${depositInput.substring(8)}`,
      ),
    );
    const batch = await ethers.deployContract("BatchDeposit", [DEPOSIT_CONTRACT_ADDRESS]);
    const column = (field) => decoded.map((row) => row[field]);
    await batch.batchDeposit(column(0), column(1), column(2), column(3), { value: ether(96) });
    const { withdrawalCredentials } = await ethereum.advanceUntil(validators[2].validatorKey, "active_ongoing");
    expect(withdrawalCredentials).to.equal(`0x00${ethers.sha256(`0x${withdrawalKey}`).slice(4)}`);
    expect(
      (await post({ withdrawalKey: "ab".repeat(48), validators: [{ cloud: "amazon", count: 1 }] })).json.message,
    ).to.include("not a BLS public key");
  });
});
