import { expect } from "chai";
import { network } from "../../../../../helpers/solana";

export function describeDelegators(state) {
  describe("accounts and rewards", () => {
    const { active, box, build, call, create, delegated, foreign, infoOf, list, of, ok, post, refuses, run } = state;
    let bob, first, second, solana;
    before(() => ({ bob, first, second, solana } = state));

    it("lists a client's own accounts, filtered, ordered by status and paged", async () => {
      const working = await active(2);
      const [idle, starting] = [
        await create(1, { participant: "p", account: "a" }),
        await delegated(2, first, { participant: "p" }),
      ];
      expect(await list()).to.deep.equal([working, idle, starting]);
      expect(await list({ participant: "p" })).to.deep.equal([idle, starting]);
      expect(await list({ participant: "p", account: "a" })).to.deep.equal([idle]);
      expect(await list({ status: ["ACTIVATING", "ACTIVE"] })).to.deep.equal([starting, working]);
      expect(await list({ stake_accounts: [starting, first] })).to.deep.equal([starting]);
      expect(await ok(post("?page=2&size=2", { network }))).to.include({ page: 2, total: 3 });
      expect([await list({}, "?page=2&size=2"), await list({}, "", box.other)]).to.deep.equal([[starting], []]);
      await refuses(call(`/devnet/delegators/${idle}`, undefined, box.other), "is not on the platform");
      await refuses(post("?size=251", { network }), "size must be from 1 to 250");
      await refuses(post("", { network: "mainnet" }), "simulates Solana's devnet");
      await refuses(call("/devnet/delegators/0xabc"), "stake_account must be a Solana address");
      await refuses(call("/delegators", { network }, undefined, null), "x-api-key is required");
    });

    it("monitors accounts that were made elsewhere, all or none", async () => {
      const [one, two, stray] = [await foreign(first), await foreign(first), await foreign(second)].map(
        ({ account }) => account,
      );
      const monitor = (...stake_accounts) =>
        post("/monitoring", { network, validator_address: first, delegators: [{ stake_accounts, participant: "p" }] });
      await refuses(monitor(one, stray), `${stray} is not delegated to ${first}`);
      const { delegator_monitoring_reference_id: id } = await ok(monitor(one, two));
      expect([(await infoOf(two)).provision_info.id, await list({ participant: "p" })]).to.deep.equal([id, [one, two]]);
      await refuses(monitor(one), "on the platform already");
      // With no funder on record, a withdrawal goes to its authority.
      await run("undelegate", of(stray));
      expect([(await ok(build("withdraw", of(stray, { amount: 1 })))).recipient_pubkey, await list()]).to.deep.equal([
        bob.address,
        [one, two, stray],
      ]);
    });

    it("reports rewards by epoch and by date, and a validator's yield", async () => {
      const { address: validator } = await solana.addValidator({ commissionPercent: 50 });
      const [account, idle] = [await delegated(100.00166624, validator), await create(1)];
      const ends = [];
      for (let epoch = 0; epoch < 4; epoch++)
        ends.push((await solana.nextEpoch(), new Date((await solana.clock()).time * 1000).toISOString()));
      const rewards = (rollup_type, start, end, query = "") =>
        post(`/rewards${query}`, { network, rollup_type, start, end, stake_accounts: [account, idle] });

      // Half of 0.04%, on a stake that grows by each reward.
      const paid = [20_000_000, 20_004_000, 20_008_000];
      const { data, total } = await ok(rewards(1, "2", "9"));
      expect(data[0]).to.include({
        validator_address: validator,
        total_lamports: 60_012_000,
        total_sol: 0.060012,
        total_accumulated_lamports: 40_012_000,
      });
      expect(
        data[0].rewards_breakdown.map(({ epoch, timestamp, balance, rewards: [{ rewards_lamports }] }) => [
          epoch,
          timestamp,
          balance,
          rewards_lamports,
        ]),
      ).to.deep.equal([
        [2, ends[2], 100.04167024, paid[1]],
        [3, ends[3], 100.06167824, paid[2]],
      ]);
      expect([total, data[1].total_lamports, Date.parse(ends[3]) - Date.parse(ends[2])]).to.deep.equal([
        2,
        0,
        2 * 86_400_000,
      ]);
      const day = ends[1].slice(0, 10);
      const [byDate] = (await ok(rewards(2, day, day, "?size=1"))).data;
      expect(
        byDate.rewards_breakdown.map(({ epoch, total_epoch_lamports }) => [epoch, total_epoch_lamports]),
      ).to.deep.equal([[undefined, paid[0]]]);
      await refuses(rewards(2, "2026-02-30", day), "start must be a date");
      await refuses(rewards(1, "3", "2"), "start must not be after end");

      // 1.0002^182.5 − 1.
      const { apy, ...rest } = await ok(call(`/devnet/validators/${validator}`));
      for (const figure of [apy, data[0].apy]) expect(figure).to.be.closeTo(3.717, 0.001);
      expect(rest).to.deep.equal({
        network,
        validator_address: validator,
        validator_status: "ACTIVE",
        delegated_balance: 100.06167824,
      });
      await refuses(call(`/devnet/validators/${second}`), "No stake account on the platform is under");
    });
  });
}
