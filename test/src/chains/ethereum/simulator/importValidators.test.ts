import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { startBeaconApi } from "../../../../../src";
import { LIDO_EXIT_BUS_ADDRESS, preflight } from "../../../../../src/chains/ethereum";
import { signExit } from "../../../../../src/chains/ethereum/client/exits/signExit";
import { POSITION_METHOD } from "../../../../../src/chains/ethereum/simulator/consensus/protocol";
import { Replica } from "../../../../../src/chains/ethereum/simulator/consensus/Replica";
import { DevNode } from "../../../../../src/devnet/DevNode";
import { keyed } from "../../../../helpers/beacon";
import { answerOf, credentialsOf, keyOf, rowOf, startBeaconNode } from "../../../../helpers/beaconNode";
import { actAs, addressAt, balanceOf, errorOf, ether, isolate, rpc } from "../../../../helpers/chain";
import { consolidate, withdraw } from "../../../../helpers/requests";

const { ethereum } = stakesim;
const OWNER = addressAt(0xabc).toLowerCase();
const EPOCH = 420_000;
const [OLD, YOUNG, BIG, EXITING, SLASHED, OUT, QUEUED, SOURCE, TARGET, SIBLING] = Array.from(
  { length: 10 },
  (_, i) => 1_500_000 + 1000 * i,
);
const [signer, newcomer] = keyed(900, { count: 2, network: "mainnet", withdrawalAddress: OWNER });
const compounding = { withdrawal_credentials: credentialsOf(OWNER, 2), effective_balance: 100e9, balance: 100.2e9 };
const leaving = (exit, wait = 256) => ({ exit_epoch: EPOCH + exit, withdrawable_epoch: EPOCH + exit + wait });
const FIELDS = {
  [OLD]: { pubkey: signer.pubkey, balance: 32e9 + 7 },
  [YOUNG]: { activation_eligibility_epoch: EPOCH - 210, activation_epoch: EPOCH - 200 },
  [BIG]: compounding,
  [EXITING]: leaving(20),
  [SLASHED]: { slashed: true, effective_balance: 31e9, balance: 31.5e9, ...leaving(-4000, 8187) },
  [OUT]: leaving(-300),
  [QUEUED]: { activation_eligibility_epoch: EPOCH - 4, activation_epoch: EPOCH + 3 },
  [SOURCE]: leaving(-250),
  [TARGET]: compounding,
  [SIBLING]: leaving(-249),
};
const depositOf = (pubkey, amount, signature = `0xc0${"00".repeat(95)}`, address = OWNER) => ({
  pubkey,
  withdrawal_credentials: credentialsOf(address),
  amount,
  signature,
  slot: (EPOCH - 50) * 32,
});
const CHAIN = {
  slot: EPOCH * 32 + 5,
  size: 2_100_007,
  fieldsOf: (index) => FIELDS[index] && { withdrawal_credentials: credentialsOf(OWNER), ...FIELDS[index] },
  queues: {
    pending_deposits: [
      depositOf(keyOf(5), 2560e9),
      depositOf(keyOf(BIG), 3e9),
      depositOf(newcomer.pubkey, 32e9, newcomer.signature),
    ],
    pending_partial_withdrawals: [
      { validator_index: 6, amount: 1e9, withdrawable_epoch: EPOCH + 1 },
      { validator_index: BIG, amount: 5e9, withdrawable_epoch: EPOCH + 9 },
    ],
    pending_consolidations: [
      { source_index: 7, target_index: 8 },
      { source_index: SOURCE, target_index: TARGET },
      { source_index: SIBLING, target_index: TARGET },
    ],
  },
};
const SMALL = { ...CHAIN, size: 1200, fieldsOf: (index) => (index % 500 === 3 ? compounding : undefined) };

