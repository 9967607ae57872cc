import { expect } from "chai";
import { simulate, startProviderApi } from "../../../../../src";
import { Seed } from "../../../../../src/services/providers/core/Seed";
import { errorOf, freshNode } from "../../../../helpers/chain";
import { dialects } from "../../../../helpers/dialects";

describe("The providers' sandbox @heavy", () => {
  const { box } = dialects();

  it("says that it is a sandbox, refuses a real chain's id, and has the same keys only for the same seed", async () => {
    expect((await (await fetch(box.api.url)).json()).notice).to.include("sandbox");
    const mainnet = await simulate(await freshNode({ chainId: 1 }), { ethereum: true });
    expect((await errorOf(startProviderApi(mainnet))).message).to.include("refuses chain 1, which is mainnet");
    const again = await new Seed("tests").rsaKey("rsa 0");
    expect([again.export({ type: "pkcs8", format: "pem" }), again.asymmetricKeyDetails.modulusLength]).to.deep.equal([
      box.api.credentials.privateKeyPem,
      4096,
    ]);
    expect(new Seed().uuid()).not.to.equal(new Seed().uuid());
  });
});
