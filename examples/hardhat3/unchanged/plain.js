import assert from "node:assert/strict";
import { it } from "node:test";
import { network } from "hardhat";

const { viem } = await network.create();
const bank = await viem.deployContract("Bank");

it("deposits, withdraws and reverts", async () => {
  await bank.write.deposit({ value: 5n });
  console.log(await bank.write.withdraw([2n]));
  await assert.rejects(bank.simulate.withdraw([9n]), /TooMuch/);
});

it("fails, for its stack", async () => {
  await bank.write.withdraw([9n]);
});
