import { expect } from "chai";
import { runHardhat } from "../../helpers/processes";
import { itWithShared, sharedPath } from "../../helpers/shared";

describe("The demo @process @slow", () => {
  const demo = async (...args) => {
    const { code, stdout, stderr } = await runHardhat(["demo", ...args]);
    return { code, stderr, lines: stdout.split("\n").map((line) => line.trim().replace(/ {2,}/, ": ")) };
  };

  it("takes every system through its life", async () => {
    const { code, lines } = await demo();
    expect(code).to.equal(0);
    expect(lines).to.include.members([
      "Whitelisted after: true",
      "Its balance: 96 ETH",
      "Refunded: 0.009999999999999997 ETH",
      "Requests that consensus ignored: 0 of 3",
      // 5 × 2,500 × 95% × 1,000 / 10,001,000, and 10 × 95% / 2.
      "Paid back to the owner: 1001.187381261873812618 MON",
      "Paid back to the owner: 1004.75 SEI",
    ]);
    expect(lines.join("\n")).to.match(/became withdrawal_done: 3 of 3[^]*In the vault: 96\.007\d+ ETH/);
    // 1,000 × 5% × 30 / 365, less 15% in fees.
    expect(lines.at(-2)).to.match(/30 days later: 10003\.493\d+ AVAX/);
  });

  itWithShared(
    "takes a file from deposit-cli, as mainnet, and says why the gateway cannot exit its validators",
    async () => {
      const { lines } = await demo(sharedPath("vectors/ethereum/deposits/deposit-cli-mainnet-0x01.json"));
      expect(lines).to.include.members([
        "Its balance: 64 ETH",
        "Requests that consensus ignored: 2 of 2",
        "In the vault: 0 ETH",
      ]);
      expect(lines.join("\n")).to.match(
        /validator 0 withdraws to 0x\w+, and the request came from[^]*withdrawal_done: 2 of 2/,
      );
    },
  );

  it("refuses a file of the wrong kind with a message", async () => {
    const { code, stderr } = await demo("package.json");
    expect([code, stderr.trim().split("/").at(-1)]).to.deep.equal([1, "package.json: it holds no deposits"]);
  });
});
