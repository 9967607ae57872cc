import { anyValue } from "@nomicfoundation/hardhat-chai-matchers/withArgs";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { LIDO_EXIT_BUS_ADDRESS, LIDO_LOCATOR_ADDRESS } from "../../../src/chains/ethereum";
import { actAs, errorOf, isolate } from "../../helpers/chain";
import { deployGateway } from "../../helpers/gateway";

const { ethereum } = stakesim;
const { concat, toBeHex, ZeroAddress } = ethers;
const KEY = `0x${"ab".repeat(48)}`;
const record = (module, operator, index) => concat([toBeHex(module, 3), toBeHex(operator, 5), toBeHex(index, 8), KEY]);
const keyed = (module, operator, index, keyIndex, key = KEY) =>
  concat([toBeHex(module, 3), toBeHex(operator, 5), toBeHex(index, 8), toBeHex(keyIndex, 8), key]);
const encode = (types, values) => ethers.keccak256(ethers.AbiCoder.defaultAbiCoder().encode(types, values));
const nameOf = (data, format) => encode(["bytes", "uint256"], [data, format]);
const hashOf = (report) => encode(["(uint256,uint256,uint256,uint256,bytes)"], [report]);

describe("Lido's exit bus", () => {
  isolate();
  let bus, consensus, gateway, made, signer, oracle, reported;
  const deliver = async (data, format) => {
    await expect(bus.connect(oracle).submitExitRequestsHash(nameOf(data, format))).to.emit(
      bus,
      "RequestsHashSubmitted",
    );
    return bus.submitExitRequestsData([data, format]);
  };
  before(async () => {
    [signer] = await ethers.getSigners();
    const deployed = await deployGateway();
    gateway = deployed.gateway;
    await gateway.grantRole(ethers.id("ADD_FULL_WITHDRAWAL_REQUEST_ROLE"), LIDO_EXIT_BUS_ADDRESS);
    const locator = await ethers.getContractAt("LidoLocatorMock", LIDO_LOCATOR_ADDRESS);
    bus = await ethers.getContractAt("ExitBusMock", await locator.validatorsExitBusOracle());
    consensus = await ethers.getContractAt("HashConsensusMock", await bus.getConsensusContract());
    made = await ethereum.addValidators({ count: 3, withdrawalAddress: deployed.vault.target as string, active: true });
    await ethereum.advanceEpochs(256);
    await ethereum.reportExits([1], { via: "list" });
    reported = await ethereum.reportExits([2, made[0]], { nodeOperatorId: 7 });
    oracle = await actAs(reported.oracle);
  });

  it("has the selectors and the topic that Lido's ejector knows", () => {
    const selector = ({ interface: abi }, name) => abi.getFunction(name).selector;
    expect([
      ...["getConsensusContract", "submitReportData", "submitExitRequestsData"].map((name) => selector(bus, name)),
      selector(consensus, "submitReport"),
      bus.interface.getEvent("ValidatorExitRequest").topicHash,
    ]).to.deep.equal([
      "0x8f55b571",
      "0x294492c8",
      "0xb8fe0ad0",
      "0xe33a8d39",
      "0x96395f55c4997466e5035d777f0e1ba82b8cae217aaad05cf07839eb7c75bcf2",
    ]);
  });

  it("logs a report's requests after a vote that the oracle really signed", async () => {
    const delivery = await ethers.provider.getTransaction(reported.transactionHash);
    await expect(delivery).to.emit(bus, "ValidatorExitRequest").withArgs(1, 7, 2, made[2].pubkey, anyValue);
    const [agreed] = await consensus.queryFilter("ConsensusReached");
    const [report] = bus.interface.parseTransaction(delivery).args;
    expect(agreed.args.report).to.equal(encode(["(uint256,uint256,uint256,uint256,bytes)"], [report]));
    const vote = ethers.Transaction.from(await agreed.getTransaction());
    expect([vote.from, vote.hash]).to.deep.equal([reported.oracle, agreed.transactionHash]);
    expect((await consensus.getMembers()).toArray(true)).to.deep.equal([[reported.oracle], [report.refSlot]]);
  });

  it("lets anyone trigger delivered exits through the gateway, and refunds its own caller", async () => {
    const triggering = bus.triggerExits(reported.exitsData, [1], ZeroAddress, { value: 100 });
    await expect(triggering).to.changeEtherBalance(signer, -1);
    expect((await ethereum.validators()).map(({ status }) => status)).to.deep.equal([
      "active_ongoing",
      "active_ongoing",
      "active_exiting",
    ]);
    const trigger = (list, positions) => expect(bus.triggerExits(list, positions, signer, { value: 9 })).to.be;
    await trigger(reported.exitsData, [2]).revertedWithCustomError(bus, "ExitDataIndexOutOfRange").withArgs(2, 2);
    await trigger(reported.exitsData, [1, 1]).revertedWithCustomError(bus, "InvalidExitDataIndexSortOrder");
    await trigger([record(1, 1, 1), 1], [0]).revertedWithCustomError(bus, "ExitHashNotSubmitted");
    await bus.connect(oracle).submitExitRequestsHash(nameOf(record(1, 1, 1), 1));
    await trigger([record(1, 1, 1), 1], [0]).revertedWithCustomError(bus, "RequestsNotDelivered");
  });

  it("checks the value and the positions before it looks a list up", async () => {
    const unknown = [record(9, 9, 9), 1];
    await expect(bus.triggerExits(unknown, [], signer))
      .to.be.revertedWithCustomError(bus, "ZeroArgument")
      .withArgs("msg.value");
    await expect(bus.triggerExits(unknown, [], signer, { value: 1 }))
      .to.be.revertedWithCustomError(bus, "ZeroArgument")
      .withArgs("exitDataIndexes");
  });

  it("reports in format 2 unless told otherwise, and takes format 1 only as a list", async () => {
    expect(reported.exitsData).to.deep.equal({
      data: concat([keyed(1, 7, 0, 0, made[0].pubkey), keyed(1, 7, 2, 2, made[2].pubkey)]),
      dataFormat: 2n,
    });
    const { exitsData } = await ethereum.reportExits([1], { via: "list", dataFormat: 1 });
    expect(exitsData).to.deep.equal({ data: concat([record(1, 0, 1).slice(0, 34), made[1].pubkey]), dataFormat: 1n });
    await expect(bus.triggerExits(exitsData, [0], signer, { value: 9 })).to.changeEtherBalance(signer, -1);
    expect((await errorOf(ethereum.reportExits([1], { dataFormat: 1 }))).message).to.include('add via: "list"');

    const report = [1, 10 ** 8, 1, 1, record(1, 1, 1)];
    await consensus.connect(oracle).submitReport(10 ** 8, hashOf(report), 1);
    await expect(bus.connect(oracle).submitReportData(report, 1))
      .to.be.revertedWithCustomError(bus, "UnsupportedRequestsDataFormat")
      .withArgs(1);
  });

  it("announces each list's hash and its delivery, counts the requests, and takes 600 at most @heavy", async () => {
    const name = nameOf(reported.exitsData.data, 2);
    const delivery = await ethers.provider.getTransaction(reported.transactionHash);
    await expect(delivery)
      .to.emit(bus, "RequestsHashSubmitted")
      .withArgs(name)
      .and.emit(bus, "ExitDataProcessing")
      .withArgs(name);
    expect(await bus.getDeliveryTimestamp(name)).to.equal((await delivery.getBlock()).timestamp);

    const before = await bus.getTotalRequestsProcessed();
    expect(before).to.equal((await bus.queryFilter("ValidatorExitRequest")).length);
    const list = (length) => concat(Array.from({ length }, (_, index) => keyed(1, 1, index, index)));
    await expect(deliver(list(601), 2))
      .to.be.revertedWithCustomError(bus, "TooManyExitRequestsInReport")
      .withArgs(601, await bus.getMaxValidatorsPerReport());
    await expect(deliver(list(600), 2))
      .to.emit(bus, "ExitDataProcessing")
      .withArgs(nameOf(list(600), 2));
    expect(await bus.getTotalRequestsProcessed()).to.equal(before + 600n);
  });

  it("holds a record's key to its module's at that index, if the module keeps keys", async () => {
    const [module, keyless] = [await ethers.deployContract("KeyedModule"), await ethers.deployContract("LidoStub")];
    const id = await ethereum.addStakingModule(module.target as string);
    for (const key of [KEY, "0x1234", made[0].pubkey]) await module.addKey(5, key);
    const options = { stakingModuleId: id, nodeOperatorId: 5 };
    expect((await ethereum.reportExits([0], options)).exitsData.data).to.equal(keyed(id, 5, 0, 2, made[0].pubkey));
    expect((await errorOf(ethereum.reportExits([1], options))).message).to.include("validator 1 is not among the 3");

    await expect(deliver(concat([keyed(id, 5, 1, 0), keyed(id, 5, 2, 2)]), 2))
      .to.be.revertedWithCustomError(bus, "InvalidPublicKey")
      .withArgs(1);
    await expect(deliver(keyed(id, 5, 1, 1), 2)).to.be.revertedWithCustomError(bus, "InvalidRetrievedKeyLength");
    await expect(deliver(keyed(id, 5, 1, 3), 2)).to.be.revertedWithCustomError(module, "OutOfRange");
    const stakingModuleId = await ethereum.addStakingModule(keyless.target as string);
    expect((await ethereum.reportExits([1], { stakingModuleId })).exitsData.dataFormat).to.equal(2n);
  });

  it("refuses a list that is malformed, unannounced or delivered", async () => {
    for (const [data, format, error] of [
      [record(1, 1, 1), 3, "UnsupportedRequestsDataFormat"],
      [record(1, 1, 1), 2, "InvalidRequestsDataLength"],
      [concat([keyed(1, 1, 1, 0), keyed(1, 1, 1, 1)]), 2, "InvalidRequestsDataSortOrder"],
      ["0x", 1, "InvalidRequestsDataLength"],
      [`${record(1, 1, 1)}00`, 1, "InvalidRequestsDataLength"],
      [record(0, 1, 1), 1, "InvalidModuleId"],
      [concat([record(1, 2, 1), record(1, 1, 2)]), 1, "InvalidRequestsDataSortOrder"],
    ]) {
      await expect(bus.submitExitRequestsData([data, format])).to.be.revertedWithCustomError(
        bus,
        "ExitHashNotSubmitted",
      );
      await bus.connect(oracle).submitExitRequestsHash(nameOf(data, format));
      await expect(bus.submitExitRequestsData([data, format])).to.be.revertedWithCustomError(bus, error);
    }
    await expect(bus.submitExitRequestsData(reported.exitsData)).to.be.revertedWithCustomError(
      bus,
      "RequestsAlreadyDelivered",
    );
    await expect(bus.submitExitRequestsHash(ethers.ZeroHash)).to.be.revertedWith(/missing role/);
    expect((await errorOf(ethereum.reportExits([1], { via: "list" }))).message).to.include("ExitHashAlreadySubmitted");
  });

  it("takes only the report that its members agreed on, once", async () => {
    const report = [1, 10 ** 9, 0, 2, "0x"];
    await expect(consensus.submitReport(10 ** 9, hashOf(report), 1)).to.be.revertedWithCustomError(
      consensus,
      "NonMember",
    );
    await expect(consensus.connect(oracle).submitReport(1, hashOf(report), 1)).to.be.revertedWithCustomError(
      consensus,
      "InvalidSlot",
    );
    await expect(bus.connect(oracle).submitReportData(report, 1)).to.be.revertedWithCustomError(
      bus,
      "UnexpectedDataHash",
    );
    await consensus.connect(oracle).submitReport(10 ** 9, hashOf(report), 1);
    await expect(bus.submitReportData(report, 1)).to.be.revertedWithCustomError(bus, "SenderNotAllowed");
    await expect(bus.connect(oracle).submitReportData(report, 1)).not.to.emit(bus, "ValidatorExitRequest");
    await expect(bus.connect(oracle).submitReportData(report, 1)).to.be.revertedWithCustomError(
      bus,
      "RefSlotAlreadyProcessing",
    );
  });
});
