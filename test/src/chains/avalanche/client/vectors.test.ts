import { expect } from "chai";
import { ethers } from "hardhat";
import { simulate } from "../../../../../src";
import * as sdk from "../../../../../src/chains/avalanche";
import { nodeKeys, provePossession, provesPossession } from "../../../../../src/chains/avalanche/simulator/nodeKeys";
import { decodeTransaction } from "../../../../../src/chains/avalanche/simulator/pchain/decodeTransaction";
import { checkCredential } from "../../../../../src/chains/avalanche/simulator/pchain/spend";
import { packJustification, parseJustification } from "../../../../../src/chains/avalanche/client/warp/justification";
import { parseContent, parseSignedMessage } from "../../../../../src/chains/avalanche/client/warp/messages";
import { conversionIdOf, initialValidationId } from "../../../../../src/chains/avalanche/client/warp/payloads";
import { unpackPredicate } from "../../../../../src/chains/avalanche/client/warp/predicates";
import { avalancheKit, vectors } from "../../../../helpers/avalanche";
import { freshNode } from "../../../../helpers/chain";
import { itWithShared } from "../../../../helpers/shared";

const withBigInts = (fields) =>
  JSON.parse(JSON.stringify(fields), (_, value) =>
    typeof value === "string" && /^\d+$/.test(value) ? BigInt(value) : value,
  );

describe("Avalanche's byte vectors @heavy", () => {
  const allMessages = () => [...vectors().upstream.flatMap(({ warp }) => warp ?? []), ...vectors().generated.messages];

  itWithShared("every message is read and written byte for byte", () => {
    expect(allMessages()).to.have.length(11);
    for (const { networkID, sourceChainID, sourceAddress, payload, signers, signature, ...vector } of allMessages()) {
      const message = { networkID, sourceChainID, sourceAddress, payload };
      expect(sdk.parseWarpPayload(payload)).to.deep.equal(withBigInts(vector.fields));
      expect(sdk.packWarpPayload(withBigInts(vector.fields))).to.equal(payload);
      expect(sdk.parseWarpMessage(vector.unsignedMessage)).to.deep.equal(message);
      expect(sdk.packWarpMessage(message)).to.equal(vector.unsignedMessage);
      expect(parseSignedMessage(vector.signedMessage)).to.deep.equal({
        unsigned: vector.unsignedMessage,
        signers,
        signature,
      });
      expect(sdk.warpAccessList([vector.signedMessage])[0].storageKeys).to.deep.equal(vector.accessListStorageKeys);
    }
    const { addressedCall, sourceAddress, payload } = vectors().upstream[2];
    expect(parseContent(addressedCall)).to.deep.equal({ sourceAddress, payload });
  });

  itWithShared("ids, proofs, justifications and predicates' edges agree", () => {
    const { upstream, generated } = vectors();
    const { subnetID, initialValidators, newValidator, justifications } = generated;
    expect(conversionIdOf(withBigInts(upstream[3].fields))).to.equal(upstream[3].conversionID);
    expect(conversionIdOf({ ...generated, validators: withBigInts(initialValidators) })).to.equal(
      generated.conversionID,
    );
    expect([sdk.toCb58(subnetID), sdk.fromCb58(generated.managerChainIDCb58)]).to.deep.equal([
      generated.subnetIDCb58,
      generated.managerChainID,
    ]);
    initialValidators.forEach(({ nodeID, nodeIDText, validationID }, index) => {
      expect([
        sdk.formatNodeId(nodeID),
        sdk.parseNodeId(nodeIDText),
        initialValidationId(subnetID, index),
      ]).to.deep.equal([nodeIDText, nodeID, validationID]);
    });
    expect(provePossession(nodeKeys(newValidator.secretKey))).to.equal(newValidator.proofOfPossession);
    expect(provesPossession(upstream[0].warp.fields.blsPublicKey, upstream[0].proofOfPossession)).to.equal(true);
    expect(provesPossession(newValidator.blsPublicKey, upstream[0].proofOfPossession)).to.equal(false);
    const pairs = [
      [{ registration: generated.messages[1].payload }, justifications.newValidator],
      [{ subnetID, index: 1 }, justifications.initialValidatorIndex1],
    ];
    for (const [fields, bytes] of pairs)
      expect([packJustification(fields), parseJustification(bytes)]).to.deep.equal([bytes, fields]);
    for (const { bytes, storageKeys } of generated.predicateEdges)
      expect([sdk.warpAccessList([bytes])[0].storageKeys, unpackPredicate(storageKeys)]).to.deep.equal([
        storageKeys,
        bytes,
      ]);
  });

  itWithShared("AvalancheGo's two transactions decode, and their signatures hold", async () => {
    for (const { signedTx, txID, warp, balance, proofOfPossession } of vectors().upstream.slice(0, 2)) {
      const tx = await decodeTransaction(signedTx);
      const own = balance ? { type: "register", balance: BigInt(balance), proofOfPossession } : { type: "setWeight" };
      expect([sdk.toCb58(tx.id), tx.action]).to.deep.equal([txID, { ...own, message: warp.signedMessage }]);
      // The change goes back to the signer.
      checkCredential({ network: "fuji" } as never, tx, 0, tx.outputs[0], tx.inputs[0].signers);
    }
  });

  itWithShared("the mocks pack the same bytes, sign the same signatures and take the same messages", async () => {
    const { initialValidators, messages, subnetID, managerChainID, managerAddress, conversionData } =
      vectors().generated;
    const validators = initialValidators.map(({ weight, secretKey }) => ({
      weight: BigInt(weight),
      blsSecretKey: secretKey,
    }));
    const kit = await avalancheKit(await simulate(await freshNode(), { avalanche: { validators } }));
    const harness = await kit.deploy("MessagesHarness");
    expect(await harness.packConversionData([subnetID, managerChainID, managerAddress, initialValidators])).to.equal(
      conversionData,
    );
    const nodes = await kit.avalanche.validators();

    for (const { fields, payload, signers, sourceChainID, ...vector } of messages) {
      if (fields.type === "RegisterL1Validator") expect(await harness.packRegistration(fields)).to.equal(payload);
      if (fields.type === "L1ValidatorWeight")
        expect(await harness.packWeight(fields.validationID, fields.nonce, fields.weight)).to.equal(payload);
      const nodeIds = nodes
        .filter((_, index) => Number(signers) & (1 << initialValidators[index].signerBit))
        .map(({ nodeId }) => nodeId);
      expect(await kit.avalanche.forceSign(vector.unsignedMessage, { nodeIds }), vector.name).to.equal(
        vector.signedMessage,
      );
      if (sourceChainID !== sdk.P_CHAIN_ID) continue;
      const accessList = [{ address: sdk.WARP_MESSENGER_ADDRESS, storageKeys: vector.accessListStorageKeys }];
      const [message, valid] = await kit.warp.getVerifiedWarpMessage(0, { accessList });
      expect([valid, ...message], vector.name).to.deep.equal([
        vector.meetsQuorum67,
        sourceChainID,
        ethers.ZeroAddress,
        vector.meetsQuorum67 ? payload : "0x",
      ]);
    }
  });
});
