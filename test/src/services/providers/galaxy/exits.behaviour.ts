import { expect } from "chai";
import { stakesim } from "hardhat";
import { parseExits, verifyExits } from "../../../../../src/chains/ethereum/client/exits";
import { network, OWNER } from "../../../../helpers/galaxy";

const { ethereum } = stakesim;

export function describeExits(state) {
  describe("exits and requests", () => {
    const { box, call, fundBatch, info, ok, post, refusal, stake } = state;
    let large, owner, plain;
    before(() => ({ large, owner, plain } = state));

    it("exits by index, and by count only 0x01 validators, all or none", async () => {
      await ok(post("/exit", { type: 2, validator_indexes: [1] }));
      expect(await refusal(post("/exit", { type: 1, pubkeys: [plain[0], plain[1]] }))).to.include(
        "has been sent already",
      );
      expect(await refusal(post("/exit", { type: 3, withdrawal_address: OWNER, validator_count: 4 }))).to.include(
        "Only 3 0x01 validators",
      );
      const { data } = await ok(post("/exit", { type: 3, withdrawal_address: OWNER, validator_count: 2 }));
      expect(data.map(({ validator_index }) => validator_index)).to.deep.equal([0, 2]);
      await ethereum.advanceSlots(1);
      expect((await ethereum.validators()).map(({ exitEpoch }) => Number(exitEpoch !== null)).join("")).to.equal(
        "111000",
      );
    });

    it("encrypts pre-signed exits that verify, and broadcasts none", async () => {
      const { data } = await ok(post("/exit/pre-signed", { type: 1, pubkeys: [plain[3]] }));
      const message = await box.decrypt(data[0].encrypted_exit_message);
      expect((await verifyExits([{ exit: parseExits(message)[0], pubkey: plain[3] }], network))[0].verdict).to.equal(
        "valid",
      );
      expect(
        await box.decrypt((await info(plain[3], "?include_presigned_exit=true")).presigned_exit.encrypted_exit_message),
      ).to.deep.equal(message);
      const [young] = await stake();
      await ethereum.advanceUntil(young, "active_ongoing");
      expect(await refusal(post("/exit/pre-signed", { type: 1, pubkeys: [young] }))).to.include("of the 256 epochs");
      expect([
        (await info(plain[3])).status,
        (await info(young, "?include_presigned_exit=true")).presigned_exit,
      ]).to.deep.equal(["ACTIVE", undefined]);
    });

    it("gives calls for conversion, consolidation, exit, partial withdrawal and top-up that consensus carries out", async () => {
      const pay = async (operation_type, to, { contract_call_data: data, signer }) => {
        expect(signer).to.deep.equal([OWNER]);
        await owner.sendTransaction({
          to,
          data,
          value: (await ok(call("/validators/fee", { network, operation_type }))).fee_in_WEI,
        });
      };
      for (const body of [
        { source_pubkeys: [plain[0]] },
        { source_pubkeys: [plain[1]], destination_pubkey: large[0] },
      ]) {
        const answer = await ok(post("/consolidate", body));
        await pay(1, answer.consolidation_contract_address, answer.data[0]);
      }
      const exit = await ok(post("/el-triggerable-exit", { type: 2, validator_indexes: [2] }));
      await pay(2, exit.exit_contract_address, exit.data[0]);
      const partial = await ok(
        post("/el-triggerable-withdrawal", { type: 1, data: [{ pubkey: large[1], amount: 100 }] }),
      );
      const excess = (await ethereum.validator(large[1])).balanceGwei - 32n * 10n ** 9n;
      expect(partial.data[0].amount).to.equal(Number(excess) / 1e9);
      await pay(2, partial.withdrawal_contract_address, partial.data[0]);
      const topUp = await ok(post("/topup", { data: [{ pubkey: plain[0], deposit_amount: 8.5 }] }));
      await fundBatch(topUp.data[0].deposit_transaction[0]);

      expect(
        await refusal(post("/consolidate", { source_pubkeys: [large[0]], destination_pubkey: plain[3] })),
      ).to.include("needs 0x02");
      expect(await refusal(post("/el-triggerable-exit", { type: 1, pubkeys: [large[1]] }))).to.include(
        "partial withdrawal of",
      );
      expect(
        await refusal(post("/el-triggerable-withdrawal", { type: 1, data: [{ pubkey: plain[3], amount: 1 }] })),
      ).to.include("needs 0x02");
      expect(await refusal(post("/topup", { data: [{ pubkey: plain[3], deposit_amount: 1 }] }))).to.include(
        "has room for 0 ETH",
      );
      await ethereum.advanceEpochs(265);
      expect(
        (await ethereum.validators()).map(({ effectiveBalanceGwei }) => Number(effectiveBalanceGwei) / 1e9),
      ).to.deep.equal([40, 0, 0, 32, 72, 32]);
      expect(await ethereum.dropped({ partly: true })).to.deep.equal([]);
    });
  });
}
