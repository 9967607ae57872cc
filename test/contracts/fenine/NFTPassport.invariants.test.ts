import { expect } from "chai";
import fc from "fast-check";
import { ethers } from "hardhat";
import { isolate } from "../../helpers/chain";
import { fenineContracts } from "../../helpers/precompiles";
import { actions, forAllSequences, Ledger } from "../../helpers/sequences";

describe("NFTPassport invariants @heavy", () => {
  let passport, actors;

  isolate();
  before(async () => {
    actors = (await ethers.getSigners()).slice(1, 4);
    ({ passport } = await fenineContracts());
  });

  it("the passport's counters equal a recount", async () => {
    const calls = [
      "createMultiUseKey",
      "createReferralKeyWithExpiry",
      "useReferralKey",
      "revokeReferralKey",
      "directInvite",
      "batchDirectInvite",
      "revokeWhitelist",
      "exitFromValidator",
    ];
    const observe = () => Promise.all(actors.map((actor) => passport.getValidatorStats(actor)));
    const ledger = new Ledger();

    await forAllSequences(
      actions([...calls, "useReferralKey"], fc.nat(2)),
      observe,
      async (sequence) => {
        for (const { kind, actor, target, amount } of sequence) {
          const [key, other] = [ethers.id(String(target)), actors[target]];
          const args = {
            createMultiUseKey: [key, amount, 0],
            createReferralKeyWithExpiry: [key, 3 * amount],
            useReferralKey: [key],
            revokeReferralKey: [key],
            batchDirectInvite: [[other, actors[amount]]],
          }[kind];
          await ledger.attempt(kind, passport.connect(actors[actor])[kind], args ?? [other]);
        }
        for (const validator of actors) {
          const keys = await Promise.all(
            (await passport.getValidatorKeys(validator)).map((key) => passport.getKeyInfo(key)),
          );
          const admitted = await Promise.all(actors.map((actor) => passport.isWhitelisted(actor, validator)));
          expect([...(await passport.getValidatorStats(validator))]).to.deep.equal(
            [keys.length, keys.filter(({ isActive }) => isActive).length, admitted.filter(Boolean).length].map(BigInt),
          );
        }
      },
      12,
    );
    expect([...ledger.worked]).to.have.members(calls);
  });
});
