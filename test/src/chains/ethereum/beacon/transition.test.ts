import { expect } from "chai";
import { refuseAdmission } from "../../../../../src/chains/ethereum/beacon/admission";
import { getProposerReward, getSyncParticipantReward } from "../../../../../src/chains/ethereum/beacon/duties";
import { forecast } from "../../../../../src/chains/ethereum/beacon/forecast";
import { statusOf } from "../../../../../src/chains/ethereum/beacon/validators";
import { signExit } from "../../../../../src/chains/ethereum/simulator/keys";
import { asRequest, engine, ETH, exitOf, keyed, OWNER, SHORT } from "../../../../helpers/beacon";

const NO_DUTIES = { PROPOSER_WEIGHT: 0, SYNC_REWARD_WEIGHT: 0 };

describe("The beacon engine", () => {
  let sixtyFour;
  before(() => (sixtyFour = keyed(0, { count: 64 })));

  it("follows the reference timeline, epoch for epoch", () => {
    const { state, send, toSlot, toEpoch } = engine(sixtyFour, { backgroundStake: 0n, constants: NO_DUTIES });
    const [deposit] = keyed(64);
    const exit = () => {
      const message = { epoch: state.epoch, validatorIndex: 64 };
      return { kind: "exit", ...message, signature: signExit(state.config, 64, message) } as const;
    };
    const [firstSeen, refusals, paid] = [{}, {}, []];
    toSlot(321);
    send(asRequest(deposit));
    for (let epoch = 11; epoch <= 540; epoch++) {
      toEpoch(epoch, ({ block, epoch }) => {
        if (block.withdrawals.some(({ validatorIndex, amount }) => validatorIndex === 64 && amount >= 32 * ETH))
          paid.push(epoch);
      });
      if (state.validators[64]) firstSeen[statusOf(state.validators[64], epoch)] ??= epoch;
      if (epoch === 275 || epoch === 276) refusals[epoch] = refuseAdmission(state, exit())?.reason;
      if (epoch === 276) send(exit());
    }
    expect(firstSeen).to.deep.equal({
      pending_initialized: 13,
      pending_queued: 14,
      active_ongoing: 20,
      active_exiting: 277,
      exited_unslashed: 281,
      withdrawal_possible: 537,
      withdrawal_done: 538,
    });
    expect(refusals).to.deep.equal({
      275: "validator 64 has been active for 255 of the 256 epochs required",
      276: undefined,
    });
    expect(paid).to.deep.equal([537]);
  });

  it("pays the rewards that were observed for 64 validators", () => {
    const { state, toEpoch } = engine(sixtyFour, { backgroundStake: 0n });
    expect([state.baseRewardPerIncrement, getSyncParticipantReward(state)]).to.deep.equal([44_721, 174]);
    // Two validators' attestations a slot, and 512 sync signatures at 24.
    expect(getProposerReward(state)).to.equal(Math.floor((2 * 32 * 44_721 * 54) / 448) + 512 * 24);
    const quiet = engine(sixtyFour, { backgroundStake: 0n, constants: NO_DUTIES });
    quiet.toEpoch(2);
    expect(quiet.state.validators[0].rewards).to.equal(1_207_467);

    // With every duty, about 367% a year.
    toEpoch(256);
    const total = () => state.validators.reduce((sum, { rewards }) => sum + rewards, 0);
    const before = total();
    toEpoch(512);
    expect((((total() - before) / 256) * 82_181.25) / (64 * 32 * ETH)).to.be.closeTo(3.67, 0.01);
  });

  it("yields 2.85% on 34M ETH, of which 54/64 is for attesting, and draws proposers by stake", () => {
    // A tenth of the stake is listed, so that chance averages out.
    const seats = Array.from({ length: 1700 }, (_, i) => ({
      ...sixtyFour[0],
      pubkey: `0x${i}`,
      amountGwei: 2000n * 10n ** 9n,
    }));
    const compounding = seats.map((each) => ({
      ...each,
      withdrawalCredentials: `0x02${each.withdrawalCredentials.slice(4)}`,
    }));
    const yieldWith = (constants) => {
      const { state, toEpoch } = engine(compounding, { backgroundStake: 30_600_000n * 10n ** 18n, constants });
      const total = () => state.validators.reduce((sum, { rewards }) => sum + rewards, 0);
      toEpoch(256);
      const before = total();
      let blocks = 0;
      toEpoch(512, ({ block }) => (blocks += Number(block.proposerIndex !== undefined)));
      expect(blocks / 8192).to.be.closeTo(0.1, 0.01);
      return (100 * ((total() - before) / 256) * 82_181.25) / (3_400_000 * ETH);
    };
    expect(yieldWith({})).to.be.closeTo(2.85, 0.06);
    expect(yieldWith(NO_DUTIES)).to.be.closeTo((2.85 * 54) / 64, 0.01);
  });

  it("consolidates only from 18,939,904 ETH of stake", () => {
    const pair = keyed(0, { count: 2, compounding: true });
    const codes = [18_939_903n, 18_939_904n].map((total) => {
      const { state, send } = engine(pair, {
        backgroundStake: (total - 64n) * 10n ** 18n,
        constants: { SHARD_COMMITTEE_PERIOD: 0 },
      });
      send({ kind: "consolidation", source: OWNER, sourcePubkey: pair[0].pubkey, targetPubkey: pair[1].pubkey });
      return state.dropped.map(({ code }) => code);
    });
    expect(codes).to.deep.equal([["no_consolidation_churn"], []]);
  });

  it("takes 16 withdrawal requests a slot, however many blocks sent them", () => {
    const { state, send, toSlot } = engine(sixtyFour, { constants: { SHARD_COMMITTEE_PERIOD: 0 } });
    for (const deposit of sixtyFour.slice(0, 40)) send(exitOf(deposit));
    const exiting = (slot) => (toSlot(slot), state.validators.filter(({ exitEpoch }) => exitEpoch < Infinity).length);
    expect([0, 1, 2].map(exiting)).to.deep.equal([16, 32, 40]);
  });

  it("records a full queue, a partial withdrawal that is no longer payable, and a slashed source", () => {
    const big = keyed(0, { count: 4, compounding: true, amountGwei: 40n * 10n ** 9n });
    const constants = { ...SHORT, PENDING_PARTIAL_WITHDRAWALS_LIMIT: 1, PENDING_CONSOLIDATIONS_LIMIT: 1 };
    const { state, send, toEpoch } = engine(big, { constants });
    const merge = (from) => ({
      kind: "consolidation",
      source: OWNER,
      sourcePubkey: big[from].pubkey,
      targetPubkey: big[3].pubkey,
    });
    toEpoch(2);
    send({ ...exitOf(big[0]), amount: "1", transactionHash: "0x01" }, { ...exitOf(big[1]), amount: "1" });
    send({ ...merge(1), transactionHash: "0x02" }, merge(2));
    send({ kind: "slash", validatorIndex: 0 }, { kind: "slash", validatorIndex: 1 });
    toEpoch(12);
    expect(state.dropped.map(({ code, transactionHash }) => [code, transactionHash])).to.deep.equal([
      ["partial_queue_full", undefined],
      ["consolidation_queue_full", undefined],
      ["source_slashed", "0x02"],
      ["already_exiting", "0x01"],
    ]);
  });

  it("ejects a validator that has leaked down to 16 ETH, and forecasts it", () => {
    const constants = { INACTIVITY_PENALTY_QUOTIENT_BELLATRIX: 2 ** 10 };
    const { state, send, toSlot } = engine(sixtyFour.slice(0, 2), { backgroundStake: 0n, constants });
    send({ kind: "setOffline", validatorIndex: 0, isOffline: true });
    // Finality is back once it is down to half of the other's stake, which is also the ejection balance.
    const { slot } = forecast(state, sixtyFour[0].pubkey, "active_exiting") as { slot: number };
    toSlot(slot);
    expect(state.validators[0].effectiveBalance).to.be.at.most(16 * ETH);
    expect(statusOf(state.validators[0], state.epoch)).to.equal("active_exiting");
  });
});
