import * as kit from "@solana/kit";
import { expect } from "chai";
import { FEE, RENT, SOL } from "../../../../../helpers/solana";

export function describeBuild(state) {
  describe("building transactions", () => {
    const { build, create, creation, infoOf, of, pair, refuses, run, statusOf } = state;
    let alice, bob, carol, first, solana;
    before(() => ({ alice, bob, carol, first, solana } = state));

    it("takes an account through its whole life, and no lamport appears or vanishes", async () => {
      const holders = [alice.address, bob.address, first];
      const total = async () =>
        (await Promise.all(holders.map(solana.balance))).reduce((sum, balance) => sum + balance);
      const before = await total();
      const account = await create(100.00166624, { withdraw_authority_pubkey: bob.address });
      const statuses = [await statusOf(account)];
      const step = async (work) => (await work, statuses.push(await statusOf(account)));

      await step(run("delegate", of(account, { validator_pubkey: first })));
      await step(solana.nextEpoch());
      // 0.04% of 100 SOL, of which the validator takes 5%.
      expect(await solana.nextEpoch()).to.deep.equal({ epoch: 2, rewardLamports: 40_000_000n });
      expect(await infoOf(account)).to.deep.include({
        balance_in_sol: 100.03966624,
        balance_in_lamports: 100_039_666_240,
        validator_info: { address: first },
      });

      const { destination_account_pubkey: part } = await run("split", of(account, { amount: 30 }));
      expect(await infoOf(part)).to.deep.include({
        status: "ACTIVE",
        balance_in_lamports: Number(30n * SOL + RENT),
        validator_info: { address: first },
      });
      await run("merge", pair(part, account));
      await run("transfer", pair(alice.address, account, { amount: 0.1 }));
      await step(run("undelegate", of(account)));
      // The reward has been staked too. The part's rent and the transfer have not.
      expect((await solana.nextEpoch()).rewardLamports).to.equal(40_015_200n);
      await step(solana.nextEpoch());
      await step(run("withdraw", of(account, { amount: (await infoOf(account)).balance_in_sol })));

      expect(statuses).to.deep.equal(["INACTIVE", "ACTIVATING", "ACTIVE", "DEACTIVATING", "INACTIVE", "INACTIVE"]);
      expect([
        await solana.balance(account),
        await solana.balance(part),
        await solana.balance(bob.address),
      ]).to.deep.equal([0n, 0n, 1000n * SOL - FEE]);
      expect(await total()).to.equal(before + 80_015_200n - 7n * FEE);
    });

    it("names the right signers, the fee payer first, and leaves room for their signatures", async () => {
      const authorities = { stake_authority_pubkey: bob.address, withdraw_authority_pubkey: carol.address };
      const [account, other] = [await create(10, authorities), await create(1, authorities)];
      await solana.airdrop(carol.address, SOL);
      const cases = [
        ["stake_account_creation", creation(1, authorities), [alice]],
        ["transfer", pair(alice.address, account, { amount: 1 }), [alice]],
        ["transfer", pair(alice.address, account, { amount: 1, fee_payer: bob.address }), [bob, alice]],
        ["withdraw", of(account, { amount: 1 }), [carol]],
        ["withdraw", of(account, { amount: 1, fee_payer: alice.address }), [alice, carol]],
        ["merge", pair(other, account, { fee_payer: alice.address }), [alice, bob]],
        ["split", of(account, { amount: 2 }), [bob]],
        ["split", of(account, { amount: 2, fee_payer: carol.address }), [carol, bob]],
        ["delegate", of(account, { validator_pubkey: first, fee_payer: alice.address }), [alice, bob]],
        ["undelegate", of(account), [bob]],
      ];
      for (const [action, body, signers] of cases) {
        const built = await run(action, body);
        const addresses = signers.map(({ address }) => address);
        expect(built.signers, action).to.deep.equal(addresses);
        expect(kit.getTransactionDecoder().decode(Buffer.from(built.unsigned_tx, "hex")).signatures).to.deep.equal(
          Object.fromEntries(addresses.map((address) => [address, null])),
        );
        expect(built.created_at).to.match(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/);
        if (action === "withdraw") expect(built.recipient_pubkey).to.equal(alice.address);
      }
    });

    it("turns SOL into lamports through decimal text", async () => {
      // In floating point, 1.005 × 10^9 is just under a whole number, and 8.2 × 10^9 too.
      for (const [amount, lamports] of [
        [1.005, 1_005_000_000n],
        [8.2, 8_200_000_000n],
        [0.01, 10_000_000n],
      ])
        expect(await solana.balance(await create(amount))).to.equal(lamports);
      const account = await create(1);
      await run("transfer", pair(alice.address, account, { amount: 1e-9 }));
      expect(await solana.balance(account)).to.equal(SOL + 1n);
      await refuses(build("stake_account_creation", creation(0.009)), "amount must be at least 0.01 SOL");
      await refuses(build("stake_account_creation", creation(0.1 + 0.2)), "amount must have at most 9 decimals");
      for (const amount of [0, -1, 1e300, "1"]) await refuses(build("withdraw", of(account, { amount })), "amount");
    });
  });
}
