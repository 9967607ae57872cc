import { getAuthorizeInstruction } from "@solana-program/stake";
import { expect } from "chai";
import { RENT, SOL } from "../../../../../helpers/solana";

export function describeStakeProgram(state) {
  describe("passes on what the Stake program does", () => {
    const { active, build, create, delegated, of, ok, pair, refuses, run, sendOwn, statusOf, submit } = state;
    let alice, bob, carol, first, second, solana;
    before(() => ({ alice, bob, carol, first, second, solana } = state));

    it("to a delegation", async () => {
      const delegate = (account, validator_pubkey) => build("delegate", of(account, { validator_pubkey }));
      await refuses(
        delegate(await create(1.001666239), first),
        "the minimum delegation is 1 SOL, beyond the account's rent and for each part of a split (custom error 12)",
      );
      const account = await active(1.00166624);
      await refuses(
        delegate(await create(2), bob.address),
        "IncorrectProgramId: the validator's address is not a vote account",
      );
      await refuses(delegate(account, second), "TooSoonToRedelegate");
      await run("undelegate", of(account));
      await run("delegate", of(account, { validator_pubkey: first }));
      expect(await statusOf(account)).to.equal("ACTIVE");
    });

    it("to an undelegation and a withdrawal", async () => {
      const [idle, brief, account] = [await create(2), await delegated(2), await delegated(2)];
      const withdraw = (from, amount) => build("withdraw", of(from, { amount }));
      await refuses(build("undelegate", of(idle)), "InvalidAccountData");
      await refuses(withdraw(idle, 1.999), "InsufficientFunds");
      await run("undelegate", of(brief));
      await refuses(build("undelegate", of(brief)), "AlreadyDeactivated");
      expect(await statusOf(brief)).to.equal("INACTIVE");
      await run("withdraw", of(brief, { amount: 2 }));
      await refuses(withdraw(brief, 1), `There is no stake account at ${brief}`);

      for (const next of [() => solana.nextEpoch(), () => run("undelegate", of(account)), () => solana.nextEpoch()]) {
        await refuses(withdraw(account, 1e-9), "InsufficientFunds: only what is not staked");
        await next();
      }
      await run("withdraw", of(account, { amount: 1 }));
    });

    it("to a transfer, which is not staked, and to a reward, which is", async () => {
      const [account, other] = [await active(10), await create(1)];
      await run("transfer", pair(alice.address, account, { amount: 3 }));
      await solana.nextEpoch();
      await refuses(build("withdraw", of(account, { amount: 3.000000001 })), "InsufficientFunds");
      await run("withdraw", of(account, { amount: 3, recipient_pubkey: other }));
      expect(await solana.balance(other)).to.equal(4n * SOL);
      await refuses(build("transfer", pair(alice.address, bob.address, { amount: 1 })), "There is no stake account");
      await refuses(build("transfer", pair(bob.address, account, { amount: 5000 })), "insufficient lamports");
    });

    it("to a split and a merge", async () => {
      const [one, two, elsewhere, leaving] = [
        await active(3),
        await active(3),
        await active(3, second),
        await active(3),
      ];
      const [idle, spare] = [await create(1), await create(1)];
      for (const amount of [0.999, 2.5]) await refuses(build("split", of(one, { amount })), "custom error 12");
      await run("undelegate", of(leaving));
      await refuses(build("merge", pair(elsewhere, one)), "MergeMismatch");
      await refuses(build("merge", pair(idle, one)), "custom error 6");
      await refuses(build("merge", pair(leaving, one)), "MergeTransientStake");
      await refuses(build("merge", pair(one, one)), "InvalidArgument");
      await run("merge", pair(spare, idle));
      await run("merge", pair(two, one));
      await refuses(build("withdraw", of(one, { amount: 0.001666241 })), "InsufficientFunds");
      await run("withdraw", of(one, { amount: 0.00166624 }));
      expect([await solana.balance(idle), await solana.balance(one)]).to.deep.equal([2n * SOL, 6n * SOL - RENT]);
    });

    it("to an authority that has changed since the transaction was made, at no cost", async () => {
      const account = await active(2);
      const built = await ok(build("undelegate", of(account)));
      await sendOwn([getAuthorizeInstruction({ stake: account, authority: alice, arg0: bob.address, arg1: 0 })]);
      const before = await solana.balance(alice.address);
      await refuses(submit("undelegate", built), "MissingRequiredSignature");
      expect(await solana.balance(alice.address)).to.equal(before);
      await refuses(build("undelegate", of(account, { fee_payer: carol.address })), "the fee payer has no SOL");
    });
  });
}
