import { cpSync, writeFileSync } from "node:fs";
import { expect } from "chai";
import { ethers } from "hardhat";
import {
  buildDepositTransactions,
  DEPOSIT_CONTRACT_ADDRESS as depositContract,
  readDeposits,
  toSafeBatches,
} from "../../../../../../src/chains/ethereum";
import { addressAt } from "../../../../../helpers/chain";
import { codes, ETH, make } from "../../../../../helpers/depositFiles";
import { clusterLock } from "../../../../../helpers/deposits";
import { BATCH, inspecting, mistake, textOf } from "../../../../../helpers/inspecting";

const roots = ({ entries }) => entries.map(({ deposit }) => deposit?.depositDataRoot);

describe("Deposit files as people have them", () => {
  const { check, inspect, path, rows, two } = inspecting();

  const ROOTS = rows.map((row) => `0x${row.deposit_data_root}`);
  const built = (route) =>
    buildDepositTransactions(two, route).map(({ to, value, data }) => ({ to, value: String(value), data }));

  it("reads every form to the same deposits", async () => {
    const column = (name) => rows.map((row) => `0x${row[name]}`);
    const stakefish2020 = new ethers.Interface(["function batchDeposit(bytes,bytes,bytes,bytes32[])"]);
    const [packed] = built({ batchDeposit: BATCH });
    const forms = {
      CSV: textOf("deposits.csv"),
      "CSV that Excel saved": textOf("deposits.csv").replaceAll(",", ";").replaceAll(";32000000000;", ";3,2E+10;"),
      "one to a line": rows.map((row) => JSON.stringify(row)).join("\n"),
      "files joined": rows.map((row) => JSON.stringify([row], undefined, 2)).join(""),
      "JSON-RPC's wrapper": { jsonrpc: "2.0", id: 1, result: { deposits: rows, total: 2 } },
      "camel case": rows.map(({ pubkey, withdrawal_credentials, amount, signature }) => ({
        ...{ publicKey: pubkey, withdrawalCredentials: withdrawal_credentials, amount, signature },
      })),
      "stakefish's calldata": textOf("stakefish-calldata.txt"),
      "stakefish's of 2020": stakefish2020.encodeFunctionData("batchDeposit", [
        ethers.concat(column("pubkey")),
        column("withdrawal_credentials")[0],
        ethers.concat(column("signature")),
        ROOTS,
      ]),
      "a serialized transaction": {
        meta: { unsigned: ethers.Transaction.from({ ...packed, chainId: 560048 }).unsignedSerialized },
      },
      "build's transactions": { chainId: 560048, transactions: built({ depositContract }) },
      "a Safe file": toSafeBatches(buildDepositTransactions(two, { batchDeposit: BATCH }), { chainId: 560048 })[0],
      "a Safe file without a checksum": {
        version: "1.0",
        chainId: "560048",
        meta: { name: "" },
        transactions: [packed],
      },
      "a cluster lock": clusterLock(two),
    };
    for (const [name, form] of Object.entries(forms)) {
      const result = await check(form);
      expect([codes(result), roots(result)], name).to.deep.equal([["", ""], ROOTS]);
    }
  });

  it("passes over a folder's other files, but not a damaged deposit file", async () => {
    cpSync(mistake("validator_keys"), path("keys"), { recursive: true });
    const others = {
      "keystore-m_12381_3600_0_0_0.json": JSON.stringify({ crypto: {}, pubkey: rows[0].pubkey }),
      "password.txt": "{not JSON",
      "exit.json": JSON.stringify({ message: { epoch: "0" }, pubkey: rows[0].pubkey, signature: rows[0].signature }),
      "slashing_protection.sqlite": "SQLite format 3\0",
    };
    for (const [name, text] of Object.entries(others)) writeFileSync(path(`keys/${name}`), text);
    const result = await inspect(path("keys"));
    expect([result.ok, roots(result), result.skipped.length]).to.deep.equal([true, ROOTS, 4]);

    writeFileSync(path("keys/deposit_data-2.json"), "");
    writeFileSync(path("keys/more.json"), textOf("two-deposits.json").slice(0, 400));
    expect(codes(await inspect(path("keys")))).to.deep.equal(["", "", "unreadable_file", "unreadable_file"]);

    const cut = textOf("two-deposits.json").slice(0, 60);
    const damaged = {
      "a.json": cut,
      "b.json": "",
      "c.json": "\0".repeat(99),
      "d.txt": cut,
      "e.csv": "",
      "f.csv": "pubkey,withdrawal_credentials,signature\n0x12",
    };
    for (const [name, text] of Object.entries(damaged)) writeFileSync(path(`keys/${name}`), text);
    expect((await inspect(path("keys"))).skipped).to.have.length(4);
  });

  it("refuses a file to be signed whose transaction lacks its recipient or its value", () => {
    const [file] = toSafeBatches(buildDepositTransactions(make(), { batchDeposit: BATCH }), { chainId: 560048 });
    for (const [field, code] of [
      ["to", "wrong_recipient"],
      ["value", "amount_mismatch"],
    ])
      for (const lacking of [undefined, null]) {
        const transactions = [{ ...file.transactions[0], [field]: lacking }];
        for (const wrapper of [{ meta: {} }, { chainId: 560048 }])
          expect(codes({ entries: readDeposits(JSON.stringify({ ...wrapper, transactions })) })).to.deep.equal([code]);
      }
  });

  it("names a form that it refuses", () => {
    const forms = {
      "a ZIP archive": "PK\x03\x04\x14\0",
      "a web page": "<!doctype html>",
      "a cluster lock without deposit data": JSON.stringify({ cluster_definition: {}, distributed_validators: [{}] }),
      "an API's error reply": '{"code":401,"message":"No"}',
      "a signed exit": '{"data":[{"message":{"epoch":"0"},"signature":"0x"}]}',
      "a table without a header": textOf("deposits.csv").replace(/[^\n]*\n/, ""),
      "Safe's multiSend": `0x8d80ff0a${"00".repeat(64)}`,
      "a call of a function that is not known": `0xa9059cbb${"00".repeat(64)}`,
      YAML: "- pubkey: 0x12",
    };
    for (const [name, text] of Object.entries(forms)) expect(() => readDeposits(text), name).to.throw(`it is ${name}`);
  });

  it("says that a call's amount is unknown, and takes it from the value or the user", async () => {
    const data = textOf("calldata-32.5-eth.txt").trim();
    expect(codes(await check(data))).to.deep.equal(["unknown_amount"]);
    expect(codes(await check(data, { amountGwei: 32_500_000_000n }))).to.deep.equal([""]);
    expect(codes(await check({ to: depositContract, value: "32500000000000000000", data }))).to.deep.equal([""]);
  });

  it("finds what was changed in built transactions", async () => {
    const [[direct], [packed]] = [built({ depositContract }), built({ batchDeposit: BATCH })];
    const cases = [
      [{ ...direct, to: BATCH }, "wrong_recipient"],
      [{ ...direct, value: "33000000000000000000" }, "amount_mismatch"],
      [{ ...direct, chainId: 1 }, "network_mismatch"],
      [{ ...direct, chainId: 137 }, "network_mismatch"],
      [{ ...direct, operation: 1 }, "malformed"],
      [{ ...packed, to: depositContract }, "wrong_recipient"],
      [{ ...packed, to: addressAt(666) }, "wrong_recipient"],
      [{ ...packed, value: "1" }, "amount_mismatch"],
      [{ to: BATCH, value: "1", data: "0x" }, "malformed"],
      [{ to: BATCH, value: "1", data: "0x", note: direct.data }, "calldata_mismatch"],
    ] as const;
    for (const [transaction, code] of cases) {
      const other = buildDepositTransactions(make({ startIndex: 5 }), { depositContract })[0].data;
      const result = await check({ chainId: 560048, transactions: [transaction, other] }, { batchDeposit: BATCH });
      expect(codes(result)[0]).to.equal(code);
    }
    const transfer = { transactions: [{ to: BATCH, value: "1" }], meta: { description: direct.data } };
    expect(codes(await check(transfer))).to.deep.equal(["calldata_mismatch"]);
  });

  it("checks each of a lock's amounts, against the lock's own terms", async () => {
    const lock = clusterLock(make({ amountGwei: ETH }), make());
    expect(codes(await check(lock))).to.deep.equal(["", ""]);
    expect(codes(await check(lock, { amountGwei: ETH }))).to.deep.equal([""]);
    expect(codes(await check(lock, { amountGwei: 2n * ETH }))).to.deep.equal(["amount_mismatch", "amount_mismatch"]);
    lock.cluster_definition.validators[0].withdrawal_address = BATCH;
    expect(codes(await check(lock))[0]).to.equal("withdrawal_address_mismatch");
  });
});
