import type { Hex } from "viem";
import { RequestError } from "../../../../common/fetchJson";
import { isRecord } from "../../../../common/isRecord";
import { toBytesHex } from "../../../../common/toHex";
import { networkOf, P_CHAIN_ID, QUORUM_PERCENTAGE } from "../constants";
import { toCb58 } from "../ids";
import type { Endpoints } from "../types";
import { packWarpMessage } from "../warp/messages";
import { packWarpPayload, type WarpPayload } from "../warp/payloads";
import { post, retry } from "./call";

const GLACIER = "https://glacier-api.avax.network/v1/signatureAggregator";

/** `aggregateSignatures` takes these parameters. */
export interface AggregateSignaturesParameters extends Endpoints {
  /** The unsigned Warp message. */
  message: Hex;
  /** The evidence that validators need in order to sign that a validator has gone. */
  justification?: Hex;
  /** The subnet whose validators must sign. */
  signingSubnetID: Hex;
}

/**
 * Asks an aggregator to have a quorum of a subnet's validators sign a Warp message, and returns the signed message.
 * While the aggregator answers with status 500, it tries again for `retryForMs` milliseconds, and then throws.
 *
 * @example
 * const { message, l1 } = await parseInitiateReceipt({ ...vault, initiateTxHash });
 * const signed = await aggregateSignatures({ network: "fuji", message, signingSubnetID: l1.signingSubnetID });
 */
export async function aggregateSignatures(parameters: AggregateSignaturesParameters): Promise<Hex> {
  const {
    network,
    aggregatorUrl,
    glacierUrl,
    message,
    justification,
    quorumPercentage = QUORUM_PERCENTAGE,
  } = parameters;
  // Refuses an unknown one before it goes into a URL.
  networkOf(network);
  const subnet = toCb58(parameters.signingSubnetID);
  const url = aggregatorUrl ?? glacierUrl ?? `${GLACIER}/${network}/aggregateSignatures`;
  const body =
    aggregatorUrl === undefined
      ? { message, justification, signingSubnetId: subnet, quorumPercentage }
      : { message, justification, "signing-subnet-id": subnet, "quorum-percentage": quorumPercentage };
  // Validators may not have seen the block yet.
  const mayPass = (error: unknown): boolean => error instanceof RequestError && error.status === 500;
  const answer = await retry(() => post("The aggregator", url, body, parameters), mayPass, parameters);
  return toBytesHex(isRecord(answer) && (answer.signedMessage ?? answer["signed-message"]), "The aggregator's answer");
}

/** A message that validators write themselves. */
export function statement({ network }: Endpoints, payload: WarpPayload, sourceChainID: Hex = P_CHAIN_ID): Hex {
  const networkID = networkOf(network).id;
  return packWarpMessage({ networkID, sourceChainID, sourceAddress: "0x", payload: packWarpPayload(payload) });
}
