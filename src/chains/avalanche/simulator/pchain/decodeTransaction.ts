import type { Hex } from "viem";
import { bytesToHex, hexToBytes, sha256, size } from "viem/utils";
import { messageOf, StakesimError } from "../../../../common/StakesimError";
import type { Output } from "../../client/pchain/outputs";
import { FEE_CONFIG } from "../constants";
import { type Avalanchejs, loadAvalanchejs } from "./loadAvalanchejs";

const MAX_BYTES = 64 * 1024;

export type Action =
  | { type: "transfer" }
  | { type: "register"; balance: bigint; proofOfPossession: Hex; message: Hex }
  | { type: "setWeight"; message: Hex }
  | { type: "increaseBalance"; validationID: Hex; balance: bigint }
  | { type: "disable"; validationID: Hex; signers: number[] };

interface Input {
  txID: Hex;
  index: number;
  asset: string;
  amount: bigint;
  /** Places among the output's addresses. */
  signers: number[];
}

export interface Transaction {
  id: Hex;
  /** What its credentials sign. */
  digest: Hex;
  networkID: number;
  blockchainID: Hex;
  memo: Hex;
  inputs: Input[];
  outputs: (Output & { asset: string })[];
  credentials: Hex[][];
  fee: bigint;
  action: Action;
}

export async function decodeTransaction(bytes: Hex): Promise<Transaction> {
  if (size(bytes) > MAX_BYTES)
    throw new StakesimError(`tx too large: ${size(bytes)} bytes, and the most is ${MAX_BYTES}`);
  const library = await loadAvalanchejs();
  const { avaxSerial, pvm, utils } = library;
  let signed: Avalanchejs.avaxSerial.SignedTx;
  try {
    signed = utils.getManagerForVM("PVM").unpack(hexToBytes(bytes), avaxSerial.SignedTx);
    // The library pads what is cut short and overlooks what is left over.
    if (bytesToHex(signed.toBytes()) !== bytes) throw new Error("it has too few bytes, or too many");
    // Throws if a credential is of some other type.
    signed.getAllSignatures();
  } catch (cause) {
    throw new StakesimError(`couldn't parse tx: ${messageOf(cause)}`, { cause });
  }
  const tx = signed.unsignedTx;
  const action = actionOf(library, tx);
  const { NetworkId, BlockchainId, memo, inputs, outputs } = (tx as Avalanchejs.pvmSerial.BaseTx).baseTx;
  return {
    id: sha256(bytes),
    digest: sha256(utils.packTx(tx)),
    networkID: NetworkId.value(),
    blockchainID: bytesToHex(BlockchainId.toBytes()),
    memo: bytesToHex(memo.bytes),
    inputs: inputs.map((input) => inputOf(library, input)),
    outputs: outputs.map((output) => outputOf(library, output)),
    credentials: signed.getCredentials().map((credential) => credential.getSignatures() as Hex[]),
    fee: pvm.calculateFee(tx, FEE_CONFIG.weights, BigInt(FEE_CONFIG.minPrice)),
    action,
  };
}

function actionOf({ pvmSerial: is }: typeof Avalanchejs, tx: Avalanchejs.Common.Transaction): Action {
  const name = tx._type;
  if (is.isRegisterL1ValidatorTx(tx)) {
    const proofOfPossession = bytesToHex(tx.blsSignature.toBytes());
    return { type: "register", balance: tx.balance.value(), proofOfPossession, message: bytesToHex(tx.message.bytes) };
  }
  if (is.isSetL1ValidatorWeightTx(tx)) return { type: "setWeight", message: bytesToHex(tx.message.bytes) };
  if (is.isIncreaseL1ValidatorBalanceTx(tx))
    return {
      type: "increaseBalance",
      validationID: bytesToHex(tx.validationId.toBytes()),
      balance: tx.balance.value(),
    };
  if (is.isDisableL1ValidatorTx(tx))
    return {
      type: "disable",
      validationID: bytesToHex(tx.validationId.toBytes()),
      signers: tx.getDisableAuth().values(),
    };
  if (is.isPvmBaseTx(tx)) return { type: "transfer" };
  throw new StakesimError(`${name} is not simulated`);
}

function inputOf({ utils }: typeof Avalanchejs, { utxoID, assetId, input }: Avalanchejs.TransferableInput): Input {
  if (!utils.isTransferInput(input)) throw new StakesimError(`${input._type} is not simulated`);
  const [txID, index] = [bytesToHex(utxoID.txID.toBytes()), utxoID.outputIdx.value()];
  return { txID, index, asset: assetId.toString(), amount: input.amount(), signers: input.sigIndicies() };
}

function outputOf(
  { utils }: typeof Avalanchejs,
  { assetId, output }: Avalanchejs.TransferableOutput,
): Transaction["outputs"][number] {
  if (!utils.isTransferOut(output)) throw new StakesimError(`${output._type} is not simulated`);
  const { locktime, threshold, addrs } = output.outputOwners;
  const addresses = addrs.map((address) => bytesToHex(address.toBytes()));
  return {
    asset: assetId.toString(),
    amount: output.amount(),
    locktime: locktime.value(),
    threshold: threshold.value(),
    addresses,
  };
}
