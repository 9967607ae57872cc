import { expect } from "chai";
import { ethers, ignition } from "hardhat";
import { NFTPassportModule } from "stakesim/ignition";
import { NFTPassport__factory } from "stakesim/typechain";

describe("stakesim's own contracts", () => {
  it("deploy without being compiled here", async () => {
    const [admin] = await ethers.getSigners();
    const { passport } = await ignition.deploy(NFTPassportModule);
    expect(await NFTPassport__factory.connect(await passport.getAddress(), admin).admin()).to.equal(admin.address);
  });
});
