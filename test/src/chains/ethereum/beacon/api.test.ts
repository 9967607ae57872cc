import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { startBeaconApi } from "../../../../../src";
import { hex } from "../../../../../src/chains/ethereum/beacon/roots";
import { signBlsChange } from "../../../../../src/chains/ethereum/simulator/keys";
import { importEsm } from "../../../../helpers/beacon";
import { actAs, addressAt, isolate, rpc } from "../../../../helpers/chain";
import { eventually } from "../../../../helpers/processes";
import { consolidate, withdraw } from "../../../../helpers/requests";

const { ethereum } = stakesim;
const withdrawalAddress = addressAt(0xabc);
const S = "/eth/v1/beacon/states";

describe("The Beacon API", () => {
  isolate();
  let server, api, ssz, made, clock, request;
  before(async () => {
    const modules = ["api", "config", "types"].map((name) => importEsm(`@lodestar/${name}`));
    const [{ getClient }, { createChainForkConfig, chainConfigFromJson }, types] = await Promise.all(modules);
    server = await startBeaconApi(stakesim);
    // The client is configured from what the server says of itself.
    const spec = await (await fetch(`${server.url}/eth/v1/config/spec`)).json();
    [api, ssz] = [
      getClient({ baseUrl: server.url }, { config: createChainForkConfig(chainConfigFromJson(spec.data)) }),
      types.ssz,
    ];

    made = [
      ...(await ethereum.addValidators({ count: 2, withdrawalAddress, active: true })),
      ...(await ethereum.addValidators({
        withdrawalAddress,
        active: true,
        compounding: true,
        amountGwei: 40n * 10n ** 9n,
      })),
      ...(await ethereum.addValidators({ active: true })),
    ];
    await ethereum.advanceEpochs(300);
    await ethereum.advanceSlots(32 - ((await ethereum.clock()).slot % 32));
    const owner = await actAs(withdrawalAddress);
    await withdraw(owner, made[2].pubkey, 10n ** 9n);
    await consolidate(owner, made[1].pubkey, made[2].pubkey);
    made.push(...(await ethereum.addValidators({ withdrawalAddress })));
    clock = await ethereum.advanceSlots(1);
    request = async (path, body?, headers = {}) => {
      const init = {
        method: body === undefined ? "GET" : "POST",
        headers: { "content-type": "application/json", ...headers },
      };
      const response = await fetch(server.url + path, {
        ...init,
        body: typeof body === "string" ? body : JSON.stringify(body),
      });
      return { status: response.status, headers: response.headers, ...JSON.parse((await response.text()) || "{}") };
    };
  });
  after(() => server.close());
  const read = async (answer) => (await answer).value();

  describe("as @lodestar/api reads it", () => {
    it("describes the node and the network", async () => {
      expect(await read(api.node.getSyncingStatus())).to.include({
        headSlot: clock.slot,
        isSyncing: false,
        elOffline: false,
      });
      expect((await read(api.node.getNodeVersion())).version).to.equal("stakesim");
      expect((await api.node.getHealth({})).status).to.equal(200);
      const genesis = await read(api.beacon.getGenesis());
      expect([genesis.genesisTime, hex(genesis.genesisForkVersion)]).to.deep.equal([clock.genesisTime, "0x10000910"]);
      expect((await read(api.config.getDepositContract())).chainId).to.equal(31_337);
      expect(await read(api.config.getSpec())).to.include({
        SECONDS_PER_SLOT: "12",
        SLOT_DURATION_MS: "12000",
        CAPELLA_FORK_VERSION: "0x40000910",
      });
      expect(await read(api.config.getForkSchedule())).to.have.length(7);
      expect(hex((await read(api.beacon.getStateFork({ stateId: "finalized" }))).currentVersion)).to.equal(
        "0x70000910",
      );
    });

    it("lists validators, balances and queues", async () => {
      const stateId = "head";
      const indexes = async (answer) => (await read(answer)).map(({ index }) => index);
      expect(
        await indexes(api.beacon.getStateValidators({ stateId, validatorIds: [3, made[0].pubkey, 99] })),
      ).to.deep.equal([3, 0]);
      expect(await indexes(api.beacon.postStateValidators({ stateId, statuses: ["active_exiting"] }))).to.deep.equal([
        1,
      ]);
      expect(await indexes(api.beacon.getStateValidators({ stateId, statuses: ["active"] }))).to.deep.equal([
        0, 1, 2, 3,
      ]);
      const { validator, balance } = await read(api.beacon.getStateValidator({ stateId, validatorId: made[2].pubkey }));
      expect([validator.exitEpoch, validator.effectiveBalance]).to.deep.equal([Infinity, 40e9]);
      expect(balance).to.equal((await ethereum.validator(2)).balanceGwei);
      for (const route of ["getStateValidatorBalances", "postStateValidatorBalances"])
        expect(await read(api.beacon[route]({ stateId, validatorIds: [2] }))).to.deep.equal([{ index: 2, balance }]);
      expect(hex((await read(api.beacon.getPendingDeposits({ stateId })))[0].signature)).to.equal(made[4].signature);
      expect(await read(api.beacon.getPendingPartialWithdrawals({ stateId }))).to.deep.equal([
        { validatorIndex: 2, amount: 10n ** 9n, withdrawableEpoch: clock.epoch + 5 + 256 },
      ]);
      expect(await read(api.beacon.getPendingConsolidations({ stateId }))).to.deep.equal([
        { sourceIndex: 1, targetIndex: 2 },
      ]);
    });

    it("has blocks that chain, with their withdrawals, requests and execution block", async () => {
      const { finalized } = await read(api.beacon.getStateFinalityCheckpoints({ stateId: "head" }));
      const byRoot = await api.beacon.getBlockHeader({ blockId: hex(finalized.root) });
      expect([byRoot.value().header.message.slot, byRoot.meta().finalized]).to.deep.equal([
        (clock.epoch - 2) * 32,
        true,
      ]);

      const { message } = await read(api.beacon.getBlockV2({ blockId: clock.epoch * 32 }));
      const { header } = await read(api.beacon.getBlockHeader({ blockId: message.slot + 1 }));
      expect(header.message.parentRoot).to.deep.equal(
        (await read(api.beacon.getBlockRoot({ blockId: message.slot }))).root,
      );
      expect(message.stateRoot).to.deep.equal(
        (await read(api.beacon.getStateRoot({ stateId: hex(message.stateRoot) }))).root,
      );
      const { executionPayload: payload, executionRequests } = message.body;
      expect(payload.withdrawals.map(({ validatorIndex }) => validatorIndex)).to.have.members([0, 1]);
      expect(Object.values(executionRequests).map(({ length }) => length)).to.deep.equal([1, 1, 1]);
      expect(payload.blockNumber).to.equal((await ethers.provider.getBlockNumber()) - 1);
    });

    it("serves the past by slot, and the rewards that explain it", async () => {
      const balanceAt = async (epoch) =>
        (await read(api.beacon.getStateValidator({ stateId: epoch * 32, validatorId: 2 }))).balance;
      const { totalRewards, idealRewards } = await read(
        api.beacon.getAttestationsRewards({ epoch: 100, validatorIds: [2] }),
      );
      const [{ head, source, target }] = totalRewards;
      expect([source, target, head]).to.deep.equal([14, 26, 14].map((weight) => Math.floor((40 * 347 * weight) / 64)));
      expect((await balanceAt(102)) - (await balanceAt(101))).to.equal(head + source + target);
      expect(idealRewards[39]).to.include({ effectiveBalance: 40e9, head, source, target });
      expect(await read(api.beacon.getStateValidators({ stateId: "genesis" }))).to.deep.equal([]);
    });

    it("gives the whole state", async () => {
      const state = await read(api.debug.getStateV2({ stateId: "head" }));
      expect([state.slot, state.validators.map(({ pubkey }) => hex(pubkey))]).to.deep.equal([
        clock.slot,
        made.slice(0, 4).map(({ pubkey }) => pubkey),
      ]);
    });

    it("takes exits and BLS changes into the pool and the next block, and streams the events", async () => {
      const [events, stop] = [[], new AbortController()];
      const topics = [
        "head",
        "block",
        "finalized_checkpoint",
        "voluntary_exit",
        "bls_to_execution_change",
        "chain_reorg",
      ];
      await api.events.eventstream({ topics, signal: stop.signal, onEvent: (event) => events.push(event) });
      const of = (type) => events.filter((event) => event.type === type).map(({ message }) => message);
      try {
        await eventually(async () => (await ethereum.advanceSlots(1), of("head").length > 0));
        const snapshot = await rpc("evm_snapshot");
        const signedVoluntaryExit = ssz.phase0.SignedVoluntaryExit.fromJson(await ethereum.signExit(0));
        const { signature, ...change } = signBlsChange({ network: "hoodi" } as never, 3, 3, withdrawalAddress as never);
        const message = {
          validatorIndex: 3,
          fromBlsPubkey: ethers.getBytes(change.fromBlsPubkey),
          toExecutionAddress: ethers.getBytes(withdrawalAddress),
        };
        for (let times = 0; times < 2; times++)
          (await api.beacon.submitPoolVoluntaryExit({ signedVoluntaryExit })).assertOk();
        (
          await api.beacon.submitPoolBLSToExecutionChange({
            blsToExecutionChanges: [{ message, signature: ethers.getBytes(signature) }],
          })
        ).assertOk();
        expect(await read(api.beacon.getPoolVoluntaryExits())).to.deep.equal([signedVoluntaryExit]);
        expect(await read(api.beacon.getPoolBLSToExecutionChanges())).to.have.length(1);
        expect((await ethereum.validator(0)).status).to.equal("active_ongoing");

        await ethereum.advanceSlots(1);
        const { body } = (await read(api.beacon.getBlockV2({ blockId: "head" }))).message;
        expect([body.voluntaryExits, body.blsToExecutionChanges.length]).to.deep.equal([[signedVoluntaryExit], 1]);
        expect((await ethereum.validator(3)).withdrawalAddress).to.equal(withdrawalAddress);
        const { slot, finalizedEpoch } = await ethereum.advanceEpochs(1);
        await eventually(() => of("finalized_checkpoint").at(-1)?.epoch === finalizedEpoch);
        expect(
          of("block")
            .slice(-33)
            .map((each) => each.slot),
        ).to.deep.equal(Array.from({ length: 33 }, (_, i) => slot - 32 + i));
        expect([of("voluntary_exit")[0], of("bls_to_execution_change").length, of("chain_reorg")]).to.deep.equal([
          signedVoluntaryExit,
          1,
          [],
        ]);
        await rpc("evm_revert", snapshot);
        await eventually(() => of("chain_reorg").length > 0);
      } finally {
        stop.abort();
      }
    });
  });

  it("writes the far future exactly, and takes 1,000 ids by commas or repeated keys", async () => {
    const ids = Array.from({ length: 999 }, (_, i) => `0x${String(i).padStart(96, "0")}`).join();
    const { data } = await request(`${S}/head/validators?id=${ids}&id=0`);
    expect(data.map(({ validator }) => validator.exit_epoch)).to.deep.equal(["18446744073709551615"]);
    expect((await request(`${S}/head/validators`, { ids: null, statuses: [] })).data).to.have.length(4);
    expect((await request(`${S}/head/pending_deposits`)).headers.get("eth-consensus-version")).to.equal("fulu");
  });

  it("refuses in the standard's shape", async () => {
    const exits = "/eth/v1/beacon/pool/voluntary_exits";
    const exit = await ethereum.signExit(0);
    for (const [code, message, path, body, headers] of [
      [400, "Invalid state ID: current", `${S}/current/fork`],
      [404, "State not found", `${S}/99999999/fork`],
      [404, "State not found", `${S}/0x${"11".repeat(25)}00000000000001/fork`],
      [400, "Invalid block ID: justified", "/eth/v2/beacon/blocks/justified"],
      [404, "Validator not found", `${S}/head/validators/${made[4].pubkey}`],
      [400, "Invalid validator ID", `${S}/head/validators?id=0x12`],
      [400, "Invalid validator status", `${S}/head/validators?status=asleep`],
      [414, "Too many validator IDs in request", `${S}/head/validators?id=${Array(1001).fill(1)}`],
      [400, "ids must be an array", `${S}/head/validators`, { ids: "1" }],
      [404, "are not known until", `/eth/v1/beacon/rewards/attestations/${clock.epoch - 1}`, []],
      [400, "Invalid topic: weather", "/eth/v1/events?topics=head,weather"],
      [404, "Route not found", "/eth/v1/nothing"],
      [406, "Only application/json", "/eth/v1/node/version", undefined, { accept: "application/octet-stream" }],
      [415, "Unsupported Media Type", exits, "x", { "content-type": "application/octet-stream" }],
      [413, "too large", exits, " ".repeat(2e6 + 1)],
      [400, "nested more than 32", exits, "[".repeat(100)],
      [400, "epoch must be a decimal number in quotes", exits, { ...exit, message: { ...exit.message, epoch: 1 } }],
      [400, "[invalid_signature]", exits, { ...exit, signature: `0x${"ab".repeat(96)}` }],
      [400, "[invalid_signature]", exits, { ...exit, message: { ...exit.message, validator_index: "3" } }],
      [400, "[partial_withdrawal_pending]", exits, await ethereum.signExit(2)],
    ] as [number, string, string, unknown?, object?][]) {
      const answer = await request(path, body, headers);
      expect([answer.status, answer.code], path.slice(0, 80)).to.deep.equal([code, code]);
      expect(answer.message).to.include(message);
    }
    const { failures } = await request("/eth/v1/beacon/pool/bls_to_execution_changes", [{}]);
    expect(failures).to.deep.equal([{ index: 0, message: "Expected a message and a signature" }]);
  });
});
