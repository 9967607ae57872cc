import { expect } from "chai";
import { ethers } from "hardhat";
import { checkDeposits } from "../../../../../../src/chains/ethereum";
import { addressAt } from "../../../../../helpers/chain";
import { changed, check, codes, ETH, good, make, OWNER, rows, vector } from "../../../../../helpers/depositFiles";
import { credentialsOf } from "../../../../../helpers/deposits";
import { itWithShared } from "../../../../../helpers/shared";

describe("Checking deposits", () => {
  itWithShared("each file gets the verdict of its index", () => {
    const files = JSON.parse(vector("index.json")).files.filter(({ file }) => file.startsWith("deposits/"));
    expect(files).to.have.length(16);
    for (const { file, expected } of files) {
      // A file that states no network is valid only for the private one that the index names.
      const [{ signature_ok_for_stated_fork: stated, signature_verifies_under: fork }] = expected.entries;
      const result = check(vector(file), { forkVersion: stated === null ? (fork ?? undefined) : undefined });
      expect(codes(result), file).to.deep.equal(
        expected.entries.map(() => (expected.verdict === "valid" ? "" : expected.verdict)),
      );
      expect(result.entries.map(({ deposit }) => String(deposit.amountGwei))).to.deep.equal(
        expected.entries.map((entry) => entry.amount_gwei),
      );
    }
  });

  it("names the network that a wrong signature is for", () => {
    const { problems } = check(rows, { network: "mainnet" }).entries[2];
    expect(problems).to.deep.equal([
      {
        code: "invalid_signature",
        message:
          "the signature is not valid for mainnet (fork version 0x00000000), but for hoodi (fork version 0x10000910): the deposit contract would take the ETH and no validator would appear",
      },
    ]);
  });

  it("finds one bad signature among good ones, and two that are swapped", () => {
    const many = make({ count: 140 });
    for (const [one, other] of [
      [5, 6],
      [135, 139],
    ])
      [many[one].signature, many[other].signature] = [many[other].signature, many[one].signature];
    const failing = codes(checkDeposits(many)).flatMap((found, index) =>
      found.includes("invalid_signature") ? index : [],
    );
    expect(failing).to.deep.equal([5, 6, 135, 139]);
  });

  it("checks roots, credentials, amounts, duplicates and the address", () => {
    const first = (deposit, options?) => codes(checkDeposits([deposit], options))[0];
    expect(first({ ...good[0], depositDataRoot: ethers.ZeroHash, depositMessageRoot: ethers.ZeroHash })).to.equal(
      "data_root_mismatch,message_root_mismatch",
    );
    for (const withdrawalCredentials of [
      credentialsOf("0x03", OWNER),
      credentialsOf("0x01", ethers.ZeroAddress),
      `0x02${"11".repeat(31)}`,
    ]) {
      expect(first(changed({ withdrawalCredentials }))).to.equal("invalid_signature,invalid_credentials");
    }
    const amounts = [
      [ETH - 1n, false],
      [ETH, false],
      [32n * ETH + 1n, false],
      [2048n * ETH, true],
      [2048n * ETH + 1n, true],
    ];
    expect(amounts.map(([amountGwei, compounding]) => first(make({ amountGwei, compounding })[0]))).to.deep.equal([
      "amount_too_low",
      "",
      "amount_too_high",
      "",
      "amount_too_high",
    ]);
    expect(checkDeposits([good[0], good[1], good[0]]).entries[2].problems).to.deep.equal([
      { code: "duplicate_pubkey", message: "it has the same key as entry 1" },
    ]);
    expect(first(good[0], { withdrawalAddress: OWNER.slice(2).toUpperCase() })).to.equal("");
    for (const withdrawalAddress of [undefined, addressAt(1)])
      expect(first(make({ withdrawalAddress })[0], { withdrawalAddress: OWNER })).to.equal(
        "withdrawal_address_mismatch",
      );
  });

  it("lets only a well-signed earlier deposit claim a key", () => {
    const asPrior = ({ pubkey, withdrawalCredentials, amountGwei, signature }) => ({
      pubkey,
      withdrawalCredentials,
      signed: { amountGwei, signature },
    });
    const [thief] = make({ withdrawalAddress: addressAt(666), amountGwei: ETH });
    const outcome = (...prior) =>
      checkDeposits([good[0]], { prior: prior.map(asPrior) }).entries.map(({ problems, isDeposited }) => [
        problems[0]?.code,
        isDeposited,
      ])[0];
    expect(outcome(thief, good[0])).to.deep.equal(["key_has_other_credentials", false]);
    expect(outcome({ ...thief, signature: good[1].signature })).to.deep.equal([undefined, false]);
    expect(outcome(good[0], thief)).to.deep.equal([undefined, true]);
  });
});
