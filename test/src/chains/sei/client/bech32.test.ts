import { expect } from "chai";
import { ethers } from "hardhat";
import * as sei from "../../../../../src/chains/sei";
import { accounts } from "../../../../vectors/sei-scenarios.json";

describe("Sei's addresses", () => {
  it("encodes and decodes addresses", () => {
    const { pubKey, bytes, sei: text, valoper } = accounts.op1;
    expect([
      sei.publicKeyToSeiAddress(pubKey),
      sei.encodeSeiAddress(bytes.slice(2).toUpperCase()),
      sei.encodeValidatorAddress(bytes),
    ]).to.deep.equal([text, text, valoper]);
    expect([text, valoper.toUpperCase()].map(sei.decodeSeiAddress)).to.deep.equal([bytes, bytes]);
    expect(() => sei.decodeSeiAddress(`${text}q`)).to.throw("is not a sei1… or seivaloper1… address");
    expect(() => sei.publicKeyToSeiAddress(ethers.id("secret"))).to.throw(
      /^A public key must be 33 or 65 bytes of hex$/,
    );
  });
});
