import { expect } from "chai";
import fastify from "fastify";
import { stakesim } from "hardhat";
import { simulate, startBeaconApi } from "../../../../../src";
import { signExit } from "../../../../../src/chains/ethereum/client/exits/signExit";
import { createEvm } from "../../../../../src/hosts/hardhat2/createEvm";
import { createSimulation } from "../../../../../src/simulation/Simulation";
import { importEsm, keyed, OWNER } from "../../../../helpers/beacon";
import { credentialsOf, keyOf, MAINNET_GENESIS, rowOf, startBeaconNode } from "../../../../helpers/beaconNode";
import { errorOf, isolate } from "../../../../helpers/chain";
import { startAnvil } from "../../../../helpers/processes";

const [signer] = keyed(900);
const EPOCH = 420_000;
const CHAIN = {
  slot: EPOCH * 32 + 5,
  size: 2_000_000,
  fieldsOf: (index) => ({
    withdrawal_credentials: credentialsOf(OWNER),
    ...(index === 1_500_000 && { pubkey: signer.pubkey }),
  }),
};
const lodestar = (...names) => Promise.all(names.map((name) => importEsm(`@lodestar/${name}`)));

describe("An import from Lodestar's own routes @heavy", () => {
  isolate();

  it("asks as they expect, and reads what they write", async () => {
    const [{ registerRoutes }, { config }, { ssz }] = await lodestar("api/beacon/server", "config/default", "types");
    const meta = { executionOptimistic: false, finalized: false, version: "fulu" };
    const gives = (data) => async () => ({ data, meta });
    const validatorOf = (index) => ssz.phase0.Validator.fromJson(rowOf(CHAIN, index).validator);
    const deposit = { ...ssz.electra.PendingDeposit.defaultValue(), pubkey: validatorOf(7).pubkey, amount: 1e9 };
    const beacon = {
      getGenesis: gives(ssz.phase0.Genesis.fromJson(MAINNET_GENESIS)),
      getStateRoot: gives({ root: new Uint8Array(32) }),
      getStateFinalityCheckpoints: gives(
        Object.fromEntries(
          ["previousJustified", "currentJustified", "finalized"].map((name) => [
            name,
            { epoch: EPOCH, root: new Uint8Array(32) },
          ]),
        ),
      ),
      getPendingDeposits: gives([deposit]),
      getPendingPartialWithdrawals: gives([{ validatorIndex: 7, amount: 2n, withdrawableEpoch: EPOCH + 9 }]),
      getPendingConsolidations: gives([{ sourceIndex: 1_900_000, targetIndex: 7 }]),
      postStateValidators: ({ validatorIds }) =>
        gives(
          validatorIds
            .map((id) => (id === keyOf(7) ? 7 : id))
            .filter((index) => index < CHAIN.size)
            .map((index) => ({ index, balance: 32e9, status: "active_ongoing", validator: validatorOf(index) })),
        )(),
    };
    const node = {
      getSyncingStatus: gives({
        headSlot: 1,
        syncDistance: 0,
        isSyncing: false,
        isOptimistic: false,
        elOffline: false,
      }),
    };
    const others = (own) => new Proxy(own, { get: (_, name) => own[name] ?? gives(undefined) });
    const methods = {
      beacon: others(beacon),
      node: others(node),
      config: others({ getSpec: gives({ SLOTS_PER_EPOCH: "32" }) }),
    };
    const app = fastify({ ajv: { customOptions: { coerceTypes: "array" } } });
    registerRoutes(app, config, methods, Object.keys(methods));
    try {
      const beaconUrl = await app.listen({ host: "127.0.0.1", port: 0 });
      const { validators, slot } = await stakesim.ethereum.importValidators({
        beaconUrl,
        validators: [keyOf(7)],
        state: "finalized",
      });
      expect([slot, ...validators.map(({ index, exitEpoch }) => [index, exitEpoch])]).to.deep.equal([
        EPOCH * 32,
        [7, null],
        [1_900_000, null],
      ]);
      expect(await stakesim.ethereum.queues()).to.deep.equal({
        deposits: [{ pubkey: keyOf(7), amountGwei: 10n ** 9n, slot: 0 }],
        partialWithdrawals: [{ validatorIndex: 7, amountGwei: 2n, withdrawableEpoch: EPOCH + 9 }],
        consolidations: [{ sourceIndex: 1_900_000, targetIndex: 7 }],
      });
    } finally {
      await app.close();
    }
  });
});

