import { expect } from "chai";
import { ethers } from "hardhat";
import { P_CHAIN_ID, WARP_MESSENGER_ADDRESS } from "../../../src/chains/avalanche";
import { fails, onHardhat, refuses, via } from "../../helpers/avalanche";
import { KIND } from "../../helpers/chain";

describe("The Warp precompile", () => {
  // 66% is the first two, and 67% the first three.
  const kit = onHardhat({ validators: [40n, 26n, 1n, 33n].map((weight) => ({ weight })) });
  const NOTHING = [[ethers.ZeroHash, ethers.ZeroAddress, "0x"], false];
  const read = (index, overrides = {}) => kit.warp.getVerifiedWarpMessage(index, overrides);
  const signedBy = async (count, message = kit.message("0xc0ffee")) => {
    const nodeIds = (await kit.avalanche.validators()).slice(0, count).map(({ nodeId }) => nodeId);
    return kit.avalanche.forceSign(message, { nodeIds });
  };
  let receiver;
  before(async () => (receiver = await kit.deploy("WarpReceiver")));

  it("wraps a payload with its sender, and logs the whole message", async () => {
    const { address } = kit.signers[0];
    const call = ethers.solidityPacked(
      ["uint16", "uint32", "uint32", "address", "uint32", "bytes"],
      [0, 1, 20, address, 2, "0xbeef"],
    );
    const message = ethers.solidityPacked(
      ["uint16", "uint32", "bytes32", "uint32", "bytes"],
      [0, 5, await kit.warp.getBlockchainID(), 14 + 20 + 2, call],
    );
    expect(await kit.warp.sendWarpMessage.staticCall("0xbeef")).to.equal(ethers.sha256(message));
    await expect(kit.warp.sendWarpMessage("0xbeef"))
      .to.emit(kit.warp, "SendWarpMessage")
      .withArgs(address, ethers.sha256(message), message);
  });

  it("counts only its own entries of the access list, in order", async () => {
    const sourceAddress = kit.signers[1].address;
    const [first, second] = via(
      await kit.forged("0x01"),
      await kit.forged("0x02", { sourceChainID: kit.info.blockchainID, sourceAddress }),
    ).accessList;
    const accessList = [first, { address: sourceAddress, storageKeys: [ethers.ZeroHash] }, second];
    expect(await read(0, { accessList })).to.deep.equal([[P_CHAIN_ID, ethers.ZeroAddress, "0x01"], true]);
    expect(await read(1, { accessList })).to.deep.equal([[kit.info.blockchainID, sourceAddress, "0x02"], true]);
    expect(await read(2, { accessList })).to.deep.equal(NOTHING);
  });

  it("takes 67% of the weight and not 66%", async () => {
    await expect(receiver.take(0, via(await signedBy(3))))
      .to.emit(receiver, "Received")
      .withArgs("0xc0ffee");
    expect(await read(0, via(await signedBy(2)))).to.deep.equal(NOTHING);
    await refuses(
      receiver.take(0, via(await signedBy(2))),
      "NotVerified()",
      [],
      "signature weight is insufficient: 66 of 100",
    );
  });

  it("finds a forgery, a wrong bitset, another network and an unknown chain not valid", async () => {
    const [signed, other] = [await signedBy(4), await signedBy(4, kit.message("0xdecade"))];
    const withBits = (bits) =>
      ethers.concat([
        kit.message("0xc0ffee"),
        "0x00000000",
        ethers.toBeHex(ethers.dataLength(bits), 4),
        bits,
        `0x${signed.slice(-192)}`,
      ]);
    expect(withBits("0x0f")).to.equal(signed);
    const cases = [
      [signed.slice(0, -192) + other.slice(-192), "signature is invalid"],
      [signed.slice(0, -192) + "11".repeat(96), "signature is invalid"],
      [(await signedBy(1)).replace(/..(.{192})$/, "0f$1"), "signature is invalid"],
      [withBits("0x000f"), "bitset is invalid"],
      [withBits("0x1f"), "unknown validator"],
      [withBits("0x"), "signature weight is insufficient: 0 of 100"],
      [await kit.forged("0x01", { networkID: 1 }), "wrong network ID"],
      [await kit.forged("0x01", { sourceChainID: ethers.id("another") }), "no subnet validates the source chain"],
    ];
    for (const [message, reason] of cases)
      await refuses(receiver.take.staticCall(0, via(message)), "NotVerified()", [], reason);
  });

  it("serves estimates and signed transactions, and shows a message to no other request", async () => {
    const overrides = via(await signedBy(4));
    const wallet = ethers.Wallet.createRandom(kit.signers[0].provider);
    await kit.send("hardhat_setBalance", wallet.address, ethers.toQuantity(10n ** 18n));
    const receipt = await (await receiver.connect(wallet).take(0, overrides)).wait();
    expect(receipt.logs).to.have.length(1);
    for (const blockTag of [receipt.blockNumber - 1, receipt.blockNumber, "pending"])
      expect(await read(0, { blockTag })).to.deep.equal(NOTHING);
    await refuses(receiver.take(0), "NotVerified()", [], "the access list has 0 for Warp");
    const both = await Promise.all([read(0, overrides), read(0), read(0, overrides)]);
    expect(both.map(([, valid]) => valid)).to.deep.equal([true, false, true]);
  });

  it("has no guard against a replay", async () => {
    const overrides = via(await signedBy(4));
    await receiver.take(0, overrides);
    await expect(receiver.take(0, overrides)).to.emit(receiver, "Received");
  });

  it("makes a transaction with a malformed predicate invalid", async () => {
    const [{ storageKeys }] = via(await signedBy(4)).accessList;
    const cases = [
      [[], "no delimiter found"],
      [[ethers.ZeroHash], "no delimiter found"],
      [[...storageKeys, ethers.ZeroHash], "predicate included excess padding"],
      [[ethers.zeroPadBytes("0xfe", 32)], "wrong delimiter"],
      [storageKeys.slice(1), "cannot be parsed"],
      [via(`${await signedBy(4)}00`).accessList[0].storageKeys, "1 bytes are left over"],
    ];
    const height = await kit.send("eth_blockNumber");
    for (const [keys, reason] of cases) {
      const accessList = [{ address: WARP_MESSENGER_ADDRESS, storageKeys: keys }];
      await expect(kit.signers[0].sendTransaction({ to: kit.signers[1], accessList })).to.be.refusedWith(reason);
    }
    expect(await kit.send("eth_blockNumber")).to.equal(height);
  });

  it("gives a block hash only as a block hash", async () => {
    const hash = ethers.id("block");
    const block = via(await kit.forged(hash, { sourceChainID: kit.info.blockchainID, sourceAddress: undefined }));
    expect(await kit.warp.getVerifiedWarpBlockHash(0, block)).to.deep.equal([[kit.info.blockchainID, hash], true]);
    expect(await kit.warp.getVerifiedWarpBlockHash(1, block)).to.deep.equal([
      [ethers.ZeroHash, ethers.ZeroHash],
      false,
    ]);
    await expect(read(0, block)).to.be.refusedWith("the message is a block hash");
    await expect(kit.warp.getVerifiedWarpBlockHash(0, via(await signedBy(4)))).to.be.refusedWith("is not a block hash");
  });

  it("fails for a static send, a delegated call and an unknown function", async () => {
    const probe = await kit.deploy("Probe");
    const data = kit.warp.interface.encodeFunctionData("sendWarpMessage", ["0x"]);
    const call = (kind, input) => probe.forward.staticCall(kind, WARP_MESSENGER_ADDRESS, input);
    await expect(call(KIND.staticcall, data)).to.be.refusedWith("a static call cannot send a message");
    await expect(call(KIND.delegatecall, data)).to.be.refusedWith("it cannot be delegated to");
    await expect(call(KIND.call, "0x12345678")).to.be.refusedWith("it has no such function");
  });

  it("refuses a message for a block that other transactions may share", async () => {
    await kit.send("evm_setAutomine", false);
    await fails(receiver.take(0, via(await signedBy(4))), "needs automining");
  });
});
