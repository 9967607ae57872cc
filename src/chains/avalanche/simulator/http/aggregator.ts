import type { Hex } from "viem";
import { size } from "viem/utils";
import { integer } from "../../../../common/checkFields";
import { isRecord } from "../../../../common/isRecord";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import { asHex, toBytesHex } from "../../../../common/toHex";
import type { DevNode } from "../../../../devnet/DevNode";
import { QUORUM_PERCENTAGE } from "../../client/constants";
import { fromCb58, toCb58 } from "../../client/ids";
import { parseSignedMessage, parseWarpMessage } from "../../client/warp/messages";
import { checkSignable } from "../checkSignable";
import { BLOCKCHAIN_ID, SUBNET_ID } from "../constants";
import { signatureProblem, signMessage, weightOf } from "../signatures";
import { isUp, type L1Validator, type PChain, secretKeysOf } from "../state";
import type { HttpAnswer } from "./types";

/** The two aggregators differ only in their fields' names. */
export const HOSTED = {
  subnet: "signingSubnetId",
  quorum: "quorumPercentage",
  signed: "signedMessage",
  error: "message",
};
export const SELF_HOSTED = {
  subnet: "signing-subnet-id",
  quorum: "quorum-percentage",
  signed: "signed-message",
  error: "error",
};

const MAX_BYTES = 256 * 1024;

interface Request {
  message: Hex;
  justification: Hex;
  subnet: Hex | undefined;
  quorum: number;
}

export async function aggregate(
  node: DevNode,
  chain: PChain,
  names: typeof HOSTED,
  body: unknown,
): Promise<HttpAnswer> {
  let status = 400;
  try {
    const request = readRequest(names, isRecord(body) ? body : {});
    status = 500;
    return { status: 200, body: { [names.signed]: (await sign(node, chain, request)).slice(2) } };
  } catch (error) {
    return {
      status,
      body: { [names.error]: `${status === 500 ? "Failed to aggregate signatures: " : ""}${messageOf(error)}` },
    };
  }
}

function readRequest(names: typeof HOSTED, body: Record<string, unknown>): Request {
  const [subnet, quorum] = [body[names.subnet], body[names.quorum] || QUORUM_PERCENTAGE];
  const message = decode(body.message, "message", parseWarpMessage);
  const justification = decode(body.justification ?? "", "justification");
  if (!integer(1, 100).accepts(quorum)) throw new StakesimError("Invalid quorum number");
  const id = subnet ? (asHex(subnet, 32) ?? fromCb58(subnet as string, names.subnet)) : undefined;
  return { message, justification, subnet: id, quorum: Number(quorum) };
}

function decode(value: unknown, name: string, check?: (bytes: Hex) => unknown): Hex {
  try {
    const bytes = toBytesHex(value, "it");
    if (size(bytes) > MAX_BYTES) throw new StakesimError(`it is longer than ${MAX_BYTES} bytes`);
    check?.(bytes);
    return bytes;
  } catch (cause) {
    throw new StakesimError(`Could not decode ${name}: ${messageOf(cause)}`, { cause });
  }
}

async function sign(node: DevNode, chain: PChain, { message, justification, subnet, quorum }: Request): Promise<Hex> {
  await checkSignable(node, chain, message, justification);
  // Left unnamed, the signers are the source chain's validators, and the P-Chain's are not the L1's.
  if (subnet === undefined ? parseWarpMessage(message).sourceChainID !== BLOCKCHAIN_ID : subnet !== SUBNET_ID)
    throw new StakesimError(
      `the L1 accepts only its own validators, so the signing subnet must be ${toCb58(SUBNET_ID)}`,
    );
  const signed = signMessage(chain.validators, message, secretKeysOf(chain, firstToAnswer(chain, quorum)));
  const problem = signatureProblem(chain.validators, parseSignedMessage(signed), quorum);
  if (problem !== undefined)
    throw new StakesimError(`${problem}. The others are inactive, offline, or not the simulator's nodes`);
  return signed;
}

/** An aggregator stops at the quorum that it was asked for, which may be less than the receiver needs. */
function firstToAnswer(chain: PChain, quorum: number): L1Validator[] {
  let missing = weightOf(chain.validators) * BigInt(quorum);
  return chain.validators.filter((validator) => {
    if (missing <= 0n || !isUp(chain, validator) || !(validator.blsPublicKey in chain.secretKeys)) return false;
    missing -= validator.weight * 100n;
    return true;
  });
}
