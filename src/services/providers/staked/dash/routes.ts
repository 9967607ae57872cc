import { z } from "zod";
import { HttpError } from "../../../../common/http/HttpError";
import { parseJson } from "../../../../common/parseJson";
import {
  type DashAddress,
  formatAddress,
  packProRegTx,
  parseAddress,
  recoverSigner,
  signMessageOf,
} from "../../../../chains/dash";
import type { DashChain, DashOptions } from "../../../../chains/dash/simulator";
import { plainRoute, type Route } from "../../core/route";
import type { Caller } from "../../core/Sandbox";
import { count, hexOf, text, whole } from "../../core/schemas";
import { delegation, describe, draft, type Masternode, masternodesOf, save } from "./masternodes";

const path = "/api/delegations/DASH/delegator/:collateralAddress";

const signed = z.object({
  signedTx: text.trim().regex(/^[A-Za-z0-9+/]{87}=$/, "must be 65 bytes of base64, as signmessage gives"),
});
/** The page types it as text, and shows an object. */
const signedOrText = z.preprocess((given) => (typeof given === "string" ? parseOrKeep(given) : given), signed);

export function dashRoutes(chain: DashChain, { network, masternodes: most, polls }: Required<DashOptions>): Route[] {
  const address = text.refine((given) => parseAddress(given, network), `must be an address of Dash's ${network}`);
  const params = z.object({
    collateralAddress: address.refine(
      (given) => !parseAddress(given, network)?.isScript,
      "must be a key's, which can sign",
    ),
  });
  const at = (caller: Caller, collateralAddress: string): Masternode[] =>
    masternodesOf(caller).filter((each) => each.address === collateralAddress);
  let lastId = 0;

  /** The provider's work is done after so many polls. */
  function poll(caller: Caller, masternode: Masternode): Masternode {
    const { status, transaction, signature = "" } = masternode;
    if (status !== "CREATED" && status !== "WaitingToSubmit") return masternode;
    if (masternode.polls < polls) return save(caller, { ...masternode, polls: masternode.polls + 1 });
    if (status === "CREATED") return save(caller, { ...masternode, status: "WaitingForSigning" });
    const isTaken = chain.broadcast(
      masternode.collateral,
      packProRegTx(transaction, Buffer.from(signature, "base64")).toString("hex"),
    );
    return isTaken ? save(caller, { ...masternode, status: "Ready" }) : masternode;
  }

  return [
    plainRoute({
      method: "POST",
      path,
      summary: "Provision a masternode for a collateral output",
      request: {
        params,
        body: z.object({
          attributes: z.object({ collateralHash: hexOf(32), collateralIndex: z.int().min(0), payoutAddress: address }),
        }),
      },
      response: delegation,
      async handle(caller, { params: { collateralAddress }, body: { attributes } }) {
        const { sandbox } = caller;
        const collateral = {
          collateralHash: attributes.collateralHash.slice(2),
          collateralIndex: attributes.collateralIndex,
        };
        chain.reserve(collateral, collateralAddress);
        if (masternodesOf(caller).length >= most) throw new HttpError(400, `A client may have ${most} masternodes`);
        const id = ++lastId;
        const transaction = draft(
          sandbox.seed,
          id,
          network,
          collateral,
          parseAddress(attributes.payoutAddress, network) as DashAddress,
        );
        const created = await sandbox.time();
        return describe(
          save(caller, {
            id,
            address: collateralAddress,
            collateral,
            created,
            status: "CREATED",
            polls: 0,
            transaction,
          }),
          network,
        );
      },
    }),
    plainRoute({
      method: "GET",
      path,
      summary: "Poll the masternodes of a collateral address",
      request: { params, query: z.object({ page: count(1e8, 1), per_page: count(100, 10) }) },
      response: z.object({ results: z.array(delegation), page: whole, pages: whole, per_page: whole, total: whole }),
      handle(caller, { params: { collateralAddress }, query: { page, per_page } }) {
        const all = at(caller, collateralAddress);
        const results = all
          .slice((page - 1) * per_page, page * per_page)
          .map((each) => describe(poll(caller, each), network));
        return { results, page, pages: Math.ceil(all.length / per_page), per_page, total: all.length };
      },
    }),
    plainRoute({
      method: "PUT",
      path,
      summary: "Hand in the collateral key's signature of signMessage",
      request: {
        params,
        body: z.object({ attributes: signedOrText, status: z.enum(["WaitingtoSubmit", "WaitingToSubmit"]) }),
      },
      response: delegation,
      handle(caller, { params: { collateralAddress }, body }) {
        const signature = body.attributes.signedTx;
        const waiting = at(caller, collateralAddress).filter(({ status }) => status === "WaitingForSigning");
        if (waiting.length === 0)
          throw new HttpError(400, `No masternode of ${collateralAddress} is WaitingForSigning`);
        // An address may have several, and only the signature tells which is meant.
        const masternode = waiting.find(({ transaction }) => {
          const signer = recoverSigner(signMessageOf(transaction, network), Buffer.from(signature, "base64"));
          return signer && formatAddress(signer, network) === collateralAddress;
        });
        if (masternode === undefined)
          throw new HttpError(400, `signedTx is not a signature of signMessage by the key of ${collateralAddress}`);
        chain.unspent(masternode.collateral);
        return describe(save(caller, { ...masternode, status: "WaitingToSubmit", polls: 0, signature }), network);
      },
    }),
  ];
}

function parseOrKeep(given: string): unknown {
  try {
    return parseJson(given);
  } catch {
    return given;
  }
}
