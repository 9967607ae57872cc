import {
  getAuthorizeInstruction,
  getDelegateStakeInstruction,
  getInitializeInstruction,
  STAKE_PROGRAM_ADDRESS,
} from "@solana-program/stake";
import { getCreateAccountInstruction, SYSTEM_PROGRAM_ADDRESS } from "@solana-program/system";
import * as kit from "@solana/kit";
import { expect } from "chai";
import { createGalaxyToken } from "../../../../src";
import { errorOf, isolate, rpc } from "../../../helpers/chain";
import { checkAgainst, sandbox } from "../../../helpers/providers";
import { itWithShared, readShared } from "../../../helpers/shared";

const SOL = 10n ** 9n;
const [RENT, FEE] = [1_666_240n, 5000n];
const network = "devnet";

describe("Galaxy's Solana API @heavy", () => {
  isolate();
  // 7.3% a year is 0.04% in an epoch of two days.
  const box = sandbox({ solana: { yearlyRewardBips: 730 } });
  const seen = [];
  let solana, alice, bob, carol, first, second;
  before(async () => {
    ({ solana } = box.api);
    [alice, bob, carol] = await Promise.all([1, 2, 3].map(() => kit.generateKeyPairSigner()));
    [first, second] = (await solana.validators()).map(({ address }) => address);
    for (const { address } of [alice, bob]) await solana.airdrop(address, 1000n * SOL);
  });

  async function call(route, body?, credentials = box.api.credentials, headers = {}) {
    const [path, method, text] = [`/v1/solana${route}`, body ? "POST" : "GET", JSON.stringify(body)];
    const token = await createGalaxyToken({ ...credentials, uri: path, body: text });
    const answer = await box.request(method, path, text, {
      authorization: `Bearer ${token}`,
      ...(headers && { "x-api-key": credentials.apiKey }),
    });
    seen.push({ method, path, ...answer });
    return answer;
  }
  const post = (route, body, credentials?) => call(`/delegators${route}`, body, credentials);
  const ok = async (answering) => {
    const { status, json } = await answering;
    expect(status, JSON.stringify(json)).to.equal(200);
    return json;
  };
  const refuses = async (answering, cause) => {
    const { status, json } = await answering;
    expect([status, JSON.stringify(json)]).to.satisfy(
      () => status === 400 && json.errors[0].message.includes(cause),
      JSON.stringify(json),
    );
  };

  const hexOf = (transaction) => Buffer.from(kit.getTransactionEncoder().encode(transaction)).toString("hex");
  async function sign({ unsigned_tx, signers }) {
    const keys = signers.map((address) => [alice, bob, carol].find((signer) => signer.address === address).keyPair);
    return hexOf(
      await kit.partiallySignTransaction(keys, kit.getTransactionDecoder().decode(Buffer.from(unsigned_tx, "hex"))),
    );
  }
  const claimOf = (action, built) => ({
    action,
    stake_account_pubkey: built.stake_account_pubkey ?? built.source_account_pubkey ?? built.from_account_pubkey,
    destination_account_pubkey: built.recipient_pubkey ?? built.destination_account_pubkey ?? built.to_account_pubkey,
  });
  const submit = async (action, built, changes = {}) =>
    post("/signed-transaction", { ...claimOf(action, built), tx_payload: await sign(built), ...changes });
  const build = (action, body) => post(action === "stake_account_creation" ? "/stake-account" : `/${action}`, body);
  async function run(action, body) {
    const built = await ok(build(action, body));
    expect((await ok(submit(action, built))).tx_status).to.equal("confirmed");
    return built;
  }

  const creation = (amount, more = {}) => ({ network, funding_pubkey: alice.address, amount, ...more });
  const create = async (amount, more = {}) =>
    (await run("stake_account_creation", creation(amount, more))).stake_account_pubkey;
  const of = (stake_account_pubkey, more = {}) => ({ stake_account_pubkey, ...more });
  const pair = (source_account_pubkey, destination_account_pubkey, more = {}) => ({
    source_account_pubkey,
    destination_account_pubkey,
    ...more,
  });
  async function delegated(amount, validator_pubkey = first, more = {}) {
    const account = await create(amount, more);
    await run("delegate", of(account, { validator_pubkey }));
    return account;
  }
  async function active(amount, validator = first) {
    const account = await delegated(amount, validator);
    await solana.nextEpoch({ yearlyRewardBips: 0 });
    return account;
  }
  const infoOf = (account) => ok(call(`/devnet/delegators/${account}`));
  const statusOf = async (account) => (await infoOf(account)).status;
  const list = async (body = {}, query = "", credentials?) =>
    (await ok(post(query, { network, ...body }, credentials))).data.map((row) => row.stake_account);

  /** Built with no help from the API. */
  async function sendOwn(instructions, payer = alice) {
    const { blockhash } = await solana.clock();
    const message = kit.pipe(
      kit.createTransactionMessage({ version: 0 }),
      (draft) => kit.setTransactionMessageFeePayerSigner(payer, draft),
      (draft) => kit.setTransactionMessageLifetimeUsingBlockhash({ blockhash, lastValidBlockHeight: 0n }, draft),
      (draft) => kit.appendTransactionMessageInstructions(instructions, draft),
    );
    return solana.sendTransaction(
      kit.getBase64EncodedWireTransaction(await kit.signTransactionMessageWithSigners(message)),
    );
  }
  async function foreign(vote) {
    const account = await kit.generateKeyPairSigner();
    const tx_hash = await sendOwn([
      getCreateAccountInstruction({
        payer: alice,
        newAccount: account,
        lamports: 5n * SOL,
        space: 200,
        programAddress: STAKE_PROGRAM_ADDRESS,
      }),
      getInitializeInstruction({
        stake: account.address,
        arg0: { staker: alice.address, withdrawer: bob.address },
        arg1: { epoch: 0, unixTimestamp: 0, custodian: SYSTEM_PROGRAM_ADDRESS },
      }),
      getDelegateStakeInstruction({ stake: account.address, vote, stakeAuthority: alice }),
    ]);
    return { account: account.address, tx_hash };
  }

  it("takes an account through its whole life, and no lamport appears or vanishes", async () => {
    const holders = [alice.address, bob.address, first];
    const total = async () => (await Promise.all(holders.map(solana.balance))).reduce((sum, balance) => sum + balance);
    const before = await total();
    const account = await create(100.00166624, { withdraw_authority_pubkey: bob.address });
    const statuses = [await statusOf(account)];
    const step = async (work) => (await work, statuses.push(await statusOf(account)));

    await step(run("delegate", of(account, { validator_pubkey: first })));
    await step(solana.nextEpoch());
    // 0.04% of 100 SOL, of which the validator takes 5%.
    expect(await solana.nextEpoch()).to.deep.equal({ epoch: 2, rewardLamports: 40_000_000n });
    expect(await infoOf(account)).to.deep.include({
      balance_in_sol: 100.03966624,
      balance_in_lamports: 100_039_666_240,
      validator_info: { address: first },
    });

    const { destination_account_pubkey: part } = await run("split", of(account, { amount: 30 }));
    expect(await infoOf(part)).to.deep.include({
      status: "ACTIVE",
      balance_in_lamports: Number(30n * SOL + RENT),
      validator_info: { address: first },
    });
    await run("merge", pair(part, account));
    await run("transfer", pair(alice.address, account, { amount: 0.1 }));
    await step(run("undelegate", of(account)));
    // The reward has been staked too. The part's rent and the transfer have not.
    expect((await solana.nextEpoch()).rewardLamports).to.equal(40_015_200n);
    await step(solana.nextEpoch());
    await step(run("withdraw", of(account, { amount: (await infoOf(account)).balance_in_sol })));

    expect(statuses).to.deep.equal(["INACTIVE", "ACTIVATING", "ACTIVE", "DEACTIVATING", "INACTIVE", "INACTIVE"]);
    expect([
      await solana.balance(account),
      await solana.balance(part),
      await solana.balance(bob.address),
    ]).to.deep.equal([0n, 0n, 1000n * SOL - FEE]);
    expect(await total()).to.equal(before + 80_015_200n - 7n * FEE);
  });

  it("names the right signers, the fee payer first, and leaves room for their signatures", async () => {
    const authorities = { stake_authority_pubkey: bob.address, withdraw_authority_pubkey: carol.address };
    const [account, other] = [await create(10, authorities), await create(1, authorities)];
    await solana.airdrop(carol.address, SOL);
    const cases = [
      ["stake_account_creation", creation(1, authorities), [alice]],
      ["transfer", pair(alice.address, account, { amount: 1 }), [alice]],
      ["transfer", pair(alice.address, account, { amount: 1, fee_payer: bob.address }), [bob, alice]],
      ["withdraw", of(account, { amount: 1 }), [carol]],
      ["withdraw", of(account, { amount: 1, fee_payer: alice.address }), [alice, carol]],
      ["merge", pair(other, account, { fee_payer: alice.address }), [alice, bob]],
      ["split", of(account, { amount: 2 }), [bob]],
      ["split", of(account, { amount: 2, fee_payer: carol.address }), [carol, bob]],
      ["delegate", of(account, { validator_pubkey: first, fee_payer: alice.address }), [alice, bob]],
      ["undelegate", of(account), [bob]],
    ];
    for (const [action, body, signers] of cases) {
      const built = await run(action, body);
      const addresses = signers.map(({ address }) => address);
      expect(built.signers, action).to.deep.equal(addresses);
      expect(kit.getTransactionDecoder().decode(Buffer.from(built.unsigned_tx, "hex")).signatures).to.deep.equal(
        Object.fromEntries(addresses.map((address) => [address, null])),
      );
      expect(built.created_at).to.match(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/);
      if (action === "withdraw") expect(built.recipient_pubkey).to.equal(alice.address);
    }
  });

  it("turns SOL into lamports through decimal text", async () => {
    // In floating point, 1.005 × 10^9 is just under a whole number, and 8.2 × 10^9 too.
    for (const [amount, lamports] of [
      [1.005, 1_005_000_000n],
      [8.2, 8_200_000_000n],
      [0.01, 10_000_000n],
    ])
      expect(await solana.balance(await create(amount))).to.equal(lamports);
    const account = await create(1);
    await run("transfer", pair(alice.address, account, { amount: 1e-9 }));
    expect(await solana.balance(account)).to.equal(SOL + 1n);
    await refuses(build("stake_account_creation", creation(0.009)), "amount must be at least 0.01 SOL");
    await refuses(build("stake_account_creation", creation(0.1 + 0.2)), "amount must have at most 9 decimals");
    for (const amount of [0, -1, 1e300, "1"]) await refuses(build("withdraw", of(account, { amount })), "amount");
  });

  describe("passes on what the Stake program does", () => {
    it("to a delegation", async () => {
      const delegate = (account, validator_pubkey) => build("delegate", of(account, { validator_pubkey }));
      await refuses(
        delegate(await create(1.001666239), first),
        "the minimum delegation is 1 SOL, beyond the account's rent and for each part of a split (custom error 12)",
      );
      const account = await active(1.00166624);
      await refuses(
        delegate(await create(2), bob.address),
        "IncorrectProgramId: the validator's address is not a vote account",
      );
      await refuses(delegate(account, second), "TooSoonToRedelegate");
      await run("undelegate", of(account));
      await run("delegate", of(account, { validator_pubkey: first }));
      expect(await statusOf(account)).to.equal("ACTIVE");
    });

    it("to an undelegation and a withdrawal", async () => {
      const [idle, brief, account] = [await create(2), await delegated(2), await delegated(2)];
      const withdraw = (from, amount) => build("withdraw", of(from, { amount }));
      await refuses(build("undelegate", of(idle)), "InvalidAccountData");
      await refuses(withdraw(idle, 1.999), "InsufficientFunds");
      await run("undelegate", of(brief));
      await refuses(build("undelegate", of(brief)), "AlreadyDeactivated");
      expect(await statusOf(brief)).to.equal("INACTIVE");
      await run("withdraw", of(brief, { amount: 2 }));
      await refuses(withdraw(brief, 1), `There is no stake account at ${brief}`);

      for (const next of [() => solana.nextEpoch(), () => run("undelegate", of(account)), () => solana.nextEpoch()]) {
        await refuses(withdraw(account, 1e-9), "InsufficientFunds: only what is not staked");
        await next();
      }
      await run("withdraw", of(account, { amount: 1 }));
    });

    it("to a transfer, which is not staked, and to a reward, which is", async () => {
      const [account, other] = [await active(10), await create(1)];
      await run("transfer", pair(alice.address, account, { amount: 3 }));
      await solana.nextEpoch();
      await refuses(build("withdraw", of(account, { amount: 3.000000001 })), "InsufficientFunds");
      await run("withdraw", of(account, { amount: 3, recipient_pubkey: other }));
      expect(await solana.balance(other)).to.equal(4n * SOL);
      await refuses(build("transfer", pair(alice.address, bob.address, { amount: 1 })), "There is no stake account");
      await refuses(build("transfer", pair(bob.address, account, { amount: 5000 })), "insufficient lamports");
    });

    it("to a split and a merge", async () => {
      const [one, two, elsewhere, leaving] = [
        await active(3),
        await active(3),
        await active(3, second),
        await active(3),
      ];
      const [idle, spare] = [await create(1), await create(1)];
      for (const amount of [0.999, 2.5]) await refuses(build("split", of(one, { amount })), "custom error 12");
      await run("undelegate", of(leaving));
      await refuses(build("merge", pair(elsewhere, one)), "MergeMismatch");
      await refuses(build("merge", pair(idle, one)), "custom error 6");
      await refuses(build("merge", pair(leaving, one)), "MergeTransientStake");
      await refuses(build("merge", pair(one, one)), "InvalidArgument");
      await run("merge", pair(spare, idle));
      await run("merge", pair(two, one));
      await refuses(build("withdraw", of(one, { amount: 0.001666241 })), "InsufficientFunds");
      await run("withdraw", of(one, { amount: 0.00166624 }));
      expect([await solana.balance(idle), await solana.balance(one)]).to.deep.equal([2n * SOL, 6n * SOL - RENT]);
    });

    it("to an authority that has changed since the transaction was made, at no cost", async () => {
      const account = await active(2);
      const built = await ok(build("undelegate", of(account)));
      await sendOwn([getAuthorizeInstruction({ stake: account, authority: alice, arg0: bob.address, arg1: 0 })]);
      const before = await solana.balance(alice.address);
      await refuses(submit("undelegate", built), "MissingRequiredSignature");
      expect(await solana.balance(alice.address)).to.equal(before);
      await refuses(build("undelegate", of(account, { fee_payer: carol.address })), "the fee payer has no SOL");
    });
  });

  it("executes only what it handed out to that client, fully signed, in time, and once", async () => {
    const account = await create(5);
    const built = await ok(build("withdraw", of(account, { amount: 1, fee_payer: bob.address })));
    const signed = await sign(built);
    const send = (changes) => submit("withdraw", built, changes);
    const altered = await sign({ ...built, unsigned_tx: built.unsigned_tx.replace("00ca9a3b", "00ca9a3c") });
    await refuses(send({ tx_payload: altered }), "not a transaction that was handed out");
    await refuses(
      post("/signed-transaction", { ...claimOf("withdraw", built), tx_payload: signed }, box.other),
      "not a transaction that was handed out",
    );
    await refuses(
      send({ tx_payload: await sign({ ...built, signers: [bob.address] }) }),
      `lacks the signature of ${alice.address}`,
    );
    await refuses(send({ tx_payload: altered.slice(0, 258) + signed.slice(258) }), "SignatureFailure");
    await refuses(send({ action: "split" }), "does not do the action split");
    await refuses(send({ destination_account_pubkey: undefined }), "destination_account_pubkey is required");
    await refuses(send({ destination_account_pubkey: bob.address }), `is of ${account} to ${alice.address}`);
    for (const tx_payload of [signed.slice(0, -2), `${signed}00`, "ff"])
      await refuses(send({ tx_payload }), "not a Solana transaction");
    await refuses(send({ tx_payload: "00".repeat(1233) }), "the most is 1232");

    const { tx_hash } = await ok(send({ tx_payload: `0x${signed.toUpperCase()}` }));
    expect(tx_hash).to.equal(
      kit.getSignatureFromTransaction(kit.getTransactionDecoder().decode(Buffer.from(signed, "hex"))),
    );
    await refuses(send({}), `AlreadyProcessed: it has landed as ${tx_hash}`);
    for (const age of [() => solana.expireBlockhash(), () => solana.nextEpoch()]) {
      const late = await ok(build("withdraw", of(account, { amount: 1 })));
      await age();
      await refuses(submit("withdraw", late), "BlockhashNotFound");
    }
    expect(await solana.balance(account)).to.equal(4n * SOL);
  });

  it("takes the hash of a transaction that was sent straight to the chain", async () => {
    const built = await ok(build("stake_account_creation", creation(2, { participant: "fund" })));
    const claim = claimOf("stake_account_creation", built);
    const tx_hash = await solana.sendTransaction(await sign(built));
    expect(await list()).to.deep.equal([]);
    await refuses(post("/transaction", { ...claim, tx_hash: "1".repeat(64) }), "no transaction with this tx_hash");
    await refuses(
      post("/transaction", { ...claim, tx_hash, stake_account_pubkey: first }),
      "not of the accounts named",
    );
    expect(await ok(post("/transaction", { ...claim, tx_hash }))).to.include({ tx_hash, tx_status: "confirmed" });
    expect(await list({ participant: "fund" })).to.deep.equal([claim.stake_account_pubkey]);

    const own = await foreign(first);
    await ok(post("/transaction", { action: "delegate", stake_account_pubkey: own.account, tx_hash: own.tx_hash }));
    const [late] = [
      await ok(build("undelegate", of(own.account, { fee_payer: bob.address }))),
      await run("undelegate", of(own.account)),
    ];
    expect((await errorOf(solana.sendTransaction(await sign(late)))).message).to.contain("AlreadyDeactivated");
    const failed = await solana.sendTransaction(await sign(late), { skipPreflight: true });
    expect((await ok(post("/transaction", { ...claimOf("undelegate", late), tx_hash: failed }))).tx_status).to.equal(
      "rejected",
    );
    expect(await solana.balance(bob.address)).to.equal(1000n * SOL - 2n * FEE);
  });

  it("lists a client's own accounts, filtered, ordered by status and paged", async () => {
    const working = await active(2);
    const [idle, starting] = [
      await create(1, { participant: "p", account: "a" }),
      await delegated(2, first, { participant: "p" }),
    ];
    expect(await list()).to.deep.equal([working, idle, starting]);
    expect(await list({ participant: "p" })).to.deep.equal([idle, starting]);
    expect(await list({ participant: "p", account: "a" })).to.deep.equal([idle]);
    expect(await list({ status: ["ACTIVATING", "ACTIVE"] })).to.deep.equal([starting, working]);
    expect(await list({ stake_accounts: [starting, first] })).to.deep.equal([starting]);
    expect(await ok(post("?page=2&size=2", { network }))).to.include({ page: 2, total: 3 });
    expect([await list({}, "?page=2&size=2"), await list({}, "", box.other)]).to.deep.equal([[starting], []]);
    await refuses(call(`/devnet/delegators/${idle}`, undefined, box.other), "is not on the platform");
    await refuses(post("?size=251", { network }), "size must be from 1 to 250");
    await refuses(post("", { network: "mainnet" }), "simulates Solana's devnet");
    await refuses(call("/devnet/delegators/0xabc"), "stake_account must be a Solana address");
    await refuses(call("/delegators", { network }, undefined, null), "x-api-key is required");
  });

  it("monitors accounts that were made elsewhere, all or none", async () => {
    const [one, two, stray] = [await foreign(first), await foreign(first), await foreign(second)].map(
      ({ account }) => account,
    );
    const monitor = (...stake_accounts) =>
      post("/monitoring", { network, validator_address: first, delegators: [{ stake_accounts, participant: "p" }] });
    await refuses(monitor(one, stray), `${stray} is not delegated to ${first}`);
    const { delegator_monitoring_reference_id: id } = await ok(monitor(one, two));
    expect([(await infoOf(two)).provision_info.id, await list({ participant: "p" })]).to.deep.equal([id, [one, two]]);
    await refuses(monitor(one), "on the platform already");
    // With no funder on record, a withdrawal goes to its authority.
    await run("undelegate", of(stray));
    expect([(await ok(build("withdraw", of(stray, { amount: 1 })))).recipient_pubkey, await list()]).to.deep.equal([
      bob.address,
      [one, two, stray],
    ]);
  });

  it("reports rewards by epoch and by date, and a validator's yield", async () => {
    const { address: validator } = await solana.addValidator({ commissionPercent: 50 });
    const [account, idle] = [await delegated(100.00166624, validator), await create(1)];
    const ends = [];
    for (let epoch = 0; epoch < 4; epoch++)
      ends.push((await solana.nextEpoch(), new Date((await solana.clock()).time * 1000).toISOString()));
    const rewards = (rollup_type, start, end, query = "") =>
      post(`/rewards${query}`, { network, rollup_type, start, end, stake_accounts: [account, idle] });

    // Half of 0.04%, on a stake that grows by each reward.
    const paid = [20_000_000, 20_004_000, 20_008_000];
    const { data, total } = await ok(rewards(1, "2", "9"));
    expect(data[0]).to.include({
      validator_address: validator,
      total_lamports: 60_012_000,
      total_sol: 0.060012,
      total_accumulated_lamports: 40_012_000,
    });
    expect(
      data[0].rewards_breakdown.map(({ epoch, timestamp, balance, rewards: [{ rewards_lamports }] }) => [
        epoch,
        timestamp,
        balance,
        rewards_lamports,
      ]),
    ).to.deep.equal([
      [2, ends[2], 100.04167024, paid[1]],
      [3, ends[3], 100.06167824, paid[2]],
    ]);
    expect([total, data[1].total_lamports, Date.parse(ends[3]) - Date.parse(ends[2])]).to.deep.equal([
      2,
      0,
      2 * 86_400_000,
    ]);
    const day = ends[1].slice(0, 10);
    const [byDate] = (await ok(rewards(2, day, day, "?size=1"))).data;
    expect(
      byDate.rewards_breakdown.map(({ epoch, total_epoch_lamports }) => [epoch, total_epoch_lamports]),
    ).to.deep.equal([[undefined, paid[0]]]);
    await refuses(rewards(2, "2026-02-30", day), "start must be a date");
    await refuses(rewards(1, "3", "2"), "start must not be after end");

    // 1.0002^182.5 − 1.
    const { apy, ...rest } = await ok(call(`/devnet/validators/${validator}`));
    for (const figure of [apy, data[0].apy]) expect(figure).to.be.closeTo(3.717, 0.001);
    expect(rest).to.deep.equal({
      network,
      validator_address: validator,
      validator_status: "ACTIVE",
      delegated_balance: 100.06167824,
    });
    await refuses(call(`/devnet/validators/${second}`), "No stake account on the platform is under");
  });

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
      [() => solana.airdrop(carol.address, 1), "must be a bigint"],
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

  itWithShared("has answered each of the vendor's 14 operations as the vendor's OpenAPI file says", () => {
    const document = JSON.parse(readShared("reference/galaxy-solana.openapi.json"));
    // The file types it as an object, and describes it as an array.
    const { properties } = document.components.schemas.DelegatorInfoListResponse;
    properties.data = { type: "array", items: properties.data };
    expect(checkAgainst(document, seen)).to.equal(14);
  });
});
