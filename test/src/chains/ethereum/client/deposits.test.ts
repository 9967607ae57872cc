import { expect } from "chai";
import { ethers } from "hardhat";
import {
  BATCH_DEPOSIT_ABI,
  buildDepositTransactions,
  checkDeposits,
  depositDataRoot,
  formatDeposits,
  generateDeposits,
  readDeposits,
  toSafeBatches,
} from "../../../../../src/chains/ethereum";
import { bls } from "../../../../../src/chains/ethereum/beacon/bls/backend";
import { bls as browserBls } from "../../../../../src/chains/ethereum/beacon/bls/browserBackend";
import { toSigned } from "../../../../../src/chains/ethereum/client/deposits/checkSignatures";
import { addressAt } from "../../../../helpers/chain";
import { credentialsOf, MNEMONIC as mnemonic } from "../../../../helpers/deposits";
import { itWithShared, readShared } from "../../../../helpers/shared";

const OWNER = addressAt(0xabc);
const ETH = 10n ** 9n;
const make = (options = {}) => generateDeposits({ mnemonic, withdrawalAddress: OWNER, ...options });
const rowsOf = (deposits) => JSON.parse(formatDeposits(deposits));
const check = (content, options?) =>
  checkDeposits(readDeposits(typeof content === "string" ? content : JSON.stringify(content)), options);
const codes = ({ entries }) => entries.map(({ problems }) => problems.map(({ code }) => code).join());
const vector = (file) => readShared(`vectors/ethereum/${file}`);

describe("Deposits", () => {
  let good, rows;
  before(() => {
    good = make({ count: 3 });
    rows = rowsOf(good);
  });

  describe("against other tools' files", () => {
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

    itWithShared("generation reproduces deposit-cli's files from their mnemonic", () => {
      const files = {
        "deposit-cli-mainnet-0x00": { startIndex: 1024 },
        "deposit-cli-mainnet-0x01": {},
        "deposit-cli-holesky-0x01": {},
        "deposit-cli-goerli-0x00": {},
        "ethstaker-cli-hoodi-0x02": { compounding: true },
      };
      for (const [name, options] of Object.entries(files)) {
        const theirs = JSON.parse(vector(`deposits/${name}.json`)).map((row) => ({
          ...row,
          deposit_cli_version: "2.7.0",
        }));
        const withdrawalAddress = name.endsWith("0x00") ? undefined : theirs[0].withdrawal_credentials.slice(24);
        expect(
          rowsOf(make({ count: theirs.length, network: theirs[0].network_name, withdrawalAddress, ...options })),
          name,
        ).to.deep.equal(theirs);
      }
    });

    itWithShared("both back ends derive EIP-2333's keys", () => {
      for (const { seed, child_index, child_SK } of JSON.parse(vector("keys/eip2333.json"))) {
        for (const backend of [bls, browserBls])
          expect(ethers.toBigInt(backend.deriveKey(ethers.getBytes(seed), [Number(child_index)]))).to.equal(
            BigInt(child_SK),
          );
      }
    });
  });

  describe("reading", () => {
    const calldata = (deposits, batchDeposit?) =>
      buildDepositTransactions(deposits, { batchDeposit, depositContract: OWNER }).map(({ data }) => data);
    const arrays = (deposits) =>
      new ethers.Interface(BATCH_DEPOSIT_ABI).encodeFunctionData(
        "batchDeposit",
        ["pubkey", "withdrawalCredentials", "signature", "depositDataRoot"].map((field) =>
          deposits.map((d) => d[field]),
        ),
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
        expect(
          [ok, ...entries.map(({ deposit, signedFor }) => deposit.depositDataRoot + signedFor)],
          name,
        ).to.deep.equal([true, ...good.map((d) => `${d.depositDataRoot}0x10000910`)]);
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

  describe("checking", () => {
    const changed = (changes) => {
      const deposit = { ...good[0], ...changes, depositMessageRoot: undefined };
      return { ...deposit, depositDataRoot: depositDataRoot(deposit) };
    };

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

    it("judges points the same in both back ends, also in a batch", () => {
      const [infinityKey, outsideKey, infinitySignature] = [
        `0xc0${"00".repeat(47)}`,
        `0x80${"00".repeat(46)}04`,
        `0xc0${"00".repeat(95)}`,
      ];
      const cases = [
        [{}, "valid"],
        [{ amountGwei: ETH }, "invalid"],
        [{ pubkey: infinityKey, signature: infinitySignature }, "bad-pubkey"],
        [{ pubkey: outsideKey }, "bad-pubkey"],
        [{ signature: `0x${"11".repeat(96)}` }, "bad-signature"],
        [{ signature: `0x80${"00".repeat(94)}02` }, "bad-signature"],
        [{ signature: infinitySignature }, "bad-signature"],
      ];
      for (const [changes, verdict] of cases) {
        const item = toSigned(changed(changes), "0x10000910");
        expect(
          [...bls.verify([toSigned(good[1], "0x10000910"), item]), ...browserBls.verify([item])],
          JSON.stringify(Object.keys(changes)),
        ).to.deep.equal(["valid", verdict, verdict]);
      }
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

  it("splits by credentials, and keeps each transaction and Safe file within 128 KiB", () => {
    const other = make({ compounding: true })[0];
    const deposits = [...Array(1001).fill(good[0]), other];
    const transactions = buildDepositTransactions(deposits, { batchDeposit: OWNER });
    expect(transactions.map(({ deposits: { length }, value }) => [length, value])).to.deep.equal(
      [500, 500, 1, 1].map((count) => [count, ethers.parseEther(String(32 * count))]),
    );
    for (const list of [transactions, buildDepositTransactions(deposits, { depositContract: OWNER })]) {
      const files = toSafeBatches(list, { chainId: 1 });
      expect(files.flatMap((file) => file.transactions.map(({ data }) => data))).to.deep.equal(
        list.map(({ data }) => data),
      );
      for (const file of files)
        expect(file.transactions.reduce((size, { data }) => size + ethers.dataLength(data) + 85, 0)).to.be.below(
          128 * 1024 - 2000,
        );
    }
  });
});
