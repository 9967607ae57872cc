import { expect } from "chai";
import { ethers } from "hardhat";
import { simulate } from "../../../src";
import * as sdk from "../../../src/chains/avalanche";
import { avalancheKit, vectors } from "../../helpers/avalanche";
import { freshNode } from "../../helpers/chain";
import { itWithShared } from "../../helpers/shared";

describe("The mocks' Warp messages @heavy", () => {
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