describe("ethereum.importValidators", () => {
  isolate();
  let nodes = [];
  afterEach(() => (nodes = nodes.flatMap((node) => (node.close(), []))));
  async function urlOf(chain = CHAIN, interfere?) {
    nodes.push(await startBeaconNode(chain, interfere));
    return nodes.at(-1).url;
  }
  const bring = async (validators, interfere?) =>
    ethereum.importValidators({ beaconUrl: await urlOf(CHAIN, interfere), validators });
  const epoch = async () => (await ethereum.clock()).epoch;

  it("keeps each one's index, credentials, balances, status and epochs, and passes no time", async () => {
    const before = await ethereum.clock();
    const { validators, slot, assumptions } = await bring([
      OLD,
      keyOf(YOUNG),
      String(EXITING),
      SLASHED,
      OUT,
      QUEUED,
      OLD,
    ]);
    expect(validators.map(({ index, status }) => [index, status])).to.deep.equal([
      [OLD, "active_ongoing"],
      [YOUNG, "active_ongoing"],
      [EXITING, "active_exiting"],
      [SLASHED, "exited_slashed"],
      [OUT, "withdrawal_possible"],
      [QUEUED, "pending_queued"],
    ]);
    expect(validators[0]).to.include({ pubkey: signer.pubkey, balanceGwei: 32_000_000_007n, activationEpoch: 110 });
    expect(validators[3]).to.include({ effectiveBalanceGwei: 31n * 10n ** 9n, withdrawableEpoch: EPOCH + 4187 });
    expect(await ethereum.validators()).to.deep.equal(validators);
    expect(await ethereum.clock()).to.include({ epoch: EPOCH, timestamp: before.timestamp });
    expect(slot).to.equal(CHAIN.slot);
    expect(assumptions.join(" ")).to.contain(`now called ${EPOCH}`).and.contain("signatures here are for hoodi");

    expect((await errorOf(ethereum.exit(YOUNG))).message).to.contain("200 of the 256 epochs");
    await ethereum.advanceUntil(QUEUED, "active");
    expect(await epoch()).to.equal(EPOCH + 3);
    expect((await ethereum.validator(OUT)).withdrawnGwei).to.equal(32n * 10n ** 9n);
    // Two epochs' rewards and more, with no penalty for the epoch before the import.
    expect((await ethereum.validator(YOUNG)).rewardsGwei).to.be.within(3n * 9369n, 3n * 9371n);
    // The import shows that the exit queue is booked up to this one's epoch.
    expect((await ethereum.exit(OLD)).exitEpoch).to.equal(EPOCH + 21);
  });

  it("carries out their queued operations when the chain would, with all sides of a consolidation", async () => {
    const { validators, assumptions } = await bring([BIG, SOURCE, newcomer]);
    expect(validators.map(({ index }) => index)).to.deep.equal([BIG, SOURCE, TARGET, SIBLING]);
    expect(assumptions.join(" ")).to.contain(`consolidations: ${TARGET}, ${SIBLING}`);
    const ethOf = async (index) => Math.floor(Number((await ethereum.validator(index)).balanceGwei) / 1e9);
    const steps = [];
    for (let step = 0; step < 7; step++) {
      await ethereum.advanceEpochs(step === 0 ? 5 : 1);
      steps.push([await ethOf(TARGET), await ethOf(BIG)]);
    }
    // The 2,560 ETH before the top-up take ten epochs of 256 ETH.
    expect(steps.map(String)).to.deep.equal(["100,100", "132,100", "164,100", "164,100", "164,95", "164,95", "164,98"]);
    // Its deposit was signed for mainnet, and this chain is Hoodi.
    expect((await ethereum.validator(newcomer)).index).to.equal(CHAIN.size + 3);
    expect(await ethereum.dropped({ partly: true })).to.deep.equal([]);
  });

  it("lets them be exited, consolidated, slashed and paid", async () => {
    const [a, b, c] = [1_000_001, 1_000_002, 2_000_000];
    const fieldsOf = (index) => (index === c ? compounding : { withdrawal_credentials: credentialsOf(OWNER) });
    await ethereum.importValidators({ beaconUrl: await urlOf({ ...CHAIN, fieldsOf }), validators: [a, b, c, 9] });
    const owner = await actAs(OWNER);
    await withdraw(owner, keyOf(a));
    await consolidate(owner, keyOf(b), keyOf(c));
    expect((await ethereum.slash(9)).status).to.equal("active_slashed");
    const { transactionHash } = await ethereum.reportExits([c]);
    const { logs } = await ethers.provider.getTransactionReceipt(transactionHash);
    const request = logs.find(({ address, topics }) => address === LIDO_EXIT_BUS_ADDRESS && topics.length === 4);
    expect(Number(request.topics[3])).to.equal(c);
    await ethereum.setFeeRecipient(c, addressAt(0xfee));
    await ethereum.propose(c, { tipsGwei: 10n ** 9n });
    expect(await balanceOf(addressAt(0xfee))).to.equal(ether(1));

    const before = await balanceOf(OWNER);
    await ethereum.advanceUntil(a, "withdrawal_done");
    expect((await balanceOf(OWNER)) - before).to.be.within(ether(32), ether("32.1"));
    expect((await ethereum.validator(c)).effectiveBalanceGwei).to.equal(132n * 10n ** 9n);
    expect((await ethereum.withdrawals(a)).at(-1).amountGwei).to.be.at.least(32n * 10n ** 9n);
  });

  it("serves them by index through the Beacon API, and takes an exit that was signed before", async () => {
    await bring([OLD, YOUNG]);
    const { url, close } = await startBeaconApi(stakesim);
    nodes.push({ close });
    const found = await (await fetch(`${url}/eth/v1/beacon/states/head/validators?id=0,1,${YOUNG}`)).json();
    expect(found.data).to.deep.equal([{ ...rowOf(CHAIN, YOUNG), status: "active_ongoing" }]);
    expect((await preflight(url, { kind: "exit", from: OWNER, pubkey: signer.pubkey })).ok).to.equal(true);
    expect((await preflight(url, { kind: "exit", from: OWNER, pubkey: keyOf(YOUNG) })).problem.code).to.equal(
      "too_young",
    );

    const { signature } = signExit({
      secretKey: signer.secretKey,
      validatorIndex: OLD,
      epoch: EPOCH - 9,
      network: "hoodi",
    });
    const body = JSON.stringify({ message: { epoch: String(EPOCH - 9), validator_index: String(OLD) }, signature });
    const headers = { "content-type": "application/json" };
    await fetch(`${url}/eth/v1/beacon/pool/voluntary_exits`, { method: "POST", headers, body });
    await ethereum.advanceSlots(1);
    expect((await ethereum.validator(OLD)).exitEpoch).to.equal(EPOCH + 5);
  });

  it("keeps the ages and waits of validators that were here before", async () => {
    const [young, exiting] = await ethereum.addValidators({ count: 2, withdrawalAddress: OWNER, active: true });
    await ethereum.slash(exiting);
    await ethereum.advanceEpochs(3);
    const [pending] = await ethereum.addValidators();
    await bring([OLD]);
    expect((await errorOf(ethereum.exit(young))).message).to.contain("3 of the 256 epochs");
    expect((await ethereum.validator(exiting)).exitEpoch).to.equal(EPOCH + 2);
    // As in the reference timeline, a deposit takes ten epochs.
    expect(await ethereum.advanceUntil(pending, "active")).to.include({
      activationEpoch: EPOCH + 10,
      index: CHAIN.size + 3,
    });
  });

  it("moves their epochs up if this chain is ahead, and leaves alone those that it has", async () => {
    await bring([BIG]);
    await ethereum.advanceEpochs(2);
    const { validators, assumptions } = await bring([BIG, EXITING]);
    expect(validators.map(({ exitEpoch }) => exitEpoch)).to.deep.equal([null, EPOCH + 22]);
    expect(assumptions.join(" ")).to.contain(`stay as they are: ${BIG}`).and.contain("2 was added");
    const { deposits, partialWithdrawals } = await ethereum.queues();
    expect([deposits.length, partialWithdrawals.length]).to.deep.equal([1, 1]);
  });

  it("is undone by a revert, kept by a snapshot, and seen by a reader in another process", async () => {
    const [clock, without] = [await ethereum.clock(), await rpc("evm_snapshot")];
    await bring([OLD, BIG, SLASHED]);
    await ethereum.advanceEpochs(2);
    const [expected, snapshot] = [await ethereum.validators(), await rpc("evm_snapshot")];
    await ethereum.advanceEpochs(100);
    await rpc("evm_revert", snapshot);
    expect(await ethereum.validators()).to.deep.equal(expected);

    const request = async (call) => {
      const result = await stakesim.provider.request(call);
      return call.method === POSITION_METHOD ? { ...result, driver: "far away" } : result;
    };
    const [own, other] = [stakesim.provider, { request }].map((node) => new Replica(new DevNode(node)));
    expect((await other.read()).head).to.deep.equal((await own.read()).head);

    await rpc("evm_revert", without);
    expect([await ethereum.validators(), await ethereum.clock()]).to.deep.equal([[], clock]);
  });

  it("finds all that withdraw to an address, and the new keys that will", async () => {
    const reports = [];
    const { validators } = await ethereum.importValidators({
      beaconUrl: await urlOf({ ...SMALL, queues: { pending_deposits: CHAIN.queues.pending_deposits.toSpliced(1, 1) } }),
      withdrawalAddress: OWNER,
      onProgress: (report) => reports.push(report),
    });
    expect(validators.map(({ index }) => index)).to.deep.equal([3, 503, 1003]);
    // The other deposit names the address, but tops up a stranger's validator.
    expect((await ethereum.queues()).deposits.map(({ pubkey }) => pubkey)).to.deep.equal([newcomer.pubkey]);
    expect(reports).to.deep.include({ step: "searching the validators", done: 1200 });

    const { url, close } = await startBeaconApi(stakesim);
    nodes.push({ close });
    const { data } = await (await fetch(`${url}/eth/v2/debug/beacon/states/head`)).json();
    expect([data.validators.length, data.validators[1003], data.balances.slice(2, 5)]).to.deep.equal([
      1202,
      rowOf(SMALL, 1003).validator,
      ["0", "100200000000", "0"],
    ]);
  });

  describe("from a faulty node", () => {
    const once = (ending, fault) => {
      let isDone = false;
      return (path, own, ids) => (path.endsWith(ending) && !isDone ? ((isDone = true), fault(own, ids)) : undefined);
    };
    const textOf = ({ pieces }) => [...pieces].join("");
    const without = (keep) => (own) => answerOf(JSON.parse(textOf(own)).data.filter(keep));
    const FAULTS = {
      "a rate limit": ["pending_deposits", () => ({ status: 429, headers: { "retry-after": "0.3" }, pieces: [] })],
      "a list without its data": ["pending_deposits", () => ({ pieces: ["{}"] })],
      "a web page": ["validators", () => ({ pieces: ["<html>"] })],
      "an answer that breaks off": ["validators", (own) => ({ pieces: [textOf(own).slice(0, -300)] })],
      "a list that lacks one": ["validators", without(({ index }) => index !== "503")],
      "a list that ends early": ["validators", without(({ index }) => index < 1000)],
      "a reorg": ["root", () => answerOf({ root: `0x${"34".repeat(32)}` })],
    };
    for (const [name, [ending, fault]] of Object.entries(FAULTS)) {
      it(`outlasts ${name}`, async () => {
        const chain = { ...SMALL, queues: { pending_deposits: [depositOf(keyOf(3), 1e9)] } };
        const imports = [{ validators: [3, 503, 1003] }, { withdrawalAddress: OWNER }].map(async (selection) => {
          const beaconUrl = await urlOf(chain, once(ending, fault));
          return (await ethereum.importValidators({ beaconUrl, ...selection })).validators.map(({ index }) => index);
        });
        expect(await Promise.all(imports)).to.deep.equal(Array(2).fill([3, 503, 1003]));
        expect((await ethereum.queues()).deposits).to.have.length(1);
      });
    }

    it("imports nothing if one is missing, a queue is closed or an index is taken", async () => {
      await ethereum.addValidators({ index: YOUNG });
      const before = [await ethereum.validators(), await ethereum.clock()];
      const closed = (path) => (path.endsWith("consolidations") ? { status: 404, pieces: [] } : undefined);
      const syncing = (path) => (path.endsWith("syncing") ? answerOf({ head_slot: 1, is_syncing: true }) : undefined);
      const failures = [
        [bring([OLD, keyOf(3e6), 4e6]), `has no validator ${keyOf(3e6)}, 4000000`],
        [bring([OLD], closed), "pending_consolidations: status 404"],
        [bring([OLD], syncing), "is syncing"],
        [bring([OLD, YOUNG]), `validator ${YOUNG} cannot be imported, as its index is taken`],
        [bring(undefined), "either validators or a withdrawalAddress"],
        [
          ethereum.importValidators({ beaconUrl: await urlOf(SMALL), withdrawalAddress: addressAt(1) }),
          "no validator and no",
        ],
      ].map(async ([call, text]) => expect((await errorOf(call)).message).to.contain(text));
      await Promise.all(failures);
      expect([await ethereum.validators(), await ethereum.clock()]).to.deep.equal(before);
    });

    it("does not show the URL's key, even if the node quotes it", async () => {
      const beaconUrl = `${(await urlOf()).replace("//", "//me:secret-one@")}/secret-two?key=secret-three`;
      const error = await errorOf(ethereum.importValidators({ beaconUrl, validators: [1], state: 5 }));
      expect(error.message).to.contain("The state at slot 5 cannot be had").and.contain("Not found: /…/eth/v1");
      expect(error.stack + error.cause.stack).to.not.contain("secret");
    });
  });
});

