import { secp256k1 } from "@noble/curves/secp256k1";
import type { Hex } from "viem";
import { concatHex, hexToBytes } from "viem/utils";
import { StakesimError } from "../../../../common/StakesimError";
import { NETWORKS, P_CHAIN_ID } from "../../client/constants";
import { formatPChainAddress } from "../../client/ids";
import { packOutput, utxoId } from "../../client/pchain/outputs";
import { addressOfKey } from "../../client/signers/createLocalPChainSigner";
import { u32 } from "../../client/warp/bytes";
import type { PChainOwner } from "../../client/warp/payloads";
import type { PChain } from "../state";
import type { Transaction } from "./decodeTransaction";
import { checkOwner, isAscending } from "./checkOwner";

/** What is wrong whatever the state. */
export function checkForm(chain: PChain, tx: Transaction): void {
  const { id, avaxAssetID } = NETWORKS[chain.network];
  if (tx.networkID !== id) throw new StakesimError(`tx has wrong network ID: ${tx.networkID}, and this is ${id}`);
  if (tx.blockchainID !== P_CHAIN_ID) throw new StakesimError("tx has wrong chain ID");
  if (tx.memo !== "0x") throw new StakesimError("memo exceeds maximum length: the P-Chain takes none");
  if ([...tx.inputs, ...tx.outputs].some(({ asset }) => asset !== avaxAssetID))
    throw new StakesimError("only AVAX is simulated");
  for (const output of tx.outputs) {
    if (output.amount === 0n) throw new StakesimError("output has no value");
    checkOwner(output);
  }
  const outputs = tx.outputs.map(packOutput);
  if (outputs.join() !== [...outputs].sort().join()) throw new StakesimError("outputs not sorted");
  if (!isAscending(tx.inputs.map(({ txID, index }) => concatHex([txID, u32(index)]))))
    throw new StakesimError("inputs not sorted and unique");
  const wanted = tx.inputs.length + (tx.action.type === "disable" ? 1 : 0);
  if (tx.credentials.length !== wanted)
    throw new StakesimError(`wrong number of credentials: ${tx.credentials.length}, not ${wanted}`);
}

/** Swaps the inputs for the outputs. What is left over beyond the fee and `deposit` is burnt too. */
export function spend(chain: PChain, tx: Transaction, deposit = 0n): void {
  let funds = 0n;
  tx.inputs.forEach((input, place) => {
    const utxo = chain.utxos.find(({ txID, index }) => txID === input.txID && index === input.index);
    if (utxo === undefined)
      throw new StakesimError(`failed to read consumed UTXO ${utxoId(input)}: it is spent, or never was`);
    if (utxo.amount !== input.amount)
      throw new StakesimError(`utxo amount and input amount are not equal: ${utxo.amount} != ${input.amount}`);
    if (utxo.locktime > chain.time) throw new StakesimError(`output is time locked until ${utxo.locktime}`);
    checkCredential(chain, tx, place, utxo, input.signers);
    chain.utxos = chain.utxos.filter((other) => other !== utxo);
    funds += utxo.amount;
  });
  const missing = tx.outputs.reduce((sum, { amount }) => sum + amount, tx.fee + deposit) - funds;
  if (missing > 0n)
    throw new StakesimError(`insufficient unlocked funds: needs ${missing} more nAVAX, with a fee of ${tx.fee}`);
  tx.outputs.forEach(({ amount, locktime, threshold, addresses }, index) => {
    chain.utxos.push({ txID: tx.id, index, amount, locktime, threshold, addresses });
  });
}

export function checkCredential(
  chain: PChain,
  tx: Transaction,
  place: number,
  owner: PChainOwner,
  signers: number[],
): void {
  const signatures = tx.credentials[place] ?? [];
  if (!isAscending(signers)) throw new StakesimError("address indices not sorted and unique");
  if (signers.length !== owner.threshold || signatures.length !== signers.length)
    throw new StakesimError(
      `credential ${place} has ${signatures.length} signatures for ${signers.length} signers, and the threshold is ${owner.threshold}`,
    );
  signers.forEach((signer, index) => {
    const address = owner.addresses[signer];
    if (address === undefined) throw new StakesimError("input referenced a nonexistent address in the output");
    if (recover(tx.digest, signatures[index] ?? "0x") !== address)
      throw new StakesimError(
        `wrong signature: credential ${place} must be signed by ${formatPChainAddress(address, chain.network)}`,
      );
  });
}

function recover(digest: Hex, signature: Hex): Hex | undefined {
  try {
    const bytes = hexToBytes(signature);
    const parsed = secp256k1.Signature.fromCompact(bytes.slice(0, 64)).addRecoveryBit(bytes[64] ?? 0);
    return parsed.hasHighS() ? undefined : addressOfKey(parsed.recoverPublicKey(hexToBytes(digest)).toRawBytes(true));
  } catch {
    return undefined;
  }
}
