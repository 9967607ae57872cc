import { expect } from "chai";
import { errorOf, rpc } from "../../../../helpers/chain";
import { network, OWNER } from "../../../../helpers/galaxy";

export function describeGateway(state) {
  describe("retries, faults and bad input", () => {
    const { box, call, ok, post, provision, refusal, total } = state;
    let large;
    before(() => ({ large } = state));

    it("answers 50 copies of a request once, refuses another body, and forgets it after a revert", async () => {
      const snapshot = await rpc("evm_snapshot");
      const answers = await Promise.all(Array.from({ length: 50 }, () => ok(provision({ client_req_id: "same" }))));
      expect([new Set(answers.map((answer) => JSON.stringify(answer))).size, await total()]).to.deep.equal([1, 7]);
      expect(await refusal(provision({ client_req_id: "same", validator_count: 2 }))).to.include(
        "already used for a different request",
      );
      await rpc("evm_revert", snapshot);
      expect(await total()).to.equal(6);
      const again = await ok(provision({ client_req_id: "same" }));
      expect(again.data[0].deposit_data[0].pubkey).not.to.equal(answers[0].data[0].deposit_data[0].pubkey);
    });

    it("injects faults, and a retry after a lost reply makes nothing twice", async () => {
      const { injectFault } = box.api.controls;
      for (const kind of ["rateLimit", "serverError", "lostReply"])
        await injectFault({ kind, path: "/v1/ethereum/validators" });
      const retry = () => provision({ client_req_id: "retry" });
      expect([(await retry()).status, (await retry()).status, await total()]).to.deep.equal([429, 500, 6]);
      expect([(await errorOf(retry())).message, await total()]).to.deep.equal(["fetch failed", 7]);
      expect([(await retry()).status, await total()]).to.deep.equal([200, 7]);
      await injectFault({ kind: "delay", ms: 200 });
      const order = [];
      const slow = total().then(() => order.push("slow"));
      await new Promise((done) => setTimeout(done, 100));
      order.push("timer");
      await slow;
      expect(order).to.deep.equal(["timer", "slow"]);
    });

    it("refuses bad input in Galaxy's shape, and changes nothing", async () => {
      const compounding = { withdrawal_credentials_type: "0x02", amounts_unit: "ETH" };
      for (const [answering, message] of [
        [() => provision({ validator_count: 1001 }), "validator_count: Too big"],
        [
          () => provision({ withdrawal_address: OWNER.slice(0, -3) + "AbC" }),
          "withdrawal_address has a wrong checksum",
        ],
        [() => provision({ network: "mainnet" }), "This sandbox simulates hoodi"],
        [() => provision(compounding), "amounts is required"],
        [() => provision({ ...compounding, amounts: [32, 32] }), "one entry for each validator"],
        [
          () => provision({ ...compounding, validator_count: 2, amounts: [32, 2048.1] }),
          "amounts.1 must be from 32 to 2048 ETH",
        ],
        [
          () => post("/exit", { type: 2, validator_indexes: Array.from({ length: 251 }, (_, i) => i) }),
          "validator_indexes: Too big",
        ],
        [() => post("/exit", { type: 1 }), "pubkeys is required when type is 1"],
        [
          () => post("/topup", { data: [large[0], large[1]].map((pubkey) => ({ pubkey, deposit_amount: 1 })) }),
          "batch top-ups are not supported",
        ],
        [() => call("/hoodi/validators?size=251"), "size must be from 1 to 250"],
        [() => call("/validators/deposit-data?client_req_id=none"), "No validators were provisioned"],
        [
          () => call("/validators/rewards", { network, rollup_type: "2", start: "2026-02-30", end: "2026-03-01" }),
          "start must be a date",
        ],
      ] as const)
        expect(await refusal(answering())).to.include(message);
      const { status, json } = await provision({ account: "x".repeat(1e6) });
      expect([status, json.errors[0].code, await total()]).to.deep.equal([413, 413, 6]);
    });
  });
}
