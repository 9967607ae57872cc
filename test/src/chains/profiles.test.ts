import { expect } from "chai";
import { ethers } from "hardhat";
import { http } from "viem";
import { simulate } from "../../../src";
import { enabledChains } from "../../../src/chains/registry";
import { networkFor } from "../../../src/hosts/edr/networkFor";
import { createEvm } from "../../../src/hosts/hardhat2/createEvm";
import { PROFILES } from "../../../src/chains/profiles";
import { createSimulation } from "../../../src/simulation/Simulation";
import { freshNode } from "../../helpers/chain";
import { warningsOf } from "../../helpers/hosts";
import { startAnvil } from "../../helpers/processes";

// From each chain's own source or docs: its id, the gas of a block and of a transaction.
const CHAINS = {
  monad: ["monad", 143, 150e6, 30e6],
  monadTestnet: ["monad", 10_143, 150e6, 30e6],
  sei: ["sei", 1329, 12.5e6, 12.5e6],
  seiTestnet: ["sei", 1328, 12.5e6, 12.5e6],
  mainnet: ["ethereum", 1, 60e6, 16_777_216],
  hoodi: ["ethereum", 560_048, 60e6, 16_777_216],
};

async function factsOf(provider, cap) {
  const send = (method, ...params) => provider.request({ method, params });
  const [from] = await send("eth_accounts");
  const withGas = (gas) => send("eth_sendTransaction", { from, to: from, gas: ethers.toQuantity(gas) });
  await withGas(cap);
  await expect(withGas(cap + 1)).to.be.refusedWith(`no transaction with over ${cap.toLocaleString("en-US")} gas`);
  const { gasLimit } = await send("eth_getBlockByNumber", "latest", false);
  return [...(await send("stakesim_chains")), Number(await send("eth_chainId")), Number(gasLimit), cap];
}

describe("A profile @process", () => {
  for (const [profile, facts] of Object.entries(CHAINS)) {
    it(`${profile} is that chain alone, with its id and gas`, async () => {
      expect(await factsOf(await createEvm({ profile }), facts[3])).to.deep.equal(facts);
    });
  }

  it("sets the signature domain, unless the options do", async () => {
    const forkVersion = async (options) => {
      const { startBeaconApi } = await import("../../../src");
      const { url, close } = await startBeaconApi(createSimulation(await createEvm(options)));
      const { data } = await (await fetch(`${url}/eth/v1/beacon/genesis`)).json();
      await close();
      return data.genesis_fork_version;
    };
    expect(await forkVersion({ profile: "mainnet" })).to.equal("0x00000000");
    expect(await forkVersion({ profile: "mainnet", ethereum: { network: "hoodi" } })).to.equal("0x10000910");
  });

  it("takes its chain's options, and other chains that are named", async () => {
    const { monad } = createSimulation(await createEvm({ profile: "monad", monad: { validators: 2, startEpoch: 7 } }));
    expect([await monad.validators(), (await monad.epoch()).epoch]).to.deep.equal([[1n, 2n], 7n]);
    expect(enabledChains({ profile: "sei", fenine: true })).to.deep.equal(["sei", "fenine"]);
    expect(() => enabledChains({ profile: "Monad" })).to.throw("stakesim.profile must be one of monad, monadTestnet");
  });

  it("has the CreateX factory that Ignition looks for, as the real chains do", async () => {
    const provider = await createEvm({ profile: "hoodi" });
    const code = await provider.request({
      method: "eth_getCode",
      params: ["0xba5Ed099633D3B313e4D5F7bdc1305d3c28ba5Ed", "latest"],
    });
    // The hash that Ignition demands.
    expect(ethers.keccak256(code)).to.equal("0xbd8a7ea8cfca7b4e5f5041d7d4b17bc317c5ce42cfbc42066a00cf26b43eb53f");
  });

  it("gives way to the user's own network config", () => {
    const own = { chainId: 5, blockGasLimit: 20e6, allowUnlimitedContractSize: false };
    const { settings, limits } = networkFor(PROFILES.monad, own);
    expect([settings, limits.transactionGas]).to.deep.equal([own, 20e6]);
    expect(networkFor(PROFILES.monad, { gas: 50e6, allowUnlimitedContractSize: true }).limits).to.include({
      transactionGas: 50e6,
      codeSize: Infinity,
    });
    expect(networkFor(PROFILES.sei, { blockGasLimit: 100e6 }).limits.transactionGas).to.equal(100e6);
  });

  it("is applied to a running Anvil, with the flag that the rest needs", async () => {
    const { url, stop } = await startAnvil();
    try {
      let sim;
      const warnings = await warningsOf(async () => (sim = await simulate(http(url), { profile: "monad" })));
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.contain("start Anvil with --code-size-limit 131072");
      expect(await factsOf(sim.provider, 30e6)).to.deep.equal(CHAINS.monad);
    } finally {
      await stop();
    }
  });

  it("is applied to a bare Hardhat node, with the settings that the rest needs", async () => {
    let sim;
    const warnings = await warningsOf(async () => (sim = await simulate(await freshNode(), { profile: "sei" })));
    expect(warnings.join()).to.contain("chainId: 1329");
    expect(await factsOf(sim.provider, 12.5e6)).to.deep.equal(["sei", 31_337, 12.5e6, 12.5e6]);
    const [from] = await sim.provider.request({ method: "eth_accounts" });
    await sim.provider.request({ method: "eth_sendTransaction", params: [{ from, to: from }] });
  });

  it("must be the node's own, where the node has the simulators already", async () => {
    const node = await createEvm({ profile: "sei" });
    await simulate(node, { profile: "sei" });
    await expect(simulate(node, { profile: "seiTestnet" })).to.be.rejectedWith("not with your choices for profile");
  });
});
