import dashcore from "@dashevo/dashcore-lib";
import { expect } from "chai";
import { ethers } from "hardhat";
import { simulate } from "../../../../../src";
import { errorOf, freshNode } from "../../../../helpers/chain";
import { sandbox } from "../../../../helpers/providers";

const { Address, Message, PrivateKey, Script, Transaction } = dashcore;
const DASH = 10n ** 8n;

describe("Staked's Dash API @heavy", () => {
  // It needs no Ethereum.
  let node, snapshot, dash;
  const box = sandbox({ dash: true }, async () => simulate((node = await freshNode()), { fenine: true }));
  before(() => ({ dash } = box.api));
  beforeEach(async () => (snapshot = await node.send("evm_snapshot")));
  afterEach(() => node.send("evm_revert", [snapshot]));

  const newKey = () => new PrivateKey(undefined, "testnet");
  const [key, payoutAddress] = [newKey(), newKey().toAddress().toString()];
  const address = key.toAddress().toString();
  const call = (method, body?, { at = address, apiKey = box.api.credentials.apiKey, query = "" } = {}) =>
    box.request(method, `/api/delegations/DASH/delegator/${at}?api_key=${apiKey}${query}`, body);
  const create = (collateral, options = {}) => call("POST", { attributes: { payoutAddress, ...collateral } }, options);
  const poll = async () => (await call("GET")).json.results;
  const hand = (signedTx, status = "WaitingtoSubmit") => call("PUT", { attributes: { signedTx }, status });
  // dashcore-lib signs at random, and drops a leading zero byte from about one signature in a hundred.
  const sign = (text, signer) => {
    const signature = new Message(text).sign(signer);
    return Buffer.from(signature, "base64").length === 65 ? signature : sign(text, signer);
  };
  const signFor = ({ attributes }, signer = key) => sign(attributes.signMessage, signer);
  const refuses = async (answering, cause) => {
    const { status, json } = await answering;
    expect(json.message ?? status).to.contain(cause);
    expect(status).to.equal(400);
  };
  async function waiting(fields = {}) {
    await create({ ...(await dash.fund(address)), ...fields });
    await poll();
    return (await poll()).at(-1);
  }

  it("takes a masternode through its four statuses, with a ProRegTx that dashcore-lib reads and signs for", async () => {
    const collateral = await dash.fund(address);
    const created = (await create(collateral)).json;
    expect(created).to.deep.include({
      address,
      chain: "DASH",
      status: "CREATED",
      attributes: { payoutAddress, ...collateral },
    });
    expect(created.created).to.match(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d$/);
    expect((await call("GET")).json).to.deep.equal({ results: [created], page: 1, pages: 1, per_page: 10, total: 1 });
    await refuses(hand("A".repeat(87) + "="), "No masternode of");

    const [masternode] = await poll();
    const { registerTxId, signMessage, ownerKeyAddr, operatorPubKey, ipAndPort } = masternode.attributes;
    const transaction = new Transaction(registerTxId);
    const payload = transaction.extraPayload;
    expect([masternode.status, transaction.version, transaction.type, transaction.uncheckedSerialize()]).to.deep.equal([
      "WaitingForSigning",
      3,
      1,
      registerTxId,
    ]);
    expect(payload.toJSON({ network: "testnet" })).to.include({
      ...collateral,
      payoutAddress,
      service: ipAndPort,
      pubKeyOperator: operatorPubKey,
      operatorReward: 1000,
    });
    // The library shows these reversed.
    const backwards = (hex) => Buffer.from(hex, "hex").reverse();
    const doubleHash = (bytes) => Buffer.from(ethers.getBytes(ethers.sha256(ethers.sha256(bytes))));
    expect(Address.fromPublicKeyHash(backwards(payload.keyIDOwner), "testnet").toString()).to.equal(ownerKeyAddr);
    expect(backwards(payload.inputsHash)).to.deep.equal(doubleHash(`0x${registerTxId.slice(10, 82)}`));
    const hash = doubleHash(payload.toBuffer().subarray(0, -1)).reverse().toString("hex");
    expect(signMessage).to.equal([payoutAddress, 1000, ownerKeyAddr, ownerKeyAddr, hash].join("|"));

    const signature = signFor(masternode);
    expect((await hand(signature)).json.status).to.equal("WaitingToSubmit");
    expect([(await poll())[0].status, await dash.broadcasts()]).to.deep.equal(["WaitingToSubmit", []]);
    expect((await poll())[0].status).to.equal("Ready");
    const [sent] = await dash.broadcasts();
    expect([registerTxId.length / 2, sent.length / 2]).to.deep.equal([295, 362]);
    expect(new Transaction(sent).extraPayload.payloadSig).to.equal(Buffer.from(signature, "base64").toString("hex"));
  });

  it("refuses anything but an unspent, unused 1,000 DASH at that address", async () => {
    const good = await dash.fund(address);
    for (const duffs of [1000n * DASH - 1n, 1000n * DASH + 1n])
      await refuses(create(await dash.fund(address, duffs)), "needs exactly 1,000 DASH");
    await refuses(create(await dash.fund(payoutAddress)), `does not belong to ${address}`);
    await refuses(create({ ...good, collateralIndex: 0 }), "does not exist");
    const spent = await dash.fund(address);
    await dash.spend(spent);
    await refuses(create(spent), "has been spent");
    const mainnet = key.toAddress("livenet").toString();
    await refuses(create({ ...good, payoutAddress: mainnet }), "payoutAddress must be an address of Dash's testnet");
    await refuses(create(good, { at: address.slice(0, -4) + "1111" }), "collateralAddress must be an address");
    expect((await errorOf(dash.fund(mainnet))).message).to.contain("an address of Dash's testnet");

    expect((await create({ ...good, collateralHash: `0x${good.collateralHash.toUpperCase()}` })).status).to.equal(200);
    await refuses(create(good), "is the collateral of a masternode already");
    await refuses(create(good, { apiKey: box.other.apiKey }), "is the collateral of a masternode already");
    expect((await call("GET", undefined, { apiKey: box.other.apiKey })).json.total).to.equal(0);
    expect((await call("GET", undefined, { apiKey: "wrong" })).status).to.equal(401);
  });

  it("refuses a signature by another key or of another message, and collateral spent since", async () => {
    const masternode = await waiting();
    await refuses(hand(signFor(masternode, newKey())), `not a signature of signMessage by the key of ${address}`);
    await refuses(hand(sign("other", key)), "not a signature of signMessage");
    await refuses(hand(`${"/".repeat(86)}8=`), "not a signature of signMessage");
    await refuses(hand("H3ub"), "must be 65 bytes of base64");
    await refuses(hand(signFor(masternode), "Ready"), "status");
    const { collateralHash, collateralIndex } = masternode.attributes;
    const before = await node.send("evm_snapshot");
    await dash.spend({ collateralHash, collateralIndex });
    await refuses(hand(signFor(masternode)), "has been spent");

    await node.send("evm_revert", [before]);
    await hand(signFor(masternode));
    await dash.spend({ collateralHash, collateralIndex });
    await poll();
    expect([(await poll())[0].status, await dash.broadcasts()]).to.deep.equal(["WaitingToSubmit", []]);
  });

  it("tells two masternodes of one address apart, pays a script, and stops at two", async () => {
    const script = Address.payingTo(Script.buildPublicKeyHashOut(payoutAddress), "testnet").toString();
    const [, second] = [await waiting(), await waiting({ payoutAddress: script })];
    expect(
      new Transaction(second.attributes.registerTxId).extraPayload.toJSON({ network: "testnet" }).payoutAddress,
    ).to.equal(script);
    await call("PUT", {
      attributes: JSON.stringify({ signedTx: `${signFor(second)}\r\n` }),
      status: "WaitingToSubmit",
    });
    expect((await poll()).map(({ status }) => status)).to.deep.equal(["WaitingForSigning", "WaitingToSubmit"]);
    const { results, pages } = (await call("GET", undefined, { query: "&page=2&per_page=1" })).json;
    expect([pages, results[0].id]).to.deep.equal([2, second.id]);
    await refuses(create(await dash.fund(address)), "may have 2 masternodes");
    await refuses(create(await dash.fund(script), { at: script }), "must be a key's");
  });
});
