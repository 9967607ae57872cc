import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import { ethers } from "hardhat";
import { isolate } from "../../helpers/chain";
import { deployGateway, exitsOf, ROLES } from "../../helpers/gateway";

const { MaxUint256: FOREVER, ZeroAddress, ZeroHash } = ethers;

describe("TriggerableWithdrawalsGateway: roles and pause", () => {
  let gateway, admin, stranger, other;
  const refuses = (call, error) => expect(call).to.be.revertedWithCustomError(gateway, error);
  const trigger = () => gateway.triggerFullWithdrawals(exitsOf(1), ZeroAddress, 0, { value: 1 });
  const nextBlockAt = async (offset) => {
    const at = (await time.latest()) + offset;
    await time.setNextBlockTimestamp(at);
    return at;
  };

  isolate();
  before(async () => {
    [admin, stranger, other] = await ethers.getSigners();
    ({ gateway } = await deployGateway([100, 1, 48]));
  });

  it("starts with the admin role alone, two logs and a full quota", async () => {
    const fresh = await ethers.deployContract("TriggerableWithdrawalsGateway", [other, ZeroAddress, 11200, 1, 48]);
    const { logs } = await fresh.deploymentTransaction().wait();
    expect(logs.map(({ eventName, args }) => [eventName, ...args])).to.deep.equal([
      ["RoleGranted", ZeroHash, other.address, admin.address],
      ["ExitRequestsLimitSet", 11200n, 1n, 48n],
    ]);
    expect([...(await fresh.getExitRequestLimitFullInfo())]).to.deep.equal([11200n, 1n, 48n, 11200n, 11200n]);
    expect([await fresh.isPaused(), await fresh.getResumeSinceTimestamp(), await fresh.VERSION()]).to.deep.equal([
      false,
      0n,
      1n,
    ]);
    for (const role of ROLES) expect(await fresh[role]()).to.equal(ethers.id(role));
    await refuses(
      ethers.deployContract("TriggerableWithdrawalsGateway", [ZeroAddress, ZeroAddress, 0, 0, 0]),
      "AdminCannotBeZero",
    );
  });

  it("refuses a missing role in OpenZeppelin 4.4's words", async () => {
    const theirs = gateway.connect(stranger);
    const [exit, limit, pause, resume] = ROLES.map((role) => ethers.id(role));
    const cases = [
      [() => theirs.triggerFullWithdrawals([], ZeroAddress, 0), exit],
      [() => theirs.setExitRequestLimit(0, 0, 0), limit],
      [() => theirs.pauseFor(0), pause],
      [() => theirs.pauseUntil(0), pause],
      [() => theirs.resume(), resume],
      [() => theirs.grantRole(pause, stranger), ZeroHash],
      [() => theirs.revokeRole(pause, admin), ZeroHash],
    ];
    for (const [call, role] of cases) {
      await expect(call()).to.be.revertedWith(
        `AccessControl: account ${stranger.address.toLowerCase()} is missing role ${role}`,
      );
    }
    await expect(theirs.renounceRole(pause, admin)).to.be.revertedWith(
      "AccessControl: can only renounce roles for self",
    );
  });

  it("lists members in grant order, and fills a gap with the last", async () => {
    const role = ethers.id("PAUSE_ROLE");
    for (const account of [stranger, other]) await gateway.grantRole(role, account);
    await expect(gateway.grantRole(role, other)).not.to.emit(gateway, "RoleGranted");
    await expect(gateway.renounceRole(role, admin)).to.emit(gateway, "RoleRevoked").withArgs(role, admin, admin);
    expect([
      await gateway.getRoleMemberCount(role),
      await gateway.getRoleMember(role, 0),
      await gateway.getRoleMember(role, 1),
    ]).to.deep.equal([2n, other.address, stranger.address]);
    await expect(gateway.getRoleMember(role, 2)).to.be.revertedWithPanic(0x32);
  });

  it("supports three interfaces", async () => {
    const answers = await Promise.all(
      ["0x01ffc9a7", "0x7965db0b", "0x5a05180f", "0xffffffff"].map((id) => gateway.supportsInterface(id)),
    );
    expect(answers).to.deep.equal([true, true, true, false]);
  });

  it("pauses for a duration and ends by itself", async () => {
    const start = await nextBlockAt(10);
    await expect(gateway.pauseFor(100)).to.emit(gateway, "Paused").withArgs(100);
    expect(await gateway.getResumeSinceTimestamp()).to.equal(start + 100);
    await refuses(gateway.pauseFor(0), "ResumedExpected");
    await refuses(gateway.pauseUntil(0), "ResumedExpected");
    await gateway.setExitRequestLimit(5, 1, 1);
    await time.setNextBlockTimestamp(start + 99);
    await refuses(trigger(), "ResumedExpected");
    await time.setNextBlockTimestamp(start + 100);
    await expect(trigger()).not.to.be.reverted;
  });

  it("pauses up to and including a second", async () => {
    await refuses(gateway.pauseUntil((await nextBlockAt(10)) - 1), "PauseUntilMustBeInFuture");
    await expect(gateway.pauseUntil(await nextBlockAt(10)))
      .to.emit(gateway, "Paused")
      .withArgs(1);
  });

  it("pauses without end, by any of four ways, until resumed", async () => {
    await refuses(gateway.resume(), "PausedExpected");
    await refuses(gateway.pauseFor(0), "ZeroPauseDuration");
    await expect(gateway.pauseFor(FOREVER - 1n)).to.be.revertedWithPanic(0x11);
    const ways = [
      () => gateway.pauseFor(FOREVER),
      () => gateway.pauseUntil(FOREVER),
      () => gateway.pauseUntil(FOREVER - 1n),
      async () => gateway.pauseFor(FOREVER - BigInt(await nextBlockAt(5))),
    ];
    for (const pause of ways) {
      await expect(pause())
        .to.emit(gateway, "Paused")
        .withArgs(await gateway.PAUSE_INFINITELY());
      await expect(gateway.resume()).to.emit(gateway, "Resumed");
      expect([await gateway.isPaused(), await gateway.getResumeSinceTimestamp()]).to.deep.equal([
        false,
        BigInt(await time.latest()),
      ]);
    }
  });
});
