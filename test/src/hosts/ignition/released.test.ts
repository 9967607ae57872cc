import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HardhatArtifactResolver } from "@nomicfoundation/hardhat-ignition/helpers";
import { deploy } from "@nomicfoundation/ignition-core";
import { expect } from "chai";
import { buildSync } from "esbuild";
import hre, { ethers } from "hardhat";
import { runDeploy } from "../../../../src/hosts/ignition/checks/runChecked";
import StakesimModule from "../../../../ignition/modules/Stakesim";
import { DEPOSIT_CONTRACT_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS } from "../../../../src/chains/ethereum/client/constants";
import { freshNode, rpc } from "../../../helpers/chain";
import { captureErrors } from "../../../helpers/deploying";
import { ROOT, runNode, scratch } from "../../../helpers/processes";
import { RELEASED_FILES, RELEASED_PARAMETERS, releasedArtifact } from "../../../helpers/released";

const LINES = RELEASED_FILES["journal.jsonl"].trim().split("\n");
const UNFINISHED = LINES.slice(
  0,
  LINES.findIndex((line) => line.includes('"Gateway#GatewaySetup.handOver"')),
);
const ADDRESSES = JSON.parse(RELEASED_FILES["deployed_addresses.json"]);
const { Gateway } = RELEASED_PARAMETERS;

describe("A deployment that version 0.1.0 made", () => {
  const path = scratch();
  const folder = (name = "") => path(`deployments/chain-31337/${name}`);
  const printed = captureErrors();
  let provider, accounts, empty;
  const send = (method, ...params) => provider.request({ method, params });
  const sent = async () => Number(await send("eth_getTransactionCount", accounts[0], "latest"));

  function store(lines) {
    rmSync(folder(), { recursive: true, force: true });
    mkdirSync(folder("artifacts"), { recursive: true });
    for (const [name, text] of Object.entries({ ...RELEASED_FILES, "journal.jsonl": lines.join("\n") }))
      writeFileSync(folder(name), text);
  }

  async function restore(lines = LINES) {
    store(lines);
    for (const { networkInteraction: call } of lines.map((line) => JSON.parse(line)))
      if (call) await send("eth_sendTransaction", { from: accounts[0], to: call.to, data: call.data });
  }

  // Ignition's helpers keep no journal for a network in this process, so its core is called as they would call it.
  function run(parameters, more = {}) {
    const host = {
      project: { paths: { ignition: path() }, ignition: {} },
      provider,
      toError: (message) => new Error(message),
      ...more,
    };
    const artifactResolver = Object.assign(new HardhatArtifactResolver(hre), { getBuildInfo: async () => undefined });
    return runDeploy(host, StakesimModule, { parameters }, ({ parameters: deploymentParameters }) =>
      deploy({
        provider,
        accounts,
        artifactResolver,
        deploymentDir: folder(),
        ignitionModule: StakesimModule,
        deploymentParameters,
      }),
    );
  }

  before(async () => {
    provider = await freshNode();
    accounts = await send("eth_accounts");
    for (const address of [DEPOSIT_CONTRACT_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS])
      await send("hardhat_setCode", address, await rpc("eth_getCode", address));
  });
  beforeEach(async () => (empty = await send("evm_snapshot")));
  afterEach(() => send("evm_revert", empty));

  it("runs again and sends nothing, and says that its admin under Stakesim was ignored", async () => {
    await restore();
    const { type, contracts } = await run({
      ...RELEASED_PARAMETERS,
      Gateway: { ...Gateway, maxExitRequestsLimit: 5n, typo: 1 },
    });
    expect([type, await sent()]).to.deep.equal(["SUCCESSFUL_DEPLOYMENT", 9]);
    for (const [id, address] of Object.entries(ADDRESSES)) expect(contracts[id].address).to.equal(address);
    expect(readFileSync(folder("journal.jsonl"), "utf8")).to.equal(LINES.join("\n"));
    expect(printed())
      .to.match(new RegExp(`Gateway.admin +${ethers.getAddress(accounts[0])}`))
      .and.match(/Stakesim.admin is 0x1111.* IGNORED/)
      .and.contain('IGNORED: Gateway has no parameter "typo"');
    expect(StakesimModule.results.vault).not.to.have.property("artifact");
  });

  it("is finished with today's vault, if it was cut off before that", async () => {
    await restore(UNFINISHED);
    await expect(run(RELEASED_PARAMETERS)).to.be.rejectedWith("NFTPassport#NFTPassport was done with");
    const { type, contracts } = await run({ Gateway });
    expect([type, await sent()]).to.deep.equal(["SUCCESSFUL_DEPLOYMENT", 9]);
    const vault = await ethers.getContractAt(
      "WithdrawalVault",
      contracts["Gateway#WithdrawalVault"].address,
      await new ethers.BrowserProvider(provider).getSigner(),
    );
    expect(await vault.owner()).to.equal(ethers.getAddress(accounts[0]));
  });

  it("runs again in a project without the plugin, with a warning @process", async () => {
    const script = `
      const { StakesimModule } = require(${JSON.stringify(path("modules.js"))});
      const request = async ({ method }) => ({ eth_chainId: "0x7a69" })[method];
      require("@nomicfoundation/ignition-core")
        .deploy({ ...JSON.parse(process.argv[1]), ignitionModule: StakesimModule, provider: { request } })
        .then(({ type }) => console.log(type));`;
    // As `stakesim/ignition` records them: with the artifact, not by name.
    store(LINES.map((line) => line.replace("NAMED_ARTIFACT_CONTRACT_DEPLOYMENT", "CONTRACT_DEPLOYMENT")));
    buildSync({
      entryPoints: [join(ROOT, "src/hosts/ignition/index.ts")],
      bundle: true,
      platform: "node",
      packages: "external",
      outfile: path("modules.js"),
    });
    const options = { accounts, deploymentDir: folder(), deploymentParameters: RELEASED_PARAMETERS };
    const { stdout, stderr } = await runNode(["-e", script, JSON.stringify(options)], {
      env: { NODE_PATH: join(ROOT, "node_modules") },
    });
    expect(stdout.trim(), stderr).to.equal("SUCCESSFUL_DEPLOYMENT");
    expect(stderr).to.contain('those under "Stakesim" are IGNORED');
  });

  it("refuses a value that has changed", async () => {
    await restore();
    await expect(run({ Gateway, $global: { admin: accounts[1] } })).to.be.rejectedWith(
      "Running again cannot change that",
    );
  });

  it("is not taken for done on a node that lacks its contracts, or where create2 left it stuck", async () => {
    store(LINES);
    await expect(run({ Gateway })).to.be.rejectedWith("this node has no code there");
    await restore(UNFINISHED.map((line) => line.replace('"strategy":"basic"', '"strategy":"create2"')));
    await expect(run({ Gateway })).to.be.rejectedWith("nobody can finish setting it up");
  });

  it("loses only the format mark that Hardhat 3 would refuse", async () => {
    await restore();
    await run({ Gateway }, { refusesHardhat2Artifacts: true });
    for (const id of Object.keys(ADDRESSES)) {
      const stored = JSON.parse(readFileSync(folder(`artifacts/${id}.json`), "utf8"));
      expect(stored).not.to.have.property("_format");
      expect({ ...stored, _format: "hh-sol-artifact-1" }).to.deep.equal(releasedArtifact(id));
    }
  });
});
