import { expect } from "chai";
import { ethers } from "hardhat";
import { safeChecksum } from "../../../../../../src/chains/ethereum/client/deposits/toSafeBatches";

describe("A Safe file", () => {
  it("makes Safe's checksum from the text that Safe hashes", () => {
    const file = { version: "1.0", meta: { name: "x", checksum: "0x" }, transactions: [{ value: "1", to: "a" }, 2] };
    const text = '{["meta","transactions","version"]{["name"]null,},[{["to","value"]"a","1",},2],"1.0",}';
    expect(safeChecksum(file)).to.equal(ethers.id(text));
  });
});
