import { createPrivateKey, generateKeyPairSync, randomUUID } from "node:crypto";
import { expect } from "chai";
import { ethers } from "hardhat";
import { SignJWT, UnsecuredJWT } from "jose";
import { network, OWNER } from "../../../../helpers/galaxy";
import { publicKeyOf } from "../../../../helpers/providers";

export function describeAuthorize(state) {
  describe("clients and tokens", () => {
    const { box, call, post, refusal, total } = state;
    let large, plain;
    before(() => ({ large, plain } = state));

    it("keeps one client's validators from another", async () => {
      expect(await total(box.other)).to.equal(0);
      for (const answering of [
        () => call(`/hoodi/validators/${plain[0]}`, undefined, box.other),
        () => post("/exit", { type: 2, validator_indexes: [0] }, box.other),
        () => post("/topup", { data: [{ pubkey: large[0], deposit_amount: 1 }] }, box.other),
        () => call("/validators/monitoring", { network, data: [{ pubkey: plain[0] }] }, box.other),
        () =>
          call(
            "/validators/rewards",
            { network, rollup_type: "1", start: "0", end: "1", pubkeys: [plain[0]] },
            box.other,
          ),
      ])
        expect(await refusal(answering())).to.include("was not found");
      expect(
        await refusal(post("/exit", { type: 3, withdrawal_address: OWNER, validator_count: 1 }, box.other)),
      ).to.include("Only 0");
    });

    it("refuses tokens in Galaxy's twelve ways, and other algorithms and replays", async () => {
      const { apiKey, privateKeyPem } = box.api.credentials;
      const [uri, body] = ["/v1/ethereum/validators/fee", `{ "network": "hoodi",\n"operation_type": 1 }`];
      const iat = Math.floor(Date.now() / 1000);
      const bodyHash = ethers.sha256(Buffer.from(body)).slice(2);
      const claims = (changes = {}) => ({
        uri,
        nonce: randomUUID(),
        iat,
        exp: iat + 29,
        sub: apiKey,
        bodyHash,
        ...changes,
      });
      const sign = (
        changes = {},
        key: Parameters<SignJWT["sign"]>[0] = createPrivateKey(privateKeyPem),
        alg = "RS256",
      ) => new SignJWT(claims(changes)).setProtectedHeader({ alg }).sign(key);
      const outcome = async (token, sent = body) => {
        const { status, json } = await box.request(
          "POST",
          uri,
          sent,
          token ? { authorization: `Bearer ${await token}` } : {},
        );
        return status === 403 ? json.message : status;
      };
      const good = await sign();
      const invalid = "The signature in the authorization token was invalid";
      expect(await outcome(good)).to.equal(200);
      for (const [token, message, sent] of [
        [undefined, "The authorization token was not provided"],
        ["a.b", "The authorization token was malformed"],
        [sign({ iat: iat - 20, exp: iat - 1 }), "The authorization token has expired"],
        [sign({}, generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey), invalid],
        [
          sign({ exp: iat + 30 }),
          "The expiration timestamp of the authorization token in UTC must be less than 30 seconds from the issued-at time",
        ],
        [sign({ sub: (await box.api.controls.addClient()).apiKey }), "The public key of the client was not found"],
        [sign({ iat: iat + 100, exp: iat + 110 }), "The authorization token was issued for future timestamp"],
        [sign({ sub: "nobody" }), "Invalid API key was provided"],
        [
          sign({ nonce: undefined }),
          "Missing parameters in the authorization token, must contain uri, nonce, iat, exp and sub",
        ],
        [
          sign({ uri: "/v1/ethereum/validators" }),
          "API path has not matched with the request URI specified in the Authorization token",
        ],
        [
          sign(),
          "Payload hash in the authorization token has not matched with the API payload",
          JSON.stringify(JSON.parse(body)),
        ],
        [sign({}, Buffer.from(publicKeyOf(privateKeyPem)), "HS256"), invalid],
        [sign({}, createPrivateKey(privateKeyPem), "PS256"), invalid],
        [new UnsecuredJWT(claims()).encode(), invalid],
        [good, "The nonce in the authorization token was already used"],
      ] as [unknown, string, string?][]) {
        expect(await outcome(token, sent)).to.equal(message);
      }
      await box.api.controls.injectFault({ kind: "authorizerError" });
      expect(await outcome(sign())).to.equal(
        "Unable to verify the authorization token due to an internal processing error",
      );
    });
  });
}
