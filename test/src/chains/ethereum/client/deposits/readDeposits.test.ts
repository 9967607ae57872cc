import { expect } from "chai";
import { ethers } from "hardhat";
import {
  BATCH_DEPOSIT_ABI,
  buildDepositTransactions,
  formatDeposits,
  readDeposits,
} from "../../../../../../src/chains/ethereum";
import { addressAt } from "../../../../../helpers/chain";
import { check, codes, ETH, good, make, OWNER, rows } from "../../../../../helpers/depositFiles";
import { MNEMONIC as mnemonic } from "../../../../../helpers/deposits";

describe("Reading deposits", () => {
  const calldata = (deposits, batchDeposit?) =>
    buildDepositTransactions(deposits, { batchDeposit, depositContract: OWNER }).map(({ data }) => data);
  const arrays = (deposits) =>
    new ethers.Interface(BATCH_DEPOSIT_ABI).encodeFunctionData(
      "batchDeposit",
      ["pubkey", "withdrawalCredentials", "signature", "depositDataRoot"].map((field) => deposits.map((d) => d[field])),
    );
  const galaxy = (sent) => ({
    network: "hoodi",
    data: [{ batch_id: 1, deposit_data: rows, deposit_transaction: { contract_call_data: arrays(sent) } }],
  });

  it("takes every form alike", () => {
    const shouted = rows.map((row) => ({
      ...row,
      pubkey: `0X${row.pubkey.toUpperCase()}`,
      amount: String(row.amount),
      network_name: undefined,
      eth2_network_name: "Hoodi",
    }));
    const forms = {
      "upper case, 0x, and amounts as text": `\uFEFF${JSON.stringify(shouted, undefined, 2).replaceAll("\n", "\r\n")}`,
      "eth-staking-smith": { mnemonic: { seed: mnemonic }, private_keys: [good[0].secretKey], deposit_data: rows },
      calldata: `${calldata(good).join("\r\n\r\n").replace("0x", "")}\n`,
      "packed calldata": calldata(good, OWNER)[0],
      Staked: {
        uuid: "x",
        attributes: {
          validators: calldata(good).map((data, i) => ({
            depositInput: data.slice(2),
            validatorKey: rows[i].pubkey,
          })),
        },
      },
      Galaxy: galaxy(good),
    };
    for (const [name, form] of Object.entries(forms)) {
      const { ok, entries } = check(form);
      expect([ok, ...entries.map(({ deposit, signedFor }) => deposit.depositDataRoot + signedFor)], name).to.deep.equal(
        [true, ...good.map((d) => `${d.depositDataRoot}0x10000910`)],
      );
    }
  });

  it("finds the amount of a call from its root", () => {
    expect(
      check(calldata(make({ compounding: true, amountGwei: 100n * ETH }))[0]).entries[0].deposit.amountGwei,
    ).to.equal(100n * ETH);
  });

  it("notices a provider's call that holds other deposits than it lists", () => {
    expect(codes(check(galaxy(make({ count: 3, withdrawalAddress: addressAt(666) }))))).to.deep.equal(
      Array(3).fill("calldata_mismatch"),
    );
  });

  it("reports a broken entry in its place and goes on, without quoting it", () => {
    const result = check([
      { ...rows[0], signature: mnemonic, amount: 1.5 },
      null,
      rows[1],
      { ...rows[2], pubkey: good[2].secretKey },
      calldata(good)[0].slice(0, -2),
    ]);
    expect(codes(result)).to.deep.equal(["malformed,malformed", "malformed", "", "malformed", "malformed"]);
    expect(JSON.stringify(result.entries.map(({ pubkey, problems }) => [pubkey, problems]))).not.to.match(
      new RegExp(`waste|${good[2].secretKey.slice(2)}`),
    );
  });

  it("refuses a file that is cut off, of another kind, or past a limit", () => {
    const cases = [
      [formatDeposits(good).slice(0, 500), "the file is cut off"],
      [`{\n"mnemonic": "${mnemonic}",\n}`, /^it is not valid JSON at line 3$/],
      [`{"mnemonic": ${mnemonic}}`, /^it is not valid JSON$/],
      [mnemonic, /^it holds no deposits$/],
      [" \n", "the file is empty"],
      ["[]", "the list is empty"],
      ['{"crypto": {}, "pubkey": "ab"}', "it is a keystore"],
      ["[".repeat(1e6), "nested more than 32 deep"],
      [`[${"{},".repeat(100_000)}{}]`, "over the limit of 100,000 entries"],
    ];
    for (const [text, message] of cases) expect(() => readDeposits(text)).to.throw(message);
  });
});
