import { anyValue } from "@nomicfoundation/hardhat-chai-matchers/withArgs";
import { expect } from "chai";
import { artifacts, ethers } from "hardhat";
import { P_CHAIN_ID } from "../../../src/chains/avalanche";
import { conversionIdOf } from "../../../src/chains/avalanche/client/warp/payloads";
import { CONTROLLER } from "../../../src/devnet/addresses";
import { DAY, NO_OWNER, refuses, via } from "../../helpers/avalanche";
import { KEY, managers, RECIPIENT, weightOf } from "../../helpers/avalancheManagers";
import { addressAt, ether, fund } from "../../helpers/chain";

describe("ValidatorManager", () => {
  const { active, initiate, kit, statusOf } = managers();

  it("starts converted, with three validators", async () => {
    const id = ethers.solidityPackedSha256(["bytes32", "uint32"], [await kit.manager.subnetID(), 2]);
    expect(await statusOf(id)).to.equal(2);
    expect(await kit.manager.l1TotalWeight()).to.equal(weightOf(30_000));
    expect(await kit.manager.owner()).to.equal(kit.staking.target);
    await refuses(
      kit.manager.initiateValidatorRemoval(id),
      "OwnableUnauthorizedAccount(address)",
      [kit.signers[0].address],
      "only the staking manager",
    );
  });

  it("takes the set that the P-Chain recorded, first and once", async () => {
    const address = addressAt(0xa99);
    await kit.send("hardhat_setCode", address, (await artifacts.readArtifact("ValidatorManagerMock")).deployedBytecode);
    const as = async (from) => {
      await kit.send("hardhat_setBalance", from, ethers.toQuantity(ether(1e6)));
      return ethers.getContractAt("ValidatorManagerMock", address, await ethers.getImpersonatedSigner(from));
    };
    await (await as(CONTROLLER)).configure(3600, 20);
    const early = (await as(kit.staking.target)).initiateValidatorRegistration(
      addressAt(1),
      KEY,
      NO_OWNER,
      NO_OWNER,
      1,
    );
    await refuses(early, "InvalidInitializationStatus()", [], "comes first");

    const [manager, subnetID] = [kit.manager.attach(address), ethers.id("subnet")];
    const validators = (...weights) =>
      weights.map((weight, index) => ({ nodeID: addressAt(index + 1), blsPublicKey: KEY, weight }));
    const idOf = (list) =>
      conversionIdOf({ subnetID, managerChainID: kit.info.blockchainID, managerAddress: address, validators: list });
    const initialize = async (list, signed = list) =>
      manager.initializeValidatorSet(
        [subnetID, kit.info.blockchainID, address, list],
        0,
        via(await kit.forged({ type: "SubnetToL1Conversion", conversionID: idOf(signed) })),
      );
    await refuses(
      initialize(validators(9n), validators(8n)),
      "InvalidConversionID(bytes32,bytes32)",
      [idOf(validators(9n)), idOf(validators(8n))],
      "other conversion data",
    );
    await refuses(initialize(validators(4n)), "InvalidTotalWeight(uint64)", [4], "20% of a total weight of 4");
    await expect(initialize(validators(2n, 3n)))
      .to.emit(manager, "RegisteredInitialValidator")
      .withArgs(ethers.solidityPackedSha256(["bytes32", "uint32"], [subnetID, 1]), addressAt(2), subnetID, 3);
    await refuses(initialize(validators(2n, 3n)), "InvalidInitializationStatus()", [], "only once");
  });

  it("checks a registration's owners, key and node, in that order", async () => {
    const owner = (threshold, ...addresses) => ({ threshold, addresses: addresses.map(addressAt) });
    const rest = { key: "0x01", node: "0x02" };
    const THRESHOLD = "InvalidPChainOwnerThreshold(uint256,uint256)";
    await refuses(initiate({ ...rest, owner: owner(2, 1) }), THRESHOLD, [2, 1], "needs 2 of 1");
    await refuses(initiate({ ...rest, disabler: owner(0, 1) }), THRESHOLD, [0, 1], "needs 0 of 1");
    await refuses(initiate({ ...rest, owner: owner(1, 0) }), "ZeroAddress()", [], "zero address");
    await refuses(initiate({ ...rest, owner: owner(1, 2, 2) }), "InvalidPChainOwnerAddresses()", [], "ascending");
    await refuses(initiate(rest), "InvalidBLSKeyLength(uint256)", [1], "1 bytes, not 48");
    await refuses(initiate({ node: "0x02" }), "InvalidNodeID(bytes)", ["0x02"], "1 bytes, not 20");
    await initiate({ owner: owner(2, 1, 2) });
    await refuses(initiate(), "NodeAlreadyRegistered(bytes)", [addressAt(1)], "free again only");
  });

  it("takes a validator through its statuses, with an event for each", async () => {
    const { manager, staking } = kit;
    const initiated = await initiate();
    const id = await manager.getNodeValidationID(addressAt(1));
    await expect(initiated)
      .to.emit(manager, "InitiatedValidatorRegistration")
      .withArgs(id, addressAt(1), anyValue, (await kit.now()) + DAY, weightOf(1000));
    expect(await statusOf(id)).to.equal(1);
    await refuses(
      staking.initiateValidatorRemoval(id, false, 0),
      "InvalidValidatorStatus(uint8)",
      [1],
      "PendingAdded, not Active",
    );
    await expect(staking.completeValidatorRegistration(0, await kit.registered(id)))
      .to.emit(manager, "CompletedValidatorRegistration")
      .withArgs(id, weightOf(1000));
    const startTime = await kit.now();
    await refuses(
      staking.completeValidatorRemoval(0, await kit.registered(id, false)),
      "InvalidValidatorStatus(uint8)",
      [2],
      "Active, not PendingRemoved",
    );

    await kit.wait(DAY);
    const removal = await staking.forceInitiateValidatorRemoval(id, false, 0);
    await expect(removal).to.emit(manager, "InitiatedValidatorWeightUpdate").withArgs(id, 1, anyValue, 0);
    await expect(removal)
      .to.emit(manager, "InitiatedValidatorRemoval")
      .withArgs(id, anyValue, weightOf(1000), await kit.now());
    expect(await manager.getValidator(id)).to.deep.equal([
      3,
      addressAt(1),
      weightOf(1000),
      1,
      0,
      0,
      startTime,
      await kit.now(),
    ]);
    await expect(staking.completeValidatorRemoval(0, await kit.registered(id, false)))
      .to.emit(manager, "CompletedValidatorRemoval")
      .withArgs(id);
    expect([await statusOf(id), await manager.getNodeValidationID(addressAt(1))]).to.deep.equal([4, ethers.ZeroHash]);
  });

  it("refuses a message that is replayed, of the wrong kind, or from the wrong source", async () => {
    const id = await active();
    const payload = { type: "L1ValidatorRegistration", validationID: id, registered: true };
    const complete = async (...args) => kit.staking.completeValidatorRegistration(0, via(await kit.forged(...args)));
    const { blockchainID } = kit.info;
    await refuses(complete(payload), "InvalidValidationID(bytes32)", [id], "no registration with this id is pending");
    await refuses(kit.staking.completeValidatorRegistration(0), "InvalidWarpMessage()", [], "the access list has 0");
    await refuses(
      complete(payload, { sourceChainID: blockchainID }),
      "InvalidWarpSourceChainID(bytes32)",
      [blockchainID],
      P_CHAIN_ID,
    );
    await refuses(
      complete(payload, { sourceAddress: RECIPIENT }),
      "InvalidWarpOriginSenderAddress(address)",
      [RECIPIENT],
      "not the validators",
    );
    await refuses(
      complete({ ...payload, registered: false }),
      "UnexpectedRegistrationStatus(bool)",
      [false],
      "says not registered",
    );
    await refuses(complete("0x0000"), "InvalidMessageLength(uint32,uint32)", [2, 39], "2 bytes");
    await refuses(complete(ethers.concat(["0x000700000002", id, "0x01"])), "InvalidCodecID(uint32)", [7], "codec");
    await refuses(complete(ethers.concat(["0x000000000003", id, "0x01"])), "InvalidMessageType()", [], "type 3");
  });

  it("lets 20% of the weight at a period's start change in it", async () => {
    await fund(kit.signers[0]);
    await initiate({ value: ether(5000) });
    await refuses(
      initiate({ node: addressAt(2), value: ether(1001) }),
      "MaxChurnRateExceeded(uint64)",
      [weightOf(6001)],
      `and ${weightOf(6000)} may`,
    );
    await initiate({ node: addressAt(2), value: ether(1000) });
    await kit.wait(3600);
    await initiate({ node: addressAt(3), value: ether(5000) });
    await refuses(
      initiate({ node: addressAt(4), value: ether(2201) }),
      "MaxChurnRateExceeded(uint64)",
      [weightOf(7201)],
      `and ${weightOf(7200)} may`,
    );
  });
});
