import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import {
  checkDeposits,
  DEPOSIT_CONTRACT_ABI,
  DEPOSIT_CONTRACT_ADDRESS,
  depositDataRoot,
  readDeposits,
} from "../../../../../src/chains/ethereum";
import { ether } from "../../../../helpers/chain";
import { network, OWNER } from "../../../../helpers/galaxy";
import { send } from "../../../../helpers/providers";

const { ethereum } = stakesim;

export function describeValidators(state) {
  describe("validators", () => {
    const { call, fundBatch, info, ok, post, provision, refusal } = state;
    let large, plain;
    before(() => ({ large, plain } = state));

    it("provisions in batches of 100 that pass the deposit checks, and gives them again by request id", async () => {
      const answer = await ok(provision({ validator_count: 101, client_req_id: "a" }));
      expect(
        answer.data.map(({ batch_id, deposit_transaction: { deposit_amount_wei: wei } }) => [batch_id, BigInt(wei)]),
      ).to.deep.equal([
        [1, ether(3200)],
        [2, ether(32)],
      ]);
      expect(answer).to.include({ region: "EU", fee_recipient_address: OWNER, withdrawal_credentials_type: "0x01" });
      expect(checkDeposits(readDeposits(JSON.stringify(answer)), { network, withdrawalAddress: OWNER }).ok).to.equal(
        true,
      );
      expect(await ok(call("/validators/deposit-data?client_req_id=a"))).to.deep.equal(answer);
      const page = await ok(call(`/hoodi/validators?staking_ref_id=${answer.staking_ref_id}&size=100&page=2`));
      expect([page.total, page.data.map(({ pubkey }) => pubkey)]).to.deep.equal([
        101,
        [answer.data[1].deposit_data[0].pubkey],
      ]);
      expect((await ethereum.queues()).deposits).to.deep.equal([]);
      expect(
        (await ethereum.validator(large[0])).balanceGwei - (await ethereum.validator(large[0])).rewardsGwei,
      ).to.equal(40_123_456_789n);
    });

    it("goes through the statuses of a whole life, with estimates that come true", async () => {
      const {
        data: [batch],
      } = await ok(provision());
      const [{ pubkey }] = batch.deposit_data;
      const now = {};
      const look = async () => {
        const answer = await info(pubkey);
        now[answer.status] = answer;
      };
      await look();
      await ethereum.advanceSlots(1);
      await fundBatch(batch.deposit_transaction);
      await look();
      for (const status of ["pending_initialized", "active_ongoing"] as const)
        await ethereum.advanceUntil(pubkey, status).then(look);
      expect(await refusal(post("/exit", { type: 1, pubkeys: [pubkey] }))).to.include("active for 0 of the 256 epochs");
      await ethereum.advanceEpochs(256);
      await ok(post("/exit", { type: 1, pubkeys: [pubkey], client_req_id: "leave" }));
      await look();
      for (const status of ["active_exiting", "exited", "withdrawal_possible", "withdrawal_done"] as const)
        await ethereum.advanceUntil(pubkey, status).then(look);

      const order = [
        "STAKING_INITIATED",
        "PENDING_DEPOSIT",
        "DEPOSITED",
        "ACTIVE",
        "EXIT_INITIATED",
        "EXITING",
        "EXITED",
        "WITHDRAWABLE",
        "WITHDRAWN",
      ];
      const at = Object.fromEntries(
        now["WITHDRAWN"].status_history.map(({ status, transitioned_at }) => [status, transitioned_at]),
      );
      expect([Object.keys(now), Object.keys(at)]).to.deep.equal([order, order]);
      expect(at.ACTIVE).to.match(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/);
      expect([
        now["DEPOSITED"].estimated_activation_at,
        now["EXIT_INITIATED"].estimated_exit_at,
        now["EXITED"].estimated_withdrawal_at,
      ]).to.deep.equal([at.ACTIVE, at.EXITED, at.WITHDRAWABLE]);
      expect([
        now["PENDING_DEPOSIT"].estimated_activation_at,
        now["ACTIVE"].estimated_exit_at,
        now["EXITING"].estimated_withdrawal_at,
      ]).to.deep.equal([undefined, undefined, undefined]);
      expect(now["WITHDRAWN"].voluntary_exit.request_id).to.equal("leave");
    });

    it("shows slashing, and a deposit that failed", async () => {
      const [sent] = (await ok(provision())).data[0].deposit_data;
      const altered = {
        pubkey: sent.pubkey,
        withdrawalCredentials: sent.withdrawal_credentials,
        signature: sent.signature,
        amountGwei: 10n ** 9n,
      };
      const args = [altered.pubkey, altered.withdrawalCredentials, altered.signature, depositDataRoot(altered)];
      await send(
        DEPOSIT_CONTRACT_ADDRESS,
        new ethers.Interface(DEPOSIT_CONTRACT_ABI).encodeFunctionData("deposit", args),
        ether(1),
      );
      await ethereum.slash(plain[0]);
      await ethereum.advanceEpochs(6);
      await ethereum.slash(plain[1]);
      const { data } = await ok(call("/hoodi/validators/summary"));
      expect(data.filter(({ count }) => count).map(({ status, count }) => `${status} ${count}`)).to.deep.equal([
        "DEPOSIT_FAILED 1",
        "ACTIVE 4",
        "SLASHING 1",
        "SLASHED 1",
      ]);
    });

    it("monitors a validator that is run elsewhere, which it cannot exit", async () => {
      const [{ pubkey }] = await ethereum.addValidators({ withdrawalAddress: OWNER, active: true });
      await ok(call("/validators/monitoring", { network, data: { pubkey } }));
      await ethereum.advanceEpochs(256);
      expect((await info(pubkey)).status).to.equal("ACTIVE");
      expect(await refusal(post("/exit", { type: 1, pubkeys: [pubkey] }))).to.include("only monitored");
    });
  });
}
