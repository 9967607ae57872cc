import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { expect } from "chai";
import { stakesim } from "hardhat";
import { startBeaconApi } from "../../../../../src";
import { bytes } from "../../../../../src/chains/ethereum/beacon/roots";
import {
  checkExitFiles,
  createEncryptor,
  ExitOpener,
  formatExit,
  openKeystore,
  parseExits,
  signExit,
  verifyExits,
} from "../../../../../src/chains/ethereum/client/exits";
import { encryptKeystore } from "../../../../../src/chains/ethereum/client/exits/keystore";
import { addressAt, errorOf, isolate } from "../../../../helpers/chain";
import { bundleCli, runNode, scratch } from "../../../../helpers/processes";
import { itWithShared, readShared, sharedPath } from "../../../../helpers/shared";

const { ethereum } = stakesim;
const isInstalled = (program) => spawnSync(program, ["--help"]).error === undefined;
const PASSWORD = "correct horse";

describe("Exit messages @process", () => {
  isolate();
  const path = scratch();
  let command, api, made, exit;
  const cli = (line, input?) => runNode([command, "exits", ...line.split(" ")], { cwd: path(), input });
  const shell = (line) =>
    execFileSync("sh", ["-c", line], {
      cwd: path(),
      env: { ...process.env, GNUPGHOME: path("gpg") },
      encoding: "utf8",
      stdio: "pipe",
    });
  const save = (name, content) => (
    writeFileSync(
      path(name),
      typeof content === "object" && !Buffer.isBuffer(content) ? JSON.stringify(content) : content,
    ),
    path(name)
  );

  before(async () => {
    command = bundleCli(path());
    api = await startBeaconApi(stakesim);
    made = await ethereum.addValidators({ count: 2, withdrawalAddress: addressAt(0xabc), active: true });
    await ethereum.advanceEpochs(256);
    exit = await ethereum.signExit(0);
    save("exit.json", exit);
    save("password", `${PASSWORD}\n`);
  });
  after(() => api.close());

  itWithShared("gives every exit file of other tools the verdict of its index", async () => {
    const files = JSON.parse(readShared("vectors/ethereum/index.json")).files.filter(({ kind }) =>
      /^(signed|encrypted)_exit$/.test(kind),
    );
    expect(files).to.have.length(12);
    for (const { file, expected } of files) {
      const options = {
        network: expected.network ?? undefined,
        pubkey: expected.pubkey ?? undefined,
        password: expected.password,
      };
      const [found] = await checkExitFiles([sharedPath(`vectors/ethereum/${file}`)], options);
      expect([found.verdict, found["signedFor"]?.forkVersion], file).to.deep.equal([
        expected.verdict,
        expected.signature_verifies_under ?? undefined,
      ]);
    }
    const { code, stdout } = await cli(
      `check ${sharedPath("vectors/ethereum/exits/holesky-bellatrix.json")} --pubkey ${files[0].expected.pubkey}`,
    );
    expect([code, stdout]).to.satisfy(
      ([code, text]) => code === 1 && text.includes("it is signed for Bellatrix on holesky (0x03017000)"),
    );
  });

  itWithShared("opens the EIP's keystores", async () => {
    const { files } = JSON.parse(readShared("vectors/ethereum/index.json"));
    for (const { file, expected } of files.filter(({ kind }) => kind === "eip2335_keystore"))
      expect((await openKeystore(readShared(`vectors/ethereum/${file}`), expected.password)).secretKey).to.equal(
        expected.secret,
      );
  });

  it("reads the forms and encodings that people have", async () => {
    const loud = {
      message: { epoch: Number(exit.message.epoch), validator_index: " 0" },
      signature: exit.signature.slice(2).toUpperCase(),
    };
    const texts = [exit, { exit, fork_version: "0x40000910" }, [exit], loud].map((form) =>
      JSON.stringify(form, undefined, 1).replaceAll("\n", "\r\n"),
    );
    for (const text of texts)
      for (const file of [Buffer.from(`\uFEFF${text}`), Buffer.from(`\uFEFF${text}`, "utf16le")])
        expect((await new ExitOpener().open(file)).map(formatExit)).to.deep.equal([exit]);
  });

  it("names the cause for each file that it cannot verify, and never quotes one", async () => {
    mkdirSync(path("mixed"));
    const sealed = JSON.parse(await (await createEncryptor({ password: "other" }))(parseExits(exit)[0]));
    const costly = {
      crypto: { ...sealed.crypto, kdf: { function: "scrypt", params: { salt: "00", n: 2 ** 30, r: 8, p: 1 } } },
    };
    const files = {
      a: [exit, { ...exit, message: { epoch: "0", validator_index: "99" } }],
      b: formatExit(signExit({ secretKey: made[0].secretKey, validatorIndex: 0, network: "mainnet" })),
      c: sealed,
      d: costly,
      e: `my secret is ${PASSWORD}`,
      f: [exit, { message: {} }],
      g: await encryptKeystore(bytes(made[0].secretKey), PASSWORD),
      ".hidden": "",
    };
    for (const [name, content] of Object.entries(files)) save(`mixed/${name}`, content);
    const { code, stdout } = await cli(`check mixed missing --beacon ${api.url} --password-file password`);
    expect([code, ...stdout.trim().split("\n")]).to.deep.equal([
      1,
      `mixed/a: entry 1: validator 0: signed for hoodi, from epoch ${exit.message.epoch} [valid]`,
      "mixed/a: entry 2: validator 99: the signature was not verified, for want of the validator's public key: the beacon node has no such validator [well_formed_unverifiable]",
      "mixed/b: validator 0: it is signed for Capella on mainnet (0x03000000), and only Capella on hoodi (0x40000910) is valid [invalid_signature]",
      "mixed/c: the password is wrong, or the file is damaged [not_decrypted]",
      "mixed/d: the keystore's kdf.params.n must be a whole number from 1 to 1048576, not 1073741824 [not_decrypted]",
      "mixed/e: it is not valid JSON [unreadable]",
      "mixed/f: entry 2: epoch is missing [unreadable]",
      "mixed/g: it is a validator's keystore, not an exit message [unreadable]",
      "missing: Cannot read missing: ENOENT: no such file or directory, open 'missing' [unreadable]",
      "1 of 9 messages verified.",
    ]);
    const unverified = await cli("check exit.json --json");
    expect([unverified.code, JSON.parse(unverified.stdout).exits[0].verdict]).to.deep.equal([
      1,
      "well_formed_unverifiable",
    ]);
    expect(
      (await errorOf(checkExitFiles([path("exit.json")], { network: "mainnet", beaconUrl: api.url }))).message,
    ).to.include("not on mainnet");
  });

  it("finds the one bad signature among many", async () => {
    const items = Array.from({ length: 130 }, (_, epoch) => ({
      pubkey: made[epoch === 77 ? 1 : 0].pubkey,
      exit: signExit({ secretKey: made[0].secretKey, validatorIndex: 0, network: "hoodi", epoch }),
    }));
    expect(
      (await verifyExits(items)).flatMap(({ verdict }, index) => (verdict === "valid" ? [] : index)),
    ).to.deep.equal([77]);
  });

  it("signs from keystores, encrypts, and broadcasts only after a yes", async () => {
    mkdirSync(path("keys"));
    for (const [index, { secretKey }] of made.entries())
      save(`keys/keystore-${index}.json`, await encryptKeystore(bytes(secretKey), PASSWORD));
    save("keys/deposit_data-1.json", []);
    expect((await cli(`sign keys --beacon ${api.url} --password-file password --out plain`)).stdout).to.equal(
      "Wrote 2 files to plain\n",
    );
    expect((await cli("encrypt plain --password-file password --out sealed")).stderr).to.include(
      "line ending is left out",
    );
    expect([readdirSync(path("sealed")), statSync(path("plain/exit-1.json")).mode & 0o777]).to.deep.equal([
      ["exit-0.json", "exit-1.json"],
      0o600,
    ]);
    expect((await cli("decrypt sealed --password-file password --out plain")).stderr).to.include(
      "exists already, so nothing was written",
    );

    const broadcast = (answer) =>
      cli(`broadcast sealed exit.json --beacon ${api.url} --password-file password`, answer);
    const statuses = async () => (
      await ethereum.advanceSlots(1),
      (await ethereum.validators()).map(({ status }) => status)
    );
    expect((await broadcast("\n")).stderr).to.match(/This exits 2 validators on hoodi[^]*Nothing was sent/);
    expect(await statuses()).to.deep.equal(["active_ongoing", "active_ongoing"]);
    expect((await broadcast("yes\n")).code).to.equal(0);
    expect(await statuses()).to.deep.equal(["active_exiting", "active_exiting"]);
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
