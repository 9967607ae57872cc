import type { Hex } from "viem";
import { sha256, size } from "viem/utils";
import { StakesimError } from "../../../../common/StakesimError";
import { QUORUM_PERCENTAGE } from "../../client/constants";
import { formatNodeId, toCb58 } from "../../client/ids";
import { parseSignedMessage, parseWarpMessage } from "../../client/warp/messages";
import {
  packWarpPayload,
  parseWarpPayload,
  type RegisterL1Validator,
  type WarpPayload,
} from "../../client/warp/payloads";
import { BLOCKCHAIN_ID, SUBNET_ID, VALIDATOR_MANAGER } from "../constants";
import { originProblem } from "../inbox";
import { provesPossession } from "../nodeKeys";
import { signatureProblem } from "../signatures";
import { findValidator, type L1Validator, type PChain } from "../state";
import type { Action, Transaction } from "./decodeTransaction";
import { checkOwner } from "./checkOwner";
import { checkCredential, checkForm, spend } from "./spend";

const EXPIRY_WINDOW = 86_400n;
const REMOVAL_NONCE = 2n ** 64n - 1n;

/** Throws in a node's words, and then the caller must discard `chain`. */
export function execute(chain: PChain, tx: Transaction): void {
  const { action } = tx;
  checkForm(chain, tx);
  spend(chain, tx, "balance" in action ? action.balance : 0n);
  if (action.type === "register") register(chain, action);
  if (action.type === "setWeight") setWeight(chain, tx, action.message);
  if (action.type === "increaseBalance") {
    if (action.balance === 0n) throw new StakesimError("balance must be greater than 0");
    load(chain, action.validationID).balance += action.balance;
  }
  if (action.type === "disable") {
    const validator = load(chain, action.validationID);
    checkCredential(chain, tx, tx.inputs.length, validator.disableOwner, action.signers);
    refund(chain, tx, validator);
  }
  chain.transactions.push(tx.id);
}

function register(chain: PChain, { message, balance, proofOfPossession }: Extract<Action, { type: "register" }>): void {
  const payload = open(chain, message, "RegisterL1Validator");
  checkRegistration(payload);
  const { nodeID, blsPublicKey, expiry, weight, remainingBalanceOwner, disableOwner } = payload;
  if (expiry <= chain.time) throw new StakesimError(`warp message expired at ${expiry}, and it is now ${chain.time}`);
  if (expiry > chain.time + EXPIRY_WINDOW)
    throw new StakesimError(
      `warp message not yet allowed: it expires in ${expiry - chain.time} s, and the most is ${EXPIRY_WINDOW}`,
    );
  const validationID = sha256(packWarpPayload(payload));
  if (chain.issued.some((issued) => issued.validationID === validationID))
    throw new StakesimError(`warp message already issued for validation ${toCb58(validationID)}`);
  if (!provesPossession(blsPublicKey, proofOfPossession))
    throw new StakesimError("invalid proof of possession for the message's BLS key");
  if (chain.validators.some((validator) => validator.nodeID === nodeID))
    throw new StakesimError(`${formatNodeId(nodeID)} validates this L1 already`);
  chain.issued.push({ validationID, expiry });
  chain.validators.push({
    validationID,
    nodeID,
    blsPublicKey,
    weight,
    minNonce: 0n,
    balance,
    startTime: chain.time,
    uptime: 0n,
    remainingBalanceOwner,
    disableOwner,
  });
}

function checkRegistration({
  subnetID,
  weight,
  nodeID,
  remainingBalanceOwner,
  disableOwner,
}: RegisterL1Validator): void {
  if (weight === 0n) throw new StakesimError("invalid weight: it must be above 0");
  if (size(nodeID) !== 20 || BigInt(nodeID) === 0n) throw new StakesimError("invalid node ID");
  [remainingBalanceOwner, disableOwner].forEach(checkOwner);
  if (subnetID !== SUBNET_ID) throw new StakesimError(`could not load the conversion of subnet ${toCb58(subnetID)}`);
}

function setWeight(chain: PChain, tx: Transaction, message: Hex): void {
  const { validationID, nonce, weight } = open(chain, message, "L1ValidatorWeight");
  if (nonce === REMOVAL_NONCE && weight !== 0n) throw new StakesimError("the highest nonce is reserved for removal");
  const validator = load(chain, validationID);
  if (nonce < validator.minNonce)
    throw new StakesimError(`warp message contains stale nonce ${nonce} must be at least ${validator.minNonce}`);
  Object.assign(validator, { weight, minNonce: nonce + 1n });
  if (weight !== 0n) return;
  if (chain.validators.length === 1)
    throw new StakesimError("attempting to remove the last L1 validator from a converted subnet");
  refund(chain, tx, validator);
  chain.validators = chain.validators.filter((other) => other !== validator);
}

/** The payload of a message that the L1's manager sent and its validators signed. */
function open<type extends WarpPayload["type"]>(
  chain: PChain,
  bytes: Hex,
  type: type,
): Extract<WarpPayload, { type: type }> {
  const signed = parseSignedMessage(bytes);
  const message = parseWarpMessage(signed.unsigned);
  if (message.sourceChainID !== BLOCKCHAIN_ID)
    throw new StakesimError(
      `wrong warp message source chain ID: expected ${toCb58(BLOCKCHAIN_ID)} but had ${toCb58(message.sourceChainID)}`,
    );
  const problem = originProblem(chain, message) ?? signatureProblem(chain.validators, signed, QUORUM_PERCENTAGE);
  if (problem !== undefined) throw new StakesimError(`failed verifying warp messages: ${problem}`);
  if (message.sourceAddress !== VALIDATOR_MANAGER.toLowerCase())
    throw new StakesimError(
      `wrong warp message source address: expected ${VALIDATOR_MANAGER} but had ${message.sourceAddress ?? "none"}`,
    );
  const payload = parseWarpPayload(message.payload);
  if (payload.type !== type)
    throw new StakesimError(`wrong payload type: this transaction takes ${type}, not ${payload.type}`);
  return payload as Extract<WarpPayload, { type: type }>;
}

function load(chain: PChain, validationID: Hex): L1Validator {
  const validator = findValidator(chain, validationID);
  if (validator === undefined) throw new StakesimError(`could not load L1 validator ${toCb58(validationID)}`);
  return validator;
}

function refund(chain: PChain, tx: Transaction, validator: L1Validator): void {
  const { balance: amount, remainingBalanceOwner } = validator;
  if (amount > 0n)
    chain.utxos.push({ ...remainingBalanceOwner, txID: tx.id, index: tx.outputs.length, amount, locktime: 0n });
  validator.balance = 0n;
}
