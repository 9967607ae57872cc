import { expect } from "chai";
import { ethers } from "hardhat";
import { buildDepositTransactions, toSafeBatches } from "../../../../../../src/chains/ethereum";
import { good, make, OWNER } from "../../../../../helpers/depositFiles";

describe("Building deposit transactions", () => {
  it("splits by credentials, and keeps each transaction and Safe file within 128 KiB", () => {
    const other = make({ compounding: true })[0];
    const deposits = [...Array(1001).fill(good[0]), other];
    const transactions = buildDepositTransactions(deposits, { batchDeposit: OWNER });
    expect(transactions.map(({ deposits: { length }, value }) => [length, value])).to.deep.equal(
      [500, 500, 1, 1].map((count) => [count, ethers.parseEther(String(32 * count))]),
    );
    for (const list of [transactions, buildDepositTransactions(deposits, { depositContract: OWNER })]) {
      const files = toSafeBatches(list, { chainId: 1 });
      expect(files.flatMap((file) => file.transactions.map(({ data }) => data))).to.deep.equal(
        list.map(({ data }) => data),
      );
      for (const file of files)
        expect(file.transactions.reduce((size, { data }) => size + ethers.dataLength(data) + 85, 0)).to.be.below(
          128 * 1024 - 2000,
        );
    }
  });
});
