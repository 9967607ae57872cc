import type { Hex } from "viem";
import { encodeEventTopics, sha256 } from "viem/utils";
import { StakesimError } from "../../../common/StakesimError";
import type { DevNode } from "../../../devnet/DevNode";
import { warpMessengerAbi } from "../../../generated/abi/avalanche";
import { P_CHAIN_ID, WARP_MESSENGER_ADDRESS } from "../client/constants";
import { toCb58 } from "../client/ids";
import { parseJustification } from "../client/warp/justification";
import { parseWarpMessage } from "../client/warp/messages";
import { initialValidationId, parseWarpPayload, type WarpPayload } from "../client/warp/payloads";
import { SUBNET_ID } from "./constants";
import { originProblem } from "./inbox";
import { findValidator, type L1Validator, type PChain } from "./state";

/** Throws, in a validator's words, unless validators would sign the message. */
export async function checkSignable(node: DevNode, chain: PChain, unsigned: Hex, justification: Hex): Promise<void> {
  const message = parseWarpMessage(unsigned);
  const { sourceChainID, sourceAddress, payload } = message;
  const problem = originProblem(chain, message);
  if (problem !== undefined) refuse(problem);

  if (sourceChainID === P_CHAIN_ID) {
    if (sourceAddress !== "0x") refuse("source address should be empty");
    checkPChainStatement(chain, parseWarpPayload(payload), justification);
  } else if (sourceAddress === undefined) {
    if ((await node.send("eth_getBlockByHash", payload, false)) === null) refuse(`the chain has no block ${payload}`);
  } else if (sourceAddress === "0x") {
    checkUptime(chain, parseWarpPayload(payload));
  } else {
    const topics = encodeEventTopics({
      abi: warpMessengerAbi,
      eventName: "SendWarpMessage",
      args: { messageID: sha256(unsigned) },
    });
    // On a fork, nothing before our precompile can have been sent through it.
    const filter = { address: WARP_MESSENGER_ADDRESS, topics, fromBlock: chain.firstBlock, toBlock: "latest" };
    if ((await node.send<unknown[]>("eth_getLogs", filter)).length === 0) refuse("the chain did not send this message");
  }
}

function checkUptime(chain: PChain, payload: WarpPayload): void {
  if (payload.type !== "ValidationUptime") refuse(`the chain's validators do not write a ${payload.type}`);
  const { uptime } = existing(chain, payload.validationID);
  if (uptime < payload.uptimeSeconds)
    refuse(
      `current uptime ${uptime} is less than queried uptime ${payload.uptimeSeconds} for validation "${toCb58(payload.validationID)}"`,
    );
}

function checkPChainStatement(chain: PChain, payload: WarpPayload, justification: Hex): void {
  switch (payload.type) {
    case "SubnetToL1Conversion":
      if (justification !== SUBNET_ID) refuse("the justification of a conversion must be its subnet's id");
      if (payload.conversionID !== chain.conversionID) refuse("the subnet was converted with other data");
      return;
    case "L1ValidatorRegistration":
      if (payload.registered) existing(chain, payload.validationID);
      else checkGone(chain, payload.validationID, justification);
      return;
    case "L1ValidatorWeight": {
      const { minNonce, weight } = existing(chain, payload.validationID);
      if (payload.nonce + 1n !== minNonce)
        refuse(`provided nonce ${payload.nonce} != expected nonce (${minNonce} - 1)`);
      if (payload.weight !== weight) refuse(`provided weight ${payload.weight} != expected weight ${weight}`);
      return;
    }
    default:
      refuse(`the P-Chain does not write a ${payload.type}`);
  }
}

function checkGone(chain: PChain, validationID: Hex, bytes: Hex): void {
  const justification = parseJustification(bytes);
  const isInitial = "subnetID" in justification;
  const id = isInitial
    ? initialValidationId(justification.subnetID, justification.index)
    : sha256(justification.registration);
  const name = `validation "${toCb58(validationID)}"`;
  if (id !== validationID) refuse(`${name} is not the justification's, which is "${toCb58(id)}"`);
  if (findValidator(chain, id)) refuse(`${name} exists`);
  if (isInitial) {
    if (justification.subnetID !== SUBNET_ID)
      refuse(`subnet "${toCb58(justification.subnetID)}" has not been converted`);
    return;
  }
  const registration = parseWarpPayload(justification.registration);
  if (registration.type !== "RegisterL1Validator") refuse(`the justification holds a ${registration.type}`);
  if (registration.expiry > chain.time && !chain.issued.some((issued) => issued.validationID === id))
    refuse(`${name} can be registered until ${registration.expiry}`);
}

function existing(chain: PChain, validationID: Hex): L1Validator {
  return findValidator(chain, validationID) ?? refuse(`validation "${toCb58(validationID)}" does not exist`);
}

function refuse(cause: string): never {
  throw new StakesimError(cause);
}
