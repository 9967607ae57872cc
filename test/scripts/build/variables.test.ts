import { expect } from "chai";
import { readEndpoint } from "../../../scripts/build/variables";

const [NAME, LOCAL] = ["ZORK_TESTNET_RPC_URL", "http://127.0.0.1:1"];

function readWith(variables) {
  Object.assign(process.env, variables);
  try {
    return readEndpoint(NAME);
  } finally {
    for (const name of Object.keys(variables)) delete process.env[name];
  }
}

describe("A network's endpoint", () => {
  it("comes from the environment, with or without Hardhat's prefix", () => {
    for (const name of [NAME, `HARDHAT_VAR_${NAME}`])
      expect(readWith({ [name]: `${LOCAL}\r` })).to.deep.equal({ value: LOCAL });
    expect(readWith({ ZORK_BEACON_URL: LOCAL })).to.deep.equal({ value: undefined });
  });

  it("does not fall back to the public one after a slip", () => {
    expect(readWith({ [NAME]: "" }).problem).to.contain("but empty");
    expect(readWith({ [NAME]: "localhost:8545" }).problem).to.contain("must be a URL");
    expect(readWith({ [NAME]: LOCAL, [`HARDHAT_VAR_${NAME}`]: `${LOCAL}2` }).problem).to.contain("differ");
    for (const name of [
      "ZORK_RPC_URL",
      "ZORK_TESTNET_RPC",
      "zork_testnet_rpc_url",
      "RPC_URL_ZORK",
      "HARDHAT_VAR_ZORK_URL",
    ])
      expect(readWith({ [name]: LOCAL }).problem).to.contain(
        `${name} is set, but the variable that is read is ${NAME}`,
      );
  });
});
