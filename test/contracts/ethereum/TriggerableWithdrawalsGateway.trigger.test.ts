import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import {
  LIDO_STAKING_ROUTER_ADDRESS,
  WITHDRAWAL_REQUEST_ADDRESS as REQUESTS,
} from "../../../src/chains/ethereum/client/constants";
import { balanceOf, fund, isolate, KIND, rpc } from "../../helpers/chain";
import { deployGateway, exitsOf, ROLES } from "../../helpers/gateway";

const { ZeroAddress } = ethers;
const TRIGGER_ROLE = ethers.id(ROLES[0]);

describe("TriggerableWithdrawalsGateway: triggering", () => {
  let gateway, vault, admin, recipient;
  const refuses = (call, error, ...args) =>
    expect(call)
      .to.be.revertedWithCustomError(gateway, error)
      .withArgs(...args);
  const trigger = (exits, value, refundTo = ZeroAddress) =>
    gateway.triggerFullWithdrawals(exits, refundTo, 2, { value });
  const calldata = (exits, refundTo) =>
    gateway.interface.encodeFunctionData("triggerFullWithdrawals", [exits, refundTo, 2]);
  // An excess of 34 makes the fee 7 wei.
  const raiseFee = () => rpc("hardhat_setStorageAt", REQUESTS, "0x0", ethers.toBeHex(34, 32));

  isolate();
  before(async () => {
    [admin, recipient] = await ethers.getSigners();
    ({ gateway, vault } = await deployGateway([10, 1, 48]));
  });

  it("requests a full exit for each key, as the vault, with two logs each and none of its own", async () => {
    const exits = exitsOf(2);
    const { logs } = await (await trigger(exits, 2)).wait();
    const request = ({ pubkey }) => ethers.concat([pubkey, new Uint8Array(8)]);
    expect(logs.map(({ address, data }) => [address, data])).to.deep.equal(
      exits.flatMap((exit) => [
        [REQUESTS, ethers.concat([vault.target, request(exit)])],
        [vault.target, ethers.AbiCoder.defaultAbiCoder().encode(["bytes"], [request(exit)])],
      ]),
    );
    expect(logs[1].topics).to.deep.equal([ethers.id("WithdrawalRequestAdded(bytes)")]);
  });

  it("sends the request contract only its fees, and refunds the rest", async () => {
    await raiseFee();
    await expect(trigger(exitsOf(3), 1000, recipient)).to.changeEtherBalances(
      [REQUESTS, recipient, gateway, vault],
      [21, 979, 0, 0],
    );
  });

  it("makes its checks in Lido's order", async () => {
    await raiseFee();
    await refuses(trigger(exitsOf(3), 20), "InsufficientFee", 21, 20);
    await refuses(trigger([], 0), "ZeroArgument", "msg.value");
    await refuses(trigger([], 1), "ZeroArgument", "validatorsData");
    await refuses(trigger(exitsOf(11), 1), "ExitRequestsLimitExceeded", 11, 10);
    await gateway.pauseFor(100);
    await refuses(trigger([], 0), "ResumedExpected");
  });

  it("passes up the vault's error for a bad key, and spends no quota", async () => {
    const exits = [...exitsOf(1), { stakingModuleId: 1, nodeOperatorId: 1, pubkey: "0x1234" }];
    await expect(trigger(exits, 2)).to.be.revertedWithCustomError(vault, "InvalidPublicKeyLength").withArgs("0x1234");
    expect((await gateway.getExitRequestLimitFullInfo()).currentExitRequestsLimit).to.equal(10);
  });

  it("refunds the caller for a zero recipient, so a forwarder keeps it (ether.fi 278)", async () => {
    const forwarder = await ethers.deployContract("Payee");
    await gateway.grantRole(TRIGGER_ROLE, forwarder);
    await expect(
      forwarder.forward(KIND.call, gateway, calldata(exitsOf(1), ZeroAddress), { value: 100 }),
    ).to.changeEtherBalance(forwarder, 99);
  });

  it("fails when the refund is refused, and makes no call for a refund of zero", async () => {
    await expect(trigger(exitsOf(1), 1, vault)).not.to.be.reverted;
    for (const refuser of [gateway, vault]) await refuses(trigger(exitsOf(1), 5, refuser), "FeeRefundFailed");
    await expect(admin.sendTransaction({ to: gateway, value: 1 })).to.be.revertedWithoutReason();
  });

  it("lets a recipient with the role trigger again from inside its refund", async () => {
    const reenterer = await ethers.deployContract("Reenterer");
    await gateway.grantRole(TRIGGER_ROLE, reenterer);
    await reenterer.arm(gateway, calldata(exitsOf(2), recipient.address));
    await expect(trigger(exitsOf(1), 10, reenterer)).to.changeEtherBalances([REQUESTS, recipient], [3, 7]);
  });

  it("ignores ether forced in earlier, and panics on ether forced in during the call", async () => {
    await fund(gateway, 500n);
    await expect(trigger(exitsOf(1), 10)).to.changeEtherBalance(admin, -1);
    expect(await balanceOf(gateway)).to.equal(500);
    const forcer = await ethers.deployContract("Reenterer");
    await forcer.arm(gateway, "0x");
    await expect(trigger(exitsOf(1), 10, forcer)).to.be.revertedWithPanic(0x01);
  });

  it("opens its refund step to a subclass", async () => {
    const { gateway: harness } = await deployGateway();
    await expect(harness.refundFee(3, recipient, { value: 10 })).to.changeEtherBalance(recipient, 7);
    await refuses(harness.refundFee(11, recipient, { value: 10 }), "InsufficientFee", 11, 10);
  });

  describe("with the staking router", () => {
    let router, module, id;
    before(async () => {
      router = await ethers.getContractAt("StakingRouterMock", LIDO_STAKING_ROUTER_ADDRESS);
      module = await ethers.deployContract("StakingModuleStub");
      id = await stakesim.ethereum.addStakingModule(module.target);
    });

    it("tells each module the fee per request", async () => {
      await raiseFee();
      const exits = exitsOf(2, id);
      await expect(trigger(exits, 14)).to.emit(module, "Told").withArgs(2, exits[1].pubkey, 7, 2);
    });

    it("lets the exit stand when a module reverts with data, but not without", async () => {
      const [exit] = exitsOf(1, id);
      await module.setMode(1);
      await expect(trigger([exit], 1))
        .to.emit(router, "StakingModuleExitNotificationFailed")
        .withArgs(id, 1, exit.pubkey);
      await module.setMode(2);
      await expect(trigger([exit], 1)).to.be.revertedWithCustomError(router, "UnrecoverableModuleError");
    });

    it("fails for an unknown module, and for a gateway without the router's role", async () => {
      for (const unknown of [0, 3])
        await expect(trigger(exitsOf(1, unknown), 1)).to.be.revertedWithCustomError(
          router,
          "StakingModuleUnregistered",
        );
      await expect(router.onValidatorExitTriggered([], 0, 0)).to.be.revertedWith(/is missing role/);
    });
  });
});
