import { expect } from "chai";
import { resolveConfig } from "../../../../../src/chains/ethereum/beacon/config";
import { FORK_NAMES, FORKS } from "../../../../../src/chains/ethereum/beacon/forks";
import { hex } from "../../../../../src/chains/ethereum/beacon/roots";
import { importEsm } from "../../../../helpers/beacon";

describe("The beacon engine's configuration", () => {
  it("has the constants and the forks that Lodestar has", async () => {
    const [{ networksChainConfig, genesisData }, params] = await Promise.all(
      ["@lodestar/config/networks", "@lodestar/params"].map(importEsm),
    );
    const theirs = { ...params, ...networksChainConfig.mainnet };
    for (const [name, value] of Object.entries(resolveConfig("test", {}).constants))
      expect(value, name).to.equal(Number(theirs[name]));
    for (const name of ["mainnet", "hoodi", "sepolia", "gnosis"]) {
      const versions = FORK_NAMES.map((fork) => [
        fork,
        hex(networksChainConfig[name][`${fork.toUpperCase()}_FORK_VERSION`]),
      ]);
      expect(FORKS[name]).to.deep.equal({
        genesisValidatorsRoot: genesisData[name].genesisValidatorsRoot,
        versions: Object.fromEntries(versions),
      });
    }
  });
});
