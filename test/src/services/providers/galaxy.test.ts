import { createPrivateKey, generateKeyPairSync, randomUUID } from "node:crypto";
import { expect } from "chai";
import { ethers, stakesim } from "hardhat";
import { SignJWT, UnsecuredJWT } from "jose";
import {
  checkDeposits,
  DEPOSIT_CONTRACT_ABI,
  DEPOSIT_CONTRACT_ADDRESS,
  depositDataRoot,
  readDeposits,
} from "../../../../src/chains/ethereum";
import { verifyExits, parseExits } from "../../../../src/chains/ethereum/client/exits";
import { actAs, addressAt, balanceOf, errorOf, ether, isolate, rpc } from "../../../helpers/chain";
import { checkAgainst, publicKeyOf, sandbox, send } from "../../../helpers/providers";
import { itWithShared, readShared } from "../../../helpers/shared";

const { ethereum } = stakesim;
const [OWNER, TIPS] = [addressAt(0xabc), addressAt(0xfee)];
const network = "hoodi";

describe("The Galaxy sandbox @heavy", () => {
  isolate();
  const box = sandbox();
  const seen = [];
  async function call(path, body?, credentials?) {
    const answer = await box.galaxy(path, body, credentials);
    seen.push({ method: body ? "POST" : "GET", path: `/v1/ethereum${path}`, ...answer });
    return answer;
  }
  const post = (path, body, credentials?) =>
    call(`/validators${path}`, { client_req_id: randomUUID(), network, ...body }, credentials);
  const ok = async (answering) => {
    const { status, json } = await answering;
    expect(status, JSON.stringify(json)).to.equal(200);
    return json;
  };
  const refusal = async (answering) => {
    const { status, json } = await answering;
    expect(status).to.equal(400);
    return (json.errors ?? json.error).map(({ message }) => message).join("; ");
  };
  const provision = (body = {}) => post("", { validator_count: 1, withdrawal_address: OWNER, ...body });
  const fundBatch = ({ deposit_address, contract_call_data, deposit_amount_wei }) =>
    send(deposit_address, contract_call_data, deposit_amount_wei);
  const stake = async (body = {}) => {
    const { data } = await ok(provision(body));
    for (const batch of data) await fundBatch(batch.deposit_transaction);
    return data.flatMap(({ deposit_data }) => deposit_data.map(({ pubkey }) => pubkey));
  };
  const info = (pubkey, query = "") => ok(call(`/hoodi/validators/${pubkey}${query}`));
  const total = async (credentials?) => (await ok(call("/hoodi/validators", undefined, credentials))).total;

  let plain, large, owner;
  before(async () => {
    owner = await actAs(OWNER);
    plain = await stake({ validator_count: 4, fee_recipient_address: TIPS });
    large = await stake({
      validator_count: 2,
      withdrawal_credentials_type: "0x02",
      amounts_unit: "ETH",
      amounts: [40.1234567899, 64],
    });
    await ethereum.advanceUntil(large[1], "active_ongoing");
    await ethereum.advanceEpochs(256);
  });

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
    for (const body of [{ source_pubkeys: [plain[0]] }, { source_pubkeys: [plain[1]], destination_pubkey: large[0] }]) {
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

  it("reports rewards and withdrawals that add up to what the chain paid, by epoch and by date", async () => {
    const moved = addressAt(0xf2);
    await ok(
      post("/update-fee-recipient", {
        type: 2,
        data: [{ validator_index: 0, pubkey: "ignored", fee_recipient_address: moved }],
      }),
    );
    await ethereum.propose(plain[0], { tipsGwei: 5n });
    await ethereum.propose(plain[1], { tipsGwei: 7n });
    expect([await balanceOf(moved), await balanceOf(TIPS)]).to.deep.equal([5n * 10n ** 9n, 7n * 10n ** 9n]);
    await ok(post("/exit", { type: 1, pubkeys: [plain[0]] }));
    const { rewardsGwei, withdrawnGwei } = await ethereum.advanceUntil(plain[0], "withdrawal_done");

    for (const range of [
      { rollup_type: "1", start: "0", end: "99999" },
      { rollup_type: "2", start: "2020-01-01", end: "2999-01-01" },
    ]) {
      const body = { network, ...range, pubkeys: [plain[0]] };
      const [{ accumulated_rewards, rewards_breakdown, total_wei }] = (await ok(call("/validators/rewards", body)))
        .data;
      expect(accumulated_rewards.map(({ accumulated_wei }) => BigInt(accumulated_wei) / 10n ** 9n)).to.deep.equal([
        rewardsGwei,
        5n,
      ]);
      expect(
        rewards_breakdown
          .flatMap(({ rewards }) => rewards)
          .reduce((sum, { rewards_wei }) => sum + BigInt(rewards_wei), 0n),
      ).to.equal(total_wei);
      const pages = await Promise.all([1, 2, 3].map((page) => ok(call(`/validators/withdrawals?page=${page}`, body))));
      const rows = pages.flatMap(({ data }) => data);
      expect([rows.length, rows.reduce((sum, row) => sum + BigInt(row.withdrawal_amount_wei), 0n)]).to.deep.equal([
        pages[0].total,
        withdrawnGwei * 10n ** 9n,
      ]);
      expect(rows.filter((row) => row.is_full_withdrawal).map((row) => row.withdrawal_amount_eth)).to.deep.equal([32]);
    }
    const { data } = await ok(
      call("/validators/rewards?size=1&page=2", { network, rollup_type: "1", start: "100", end: "101" }),
    );
    // 32 × 347 gwei, for each of the three flags.
    const perEpoch = String([14, 26, 14].reduce((sum, weight) => sum + Math.floor((32 * 347 * weight) / 64), 0) * 1e9);
    expect([
      data[0].pubkey,
      ...data[0].rewards_breakdown.map(({ epoch, rewards }) => [epoch, rewards[0].rewards_wei]),
    ]).to.deep.equal([plain[1], [100, perEpoch], [101, perEpoch]]);
  });

  it("monitors a validator that is run elsewhere, which it cannot exit", async () => {
    const [{ pubkey }] = await ethereum.addValidators({ withdrawalAddress: OWNER, active: true });
    await ok(call("/validators/monitoring", { network, data: { pubkey } }));
    await ethereum.advanceEpochs(256);
    expect((await info(pubkey)).status).to.equal("ACTIVE");
    expect(await refusal(post("/exit", { type: 1, pubkeys: [pubkey] }))).to.include("only monitored");
  });

  it("keeps one client's validators from another", async () => {
    expect(await total(box.other)).to.equal(0);
    for (const answering of [
      () => call(`/hoodi/validators/${plain[0]}`, undefined, box.other),
      () => post("/exit", { type: 2, validator_indexes: [0] }, box.other),
      () => post("/topup", { data: [{ pubkey: large[0], deposit_amount: 1 }] }, box.other),
      () => call("/validators/monitoring", { network, data: [{ pubkey: plain[0] }] }, box.other),
      () =>
        call(
          "/validators/rewards",
          { network, rollup_type: "1", start: "0", end: "1", pubkeys: [plain[0]] },
          box.other,
        ),
    ])
      expect(await refusal(answering())).to.include("was not found");
    expect(
      await refusal(post("/exit", { type: 3, withdrawal_address: OWNER, validator_count: 1 }, box.other)),
    ).to.include("Only 0");
  });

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
      [() => provision({ withdrawal_address: OWNER.slice(0, -3) + "AbC" }), "withdrawal_address has a wrong checksum"],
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

  it("refuses tokens in Galaxy's twelve ways, and other algorithms and replays", async () => {
    const { apiKey, privateKeyPem } = box.api.credentials;
    const [uri, body] = ["/v1/ethereum/validators/fee", `{ "network": "hoodi",\n"operation_type": 1 }`];
    const iat = Math.floor(Date.now() / 1000);
    const bodyHash = ethers.sha256(Buffer.from(body)).slice(2);
    const claims = (changes = {}) => ({
      uri,
      nonce: randomUUID(),
      iat,
      exp: iat + 29,
      sub: apiKey,
      bodyHash,
      ...changes,
    });
    const sign = (changes = {}, key: Parameters<SignJWT["sign"]>[0] = createPrivateKey(privateKeyPem), alg = "RS256") =>
      new SignJWT(claims(changes)).setProtectedHeader({ alg }).sign(key);
    const outcome = async (token, sent = body) => {
      const { status, json } = await box.request(
        "POST",
        uri,
        sent,
        token ? { authorization: `Bearer ${await token}` } : {},
      );
      return status === 403 ? json.message : status;
    };
    const good = await sign();
    const invalid = "The signature in the authorization token was invalid";
    expect(await outcome(good)).to.equal(200);
    for (const [token, message, sent] of [
      [undefined, "The authorization token was not provided"],
      ["a.b", "The authorization token was malformed"],
      [sign({ iat: iat - 20, exp: iat - 1 }), "The authorization token has expired"],
      [sign({}, generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey), invalid],
      [
        sign({ exp: iat + 30 }),
        "The expiration timestamp of the authorization token in UTC must be less than 30 seconds from the issued-at time",
      ],
      [sign({ sub: (await box.api.controls.addClient()).apiKey }), "The public key of the client was not found"],
      [sign({ iat: iat + 100, exp: iat + 110 }), "The authorization token was issued for future timestamp"],
      [sign({ sub: "nobody" }), "Invalid API key was provided"],
      [
        sign({ nonce: undefined }),
        "Missing parameters in the authorization token, must contain uri, nonce, iat, exp and sub",
      ],
      [
        sign({ uri: "/v1/ethereum/validators" }),
        "API path has not matched with the request URI specified in the Authorization token",
      ],
      [
        sign(),
        "Payload hash in the authorization token has not matched with the API payload",
        JSON.stringify(JSON.parse(body)),
      ],
      [sign({}, Buffer.from(publicKeyOf(privateKeyPem)), "HS256"), invalid],
      [sign({}, createPrivateKey(privateKeyPem), "PS256"), invalid],
      [new UnsecuredJWT(claims()).encode(), invalid],
      [good, "The nonce in the authorization token was already used"],
    ] as [unknown, string, string?][]) {
      expect(await outcome(token, sent)).to.equal(message);
    }
    await box.api.controls.injectFault({ kind: "authorizerError" });
    expect(await outcome(sign())).to.equal(
      "Unable to verify the authorization token due to an internal processing error",
    );
  });

  itWithShared("has answered each of the vendor's 16 operations as the vendor's OpenAPI file says", () => {
    const document = JSON.parse(readShared("reference/galaxy-ethereum.openapi.json"));
    // The file types these two as objects, and describes them as arrays.
    const { properties } = document.components.schemas.ValidatorAddressWiseData;
    properties.rewards_breakdown.properties.rewards = {
      type: "array",
      items: properties.rewards_breakdown.properties.rewards,
    };
    properties.rewards_breakdown = { type: "array", items: properties.rewards_breakdown };
    expect(checkAgainst(document, seen)).to.equal(16);
  });
});
