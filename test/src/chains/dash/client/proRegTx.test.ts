import dashcore from "@dashevo/dashcore-lib";
import { expect } from "chai";
import { formatAddress, parseAddress } from "../../../../../src/chains/dash/client/addresses";
import { packProRegTx, signMessageOf } from "../../../../../src/chains/dash/client/proRegTx";
import { recoverSigner } from "../../../../../src/chains/dash/client/recoverSigner";
import { itWithShared, readShared } from "../../../../helpers/shared";

const { Transaction } = dashcore;

describe("Dash's ProRegTx @heavy", () => {
  itWithShared("gives the page's message for the page's transaction", () => {
    const page = readShared("reference/staked-node-provisioning.txt");
    const field = (name) =>
      new RegExp(`"${name}": "(\\w[^"]{16,})",\\n`).exec(page.slice(page.indexOf('Status is "WaitingForSigning"')))[1];
    const { inputs, outputs } = new Transaction(field("registerTxId"));
    const example = {
      input: { hash: inputs[0].prevTxId.toString("hex"), index: inputs[0].outputIndex },
      change: {
        address: parseAddress(outputs[0].script.toAddress("testnet").toString(), "testnet"),
        duffs: BigInt(outputs[0].satoshis),
      },
      collateral: { hash: field("collateralHash"), index: 1 },
      ipv4: [52, 10, 215, 49],
      port: 19_999,
      owner: parseAddress(field("ownerKeyAddr"), "testnet"),
      operatorKey: Buffer.from(field("operatorPubKey"), "hex"),
      operatorRewardBips: 1000,
      payout: parseAddress(field("payoutAddress"), "testnet"),
    };
    expect([packProRegTx(example).toString("hex"), signMessageOf(example, "testnet")]).to.deep.equal([
      field("registerTxId"),
      field("signMessage"),
    ]);
    // By the key of 32 bytes of 0x11.
    const signature = Buffer.from(
      "H2isUv0SxOf6LpTsvaugSZofgzVm1Nc1BjPi40tNFm9AfMBXy34r2lEqn+gR/9X7bHh2TMa8lF8vQ+Z+S4ukPmA=",
      "base64",
    );
    expect(formatAddress(recoverSigner(field("signMessage"), signature), "testnet")).to.equal(
      "yjLG5HeifV72L78cr6EW4sEC9AATZnmLXA",
    );
  });
});
