import { expect } from "chai";
import { artifacts, ethers } from "hardhat";

// Of Lido's gateway on mainnet.
const FUNCTIONS = `138b1b15 56254a97 b6b764b2 f3f449c7 abe9cfc8 046f7da2 b187bd26 589ff76c a302ee38 ffa1ad74 76b0023e a217fddf
  a0cbdf14 2d44866b 389ed267 2de03aa1 91d14854 248a9ca3 2f2ff15d d547741f 36568abe 9010d07c ca15c873 01ffc9a7`;
const ERRORS = `6b35b1b7 56e42893 83432d28 a458261b 7f832e95 14378398 b047186b aea5046a bbdd2da3 528f4863 6765a75d 3261c792
  ad58bfc7 73c5d8a6`;

describe("TriggerableWithdrawalsGateway: ABI", () => {
  let abi;
  const all = (type) => abi.fragments.filter((fragment) => fragment.type === type);
  const selectors = (fragments) => fragments.map(({ selector }) => selector.slice(2));
  before(async () => (abi = new ethers.Interface((await artifacts.readArtifact("TriggerableWithdrawalsGateway")).abi)));

  it("has Lido's 24 functions and no others", () => {
    expect(selectors(all("function"))).to.have.members(FUNCTIONS.split(/\s+/));
    expect([abi.receive, abi.fallback]).to.deep.equal([false, null]);
  });

  it("has Lido's 14 errors, beside two of OpenZeppelin's that it never raises", () => {
    expect(selectors(all("error").filter(({ name }) => !name.startsWith("AccessControl")))).to.have.members(
      ERRORS.split(/\s+/),
    );
  });

  it("has Lido's events and result names", () => {
    expect(all("event").map(({ name }) => name)).to.have.members([
      "ExitRequestsLimitSet",
      "Paused",
      "Resumed",
      "RoleGranted",
      "RoleRevoked",
      "RoleAdminChanged",
    ]);
    expect(abi.getFunction("getExitRequestLimitFullInfo").outputs.map(({ name }) => name)).to.deep.equal([
      "maxExitRequestsLimit",
      "exitsPerFrame",
      "frameDurationInSec",
      "prevExitRequestsLimit",
      "currentExitRequestsLimit",
    ]);
  });
});
