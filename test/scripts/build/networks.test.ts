import { expect } from "chai";
import { ethers } from "hardhat";
import { runHardhat, runNode, scratch, startAnvil } from "../../helpers/processes";

describe("The real networks' settings @process @slow", () => {
  const path = scratch();
  let node;
  before(async () => (node = await startAnvil()));
  after(() => node.stop());

  it("send to the node in a plain HOODI_RPC_URL", async () => {
    const plain = {
      HOME: path(),
      XDG_CONFIG_HOME: path(),
      HOODI_RPC_URL: node.url,
      DEPLOYER_PRIVATE_KEY: ethers.id("key"),
    };
    const script =
      "import('hardhat').then(({ default: { config } }) => console.log(config.networks.hoodi.url, config.networks.hoodi.accounts[0]))";
    const { stdout, stderr } = await runNode(["-r", "hardhat/register", "-e", script], { env: plain });
    expect(stdout.trim(), stderr).to.equal(`${node.url} ${ethers.id("key")}`);
  });

  it("name the missing key before they touch a real network", async () => {
    // An empty home, so that no stored variable counts, and our own node in the network's place.
    const isolated = { HOME: path(), XDG_CONFIG_HOME: path(), HARDHAT_VAR_HOODI_RPC_URL: node.url };
    const { code, stderr } = await runHardhat(
      ["ignition", "deploy", "ignition/modules/BatchDeposit.ts", "--network", "hoodi"],
      { env: isolated },
    );
    expect([code, stderr]).to.satisfy(
      () => code === 1 && stderr.includes("npx hardhat vars set DEPLOYER_PRIVATE_KEY"),
      stderr,
    );
  });
});
