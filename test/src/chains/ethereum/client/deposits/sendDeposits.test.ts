import { expect } from "chai";
import { ethers } from "hardhat";
import { keccak256 } from "viem";
import { addressAt, errorOf } from "../../../../../helpers/chain";
import { make } from "../../../../../helpers/depositFiles";
import { failure, isSend, pass, sendingDeposits } from "../../../../../helpers/sendingDeposits";

describe("Sending deposits through a faulty node @heavy", () => {
  const state = sendingDeposits();
  const { ourEvents, pay, send, timesPaid } = state;
  let deposits, theirs;
  before(() => ({ deposits, theirs } = state));

  it("reports the hash after a lost reply, also of a transaction that the node signed", async () => {
    const lossy = async (call) => {
      const result = await pass(call);
      if (isSend(call)) throw failure("socket hang up", -1);
      return result;
    };
    const sent = [
      ...(await send(lossy, { deposits: deposits.slice(0, 2) })),
      ...(await send(lossy, {}, theirs.address)),
    ];
    const hashes = (await ourEvents()).map(({ transactionHash }) => transactionHash);
    expect(sent.map(({ transactionHash }) => transactionHash)).to.deep.equal([...new Set(hashes)]);
    expect(await timesPaid()).to.deep.equal([1, 1, 1]);
  });

  it("stops waiting for a forgotten transaction, which cannot land beside the next run's", async () => {
    let kept;
    const error = await errorOf(send(async (call) => (isSend(call) ? keccak256((kept = call).params[0]) : pass(call))));
    expect(error.message)
      .to.contain(`forgotten, or never got, transaction ${keccak256(kept.params[0])}`)
      .and.to.contain("Run this again");
    await send(pass, { batchDeposit: undefined });
    await expect(pass(kept)).to.be.rejectedWith(/nonce/i);
    expect(await timesPaid()).to.deep.equal([1, 1, 1]);
  });

  it("follows a transaction whose fee was raised, and names one that took its place", async () => {
    const replacing = (changes) => async (call) => {
      if (!isSend(call)) return pass(call);
      await pass({ ...call, params: [{ ...call.params[0], ...changes }] });
      return ethers.id("the first");
    };
    await expect(send(replacing({ to: theirs.address, data: "0x" }), {}, theirs.address)).to.be.rejectedWith(
      "was replaced by 0x",
    );
    const [{ transactionHash }] = await send(replacing({}), {}, theirs.address);
    expect(transactionHash).to.equal((await ourEvents())[0].transactionHash);
  });

  it("adds to a pre-deposit only when asked, and only once", async () => {
    await pay(make({ amountGwei: 10n ** 9n }));
    const rest = { deposits: make({ amountGwei: 31n * 10n ** 9n }) };
    await expect(send(pass, rest)).to.be.rejectedWith("it holds 1 ETH from another deposit");
    expect(await send(pass, { ...rest, topUp: true })).to.have.length(1);
    expect(await send(pass, { ...rest, topUp: true })).to.have.length(0);
  });

  it("does not take a transaction without its deposits for a success", async () => {
    await expect(send(pass, { batchDeposit: addressAt(0xb15) })).to.be.rejectedWith("does not show its deposits");
  });
});
