import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { createEncryptor, ExitOpener, formatExit, parseExits } from "../../../../../src/chains/ethereum/client/exits";
import { errorOf } from "../../../../helpers/chain";
import { exitsOnChain } from "../../../../helpers/exitsOnChain";

const isInstalled = (program) => spawnSync(program, ["--help"]).error === undefined;

describe("stakesim exits encrypt and decrypt @process", () => {
  const state = exitsOnChain();
  const { cli, path } = state;
  let exit;
  before(() => ({ exit } = state));

  const shell = (line) =>
    execFileSync("sh", ["-c", line], {
      cwd: path(),
      env: { ...process.env, GNUPGHOME: path("gpg") },
      encoding: "utf8",
      stdio: "pipe",
    });

  it("exchanges files with openssl", async function () {
    if (!isInstalled("openssl")) this.skip();
    shell(
      "openssl genrsa -out private_key.pem 3072 && openssl rsa -in private_key.pem -outform PEM -pubout -out public_key.pem",
    );
    const oaep = "-pkeyopt rsa_padding_mode:oaep -pkeyopt rsa_oaep_md:sha256";
    await cli("encrypt exit.json --public-key public_key.pem --out rsa");
    expect(
      JSON.parse(shell(`base64 -d < rsa/exit-0.enc | openssl pkeyutl -decrypt -inkey private_key.pem ${oaep}`)),
    ).to.deep.equal(exit);
    shell(`openssl pkeyutl -encrypt -pubin -inkey public_key.pem ${oaep} -in exit.json | base64 > theirs.enc`);
    shell("openssl pkey -in private_key.pem -aes256 -passout file:password -out locked.pem");
    expect(
      JSON.parse((await cli("decrypt theirs.enc --private-key locked.pem --password-file password")).stdout),
    ).to.deep.equal(exit);

    const encrypt = await createEncryptor({ publicKey: shell("openssl genrsa 2048 | openssl rsa -pubout") });
    expect((await errorOf(encrypt(parseExits(exit)[0]))).message).to.include("2048 bits is too small");
  });

  it("exchanges files with gpg", async function () {
    if (!isInstalled("gpg")) this.skip();
    mkdirSync(path("gpg"), { mode: 0o700 });
    try {
      shell("gpg --batch --passphrase '' --quick-generate-key ops@example.org default default");
      shell("gpg --output public_key.gpg --armor --export ops@example.org && gpg --export-secret-keys > secret.gpg");
      await cli("encrypt exit.json --public-key public_key.gpg --out pgp");
      expect(JSON.parse(shell("gpg -d pgp/exit-0.enc"))).to.deep.equal(exit);
      const opener = new ExitOpener({ privateKey: readFileSync(path("secret.gpg")) });
      for (const armour of ["--armor", ""]) {
        shell(`gpg --yes ${armour} --output theirs.gpg -r ops@example.org -e exit.json`);
        expect((await opener.open(readFileSync(path("theirs.gpg")))).map(formatExit)).to.deep.equal([exit]);
      }
    } finally {
      shell("gpgconf --kill gpg-agent");
    }
  });
});
