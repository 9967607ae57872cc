import { expect } from "chai";
import { ethers } from "hardhat";
import { checkDeposits } from "../../../../../../src/chains/ethereum";
import { signDeposit } from "../../../../../../src/chains/ethereum/client/deposits/generateDeposits";
import { codes, ETH, make } from "../../../../../helpers/depositFiles";
import { credentialsOf, DEAD_ENDS, NO_HASHES, VANITY } from "../../../../../helpers/deposits";
import { inspecting, mistake } from "../../../../../helpers/inspecting";

describe("A deposit's credentials", () => {
  const { check, inspect, rows } = inspecting();

  it("refuses well-signed credentials that nobody can withdraw with", async () => {
    const [{ secretKey, pubkey }] = make();
    const verdict = (withdrawalCredentials) => {
      const deposit = signDeposit(ethers.getBytes(secretKey), { withdrawalCredentials, amountGwei: ETH }, "0x10000910");
      return codes(checkDeposits([deposit]))[0];
    };
    const addresses = { ...DEAD_ENDS, "Holesky's contract": `0x${"42".repeat(20)}`, "the key": pubkey.slice(0, 42) };
    for (const [name, address] of Object.entries(addresses))
      expect(verdict(credentialsOf("0x01", address)), name).to.equal("invalid_credentials");
    for (const [name, credentials] of Object.entries({ ...NO_HASHES, unhashed: `0x00${pubkey.slice(4, 66)}` }))
      expect(verdict(credentials), name).to.equal("invalid_credentials");
    expect(VANITY.map((address) => verdict(credentialsOf("0x02", address)))).to.deep.equal(["", ""]);
    expect(codes(await inspect(mistake("withdraws-to-deposit-contract.json")))).to.deep.equal(["invalid_credentials"]);
    expect(codes(await check(rows, { batchDeposit: `0x${"11".repeat(20)}` }))[0]).to.equal("invalid_credentials");
  });
});
