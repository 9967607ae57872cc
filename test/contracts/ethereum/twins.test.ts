import assert from "node:assert/strict";
import { expect } from "chai";
import fc from "fast-check";
import { ethers } from "hardhat";
import { DEPOSIT_CONTRACT_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS } from "../../../src/chains/ethereum";
import { addressAt, fund, isolate, rpc } from "../../helpers/chain";
import { asArrays, asRecords, credentialsOf, fakeDeposit, filler, valueOf } from "../../helpers/deposits";

const GWEI = 10n ** 9n;
const WORD = 2n ** 256n;
const mostly = (good, ...bad) => fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...good) }, fc.constantFrom(...bad));

const credentials = mostly(
  [credentialsOf("0x01", addressAt(0xabc)), credentialsOf("0x02", addressAt(0xdef)), `0x00${"ab".repeat(31)}`],
  ethers.ZeroHash,
  credentialsOf("0x01", DEPOSIT_CONTRACT_ADDRESS),
  credentialsOf("0x03", addressAt(1)),
  credentialsOf("0x01", ethers.ZeroAddress),
  `0x02${"ab".repeat(31)}`,
);
const valueError = mostly([0n], 1n, -1n);

/** Cuts the calldata short, adds to it, or changes a word as a wrong offset or length would. */
const damage = fc.oneof(
  fc.constant((data) => data),
  fc.integer({ min: 1, max: 70 }).map((bytes) => (data) => data.slice(0, -2 * bytes)),
  fc.constant((data) => `${data}ff`),
  fc
    .tuple(fc.nat(200), fc.constantFrom(1n, -1n, 32n, -32n, 96n, -96n, -256n, 2n ** 64n, 2n ** 255n, WORD - 2n ** 64n))
    .map(([index, change]) => (data) => {
      const words = data.slice(10).match(/.{64}/g);
      const at = index % words.length;
      return (
        data.slice(0, 10) +
        words.with(at, ethers.toBeHex((BigInt(`0x${words[at]}`) + change + WORD) % WORD, 32).slice(2)).join("")
      );
    }),
);

describe("The assembly, against its plain Solidity twins @heavy @slow", () => {
  let sender, batch, plainBatch, vault, plainVault;

  /** Both run at the same address, so that even their logs must be equal. */
  async function outcomeOf(code, data, value) {
    const [snapshot, to] = [await rpc("evm_snapshot"), addressAt(0x7717)];
    await rpc("hardhat_setCode", to, code);
    const outcome = await rpc("eth_sendTransaction", {
      from: sender.address,
      to,
      data,
      value: ethers.toQuantity(value < 0n ? 0n : value),
    }).then(
      async (hash) =>
        (await rpc("eth_getTransactionReceipt", hash)).logs.map(({ address, topics, data: logged }) => [
          address,
          topics,
          logged,
        ]),
      (error) => error.data,
    );
    const kept = await rpc("eth_getBalance", to, "latest");
    await rpc("evm_revert", snapshot);
    return [outcome, kept];
  }

  async function agree(ours, twin, calls, expectedKinds) {
    const kinds = new Set();
    const [ourCode, twinCode] = [await ours.getDeployedCode(), await twin.getDeployedCode()];
    const property = fc.asyncProperty(calls, damage, async ([data, value], spoil) => {
      const [outcome, kept] = await outcomeOf(ourCode, spoil(data), value);
      assert.deepEqual([outcome, kept], await outcomeOf(twinCode, spoil(data), value));
      kinds.add(
        Array.isArray(outcome) ? "success" : outcome === "0x" ? "empty" : ours.interface.parseError(outcome).name,
      );
    });
    await fc.assert(property, { seed: 7002, numRuns: Number(process.env.TWIN_RUNS ?? 150) });
    expect([...kinds]).to.include.members(["success", "empty", ...expectedKinds]);
  }

  isolate();
  before(async () => {
    [sender] = await ethers.getSigners();
    await fund(sender);
    batch = await ethers.deployContract("BatchDeposit", [DEPOSIT_CONTRACT_ADDRESS]);
    plainBatch = await ethers.deployContract("PlainBatchDeposit", [DEPOSIT_CONTRACT_ADDRESS]);
    vault = await ethers.deployContract("WithdrawalVault", [sender, sender, sender]);
    plainVault = await ethers.deployContract("PlainVault");
  });

  it("batchDeposit", async () => {
    const calls = fc.tuple(fc.array(credentials, { maxLength: 3, minLength: 1 }), valueError).map(([owners, off]) => {
      const deposits = owners.map((owner, index) => fakeDeposit(index, { credentials: owner }));
      return [batch.interface.encodeFunctionData("batchDeposit", asArrays(deposits)), valueOf(deposits) + off];
    });
    await agree(batch, plainBatch, calls, ["DepositFailed", "IncorrectValue", "UnknownCredentialsPrefix"]);
  });

  it("batchDepositPacked", async () => {
    const amounts = fc.array(
      mostly([GWEI, 32n * GWEI, 32n * GWEI - 1n], GWEI - 1n, 0n, 32n * GWEI + 1n, 2048n * GWEI, 2048n * GWEI + 1n),
      { minLength: 1, maxLength: 3 },
    );
    const calls = fc
      .tuple(credentials, amounts, valueError, mostly([ethers.ZeroHash], ethers.id("stale")))
      .map(([owner, list, off, root]) => {
        const deposits = list.map((gwei, index) => fakeDeposit(index, { credentials: owner, gwei }));
        return [
          batch.interface.encodeFunctionData("batchDepositPacked", [owner, asRecords(deposits), root]),
          valueOf(deposits) + off,
        ];
      });
    await agree(batch, plainBatch, calls, ["DepositFailed", "AmountTooLow", "AmountTooHigh", "UnexpectedDepositRoot"]);
  });

  it("addWithdrawalRequests", async () => {
    expect(await vault.WITHDRAWAL_REQUEST()).to.equal(WITHDRAWAL_REQUEST_ADDRESS);
    const requests = fc.array(fc.tuple(mostly([48], 0, 47, 49), fc.constantFrom(0n, 1n, 2n ** 64n - 1n)), {
      minLength: 1,
      maxLength: 3,
    });
    const calls = fc.tuple(requests, valueError).map(([list, off]) => {
      const args = [list.map(([length], index) => filler("pubkey", index, length)), list.map(([, amount]) => amount)];
      return [vault.interface.encodeFunctionData("addWithdrawalRequests", args), BigInt(list.length) + off];
    });
    await agree(vault, plainVault, calls, ["InvalidPublicKeyLength", "IncorrectFee"]);
  });
});
