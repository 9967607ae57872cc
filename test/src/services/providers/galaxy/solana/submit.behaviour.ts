import * as kit from "@solana/kit";
import { expect } from "chai";
import { errorOf } from "../../../../../helpers/chain";
import { FEE, SOL } from "../../../../../helpers/solana";

export function describeSubmit(state) {
  describe("submitting transactions", () => {
    const { box, build, claimOf, create, creation, foreign, list, of, ok, post, refuses, run, sign, submit } = state;
    let alice, bob, first, solana;
    before(() => ({ alice, bob, first, solana } = state));

    it("executes only what it handed out to that client, fully signed, in time, and once", async () => {
      const account = await create(5);
      const built = await ok(build("withdraw", of(account, { amount: 1, fee_payer: bob.address })));
      const signed = await sign(built);
      const send = (changes) => submit("withdraw", built, changes);
      const altered = await sign({ ...built, unsigned_tx: built.unsigned_tx.replace("00ca9a3b", "00ca9a3c") });
      await refuses(send({ tx_payload: altered }), "not a transaction that was handed out");
      await refuses(
        post("/signed-transaction", { ...claimOf("withdraw", built), tx_payload: signed }, box.other),
        "not a transaction that was handed out",
      );
      await refuses(
        send({ tx_payload: await sign({ ...built, signers: [bob.address] }) }),
        `lacks the signature of ${alice.address}`,
      );
      await refuses(send({ tx_payload: altered.slice(0, 258) + signed.slice(258) }), "SignatureFailure");
      await refuses(send({ action: "split" }), "does not do the action split");
      await refuses(send({ destination_account_pubkey: undefined }), "destination_account_pubkey is required");
      await refuses(send({ destination_account_pubkey: bob.address }), `is of ${account} to ${alice.address}`);
      for (const tx_payload of [signed.slice(0, -2), `${signed}00`, "ff"])
        await refuses(send({ tx_payload }), "not a Solana transaction");
      await refuses(send({ tx_payload: "00".repeat(1233) }), "the most is 1232");

      const { tx_hash } = await ok(send({ tx_payload: `0x${signed.toUpperCase()}` }));
      expect(tx_hash).to.equal(
        kit.getSignatureFromTransaction(kit.getTransactionDecoder().decode(Buffer.from(signed, "hex"))),
      );
      await refuses(send({}), `AlreadyProcessed: it has landed as ${tx_hash}`);
      for (const age of [() => solana.expireBlockhash(), () => solana.nextEpoch()]) {
        const late = await ok(build("withdraw", of(account, { amount: 1 })));
        await age();
        await refuses(submit("withdraw", late), "BlockhashNotFound");
      }
      expect(await solana.balance(account)).to.equal(4n * SOL);
    });

    it("takes the hash of a transaction that was sent straight to the chain", async () => {
      const built = await ok(build("stake_account_creation", creation(2, { participant: "fund" })));
      const claim = claimOf("stake_account_creation", built);
      const tx_hash = await solana.sendTransaction(await sign(built));
      expect(await list()).to.deep.equal([]);
      await refuses(post("/transaction", { ...claim, tx_hash: "1".repeat(64) }), "no transaction with this tx_hash");
      await refuses(
        post("/transaction", { ...claim, tx_hash, stake_account_pubkey: first }),
        "not of the accounts named",
      );
      expect(await ok(post("/transaction", { ...claim, tx_hash }))).to.include({ tx_hash, tx_status: "confirmed" });
      expect(await list({ participant: "fund" })).to.deep.equal([claim.stake_account_pubkey]);

      const own = await foreign(first);
      await ok(post("/transaction", { action: "delegate", stake_account_pubkey: own.account, tx_hash: own.tx_hash }));
      const [late] = [
        await ok(build("undelegate", of(own.account, { fee_payer: bob.address }))),
        await run("undelegate", of(own.account)),
      ];
      expect((await errorOf(solana.sendTransaction(await sign(late)))).message).to.contain("AlreadyDeactivated");
      const failed = await solana.sendTransaction(await sign(late), { skipPreflight: true });
      expect((await ok(post("/transaction", { ...claimOf("undelegate", late), tx_hash: failed }))).tx_status).to.equal(
        "rejected",
      );
      expect(await solana.balance(bob.address)).to.equal(1000n * SOL - 2n * FEE);
    });
  });
}
