import { expect } from "chai";
import { stakesim } from "hardhat";
import { addressAt, balanceOf } from "../../../../helpers/chain";
import { network, TIPS } from "../../../../helpers/galaxy";

const { ethereum } = stakesim;

export function describeRewards(state) {
  describe("rewards", () => {
    const { call, ok, post } = state;
    let plain;
    before(() => ({ plain } = state));

    it("reports rewards and withdrawals that add up to what the chain paid, by epoch and by date", async () => {
      const moved = addressAt(0xf2);
      await ok(
        post("/update-fee-recipient", {
          type: 2,
          data: [{ validator_index: 0, pubkey: "ignored", fee_recipient_address: moved }],
        }),
      );
      await ethereum.propose(plain[0], { tipsGwei: 5n });
      await ethereum.propose(plain[1], { tipsGwei: 7n });
      expect([await balanceOf(moved), await balanceOf(TIPS)]).to.deep.equal([5n * 10n ** 9n, 7n * 10n ** 9n]);
      await ok(post("/exit", { type: 1, pubkeys: [plain[0]] }));
      const { rewardsGwei, withdrawnGwei } = await ethereum.advanceUntil(plain[0], "withdrawal_done");

      for (const range of [
        { rollup_type: "1", start: "0", end: "99999" },
        { rollup_type: "2", start: "2020-01-01", end: "2999-01-01" },
      ]) {
        const body = { network, ...range, pubkeys: [plain[0]] };
        const [{ accumulated_rewards, rewards_breakdown, total_wei }] = (await ok(call("/validators/rewards", body)))
          .data;
        expect(accumulated_rewards.map(({ accumulated_wei }) => BigInt(accumulated_wei) / 10n ** 9n)).to.deep.equal([
          rewardsGwei,
          5n,
        ]);
        expect(
          rewards_breakdown
            .flatMap(({ rewards }) => rewards)
            .reduce((sum, { rewards_wei }) => sum + BigInt(rewards_wei), 0n),
        ).to.equal(total_wei);
        const pages = await Promise.all(
          [1, 2, 3].map((page) => ok(call(`/validators/withdrawals?page=${page}`, body))),
        );
        const rows = pages.flatMap(({ data }) => data);
        expect([rows.length, rows.reduce((sum, row) => sum + BigInt(row.withdrawal_amount_wei), 0n)]).to.deep.equal([
          pages[0].total,
          withdrawnGwei * 10n ** 9n,
        ]);
        expect(rows.filter((row) => row.is_full_withdrawal).map((row) => row.withdrawal_amount_eth)).to.deep.equal([
          32,
        ]);
      }
      const { data } = await ok(
        call("/validators/rewards?size=1&page=2", { network, rollup_type: "1", start: "100", end: "101" }),
      );
      // 32 × 347 gwei, for each of the three flags.
      const perEpoch = String(
        [14, 26, 14].reduce((sum, weight) => sum + Math.floor((32 * 347 * weight) / 64), 0) * 1e9,
      );
      expect([
        data[0].pubkey,
        ...data[0].rewards_breakdown.map(({ epoch, rewards }) => [epoch, rewards[0].rewards_wei]),
      ]).to.deep.equal([plain[1], [100, perEpoch], [101, perEpoch]]);
    });
  });
}
