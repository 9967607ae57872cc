import { time } from "@nomicfoundation/hardhat-network-helpers";
import { expect } from "chai";
import fc from "fast-check";
import { ethers, stakesim } from "hardhat";
import { WITHDRAWAL_REQUEST_ADDRESS } from "../../../src/chains/ethereum";
import { balanceOf, isolate } from "../../helpers/chain";
import { deployGateway, exitsOf } from "../../helpers/gateway";
import { actions, forAllSequences, Ledger, sum } from "../../helpers/sequences";

const [MAX, RATE, FRAME] = [8, 2, 60];

describe("Gateway invariants @heavy", () => {
  let gateway, vault, recipients;

  isolate();
  before(async () => {
    recipients = (await ethers.getSigners()).slice(1, 4);
    ({ gateway, vault } = await deployGateway([MAX, RATE, FRAME]));
  });

  it("it never exceeds its quota over any stretch of time, and keeps no ether", async () => {
    const observe = async () => [
      await stakesim.ethereum.withdrawalRequests(),
      await vault.getWithdrawalRequestFee(),
      (await gateway.getExitRequestLimitFullInfo()).prevExitRequestsLimit,
    ];
    const received = async () => sum(await Promise.all([WITHDRAWAL_REQUEST_ADDRESS, ...recipients].map(balanceOf)));
    const ledger = new Ledger();
    let refused = 0;

    await forAllSequences(
      actions(["trigger", "trigger", "wait"], fc.integer({ min: 1, max: 6 })),
      observe,
      async (sequence) => {
        const spent = [];
        let expected = await received();
        for (const { kind, actor, target, amount } of sequence) {
          const value = BigInt(amount + 500 * target);
          if (kind === "wait") await time.increase(amount * 17);
          else if (
            await ledger.attempt(kind, gateway.triggerFullWithdrawals, [exitsOf(amount), recipients[actor], 0], {
              value,
            })
          ) {
            spent.push({ at: await time.latest(), amount });
            expected += value;
          } else refused++;
          expect([await balanceOf(gateway), await balanceOf(vault), await received()]).to.deep.equal([
            0n,
            0n,
            expected,
          ]);
        }
        spent.forEach((first, from) => {
          spent.slice(from).forEach((last, offset) => {
            const total = sum(spent.slice(from, from + offset + 1).map(({ amount }) => amount));
            expect(total).to.be.at.most(MAX + RATE * Math.ceil((last.at - first.at) / FRAME));
          });
        });
      },
      6,
    );
    expect([ledger.worked.size, refused > 0]).to.deep.equal([1, true]);
  });
});
