import { cpSync } from "node:fs";
import { expect } from "chai";
import { openKeystore } from "../../../../../../src/chains/ethereum/client/exits";
import { encryptKeystore } from "../../../../../../src/chains/ethereum/client/exits/keystore";
import { findKeystores, openKeystores } from "../../../../../../src/chains/ethereum/client/exits/keystoreFiles";
import { errorOf } from "../../../../../helpers/chain";
import { exitFiles, json, read, vector } from "../../../../../helpers/exitFiles";

describe("Keystores, as people have them @process", () => {
  const { path, save } = exitFiles();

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
});
