import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { ethers, ignition, stakesim } from "hardhat";
import {
  BatchDepositModule,
  GatewayModule,
  LidoGatewayModule,
  NFTPassportModule,
  StakesimModule,
} from "../../src/hosts/ignition";
import { LIDO_LOCATOR_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS } from "../../src/chains/ethereum";
import { addressAt, isolate, rpc } from "../helpers/chain";
import { captureErrors } from "../helpers/deploying";
import { exitsOf, ROLES } from "../helpers/gateway";
import { HARDHAT, ROOT, runHardhat, startHardhatNode } from "../helpers/processes";

const ADMIN = "0x1111111111111111111111111111111111111111";
const ALL_ROLES = [ethers.ZeroHash, ...ROLES.map((name) => ethers.id(name))];

async function holders(gateway) {
  for (const role of ALL_ROLES) expect(await gateway.getRoleMemberCount(role)).to.equal(1);
  return Promise.all(ALL_ROLES.map((role) => gateway.getRoleMember(role, 0)));
}

describe("Ignition modules @slow", () => {
  describe("in process", () => {
    let deployer, admin, trigger;

    isolate();
    captureErrors();
    before(async () => ([deployer, admin, trigger] = await ethers.getSigners()));

    it("deploy a working gateway, and leave the deployer with no role", async () => {
      const parameters = {
        $global: { admin: admin.address },
        Gateway: { trigger: trigger.address, maxExitRequestsLimit: 5 },
      };
      const { gateway, vault, router } = await ignition.deploy(GatewayModule, { parameters });
      expect(await holders(gateway)).to.deep.equal([admin, trigger, admin, admin, admin].map(({ address }) => address));
      expect([await vault.LIDO(), (await gateway.getExitRequestLimitFullInfo())[0]]).to.deep.equal([admin.address, 5n]);
      await expect(gateway.connect(trigger).triggerFullWithdrawals(exitsOf(1), trigger, 0, { value: 1 })).to.emit(
        router,
        "ValidatorExitTriggered",
      );
      expect(await (await ignition.deploy(NFTPassportModule, { parameters })).passport.admin()).to.equal(admin.address);
    });

    it("deploy a gateway for an existing locator, with the deployer as admin by default", async () => {
      const parameters = JSON.parse(readFileSync(join(ROOT, "ignition/parameters/mainnet.json"), "utf8"));
      expect(parameters.LidoGateway.locator).to.equal(LIDO_LOCATOR_ADDRESS);
      const { gateway } = await ignition.deploy(LidoGatewayModule, { parameters });
      expect(await holders(gateway)).to.deep.equal(Array(5).fill(deployer.address));
      const vault = await ethers.deployContract("WithdrawalVault", [admin, admin, gateway]);
      await stakesim.ethereum.connectGateway({ gateway: gateway.target, vault: vault.target });
      await expect(gateway.triggerFullWithdrawals(exitsOf(1), trigger, 0, { value: 1 })).to.emit(
        vault,
        "WithdrawalRequestAdded",
      );
    });

    it("work through create2, from any sender, and refuse a salt that is used up before they send", async () => {
      const options = {
        strategy: "create2",
        defaultSender: trigger.address,
        parameters: { Stakesim: { admin: admin.address } },
      };
      const { gateway, vault, locator, router } = await ignition.deploy(StakesimModule, options);
      expect(await holders(gateway)).to.deep.equal(Array(5).fill(admin.address));
      expect([await vault.LIDO(), await locator.withdrawalVault()]).to.deep.equal([admin.address, vault.target]);
      await expect(gateway.connect(admin).triggerFullWithdrawals(exitsOf(1), admin, 0, { value: 1 })).to.emit(
        router,
        "ValidatorExitTriggered",
      );

      const sent = await trigger.getNonce();
      await expect(ignition.deploy(StakesimModule, { ...options, parameters: {} })).to.be.rejectedWith(
        "CreateX refuses Gateway#StandaloneLocator",
      );
      expect(await trigger.getNonce()).to.equal(sent);
    });

    it("refuse a deposit contract, locator or request contract without code", async () => {
      await expect(
        ignition.deploy(BatchDepositModule, { parameters: { BatchDeposit: { depositContract: addressAt(99) } } }),
      ).to.be.rejectedWith("DepositContractHasNoCode");
      await expect(
        ignition.deploy(LidoGatewayModule, { parameters: { LidoGateway: { locator: addressAt(99) } } }),
      ).to.be.rejectedWith("LocatorHasNoCode");
      await rpc("hardhat_setCode", WITHDRAWAL_REQUEST_ADDRESS, "0x");
      await expect(ignition.deploy(GatewayModule)).to.be.rejectedWith(`HasNoCode("${WITHDRAWAL_REQUEST_ADDRESS}")`);
    });
  });

  describe("from the command line @process", () => {
    const id = `test-${process.pid}`;
    const folder = join(ROOT, "ignition/deployments", id);
    let node, provider, deploy, env;

    before(async () => {
      node = await startHardhatNode();
      provider = new ethers.JsonRpcProvider(node.url, undefined, { cacheTimeout: -1 });
      env = { LOCALHOST_RPC_URL: node.url };
      deploy = [
        "ignition",
        "deploy",
        "ignition/modules/Stakesim.ts",
        "--network",
        "localhost",
        "--deployment-id",
        id,
        "--parameters",
        "test/vectors/mistakes/ignition-admin-under-stakesim.json",
      ];
    });
    after(async () => {
      provider.destroy();
      await node.stop();
      rmSync(folder, { recursive: true, force: true });
    });

    it("resume after an interruption, and change nothing on a further run", async () => {
      const deployer = await provider.getSigner();
      const sent = () => provider.getTransactionCount(deployer, "pending");
      // With mining off it stalls after its first transactions.
      await provider.send("evm_setAutomine", [false]);
      const child = spawn(process.execPath, [HARDHAT, ...deploy], {
        cwd: ROOT,
        env: { ...process.env, ...env },
        stdio: "ignore",
      });
      const journal = () =>
        readFileSync(join(folder, "journal.jsonl"), "utf8").match(/"TRANSACTION_SEND"/g)?.length ?? 0;
      while (child.exitCode === null && ((await sent()) < 3 || journal() < 3))
        await new Promise((resolve) => setTimeout(resolve, 50));
      child.kill("SIGKILL");
      await once(child, "exit");
      await provider.send("evm_mine", []);
      await provider.send("evm_setAutomine", [true]);

      for (const run of ["resumed", "repeated"]) {
        const { code, stdout, stderr } = await runHardhat(deploy, { env });
        // Seven contracts and two calls.
        expect([code, await sent()], run + stdout + stderr).to.deep.equal([0, 9]);
        expect(stdout).to.match(new RegExp(`Gateway.admin +${ADMIN} .* OWNS THE VAULT`));
      }
      const addresses = JSON.parse(readFileSync(join(folder, "deployed_addresses.json"), "utf8"));
      const gateway = await ethers.getContractAt(
        "TriggerableWithdrawalsGateway",
        addresses["Gateway#TriggerableWithdrawalsGateway"],
        deployer,
      );
      expect(await holders(gateway)).to.deep.equal(Array(5).fill(ADMIN));
      const vault = await ethers.getContractAt("WithdrawalVault", addresses["Gateway#WithdrawalVault"], deployer);
      expect(await vault.LIDO()).to.equal(ADMIN);
    });
  });
});
