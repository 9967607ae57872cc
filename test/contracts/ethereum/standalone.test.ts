import { expect } from "chai";
import { ethers } from "hardhat";
import { WITHDRAWAL_REQUEST_ADDRESS as REQUESTS } from "../../../src/chains/ethereum/client/constants";
import { isolate, rpc } from "../../helpers/chain";
import { exitsOf, ROLES } from "../../helpers/gateway";

const { ZeroAddress, ZeroHash } = ethers;
const CREATE_X = "0xba5Ed099633D3B313e4D5F7bdc1305d3c28ba5Ed";
// Deploys its calldata, and returns the address.
const FACTORY = "0x365f5f37365f5ff05f5260205ff3";

describe("The gateway's stand-alone companions", () => {
  let locator, router, setup, deployer, stranger, admin;
  const refuses = (contract, call, error, ...args) =>
    expect(call)
      .to.be.revertedWithCustomError(contract, error)
      .withArgs(...args);

  isolate();
  before(async () => {
    [deployer, stranger, admin] = await ethers.getSigners();
    locator = await ethers.deployContract("StandaloneLocator");
    router = await ethers.deployContract("StandaloneRouter", [deployer]);
    setup = await ethers.deployContract("GatewaySetup", [locator]);
  });

  it("the locator is filled in once, by its deployer, with contracts", async () => {
    await refuses(locator, locator.connect(stranger).initialize(setup, router), "NotDeployer", stranger);
    await refuses(locator, locator.initialize(stranger, router), "HasNoCode", stranger);
    await refuses(locator, locator.initialize(setup, stranger), "HasNoCode", stranger);
    await expect(locator.initialize(setup, router)).to.emit(locator, "Initialized").withArgs(setup, router);
    expect([await locator.withdrawalVault(), await locator.stakingRouter()]).to.deep.equal([
      setup.target,
      router.target,
    ]);
    await refuses(locator, locator.initialize(router, setup), "AlreadyInitialized");
  });

  it("the router logs each exit, for the gateway alone", async () => {
    const exits = exitsOf(2, 9);
    await expect(router.onValidatorExitTriggered(exits, 3, 2))
      .to.emit(router, "ValidatorExitTriggered")
      .withArgs(9, 2, exits[1].pubkey, 3, 2);
    await refuses(router, router.connect(stranger).onValidatorExitTriggered(exits, 3, 2), "NotGateway", stranger);
  });

  it("the set-up hands out the roles and keeps none", async () => {
    const gateway = await ethers.deployContract("TriggerableWithdrawalsGateway", [setup, locator, 1, 1, 1]);
    const holders = [stranger, ZeroAddress, ZeroAddress, ZeroAddress];
    await refuses(setup, setup.connect(stranger).handOver(gateway, stranger, ...holders), "NotDeployer", stranger);
    await refuses(setup, setup.handOver(gateway, ZeroAddress, ...holders), "AdminCannotBeZero");
    await setup.handOver(gateway, admin, ...holders);
    for (const [index, role] of [...ROLES.map((name) => ethers.id(name)), ZeroHash].entries()) {
      expect([await gateway.getRoleMemberCount(role), await gateway.getRoleMember(role, 0)]).to.deep.equal([
        1n,
        (index === 0 ? stranger : admin).address,
      ]);
    }
    await expect(setup.handOver(gateway, deployer, ...holders)).to.be.revertedWith(/is missing role/);
  });

  it("belong to the sender when CreateX deploys them, and not when another contract does", async () => {
    await rpc("hardhat_setCode", CREATE_X, FACTORY);
    await rpc("hardhat_setCode", admin.address, FACTORY);
    const { bytecode } = await ethers.getContractFactory("StandaloneLocator");
    const through = async (to) => {
      const made = await deployer.call({ to, data: bytecode });
      await deployer.sendTransaction({ to, data: bytecode });
      return locator.attach(ethers.dataSlice(made, 12));
    };
    const [own, others] = [await through(CREATE_X), await through(admin.address)];
    await expect(own.initialize(setup, router)).to.emit(own, "Initialized");
    await refuses(others, others.initialize(setup, router), "NotDeployer", deployer);
  });

  it("the set-up refuses a contract that does not answer as a locator", async () => {
    // Stops at once; returns a word of ones; answers withdrawalVault() alone.
    for (const code of ["0x00", "0x5f195f5260205ff3", "0x5f3560e01c6369d4214814600f57005b60205ff3"]) {
      await rpc("hardhat_setCode", admin.address, code);
      await refuses(setup, ethers.deployContract("GatewaySetup", [admin]), "NotALocator", admin);
    }
    await refuses(setup, ethers.deployContract("GatewaySetup", [router]), "NotALocator", router);
  });

  it("refuse a locator or a request contract that has no code", async () => {
    await refuses(setup, ethers.deployContract("GatewaySetup", [stranger]), "LocatorHasNoCode", stranger);
    await rpc("hardhat_setCode", REQUESTS, "0x");
    await refuses(setup, ethers.deployContract("GatewaySetup", [locator]), "RequestContractHasNoCode", REQUESTS);
    await refuses(locator, ethers.deployContract("StandaloneLocator"), "HasNoCode", REQUESTS);
  });
});