describe("ethereum.addValidators with a name", () => {
  isolate();

  it("seats a key and an index of the caller's choice", async () => {
    const [named] = await ethereum.addValidators({ pubkey: keyOf(1).slice(2).toUpperCase(), index: 1_500_000 });
    expect(named).to.include({ pubkey: keyOf(1), secretKey: "0x" });
    const [, second] = await ethereum.addValidators({ index: 70, count: 2, withdrawalAddress: OWNER });
    await ethereum.addValidators({ active: true });
    expect((await ethereum.validators()).map(({ index }) => index)).to.deep.equal([70, 71, 1_500_000, 1_500_001]);
    expect(await ethereum.validator(1_500_000)).to.include({ pubkey: keyOf(1), status: "active_ongoing" });
    expect((await ethereum.signExit(second)).message.validator_index).to.equal("71");

    for (const [call, text] of [
      [() => ethereum.signExit(named), "only the keys that addValidators made"],
      [() => ethereum.validator(2), "there is no validator 2"],
      [() => ethereum.addValidators({ index: 69, count: 2 }), "there is a validator 70 already"],
      [() => ethereum.addValidators({ pubkey: keyOf(1) }), "validator 1500000 has the key"],
      [() => ethereum.addValidators({ pubkey: keyOf(2), count: 2 }), "names one validator"],
      [() => ethereum.addValidators({ index: 5, active: false }), "is active at once"],
    ])
      expect((await errorOf(call())).message).to.contain(text);
  });

  it("does not make a key again that is here already", async () => {
    await ethereum.addValidators({ pubkey: keyed(1)[0].pubkey });
    await ethereum.addValidators({ active: true });
    expect(await ethereum.validators()).to.have.length(2);
  });
});
