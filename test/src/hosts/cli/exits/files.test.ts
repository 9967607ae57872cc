import { generateKeyPairSync } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import { stakesim } from "hardhat";
import { startBeaconApi } from "../../../../../src";
import { blsChangeJson } from "../../../../../src/chains/ethereum/beacon/api/json";
import { resolveConfig } from "../../../../../src/chains/ethereum/beacon/config";
import {
  broadcastBlsChange,
  checkExitFiles,
  checkMessageFiles,
  createEncryptor,
  ExitOpener,
  formatExit,
  openKeystore,
  parseExits,
} from "../../../../../src/chains/ethereum/client/exits";
import { encryptKeystore } from "../../../../../src/chains/ethereum/client/exits/keystore";
import { findKeystores, openKeystores } from "../../../../../src/chains/ethereum/client/exits/keystoreFiles";
import { signBlsChange } from "../../../../../src/chains/ethereum/simulator/keys";
import { addressAt, errorOf, isolate } from "../../../../helpers/chain";
import { bundleCli, ROOT, runNode, scratch } from "../../../../helpers/processes";
import { itWithShared, sharedPath } from "../../../../helpers/shared";

const { ethereum } = stakesim;
const KEY = "0xa39882700ed7f72fcdbac07081b7c0c912cb8647ed8494926e6c9c2fc1a7415c7c60e3afcc3d3278fe25b50b851c3ad5";
const vector = (name) => join(ROOT, "test/vectors/mistakes", name);
const read = (name) => readFileSync(vector(name));
const EXITS = String(read("exits-one-per-line.json"))
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const [A, B] = EXITS;
const json = JSON.stringify;

