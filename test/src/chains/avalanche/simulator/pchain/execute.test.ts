import * as avalanchejs from "@avalabs/avalanchejs";
import { expect } from "chai";
import { ethers } from "hardhat";
import * as sdk from "../../../../../../src/chains/avalanche";
import { AVAX, fails } from "../../../../../helpers/avalanche";
import { addressAt } from "../../../../../helpers/chain";
import { pChain } from "../../../../../helpers/pChain";

const { pvm, TransferableOutput, utils } = avalanchejs;
const { getBytes } = ethers;

describe("The P-Chain @heavy", () => {
  const state = pChain();
  const { balanceOf, build, fromManager, issue, kit, registration, setWeight, weigh } = state;
  let api, context, nodes, payer;
  before(() => ({ api, context, nodes, payer } = state));

  const detailsOf = (id) => api.getL1Validator(sdk.toCb58(id));
  const issueBytes = (bytes) => api.issueTx({ tx: utils.bufferToHex(utils.addChecksum(getBytes(bytes))) });

  it("registers, charges by the second, and refunds on removal", async () => {
    const heir = sdk.formatPChainAddress(addressAt(5), "fuji");
    const { id, nodeId, blsKey, send } = await registration({
      remainingBalanceOwner: { threshold: 1, addresses: [addressAt(5)] },
      disableOwner: { threshold: 1, addresses: [addressAt(5), addressAt(6)] },
    });
    const [before, start] = [await balanceOf(), await kit.now()];
    const { txID } = await send();
    expect((await api.getTxStatus({ txID })).status).to.equal("Committed");
    // The fees seen with avalanchejs for messages of these sizes, with four signers.
    expect(before - AVAX - (await balanceOf())).to.equal(46_870n);
    expect(await detailsOf(id)).to.include({
      nodeID: nodeId,
      publicKey: blsKey,
      weight: 7n,
      balance: AVAX,
      minNonce: 0n,
      startTime: BigInt(start),
    });
    const { subnetID } = await api.validatedBy({ blockchainID: sdk.toCb58(kit.info.blockchainID) });
    expect(
      (await api.getCurrentValidators({ subnetID, nodeIDs: [nodeId] })).validators.map(({ nodeID }) => nodeID),
    ).to.deep.equal([nodeId]);

    await kit.send("evm_mine", start + 1000);
    await weigh(id, 4n, 9n, {}, { nodeIds: nodes.map((node) => node.nodeId) });
    expect(before - AVAX - (await balanceOf())).to.equal(46_870n + 39_418n);
    expect(await detailsOf(id)).to.include({ weight: 9n, minNonce: 5n, balance: AVAX - 512_000n });
    await weigh(id, 2n ** 64n - 1n, 0n);
    expect(await balanceOf(heir)).to.equal(AVAX - 512_000n);
    await fails(detailsOf(id), "not found");
    await fails(send(), "warp message already issued");
  });

  it("refuses a registration that is replayed, expired, early, short of 67% or malformed", async () => {
    const now = BigInt(await kit.now());
    const first = await registration();
    await fails(
      first.send(AVAX, { nodeIds: nodes.slice(0, 2).map(({ nodeId }) => nodeId) }),
      "signature weight is insufficient: 6600000000 of 10000000000",
    );
    await first.send(AVAX, { nodeIds: nodes.slice(0, 3).map(({ nodeId }) => nodeId) });
    await fails(first.send(), "warp message already issued");
    const cases = [
      [{ expiry: now }, "warp message expired"],
      [{ expiry: now + 86_401n }, "warp message not yet allowed"],
      [{ weight: 0n }, "invalid weight"],
      [{ nodeID: addressAt(0) }, "invalid node ID"],
      [{ nodeID: sdk.parseNodeId(first.nodeId) }, "validates this L1 already"],
      [{ blsPublicKey: first.blsKey }, "invalid proof of possession"],
      [{ subnetID: ethers.id("other") }, "could not load the conversion"],
      [{ disableOwner: { threshold: 1, addresses: [] } }, "unspendable"],
    ];
    const before = await balanceOf();
    for (const [changes, reason] of cases) await fails((await registration(changes)).send(), reason);
    expect(await balanceOf()).to.equal(before);
  });

  it("refuses a weight that is stale, forged, from the wrong source, or the last validator's removal", async () => {
    const { validationID: id } = nodes[0];
    await weigh(id, 3n, 5n);
    await fails(weigh(id, 3n, 5n), "warp message contains stale nonce 3 must be at least 4");
    await fails(weigh(id, 2n ** 64n - 1n, 5n), "reserved for removal");
    await fails(weigh(ethers.ZeroHash, 1n, 5n), "could not load L1 validator");
    await fails(weigh(id, 4n, 5n, { sourceChainID: sdk.P_CHAIN_ID }), "wrong warp message source chain ID");
    await fails(weigh(id, 4n, 5n, { sourceAddress: kit.vault.target }), "wrong warp message source address");
    await fails(weigh(id, 4n, 5n, { networkID: 1 }), "wrong network ID");
    await fails(
      setWeight(await kit.avalanche.forceSign(fromManager((await registration()).payload))),
      "wrong payload type",
    );
    const honest = await kit.avalanche.forceSign(
      fromManager({ type: "L1ValidatorWeight", validationID: id, nonce: 4n, weight: 0x77n }),
    );
    await fails(setWeight(honest.replace("0000000000000077", "0000000000000078")), "signature is invalid");
    for (const { validationID } of nodes.slice(1)) await weigh(validationID, 0n, 0n);
    await fails(weigh(id, 4n, 0n), "attempting to remove the last L1 validator from a converted subnet");
  });

  it("keeps a validator without a balance inactive, until it is topped up or disabled", async () => {
    const { id, nodeId, send } = await registration({ weight: 60n * 10n ** 8n });
    const validationId = sdk.toCb58(id);
    await send(0n);
    await fails(weigh(id, 1n, 1n), "10000000000 of 16000000000 signed");
    await kit.wait(100);
    await issue("newIncreaseL1ValidatorBalanceTx", { validationId, balance: AVAX });
    await weigh(id, 1n, 1n);
    const { result } = await kit.post(`/ext/bc/${sdk.toCb58(kit.info.blockchainID)}/validators`, {
      method: "validators.getCurrentValidators",
      params: { nodeIDs: [nodeId] },
    });
    expect(result.validators).to.have.length(1);
    expect(result.validators[0]).to.include({
      validationID: validationId,
      weight: 1,
      isActive: true,
      isL1Validator: true,
      uptimeSeconds: 0,
      uptimePercentage: 0,
    });

    const disable = async (key) => {
      const unsigned = await build("newDisableL1ValidatorTx", { validationId, disableAuth: [0] });
      unsigned.addSignatureAt(await avalanchejs.secp256k1.sign(unsigned.toBytes(), getBytes(key)), 1, 0);
      return api.issueSignedTx(unsigned.getSignedTx());
    };
    const before = await balanceOf();
    await fails(disable(ethers.id("stranger")), "wrong signature: credential 1");
    await disable(kit.info.pChainPrivateKey);
    expect(await detailsOf(id)).to.include({ balance: 0n, weight: 1n });
    expect(Number((await balanceOf()) - before)).to.be.closeTo(1e9, 20_000);
  });

  it("moves coins only with the owner's signature, the whole fee and well-formed bytes", async () => {
    const outputs = [TransferableOutput.fromNative(context.avaxAssetID, 5n, [getBytes(addressAt(5))])];
    const transfer = (fields = {}, changes = {}) => issue("newBaseTx", { outputs, ...fields }, changes);
    const unsigned = await build("newBaseTx", { outputs });
    const bytes = ethers.hexlify(unsigned.getSignedTx().toBytes());
    await fails(
      issueBytes(bytes.replace(addressAt(5).slice(2), addressAt(6).slice(2))),
      `must be signed by ${kit.info.pChainAddress}`,
    );
    await fails(issueBytes(`${bytes}00`), "couldn't parse tx");
    await fails(issueBytes(bytes.slice(0, -2)), "couldn't parse tx");
    await fails(issueBytes(ethers.concat([unsigned.toBytes(), "0x00000000"])), "wrong number of credentials");
    await fails(issueBytes(new Uint8Array(65_537)), "tx too large");
    await fails(api.issueTx({ tx: bytes }), "invalid input checksum");
    await fails(
      transfer({ feeState: { ...(await api.getFeeState()), price: 0n } }),
      `needs ${pvm.calculateFee(unsigned.getTx(), context.platformFeeConfig.weights, 1n)} more nAVAX`,
    );
    await fails(transfer({}, { networkID: 1 }), "wrong network ID");
    await fails(transfer({ memo: Uint8Array.of(1) }), "memo exceeds maximum length");
    await fails(issue("newCreateSubnetTx", { subnetOwners: [payer] }), "CreateSubnetTx is not simulated");
    expect((await issueBytes(bytes)).txID).to.equal(sdk.toCb58(ethers.sha256(bytes)));
    expect(await balanceOf(sdk.formatPChainAddress(addressAt(5), "fuji"))).to.equal(5n);
    await fails(issueBytes(bytes), "it is spent");
  });
});
