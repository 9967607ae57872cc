import { expect } from "chai";
import * as sdk from "../../../../../src/chains/avalanche";
import { nodeKeys, provePossession, provesPossession } from "../../../../../src/chains/avalanche/simulator/nodeKeys";
import { packJustification, parseJustification } from "../../../../../src/chains/avalanche/client/warp/justification";
import { parseContent, parseSignedMessage } from "../../../../../src/chains/avalanche/client/warp/messages";
import { conversionIdOf, initialValidationId } from "../../../../../src/chains/avalanche/client/warp/payloads";
import { unpackPredicate } from "../../../../../src/chains/avalanche/client/warp/predicates";
import { vectors } from "../../../../helpers/avalanche";
import { itWithShared } from "../../../../helpers/shared";

const withBigInts = (fields) =>
  JSON.parse(JSON.stringify(fields), (_, value) =>
    typeof value === "string" && /^\d+$/.test(value) ? BigInt(value) : value,
  );

describe("Warp's byte vectors @heavy", () => {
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
});