describe("Exit messages and keystores, as people have them @process", () => {
  isolate();
  const path = scratch();
  let command;
  const cli = (args, input?) => runNode([command, "exits", ...args], { cwd: path(), input });
  const open = async (file, secrets?) => (await new ExitOpener(secrets).open(file)).map(formatExit);
  const save = (files) => {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content as string);
    }
  };
  before(() => (command = bundleCli(path())));

  it("reads lines, tables and any API's wrapper", async () => {
    const cell = (exit) => `"${json(exit).replaceAll('"', '""')}"`;
    const forms = [
      read("exits.csv"),
      read("exits-one-per-line.json"),
      `${json(A, undefined, 2)}${json({ data: B }, undefined, 2)}`,
      `Our exits;;\n\nSignature;Validator Index;Epoch\n${A.signature};100.0;0\n${B.signature.slice(2)};101;0\n`,
      `message.epoch\tmessage.validator_index\tsignature\n0\t100\t${A.signature}\n0\t101\t${B.signature}`,
      `pubkey,exit_message\n${KEY},${cell(A)}\n${KEY},${cell(B)}`,
      json({ jsonrpc: "2.0", result: { validators: EXITS.map((exitMessage) => ({ status: "active", exitMessage })) } }),
      json({ 100: A, 101: { exit_transaction: B, fork_version: "0x40000910" } }),
      json(
        EXITS.map(({ message, signature }) => ({
          validatorIndex: Number(message.validator_index),
          epoch: 0,
          signature,
        })),
      ),
    ];
    for (const form of forms) expect(await open(form), String(form)).to.deep.equal(EXITS);
    const [reply] = await checkExitFiles([vector("exit-pool-reply.json")], { pubkey: KEY });
    expect(reply.verdict).to.equal("valid");

    const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 3072 });
    const encrypt = await createEncryptor({ publicKey: publicKey.export({ type: "spki", format: "pem" }) });
    const sealed = await Promise.all(parseExits(EXITS).map(encrypt));
    for (const form of [sealed.join("\n"), json({ data: sealed.map((text) => ({ encrypted_exit_message: text })) })])
      expect(await open(form, { privateKey: privateKey.export({ type: "pkcs8", format: "pem" }) })).to.deep.equal(
        EXITS,
      );
  });

  it("names a form that it refuses, and loses no entry of a list", async () => {
    for (const [form, reason] of [
      [json({ data: [{ exit: A }, { exit: null }] }), "entry 2: it is not an exit message"],
      [`${json(A)}\n${json(B).slice(0, -9)}`, "cut off"],
      [
        `validator_index,epoch,signature\n100,0,${A.signature}\n1.01E+02,0,${B.signature}`,
        "line 3: validator_index must",
      ],
      [`100,0,${A.signature}\n101,0,${B.signature}`, "a table without a header"],
      [`100,0,${A.signature}`, "a table without a header"],
      ['{"data":[]}', "an API's reply with no entries"],
      ['{"code":404,"message":"Not found"}', "an API's reply with an error"],
      ['[{"deposit_data_root":"00"}]', "deposit data, not an exit message"],
      [read("keystore.json"), "a validator's keystore, not an exit message"],
      ["PK\u0003\u0004", "a zip archive or an Excel workbook"],
      ["message:\n  epoch: 0", "YAML"],
      ["<!DOCTYPE html>", "a web page"],
    ])
      expect((await errorOf(open(form))).message).to.include(reason);
  });

  it("passes over a folder's other files, but never what could be a damaged message", async () => {
    const others = [
      "exit-1.json:Zone.Identifier",
      "README.md",
      "deposit_data-1.json",
      "keystore-0.json",
      "keystore-0.txt",
      "settings.json",
      "z.json",
    ];
    const damaged = {
      "101.json": "",
      "exit-7.txt": "",
      "old.txt": json(B).slice(0, 90),
      "validator_5.json": "{}",
      "with-deposit.json": json([{ deposit_data_root: "00" }, B]),
    };
    save({ "mix/a.json": json(A), ...Object.fromEntries(others.map((name) => [`mix/${name}`, "{}"])) });
    save({ "mix/keystore-0.json": read("keystore.json") });
    save({ "mix/z.json": json([{ deposit_data_root: "00" }, { deposit_data_root: "01" }]) });
    const passed = [];
    const check = () => checkExitFiles([path("mix")], { pubkey: KEY, onPassOver: (file) => passed.push(file) });
    expect((await check()).map(({ verdict }) => verdict)).to.deep.equal(["valid"]);
    expect(passed).to.deep.equal(others.map((name) => path(`mix/${name}`)));

    for (const [name, content] of Object.entries(damaged)) save({ [`mix/${name}`]: content });
    const unread = (await check()).filter(({ verdict }) => verdict === "unreadable").map(({ place }) => place);
    expect(unread).to.deep.equal(Object.keys(damaged).map((name) => path(`mix/${name}`)));
    expect((await checkExitFiles([path("mix/README.md")]))[0].verdict).to.equal("unreadable");
  });

  it("encrypts under no password but the one that was meant", async () => {
    for (const [password, reason] of [
      [read("password-windows-1252.txt"), "is not UTF-8"],
      [String(read("password-windows-1252.txt")), "U+FFFD"],
      [Buffer.from("пароль", "utf16le"), "control characters"],
    ])
      expect((await errorOf(encryptKeystore(Buffer.from("x"), password))).message).to.include(reason);
    const encrypt = (file) => cli(["encrypt", vector("exit-plain.json"), "--password-file", file, "--out", "d"]);
    expect([(await encrypt(vector("password-windows-1252.txt"))).code, existsSync(path("d"))]).to.deep.equal([
      1,
      false,
    ]);

    save({ utf16: Buffer.from("\uFEFFGrüne Wiese 2024\r\n", "utf16le") });
    expect((await encrypt("utf16")).code).to.equal(0);
    expect(await open(readFileSync(path("d/exit-100.json")), { password: read("password-utf8.txt") })).to.deep.equal([
      A,
    ]);
  });

  it("encrypts with a space or a second line in the password, as release 0.1.0 did, and warns", async () => {
    for (const [out, file, password, warning] of [
      ["space", "secret \r\n", "secret ", "ends with a space"],
      ["lines", "one\ntwo\n", "onetwo", "several lines"],
    ]) {
      save({ odd: file });
      const { code, stderr } = await cli([
        "encrypt",
        vector("exit-plain.json"),
        "--password-file",
        "odd",
        "--out",
        out,
      ]);
      expect([code, stderr.includes(warning)], stderr).to.deep.equal([0, true]);
      expect(await open(readFileSync(path(`${out}/exit-100.json`)), { password })).to.deep.equal([A]);
    }
  });

  it("opens what release 0.1.0 encrypted with a Windows-1252 password file", async () => {
    const file = readFileSync(join(ROOT, "test/vectors/exit-windows-1252-0.1.0.json"));
    expect(await open(file, { password: read("password-windows-1252.txt") })).to.deep.equal([A]);
  });

  it("opens a keystore with its password as Windows saves it, or names the cause", async () => {
    const keystore = String(read("keystore.json"));
    for (const name of ["windows-1252", "trailing-space", "utf8"])
      expect((await openKeystore(keystore, read(`password-${name}.txt`))).pubkey).to.equal(KEY);
    expect((await errorOf(openKeystore(keystore, read("password-other-windows-1252.txt")))).message).to.include(
      "not UTF-8",
    );
    const flags = ["--password-file", vector("password-windows-1252.txt"), "--network", "hoodi", "--index", "100"];
    expect(JSON.parse((await cli(["sign", vector("keystore.json"), ...flags])).stdout)).to.deep.equal(A);
  });

  it("finds each keystore's own password where validator clients keep it", async () => {
    const own = [0, 1].map((n) => {
      const [keystore, password] = [read(`own-passwords/keystore-${n}.json`), read(`own-passwords/keystore-${n}.txt`)];
      return { n, keystore, password, pubkey: `0x${JSON.parse(String(keystore)).pubkey}` };
    });
    const pubkeysIn = async (folder, passwords = {}) =>
      (await openKeystores(findKeystores([path(folder)], {}), passwords)).map(({ pubkey }) => pubkey);
    cpSync(vector("own-passwords"), path("charon"), { recursive: true });
    for (const { n, keystore, password, pubkey } of own)
      save({
        [`lighthouse/validators/${pubkey}/voting-keystore.json`]: keystore,
        [`lighthouse/validators/${pubkey}/voting-keystore.json.lock`]: "",
        [`lighthouse/secrets/${pubkey}`]: password,
        [`teku/keys/${n}.json`]: keystore,
        [`teku/passwords/${n}.txt`]: password,
        [`loose/k${n}.json`]: keystore,
        [`elsewhere/deep/k${n}.txt`]: password,
      });
    save({
      "lighthouse/validators/slashing_protection.sqlite": Buffer.alloc(2e6),
      "lighthouse/validators/validator_definitions.yml": "---\n- enabled: true\n",
      "teku/keys/slashing.json": '{"metadata":{"interchange_format_version":"5"},"data":[]}',
    });
    const pubkeys = own.map(({ pubkey }) => pubkey);
    for (const folder of ["charon", "lighthouse", "lighthouse/validators", "teku/keys"])
      expect(await pubkeysIn(folder), folder).to.have.members(pubkeys);
    expect(await pubkeysIn("loose", { passwordFolder: path("elsewhere/deep") })).to.deep.equal(pubkeys);
    expect((await errorOf(pubkeysIn("loose"))).message).to.include("k0.json: no password was found");
    save({ "teku/keys/2.json": own[0].keystore.subarray(0, 20) });
    expect((await errorOf(pubkeysIn("teku/keys"))).message).to.include("2.json: the JSON ends early");

    const keys = await Promise.all(own.map(({ keystore, password }) => openKeystore(String(keystore), password)));
    const private_keys = keys.map(({ secretKey }) => Buffer.from(secretKey.slice(2), "hex").toString("base64"));
    const { crypto } = (await encryptKeystore(Buffer.from(json({ private_keys })), "wallet")) as { crypto };
    save({ "prysm/direct/accounts/all-accounts.keystore.json": json({ crypto, version: 4, name: "keystore" }) });
    expect(await pubkeysIn("prysm", { password: "wallet" })).to.deep.equal(pubkeys);
  });

  itWithShared("verifies another tool's BLS change, and does not take it for an exit", async () => {
    const file = sharedPath("vectors/ethereum/exits/holesky-bls-change.json");
    const verdictOn = async (network?) => (await checkMessageFiles([file], { network })).blsChanges[0];
    expect(await verdictOn()).to.deep.nested.include({ verdict: "valid", "signedFor.forkVersion": "0x01017000" });
    expect((await verdictOn("mainnet")).reason).to.equal("it is signed for holesky, not mainnet");
    expect((await checkExitFiles([file]))[0].verdict).to.equal("unreadable");
  });

  it("checks BLS changes against the chain, shows the address, and sends them only after a yes", async () => {
    await ethereum.addValidators({ count: 3, active: true });
    const [to, other] = [addressAt(0xabcdef), addressAt(0xfedcba)];
    const change = (index, address, key = index, network = "hoodi") =>
      blsChangeJson(signBlsChange(resolveConfig("test", { network }), key, index, address.toLowerCase()));
    const api = await startBeaconApi(stakesim);
    const check = async (...changes) => {
      save({ "changes.json": json(changes) });
      return (await checkMessageFiles([path("changes.json")], { beaconUrl: api.url })).blsChanges;
    };
    const verdicts = async (...changes) => (await check(...changes)).map(({ verdict }) => verdict);
    try {
      expect(
        await verdicts(
          change(0, to, 1),
          change(0, to, 0, "mainnet"),
          change(0, addressAt(0)),
          change(9, to),
          change(1, to),
          change(1, other),
        ),
      ).to.deep.equal([
        "wrong_credentials",
        "invalid_signature",
        "unspendable_address",
        "well_formed_unverifiable",
        "conflicting_address",
        "conflicting_address",
      ]);
      const [stranger] = await check(change(0, to, 1));
      expect((await errorOf(broadcastBlsChange(api.url, stranger.change))).message).to.include("wrong_withdrawal_key");

      await check(change(0, to), change(1, to));
      const broadcast = (answer) => cli(["broadcast", "changes.json", "--beacon", api.url], answer);
      const prefixes = async () =>
        (await ethereum.validators()).map(({ withdrawalCredentials }) => withdrawalCredentials.slice(0, 4));
      expect((await broadcast("\n")).stderr)
        .to.include(`will withdraw to ${to}`)
        .and.include("Nothing was sent");
      expect((await (await fetch(`${api.url}/eth/v1/beacon/pool/bls_to_execution_changes`)).json()).data).to.deep.equal(
        [],
      );
      expect((await broadcast("yes\n")).code).to.equal(0);
      expect(await verdicts(change(0, other))).to.deep.equal(["conflicting_address"]);
      await ethereum.advanceSlots(1);
      expect(await prefixes()).to.deep.equal(["0x01", "0x01", "0x00"]);
      expect(
        (await check(change(0, to), change(1, other))).map(({ verdict, isDone }) => [verdict, isDone]),
      ).to.deep.equal([
        ["valid", true],
        ["wrong_credentials", undefined],
      ]);
    } finally {
      await api.close();
    }
  });
});
