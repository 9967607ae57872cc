import { z } from "zod";
import { HttpError } from "../../../../common/http/HttpError";
import type { SolanaChain } from "../../../../chains/solana/simulator/SolanaChain";
import { STAKE_STATUSES } from "../../../../chains/solana";
import { readStake } from "../../../../chains/solana/simulator/stakes";
import { plainRoute, type Route } from "../../core/route";
import { distinct, label, text, whole } from "../../core/schemas";
import { pageOf, paging } from "../paging";
import { galaxyTime } from "../time";
import { address, BASE, checkNetwork, labels, network, solOf, stakeAt, withApiKey as headers } from "./common";
import { onboard, ownPosition, type Position, positionsOf } from "./positions";
import { yearlyYield } from "./rewards";

const MAX_ACCOUNTS = 250;
/** A validator's yield is taken over so many. */
const YIELD_EPOCHS = 4;

const status = z.enum(STAKE_STATUSES);
const delegator = z.object({
  stake_account: text,
  status,
  balance_in_sol: z.number(),
  balance_in_lamports: z.number(),
  validator_info: z.object({ address: text }).optional(),
  provision_info: z.object({ id: text, created_at: text }),
});

export function delegatorRoutes(chain: SolanaChain): Route[] {
  return [
    plainRoute({
      method: "POST",
      path: BASE,
      summary: "List stake accounts",
      request: {
        headers,
        query: z.object(paging),
        body: z.object({
          network,
          ...labels,
          status: z.array(status).optional(),
          stake_accounts: z.array(address).max(MAX_ACCOUNTS).optional(),
        }),
      },
      response: z.object({ network, page: whole, total: whole, data: z.array(delegator) }),
      handle(caller, { query, body }) {
        checkNetwork(chain, body.network);
        const { participant, account, stake_accounts: named = [], status: statuses = [] } = body;
        const positions = [...positionsOf(caller).values()].filter(
          (position) =>
            position.participant === (participant ?? position.participant) &&
            position.account === (account ?? position.account) &&
            (named.length === 0 || named.includes(position.address)),
        );
        const answer = { network: body.network, page: query.page };
        // Without that filter, only the page is read from the chain.
        if (statuses.length === 0)
          return {
            ...answer,
            total: positions.length,
            data: pageOf(positions, query).map((position) => describe(chain, position)),
          };
        const rows = positions.map((position) => describe(chain, position));
        const ordered = [...new Set(statuses)].flatMap((wanted) => rows.filter((row) => row.status === wanted));
        return { ...answer, total: ordered.length, data: pageOf(ordered, query) };
      },
    }),
    plainRoute({
      method: "GET",
      path: "/v1/solana/:network/delegators/:stake_account",
      summary: "One stake account",
      request: { headers, params: z.object({ network, stake_account: address }) },
      response: delegator.extend({ network }),
      handle(caller, { params }) {
        checkNetwork(chain, params.network);
        return { network: params.network, ...describe(chain, ownPosition(caller, params.stake_account)) };
      },
    }),
    plainRoute({
      method: "GET",
      path: "/v1/solana/:network/validators/:validator_address",
      summary: "A validator, as the client's stake accounts see it",
      request: { headers, params: z.object({ network, validator_address: address }) },
      response: z.object({
        network,
        apy: z.number(),
        validator_address: text,
        validator_status: text,
        delegated_balance: z.number(),
      }),
      handle(caller, { params }) {
        checkNetwork(chain, params.network);
        const positions = [...positionsOf(caller).values()];
        const stakes = positions
          .flatMap((position) => readStake(chain.ledger, position.address) ?? [])
          .filter(({ validator }) => validator === params.validator_address);
        if (stakes.length === 0)
          throw new HttpError(400, `No stake account on the platform is under validator ${params.validator_address}`);
        const rewards = positions
          .flatMap((position) => chain.rewardsOf(position.address).slice(-YIELD_EPOCHS))
          .filter(
            ({ epoch, validator }) =>
              validator === params.validator_address && epoch >= chain.ledger.epoch - YIELD_EPOCHS,
          );
        const delegated = stakes.reduce((sum, stake) => sum + (stake.status === "INACTIVE" ? 0n : stake.lamports), 0n);
        return {
          ...params,
          apy: yearlyYield(rewards),
          validator_status: "ACTIVE",
          delegated_balance: solOf(delegated),
        };
      },
    }),
    plainRoute({
      method: "POST",
      path: `${BASE}/monitoring`,
      summary: "Follow stake accounts that were made elsewhere",
      request: {
        headers,
        body: z.object({
          network,
          validator_address: address,
          delegators: z
            .array(z.object({ stake_accounts: distinct(address, MAX_ACCOUNTS), ...labels, participant: label }))
            .min(1)
            .max(MAX_ACCOUNTS),
        }),
      },
      response: z.object({ delegator_monitoring_reference_id: text }),
      handle(caller, { body }) {
        checkNetwork(chain, body.network);
        const id = caller.sandbox.seed.uuid();
        for (const { stake_accounts: accounts, ...named } of body.delegators) {
          for (const account of accounts) {
            if (positionsOf(caller).has(account))
              throw new HttpError(400, `Stake account ${account} is on the platform already`);
            if (stakeAt(chain, account).validator !== body.validator_address)
              throw new HttpError(400, `Stake account ${account} is not delegated to ${body.validator_address}`);
            onboard(caller, { ...named, address: account, id, createdAt: chain.ledger.clock.time });
          }
        }
        return { delegator_monitoring_reference_id: id };
      },
    }),
  ];
}

/** An account that was emptied or merged away is inactive, with nothing in it. */
function describe({ ledger }: SolanaChain, position: Position): z.input<typeof delegator> {
  const { status = "INACTIVE", lamports = 0n, validator } = readStake(ledger, position.address) ?? {};
  return {
    stake_account: position.address,
    status,
    balance_in_sol: solOf(lamports),
    balance_in_lamports: Number(lamports),
    validator_info: validator && { address: validator },
    provision_info: { id: position.id, created_at: galaxyTime(position.createdAt) },
  };
}
