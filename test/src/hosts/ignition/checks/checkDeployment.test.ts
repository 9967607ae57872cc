import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildModule } from "@nomicfoundation/ignition-core";
import { expect } from "chai";
import hre, { ethers, ignition } from "hardhat";
import {
  BatchDepositModule,
  GatewayModule,
  LidoGatewayModule,
  NFTPassportModule,
  StakesimModule,
} from "../../../../../src/hosts/ignition";
import { checkDeployment } from "../../../../../src/hosts/ignition/checks/checkDeployment";
import {
  DEPOSIT_CONTRACT_ADDRESS,
  LIDO_LOCATOR_ADDRESS,
  WITHDRAWAL_REQUEST_ADDRESS,
} from "../../../../../src/chains/ethereum/client/constants";
import { addressAt, errorOf, isolate, rpc } from "../../../../helpers/chain";
import { captureErrors } from "../../../../helpers/deploying";
import { ROOT, scratch } from "../../../../helpers/processes";

const [A, B, C] = ["1", "2", "3"].map((digit) => `0x${digit.repeat(40)}`);

describe("The checks of a deployment", () => {
  const path = scratch();
  const printed = captureErrors();
  const check = (module, parameters, provider: object = hre.network.provider) =>
    checkDeployment(
      { project: { paths: { ignition: path() }, ignition: {} }, provider },
      module,
      { parameters },
      async () => false,
    );

  isolate();

  it("give the vault and the passport to an admin under Stakesim, and print it", async () => {
    const parameters = join(ROOT, "test/vectors/mistakes/ignition-admin-under-stakesim.json");
    const { vault, passport, gateway } = await ignition.deploy(StakesimModule, { parameters });
    expect([await vault.LIDO(), await passport.admin(), await gateway.getRoleMember(ethers.ZeroHash, 0)]).to.deep.equal(
      [A, A, A],
    );
    for (const name of ["admin", "trigger", "limitManager", "pauser", "resumer"])
      expect(printed()).to.match(new RegExp(`Gateway.${name} +${A}`));
  });

  it("take a limit of 0 alone as no limit", async () => {
    const { gateway } = await ignition.deploy(GatewayModule, { parameters: { Gateway: { maxExitRequestsLimit: 0 } } });
    expect((await gateway.getExitRequestLimitFullInfo()).currentExitRequestsLimit).to.equal(ethers.MaxUint256);
  });

  it("take the nearest value, in any usual form", async () => {
    const given = {
      $global: { admin: A, pauser: A },
      Stakesim: { admin: B.slice(2), exitsPerFrame: "7" },
      NFTPassport: { admin: ` ${C} ` },
    };
    const { parameters } = await check(StakesimModule, given);
    expect(parameters.NFTPassport).to.deep.equal({ admin: C });
    expect(parameters.Gateway).to.include({ admin: B, pauser: A, exitsPerFrame: 7, maxExitRequestsLimit: 11_200 });
    expect((await check(GatewayModule, given)).parameters.Gateway.admin).to.equal(B);
  });

  const REFUSED = [
    [{ admin: A }, '"admin" stands outside any module'],
    [{ stakesim: { admin: A } }, 'Did you mean "Stakesim"?'],
    [{ GatewayModule: { admin: A } }, 'Did you mean "Gateway"?'],
    [{ global: { admin: A } }, 'Did you mean "$global"?'],
    [{ WithdrawalVault: { owner: A } }, 'There is no module "WithdrawalVault"'],
    [{ Gateway: A }, '"Gateway" must be a module\'s name, with an object'],
    [{ Gateway: { Admin: A } }, 'Did you mean "admin"?'],
    [{ $global: { owner: A } }, '$global has no parameter "owner"'],
    [{ Stakesim: { Gateway: { admin: A } } }, 'Stakesim has no parameter "Gateway"'],
    [{ Gateway: { locator: LIDO_LOCATOR_ADDRESS } }, "It goes under one of: LidoGateway"],
    [{ LidoGateway: { trigger: A } }, "LidoGateway.trigger does not reach Gateway"],
    [[], "must be an object"],
    [{ Stakesim: { admin: null } }, "Stakesim.admin must be an address in quotes, not null"],
    [{ Stakesim: { admin: undefined } }, "Stakesim.admin is undefined"],
    [{ Gateway: { pauser: "" } }, "Gateway.pauser is not an address"],
    [{ Gateway: { pauser: "vitalik.eth" } }, "Gateway.pauser is not an address"],
    [{ $global: { admin: LIDO_LOCATOR_ADDRESS.replace("C1d0", "c1d0") } }, "checksum is wrong"],
    [{ $global: { admin: ethers.ZeroAddress } }, "cannot be the zero address"],
    [{ $global: { admin: addressAt(0xdead) } }, "a burn address"],
    [{ Gateway: { trigger: DEPOSIT_CONTRACT_ADDRESS } }, "a deposit contract, which can never use a role"],
    [{ Gateway: { frameDurationInSec: 0 } }, "from 1 to 4294967295, not 0"],
    ...[-1, 1.5, 2 ** 32, "11,200", true].map((limit) => [
      { Gateway: { maxExitRequestsLimit: limit } },
      "must be a whole number",
    ]),
    [
      { Gateway: { maxExitRequestsLimit: 0, exitsPerFrame: 1 } },
      "exitsPerFrame, 1, cannot be above maxExitRequestsLimit, 0",
    ],
    [{ BatchDeposit: { depositContract: LIDO_LOCATOR_ADDRESS } }, "does not answer get_deposit_count()"],
    [{ BatchDeposit: { depositContract: WITHDRAWAL_REQUEST_ADDRESS } }, "does not answer get_deposit_count()"],
  ];

  it("refuse a wrong key or value before the first transaction", async () => {
    const height = await rpc("eth_blockNumber");
    for (const [parameters, message] of REFUSED)
      await expect(ignition.deploy(StakesimModule, { parameters }), message).to.be.rejectedWith(message);
    expect(await rpc("eth_blockNumber")).to.equal(height);
  });

  it("name every problem at once, and never show what may be a key", async () => {
    const key = ethers.id("key");
    const { message } = await errorOf(check(StakesimModule, { Gateway: { admn: A, pauser: key, exitsPerFrame: -1 } }));
    expect(message.split("\n- ")).to.have.length(4);
    expect(message).not.to.contain(key.slice(2, 20));
  });

  it("want a locator that answers as one", async () => {
    const withLocator = (locator, more = {}) => check(LidoGatewayModule, { LidoGateway: { locator }, ...more });
    await expect(check(LidoGatewayModule, {})).to.be.rejectedWith("LidoGateway.locator must be set");
    await expect(withLocator(DEPOSIT_CONTRACT_ADDRESS)).to.be.rejectedWith("does not answer withdrawalVault()");
    // Returns a zero word for any call.
    await rpc("hardhat_setCode", A, "0x60205ff3");
    await expect(withLocator(A)).to.be.rejectedWith("answers any call");
    await expect(check(BatchDepositModule, { $global: { depositContract: A } })).to.be.rejectedWith("does not answer");
    await expect(withLocator(LIDO_LOCATOR_ADDRESS, { Stakesim: { admin: A } })).to.be.rejectedWith(
      "Set LidoGateway.admin",
    );
  });

  it("hold the deposit contract against the chain's own, and take no failing node for an answer", async () => {
    const answering = (method, answer) => ({
      request: (call) => (call.method === method ? answer() : hre.network.provider.request(call)),
    });
    await expect(
      check(
        BatchDepositModule,
        {},
        answering("eth_chainId", async () => "0xaa36a7"),
      ),
    ).to.be.rejectedWith("sepolia's deposit contract is 0x7f02C3E3c98b133055B8B348B2Ac625669Ed295D");
    await expect(
      check(
        BatchDepositModule,
        {},
        answering("eth_call", () => Promise.reject(new Error("429"))),
      ),
    ).to.be.rejectedWith(/^429$/);
  });

  it("warn of a test account as admin on a real chain", async () => {
    const hoodi = {
      request: (call) => (call.method === "eth_chainId" ? "0x88bb0" : hre.network.provider.request(call)),
    };
    const textFor = async (admin) => (await check(NFTPassportModule, { $global: { admin } }, hoodi)).text;
    expect(await textFor((await ethers.getSigners())[19].address)).to.contain(
      "test accounts, which are given as NFTPassport.admin",
    );
    expect(await textFor(A)).not.to.contain("WARNING");
  });

  it("share a file with the project's own modules", async () => {
    mkdirSync(path("modules"));
    writeFileSync(path("modules/Lock.ts"), `buildModule("Lock", (m) => m.getParameter('unlockTime'))`);
    const Mine = buildModule("Mine", (m) => {
      m.contract("StrayToken", [{ nested: [m.getParameter("holder")] }]);
      return m.useModule(NFTPassportModule);
    });
    const shared = {
      Mine: { holder: A },
      Lock: { admin: B },
      $global: { unlockTime: 1n, holder: B },
      LidoGateway: { locator: C },
    };
    const { parameters, text } = await check(Mine, shared);
    expect(parameters).to.deep.include(shared);
    expect(text).to.contain("LidoGateway.locator is for a module that is not part of this deployment");
    await expect(check(Mine, { Mine: { admin: A } })).to.be.rejectedWith('Mine has no parameter "admin"');
  });

  it("leave other deployments alone", async () => {
    const Other = buildModule("Gateway", (m) => ({ token: m.contract("StrayToken", [A]) }));
    const { token } = await ignition.deploy(Other, { parameters: { Gateway: { anything: 1 }, admin: 2 } });
    expect([await token.balanceOf(A), printed()]).to.deep.equal([100n, ""]);
  });
});
