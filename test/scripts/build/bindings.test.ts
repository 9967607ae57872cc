import { expect } from "chai";
import { ethers } from "hardhat";
import { decodeErrorResult, decodeEventLog } from "viem";
import { GatewayModule } from "../../../src/hosts/ignition";
import { STANDALONE_ROUTER_ABI, TRIGGERABLE_WITHDRAWALS_GATEWAY_ABI } from "../../../src/chains/ethereum";
import { TriggerableWithdrawalsGateway__factory } from "../../../src/generated/typechain";
import { errorOf, isolate } from "../../helpers/chain";
import { deployGateway, exitsOf } from "../../helpers/gateway";

describe("The exported bindings", () => {
  isolate();

  it("decode an error of the vault with the gateway's ABI, in viem, TypeChain and Ignition", async () => {
    const { gateway } = await deployGateway([1, 1, 1]);
    const exits = [{ ...exitsOf(1)[0], pubkey: "0x12" }];
    const { data } = await errorOf(
      gateway.triggerFullWithdrawals.staticCall(exits, ethers.ZeroAddress, 0, { value: 1 }),
    );
    expect(decodeErrorResult({ abi: TRIGGERABLE_WITHDRAWALS_GATEWAY_ABI, data })).to.deep.include({
      errorName: "InvalidPublicKeyLength",
      args: ["0x12"],
    });
    const fromIgnition = new ethers.Interface(GatewayModule.results.gateway.artifact.abi);
    for (const abi of [TriggerableWithdrawalsGateway__factory.connect(gateway.target).interface, fromIgnition])
      expect(abi.parseError(data).name).to.equal("InvalidPublicKeyLength");
  });

  it("decode the stand-alone router's event", async () => {
    const router = await ethers.deployContract("StandaloneRouter", [(await ethers.getSigners())[0]]);
    const { logs } = await (await router.onValidatorExitTriggered(exitsOf(1), 3, 2)).wait();
    const { args } = decodeEventLog({ abi: STANDALONE_ROUTER_ABI, data: logs[0].data, topics: logs[0].topics });
    expect(args).to.include({ pubkey: exitsOf(1)[0].pubkey, fee: 3n });
  });
});
