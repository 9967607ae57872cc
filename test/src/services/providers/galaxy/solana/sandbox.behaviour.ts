import { SYSTEM_PROGRAM_ADDRESS } from "@solana-program/system";
import { expect } from "chai";
import { errorOf, rpc } from "../../../../../helpers/chain";
import { network, SOL } from "../../../../../helpers/solana";

export function describeSandbox(state) {
  describe("snapshots, faults and controls", () => {
    const { active, box, build, creation, delegated, infoOf, list, of, ok, post, run, sign, submit } = state;
    let alice, carol, solana;
    before(() => ({ alice, carol, solana } = state));

    it("follows the dev node's snapshots", async () => {
      const account = await active(10);
      const built = await ok(build("undelegate", of(account)));
      const state = async () => [
        await solana.clock(),
        await solana.validators(),
        await solana.balance(alice.address),
        await list(),
        await infoOf(account),
      ];
      const [before, snapshot] = [await state(), await rpc("evm_snapshot")];
      await ok(submit("undelegate", built));
      const added = await delegated(2, (await solana.addValidator()).address);
      await solana.nextEpoch();
      await run("withdraw", of(account, { amount: (await infoOf(account)).balance_in_sol }));
      await rpc("evm_revert", snapshot);
      expect([await state(), await solana.balance(added)]).to.deep.equal([before, 0n]);
      await ok(submit("undelegate", built));
      await solana.addValidator();
    });

    it("has the sandbox's tokens and faults, and checks its controls' input", async () => {
      expect(await box.request("POST", "/v1/solana/delegators", { network })).to.deep.equal({
        status: 403,
        json: { message: "The authorization token was not provided" },
      });
      await box.api.controls.injectFault({ kind: "serverError", path: "/v1/solana" });
      expect(await post("", { network })).to.deep.equal({
        status: 500,
        json: { errors: [{ code: 500, message: "Internal server error" }] },
      });
      const built = await ok(build("stake_account_creation", creation(1)));
      await box.api.controls.injectFault({ kind: "lostReply" });
      await errorOf(submit("stake_account_creation", built));
      expect(await list()).to.deep.equal([built.stake_account_pubkey]);

      const signed = await sign(await ok(build("stake_account_creation", creation(1))));
      const cases = [
        [() => solana.airdrop("0x12", SOL), "takes an address"],
        [() => solana.airdrop(carol.address, 1.5), "must be a bigint"],
        [() => solana.airdrop(carol.address, 1n), "less than its rent"],
        [() => solana.airdrop(SYSTEM_PROGRAM_ADDRESS, SOL), "cannot pay or be paid"],
        // The count of accounts in two bytes where one would do, which LiteSVM cannot survive.
        [
          () => solana.sendTransaction(`${signed.slice(0, 136)}8${signed[137]}00${signed.slice(138)}`),
          "not a Solana transaction",
        ],
        [() => solana.addValidator({ commissionPercent: 101 }), "from 0 to 100"],
        [() => solana.nextEpoch({ reward: 1 }), 'no field "reward"'],
        [() => box.api.dash.fund("y"), "`dash: true`"],
      ];
      for (const [control, cause] of cases) expect((await errorOf(control())).message).to.contain(cause);
    });
  });
}
