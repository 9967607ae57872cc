import { expect } from "chai";
import * as sei from "../../../../../src/chains/sei";
import { ether } from "../../../../helpers/chain";

describe("Sei's units", () => {
  it("converts decimal text exactly, and refuses what it would have to round", () => {
    expect(["0.000001", "1.1000000", "9007199254.740993"].map(sei.parseUsei)).to.deep.equal([
      1n,
      1_100_000n,
      9_007_199_254_740_993n,
    ]);
    expect([
      sei.parseSei("1.5"),
      sei.weiToUsei(ether(1.5)),
      sei.formatUsei(1_500_001n),
      sei.rewardToUsei(ether(2.9)),
    ]).to.deep.equal([ether(1.5), 1_500_000n, "1.500001", 2n]);
    expect(() => sei.parseSei("0.0000001")).to.throw("more than 6 decimals");
    for (const bad of [1.5, "", "-1", "1e3", ".5", "1,5", " 1"])
      expect(() => sei.parseUsei(bad)).to.throw("must be decimal text");
    expect(() => sei.weiToUsei(10n ** 12n + 1n)).to.throw("remainder of 1 wei");
  });
});
