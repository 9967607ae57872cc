import { mkdirSync } from "node:fs";
import { expect } from "chai";
import { bytes } from "../../../../../src/chains/ethereum/beacon/roots";
import {
  checkExitFiles,
  createEncryptor,
  formatExit,
  parseExits,
  signExit,
} from "../../../../../src/chains/ethereum/client/exits";
import { encryptKeystore } from "../../../../../src/chains/ethereum/client/exits/keystore";
import { errorOf } from "../../../../helpers/chain";
import { exitsOnChain, PASSWORD } from "../../../../helpers/exitsOnChain";
import { itWithShared, readShared, sharedPath } from "../../../../helpers/shared";

describe("stakesim exits check @process", () => {
  const state = exitsOnChain();
  const { cli, path, save } = state;
  let api, exit, made;
  before(() => ({ api, exit, made } = state));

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
});
