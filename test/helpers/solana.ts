import { getDelegateStakeInstruction, getInitializeInstruction, STAKE_PROGRAM_ADDRESS } from "@solana-program/stake";
import { getCreateAccountInstruction, SYSTEM_PROGRAM_ADDRESS } from "@solana-program/system";
import * as kit from "@solana/kit";
import { expect } from "chai";
import { createGalaxyToken } from "../../src";
import { isolate } from "./chain";
import { sandbox } from "./providers";

export const SOL = 10n ** 9n;
export const [RENT, FEE] = [1_666_240n, 5000n];
export const network = "devnet";

/** A sandbox with Solana, where `alice` and `bob` have 1,000 SOL. `seen` holds every answer that it has given. */
export function galaxySolana() {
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

  const state = {
    active,
    box,
    build,
    call,
    claimOf,
    create,
    creation,
    delegated,
    foreign,
    infoOf,
    list,
    of,
    ok,
    pair,
    post,
    refuses,
    run,
    seen,
    sendOwn,
    sign,
    statusOf,
    submit,
  };
  before(() => Object.assign(state, { alice, bob, carol, first, second, solana }));
  return state as typeof state & { alice; bob; carol; first; second; solana };
}
