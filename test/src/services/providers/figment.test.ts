import { expect } from "chai";
import * as openpgp from "openpgp";
import { ExitOpener, parseExits } from "../../../../src/chains/ethereum/client/exits";
import { dialects, wallet } from "../../../helpers/dialects";

describe("Figment's sandbox @heavy", () => {
  const { box, mature, statuses, withHeader } = dialects();

  it("Figment: gives exit messages under RSA or OpenPGP, broadcasts one, and exits by key and by count", async () => {
    const { apiKey } = await box.api.controls.addClient({ exitPublicKey: box.api.credentials.exitPrivateKeyPem });
    const figment = async (method, path, body?) =>
      (
        await withHeader("authorization", "Bearer ")(
          method,
          `/ethereum${path}`,
          body && { network: "hoodi", ...body },
          apiKey,
        )
      ).json;
    const { data, meta } = await figment("POST", "/validators", {
      validators_count: 4,
      withdrawal_address: wallet.address,
    });
    const { unsigned_transaction_serialized, unsigned_transaction_hashed } = meta.staking_transaction;
    await figment("POST", "/broadcast", {
      unsigned_transaction_serialized,
      signature: wallet.signingKey.sign(unsigned_transaction_hashed).serialized,
    });
    await mature(data[3].attributes.pubkey);

    const sealed = async () =>
      (
        await figment(
          "GET",
          `/validators?presigned_exit_transaction=true&status=active_ongoing&withdrawal_address=${wallet.address}`,
        )
      ).data.map(({ attributes }) => attributes.presigned_exit_transaction);
    const message = await box.decrypt((await sealed())[0]);
    const { publicKey, privateKey } = await openpgp.generateKey({ userIDs: [{ name: "Operator" }] });
    await box.api.controls.setClientKeys(apiKey, { pgpPublicKey: publicKey });
    expect(await new ExitOpener({ privateKey }).open((await sealed())[0])).to.deep.equal(parseExits(message));

    const forged = { ...message, message: { ...message.message, validator_index: "1" } };
    expect((await figment("POST", "/broadcast_exit_message", forged)).error.message).to.include(
      "signature is not valid",
    );
    await figment("POST", "/broadcast_exit_message", message);
    await figment("POST", "/validators/exit", { pubkeys: [data[3].attributes.pubkey] });
    await figment("POST", "/validators/exit", { withdrawal_address: wallet.address, validators_count: 1 });
    expect([await statuses(), (await sealed()).length]).to.deep.equal([
      ["exiting", "exiting", "ongoing", "exiting"],
      1,
    ]);
  });
});
