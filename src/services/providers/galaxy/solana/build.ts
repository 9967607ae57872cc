import { z } from "zod";
import { actions, STAKE_ACCOUNT_BYTES } from "../../../../chains/solana";
import type { SolanaChain } from "../../../../chains/solana/simulator/SolanaChain";
import { plainRoute, type Route } from "../../core/route";
import type { Caller } from "../../core/Sandbox";
import { text } from "../../core/schemas";
import { address, BASE, checkNetwork, labels, lamportsOf, network, sol, stakeAt } from "./common";
import { handOut, unsigned } from "./handOut";
import { positionsOf } from "./positions";

/** The vendor's. The program will not delegate so little. */
const MIN_SOL = 0.01;

const common = { fee_payer: address.optional(), ...labels };
const one = z.object({ stake_account_pubkey: address, ...common });
const two = z.object({ source_account_pubkey: address, destination_account_pubkey: address, ...common });
const ofOne = unsigned.extend({ stake_account_pubkey: text });
const ofTwo = unsigned.extend({ source_account_pubkey: text, destination_account_pubkey: text });

/** Each gives an unsigned transaction, which would succeed now. */
export function buildRoutes(chain: SolanaChain): Route[] {
  return [
    plainRoute({
      method: "POST",
      path: `${BASE}/stake-account`,
      summary: "Create and fund a stake account",
      request: {
        body: z.object({
          network,
          ...labels,
          funding_pubkey: address,
          amount: sol.min(MIN_SOL, `must be at least ${MIN_SOL} SOL`),
          stake_authority_pubkey: address.optional(),
          withdraw_authority_pubkey: address.optional(),
        }),
      },
      response: ofOne,
      async handle(caller, { body }) {
        checkNetwork(chain, body.network);
        const {
          funding_pubkey: funder,
          stake_authority_pubkey: staker = funder,
          withdraw_authority_pubkey: withdrawer = funder,
        } = body;
        const [account, create] = await actions.newAccount(funder, newLabel(caller), lamportsOf(body.amount));
        const instructions = [create, actions.initialize(account, staker, withdrawer)];
        return { stake_account_pubkey: account, ...handOut(caller, chain, funder, instructions, { ...body, funder }) };
      },
    }),
    plainRoute({
      method: "POST",
      path: `${BASE}/delegate`,
      summary: "Delegate a stake account",
      request: { body: one.extend({ validator_pubkey: address }) },
      response: ofOne.extend({ validator_pubkey: text }),
      handle(caller, { body }) {
        const { stake_account_pubkey, validator_pubkey } = body;
        const stake = stakeAt(chain, stake_account_pubkey);
        const instructions = [actions.delegate(stake, validator_pubkey)];
        return {
          stake_account_pubkey,
          validator_pubkey,
          ...handOut(caller, chain, body.fee_payer ?? stake.staker, instructions, body),
        };
      },
    }),
    plainRoute({
      method: "POST",
      path: `${BASE}/undelegate`,
      summary: "Undelegate a stake account",
      request: { body: one },
      response: ofOne,
      handle(caller, { body }) {
        const stake = stakeAt(chain, body.stake_account_pubkey);
        const instructions = [actions.undelegate(stake)];
        return {
          stake_account_pubkey: stake.address,
          ...handOut(caller, chain, body.fee_payer ?? stake.staker, instructions, body),
        };
      },
    }),
    plainRoute({
      method: "POST",
      path: `${BASE}/withdraw`,
      summary: "Withdraw what is not staked",
      request: { body: one.extend({ amount: sol, recipient_pubkey: address.optional() }) },
      response: ofOne.extend({ recipient_pubkey: text, amount: z.number() }),
      handle(caller, { body }) {
        const { stake_account_pubkey, amount } = body;
        const stake = stakeAt(chain, stake_account_pubkey);
        const recipient_pubkey =
          body.recipient_pubkey ?? positionsOf(caller).get(stake.address)?.funder ?? stake.withdrawer;
        const instructions = [actions.withdraw(stake, recipient_pubkey, lamportsOf(amount))];
        return {
          stake_account_pubkey,
          recipient_pubkey,
          amount,
          ...handOut(caller, chain, body.fee_payer ?? stake.withdrawer, instructions, body),
        };
      },
    }),
    plainRoute({
      method: "POST",
      path: `${BASE}/split`,
      summary: "Split part of a stake account into a new one",
      request: { body: one.extend({ amount: sol }) },
      response: ofTwo,
      async handle(caller, { body }) {
        const stake = stakeAt(chain, body.stake_account_pubkey);
        const payer = body.fee_payer ?? stake.staker;
        // The program splits active stake only into an account that has its rent.
        const [account, create] = await actions.newAccount(
          payer,
          newLabel(caller),
          chain.ledger.rentFor(STAKE_ACCOUNT_BYTES),
        );
        const instructions = [create, actions.split(stake, account, lamportsOf(body.amount))];
        const order = { ...positionsOf(caller).get(stake.address), ...body };
        return {
          source_account_pubkey: stake.address,
          destination_account_pubkey: account,
          ...handOut(caller, chain, payer, instructions, order),
        };
      },
    }),
    plainRoute({
      method: "POST",
      path: `${BASE}/merge`,
      summary: "Merge one stake account into another",
      request: { body: two },
      response: ofTwo,
      handle(caller, { body }) {
        const { source_account_pubkey, destination_account_pubkey } = body;
        const [source, destination] = [
          stakeAt(chain, source_account_pubkey),
          stakeAt(chain, destination_account_pubkey),
        ];
        const instructions = [actions.merge(source, destination)];
        return {
          source_account_pubkey,
          destination_account_pubkey,
          ...handOut(caller, chain, body.fee_payer ?? destination.staker, instructions, body),
        };
      },
    }),
    plainRoute({
      method: "POST",
      path: `${BASE}/transfer`,
      summary: "Pay SOL from a wallet into a stake account, where it is not staked",
      request: { body: two.extend({ amount: sol }) },
      response: unsigned.extend({ from_account_pubkey: text, to_account_pubkey: text }),
      handle(caller, { body }) {
        const [from, to] = [body.source_account_pubkey, stakeAt(chain, body.destination_account_pubkey).address];
        const instructions = [actions.transfer(from, to, lamportsOf(body.amount))];
        return {
          from_account_pubkey: from,
          to_account_pubkey: to,
          ...handOut(caller, chain, body.fee_payer ?? from, instructions, body),
        };
      },
    }),
  ];
}

/** 32 characters, the most that an address can be made from. */
function newLabel({ sandbox }: Caller): string {
  return sandbox.seed.uuid().replaceAll("-", "");
}
