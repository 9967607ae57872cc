import { existsSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { openKeystore } from "../../../../../src/chains/ethereum/client/exits";
import { encryptKeystore } from "../../../../../src/chains/ethereum/client/exits/keystore";
import { errorOf } from "../../../../helpers/chain";
import { A, exitFiles, KEY, read, vector } from "../../../../helpers/exitFiles";

describe("The passwords of stakesim exits @process", () => {
  const { cli, open, path, save } = exitFiles();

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
});
