import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { balanceOf, ether } from "../../../helpers/chain";
import { dialects, OWNER, stranger, wallet } from "../../../helpers/dialects";

const { ethereum } = stakesim;

describe("ContributionDAO's sandbox @heavy", () => {
  const { box, mature, statuses, withHeader } = dialects();

  const dao = async (method, path, body?) =>
    (await withHeader("x-api-key")(method, path === "/accounts" ? path : `/ethereum${path}`, body)).json;
  const prepare = (unsignedTxSerialized, signer) => {
    const { r, s, v } = signer.signingKey.sign(ethers.keccak256(unsignedTxSerialized));
    return dao("POST", "/transactions/prepare", { unsignedTxSerialized, r, s, v });
  };
  async function stake(amount) {
    const { accountId } = await dao("POST", "/accounts", { name: "Custodian" });
    const made = await dao("POST", "/transactions/stake", {
      accountId,
      amount,
      walletAddress: wallet.address,
      withdrawalAddress: OWNER,
    });
    const signed = await prepare(made.unsignedTxSerialized, wallet);
    return { accountId, ...made, signed, ...(await dao("POST", "/transactions/submit", signed)) };
  }
  const verify = ({ id, message }, signer) =>
    dao("POST", "/message/verify", { id, signature: signer.signMessageSync(message) });

  it("stakes its largest amount, only with the wallet's signature on what it handed out", async () => {
    const { unsignedTxSerialized, signed, txHash, accountId } = await stake("3200");
    expect(ethers.Transaction.from(unsignedTxSerialized).data).to.include(
      `01${OWNER.slice(2).toLowerCase().padStart(62, "0")}`,
    );
    expect([
      (await ethereum.queues()).deposits.length,
      (await dao("POST", "/transactions/submit", signed)).txHash,
    ]).to.deep.equal([100, txHash]);
    expect((await prepare(unsignedTxSerialized, stranger)).message).to.include(`signed by ${stranger.address}`);
    const signedTxSerialized = await wallet.signTransaction({
      to: OWNER,
      nonce: 1,
      chainId: 31_337,
      gasLimit: 21_000,
    });
    expect((await dao("POST", "/transactions/submit", { signedTxSerialized })).message).to.include(
      "not a transaction that was handed out",
    );
    const odd = { accountId, amount: 33, walletAddress: OWNER, withdrawalAddress: OWNER };
    expect(await dao("POST", "/transactions/stake", odd)).to.deep.equal({
      statusCode: 400,
      message: "amount must be a multiple of 32 ETH, up to 3200",
    });
  });

  it("lists an account's validators, and exits one by a message that works once", async () => {
    const {
      accountId,
      publicKeys: [publicKey],
    } = await stake(32);
    await stake(32);
    await mature(publicKey);
    expect((await dao("GET", `/stake/validators?accountId=${accountId}`)).validators).to.deep.equal([
      await dao("GET", `/stake/validators/${publicKey}`),
    ]);
    const issued = await dao("GET", `/message/request/request-exit-validator?publicKey=${publicKey}`);
    expect((await verify(issued, stranger)).message).to.include("may not ask");
    expect([await verify(issued, wallet), (await verify(issued, wallet)).message]).to.deep.equal([
      { success: true },
      "The message was already used",
    ]);
    expect(await statuses()).to.deep.equal(["exiting", "ongoing"]);
  });

  it("refunds a creation that failed, once", async () => {
    await box.api.controls.injectFault({ kind: "failedCreation" });
    await stake(64);
    expect([await dao("GET", "/stake/refund"), (await ethereum.queues()).deposits]).to.deep.equal([
      { hasRefund: true, amountWei: String(ether(64)) },
      [],
    ]);
    const [first, second] = [await dao("GET", "/message/request-refund"), await dao("GET", "/message/request-refund")];
    const before = await balanceOf(wallet);
    await verify(first, wallet);
    expect((await verify(second, wallet)).message).to.equal("There is nothing to refund");
    expect([(await balanceOf(wallet)) - before, (await dao("GET", "/stake/refund")).hasRefund]).to.deep.equal([
      ether(64),
      false,
    ]);
  });
});