describe("Imports on a fork and on Anvil @process", () => {
  let anvil, node;
  const stops = [];
  before(async () => {
    anvil = await startAnvil("--chain-id", "1", "--timestamp", String(1_606_824_023 + 12 * CHAIN.slot));
    node = await startBeaconNode(CHAIN);
    stops.push(anvil.stop, node.close);
  });
  // The forks end before their node, or they would keep whoever asks them for a receipt waiting.
  after(async () => {
    for (const stop of stops.reverse()) await stop();
  });

  async function fork(options) {
    const sim = createSimulation(await createEvm(options));
    await sim.provider.request({ method: "hardhat_reset", params: [{ forking: { jsonRpcUrl: anvil.url } }] });
    stops.push(() => sim.provider.request({ method: "hardhat_reset", params: [] }));
    return sim;
  }

  it("keeps mainnet's slots, epochs and forks, imports the fork's state, and takes a real exit", async () => {
    const sim = await fork({ profile: "mainnet" });
    expect(await sim.ethereum.clock()).to.include({
      slot: CHAIN.slot,
      finalizedEpoch: EPOCH - 2,
      genesisTime: 1_606_824_023,
    });
    await sim.ethereum.advanceEpochs(3);
    const { validators, assumptions } = await sim.ethereum.importValidators({
      beaconUrl: node.url,
      validators: [1_500_000],
    });
    expect(validators[0]).to.include({ activationEpoch: 110 });
    expect(assumptions.join(" ")).to.contain("Nothing in between was replayed").and.not.contain("signatures");

    const [{ getClient }, { config }, { ssz }] = await lodestar("api", "config/default", "types");
    const server = await startBeaconApi(sim);
    stops.push(server.close);
    const api = getClient({ baseUrl: server.url }, { config });
    const schedule = (await api.config.getForkSchedule()).value();
    expect(schedule.map(({ epoch }) => epoch)).to.deep.equal(
      config.forksAscendingEpochOrder.slice(0, 7).map(({ epoch }) => epoch),
    );
    const forkAt = async (stateId) => (await api.beacon.getStateFork({ stateId })).value().currentVersion;
    for (const slot of [CHAIN.slot, 400_000 * 32])
      expect([...(await forkAt(slot))]).to.deep.equal([...config.getForkVersion(slot)]);

    const { signature } = signExit({
      secretKey: signer.secretKey,
      validatorIndex: 1_500_000,
      epoch: 194_048,
      network: "mainnet",
    });
    const signedVoluntaryExit = ssz.phase0.SignedVoluntaryExit.fromJson({
      message: { epoch: "194048", validator_index: "1500000" },
      signature,
    });
    (await api.beacon.submitPoolVoluntaryExit({ signedVoluntaryExit })).assertOk();
    await sim.ethereum.advanceSlots(1);
    expect((await sim.ethereum.validator(1_500_000)).exitEpoch).to.equal(EPOCH + 8);
  });

  it("says so if the node lacks the fork's state, or is on another network", async () => {
    const later = await startBeaconNode({ ...CHAIN, slot: CHAIN.slot + 9000 });
    stops.push(later.close);
    const [{ ethereum }, wanted] = [await fork({ profile: "mainnet" }), { beaconUrl: later.url, validators: [1] }];
    expect((await errorOf(ethereum.importValidators(wanted))).message).to.contain(
      `the fork's slot, ${CHAIN.slot}, cannot be had`,
    );
    expect((await ethereum.importValidators({ ...wanted, state: "head" })).slot).to.equal(CHAIN.slot + 9000);
    expect((await ethereum.clock()).epoch).to.equal(EPOCH);

    const hoodi = await fork({ profile: "hoodi" });
    expect((await hoodi.ethereum.clock()).genesisTime).to.equal(1_742_213_400);
    expect((await errorOf(hoodi.ethereum.importValidators(wanted))).message).to.contain("a fork of hoodi");
    expect((await (await fork({ ethereum: { network: "mainnet" } })).ethereum.clock()).epoch).to.equal(0);
  });

  it("stores more than Anvil takes in one request, and keeps it in a saved state", async () => {
    const [first, second] = await Promise.all([startAnvil(), startAnvil()]);
    stops.push(first.stop, second.stop);
    const sim = await simulate(first.url, { ethereum: true });
    const wanted = Array.from({ length: 3500 }, (_, i) => 1_000_000 + 7 * i);
    const { validators } = await sim.ethereum.importValidators({ beaconUrl: node.url, validators: wanted });
    const dump = await sim.provider.request({ method: "anvil_dumpState", params: [] });

    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "anvil_loadState", params: [dump] });
    await fetch(second.url, { method: "POST", headers: { "content-type": "application/json" }, body });
    const { ethereum } = await simulate(second.url, { ethereum: true });
    expect((await ethereum.validators()).length).to.equal(3500);
    expect([await ethereum.validator(wanted[3499]), (await ethereum.clock()).epoch]).to.deep.equal([
      validators[3499],
      EPOCH,
    ]);
  });
});
