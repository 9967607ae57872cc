import { expect } from "chai";
import { ethers } from "hardhat";
import { rpc } from "../../../../helpers/chain";
import { fenineContracts } from "../../../../helpers/precompiles";

describe("The Fenine simulator", () => {
  it("answers Fenine's RPC methods", async () => {
    const { system } = await fenineContracts();
    const { systemContractAddress, minDelegatorStake } = await rpc("fenine_getContractConstants");
    expect([ethers.getAddress(systemContractAddress), minDelegatorStake]).to.deep.equal([
      system.target,
      "1000000000000000000000",
    ]);
    expect(
      new ethers.Interface(await rpc("fenine_getSystemContractABI")).getFunction("getActiveValidators").selector,
    ).to.equal("0x9de70258");
  });
});
