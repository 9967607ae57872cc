import { generateKeyPairSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { checkExitFiles, createEncryptor, parseExits } from "../../../../../../src/chains/ethereum/client/exits";
import { errorOf } from "../../../../../helpers/chain";
import { A, B, exitFiles, EXITS, json, KEY, read, vector } from "../../../../../helpers/exitFiles";
import { ROOT } from "../../../../../helpers/processes";

describe("Exit messages, as people have them @process", () => {
  const { open } = exitFiles();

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

  it("opens what release 0.1.0 encrypted with a Windows-1252 password file", async () => {
    const file = readFileSync(join(ROOT, "test/vectors/exit-windows-1252-0.1.0.json"));
    expect(await open(file, { password: read("password-windows-1252.txt") })).to.deep.equal([A]);
  });
});
