import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { startBeaconApi } from "../../../../../src";
import {
  buildConsolidation,
  buildExit,
  buildPartialWithdrawal,
  buildTopUp,
  generateDeposits,
  preflight,
} from "../../../../../src/chains/ethereum";
import { actAs, addressAt, errorOf, isolate, viemClients } from "../../../../helpers/chain";
import { MNEMONIC as mnemonic } from "../../../../helpers/deposits";
import { consolidate, withdraw } from "../../../../helpers/requests";
import { startProxy } from "../../../../helpers/servers";

const { ethereum } = stakesim;
const GWEI = 10n ** 9n;
const from = addressAt(0xabc);
const UNKNOWN = `0x${"11".repeat(48)}`;

describe("Pre-flight checks and request builders", () => {
  isolate();
  const { client } = viemClients();
  let api, owner, key, common;
  before(async () => {
    api = await startBeaconApi(stakesim);
    owner = await actAs(from);
    common = { from, maxFee: 1n, beaconUrl: api.url };
    const add = async (options = {}) =>
      (await ethereum.addValidators({ withdrawalAddress: from, active: true, ...options }))[0].pubkey;
    const large = { compounding: true, amountGwei: 40n * GWEI };
    key = {
      plain: await add(),
      large: await add(large),
      busy: await add(large),
      leaving: await add(large),
      lean: await add({ compounding: true }),
    };
    Object.assign(key, {
      foreign: await add({ withdrawalAddress: addressAt(0xdef) }),
      bls: await add({ withdrawalAddress: undefined }),
    });
    key.small = await add({ ...large, active: false, amountGwei: GWEI });
    await ethereum.setOnline(key.lean, false);
    await ethereum.advanceEpochs(256);
    await ethereum.exit(key.leaving);
    await withdraw(owner, key.busy, GWEI);
    // From an epoch's first slot, so that the young one does not age while the tests run.
    await ethereum.advanceSlots(32 - (Number((await ethereum.clock()).slot) % 32));
    Object.assign(key, { young: await add(), waiting: await add({ active: false }), unknown: UNKNOWN });
    await ethereum.advanceSlots(1);
  });
  after(() => api.close());

  for (const [kind, name, other, code] of [
    ["exit", "plain", null, undefined],
    ["exit", "unknown", null, "unknown_validator"],
    ["exit", "waiting", null, "unknown_validator"],
    ["exit", "bls", null, "no_withdrawal_address"],
    ["exit", "foreign", null, "wrong_source_address"],
    ["exit", "small", null, "not_active"],
    ["exit", "leaving", null, "already_exiting"],
    ["exit", "young", null, "too_young"],
    ["exit", "busy", null, "partial_withdrawal_pending"],
    ["partialWithdrawal", "large", 8n, undefined],
    ["partialWithdrawal", "large", 9n, "amount_reduced"],
    ["partialWithdrawal", "plain", 1n, "not_compounding"],
    ["partialWithdrawal", "lean", 1n, "no_excess_balance"],
    ["consolidation", "plain", "large", undefined],
    ["consolidation", "young", "young", undefined],
    ["consolidation", "large", "large", "already_compounding"],
    ["consolidation", "foreign", "foreign", "wrong_source_address"],
    ["consolidation", "unknown", "large", "unknown_validator"],
    ["consolidation", "plain", "unknown", "unknown_target"],
    ["consolidation", "foreign", "large", "wrong_source_address"],
    ["consolidation", "large", "plain", "target_not_compounding"],
    ["consolidation", "small", "large", "not_active"],
    ["consolidation", "plain", "small", "target_not_active"],
    ["consolidation", "leaving", "large", "already_exiting"],
    ["consolidation", "plain", "leaving", "target_exiting"],
    ["consolidation", "young", "large", "too_young"],
    ["consolidation", "busy", "large", "partial_withdrawal_pending"],
  ] as const) {
    it(`foresees ${code ?? "success"} for ${kind} of ${name}${other ? `, ${other}` : ""}`, async () => {
      const [pubkey, amountGwei] = [key[name], typeof other === "bigint" ? other * GWEI : 0n];
      const request = { kind, from, pubkey, amountGwei, sourcePubkey: pubkey, targetPubkey: key[String(other)] };
      const { ok, problem, unchecked } = await preflight(api.url, request);
      expect([ok, problem?.code, unchecked]).to.deep.equal([code === undefined, code, undefined]);
      await (kind === "consolidation"
        ? consolidate(owner, pubkey, request.targetPubkey)
        : withdraw(owner, pubkey, amountGwei));
      const dropped = await ethereum.dropped({ partly: true });
      expect(dropped.map(({ code, reason }) => ({ code, reason }))).to.deep.equal(problem ? [problem] : []);
    });
  }

  it("judges deposits and voluntary exits too, and a network without consolidation churn", async () => {
    const codeOf = async (request) => (await preflight(api.url, request)).problem?.code;
    const [good, foreign] = ["hoodi", "mainnet"].map(
      (network) => generateDeposits({ mnemonic, network, withdrawalAddress: from })[0],
    );
    expect(await codeOf({ kind: "deposit", ...good })).to.equal(undefined);
    expect(await codeOf({ kind: "deposit", ...foreign })).to.equal("invalid_signature");
    expect(await codeOf({ kind: "deposit", ...good, pubkey: key.foreign })).to.equal("credentials_ignored");
    expect(await codeOf({ kind: "voluntaryExit", pubkey: key.bls })).to.equal(undefined);
    expect(await codeOf({ kind: "voluntaryExit", pubkey: key.busy })).to.equal("partial_withdrawal_pending");
    const merge = { kind: "consolidation", from, sourcePubkey: key.plain, targetPubkey: key.large };
    expect(await codeOf({ ...merge, totalStakeGwei: 1_000_000n * GWEI })).to.equal("no_consolidation_churn");
  });

  it("adds up a real node's stake only while its registry is small, and otherwise says so", async () => {
    const merge = { kind: "consolidation", from, sourcePubkey: key.plain, targetPubkey: key.large } as const;
    let isLarge = false;
    const real = await startProxy(api.url, async (call, pass) => {
      const isProbe = isLarge && call.body?.ids?.[0] === "20000";
      const answer = await pass(isProbe ? { ...call, body: { ids: ["0"] } } : call);
      delete answer.json.data.BACKGROUND_STAKE;
      return answer;
    });
    try {
      expect((await preflight(real.url, merge)).problem.code).to.equal("no_consolidation_churn");
      isLarge = true;
      expect(await preflight(real.url, merge)).to.deep.equal({ ok: true, unchecked: "no_consolidation_churn" });
    } finally {
      real.close();
    }
  });

  it("builds transactions that consensus carries out", async () => {
    await owner.sendTransaction(
      await buildPartialWithdrawal(client, { ...common, pubkey: key.large, amountGwei: 3n * GWEI }),
    );
    await owner.sendTransaction(
      await buildExit(client, { ...common, pubkey: key.lean.slice(2).toUpperCase(), maxFeePerGas: 9n * GWEI }),
    );
    await owner.sendTransaction(
      await buildConsolidation(client, { ...common, sourcePubkey: key.plain, targetPubkey: key.large }),
    );
    await owner.sendTransaction(await buildTopUp({ pubkey: key.small, amountGwei: 31n * GWEI, beaconUrl: api.url }));
    const { partialWithdrawals, consolidations } = await ethereum.queues();
    expect([partialWithdrawals.at(-1).amountGwei, consolidations]).to.deep.equal([
      3n * GWEI,
      [{ sourceIndex: 0, targetIndex: 1 }],
    ]);
    expect((await ethereum.validator(key.lean)).status).to.equal("active_exiting");
    await ethereum.advanceUntil(key.small, "active_ongoing");
    expect(await ethereum.dropped({ partly: true })).to.deep.equal([]);
  });

  it("refuses a fee above the ceiling, a request that would be ignored, and what would lose money", async () => {
    const messageOf = async (building) => (await errorOf(building)).message;
    expect(await messageOf(buildExit(client, { ...common, pubkey: key.young }))).to.include(
      "0 of the 256 epochs required [too_young]",
    );
    expect(
      await messageOf(buildPartialWithdrawal(client, { ...common, pubkey: key.large, amountGwei: 0n })),
    ).to.include("amountGwei must be");
    expect(await messageOf(buildTopUp({ pubkey: UNKNOWN, amountGwei: GWEI, beaconUrl: api.url }))).to.include(
      "would be lost",
    );
    expect(await messageOf(buildTopUp({ pubkey: key.leaving, amountGwei: GWEI, beaconUrl: api.url }))).to.include(
      "has exited or is exiting",
    );
    // An excess of 40 makes the fee e^(40/17), about 10.
    await ethers.provider.send("hardhat_setStorageAt", [
      "0x00000961Ef480Eb55e80D19ad83579A64c007002",
      "0x0",
      ethers.toBeHex(40, 32),
    ]);
    expect(await messageOf(buildExit(client, { from, maxFee: 9n, pubkey: key.plain }))).to.equal(
      "The fee is 10 wei, above the ceiling of 9",
    );
    expect((await buildExit(client, { from, maxFee: 500n, pubkey: key.plain })).value).to.equal(10n);
  });
});
