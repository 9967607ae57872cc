import type { Hex } from "viem";
import { getAddress } from "viem/utils";
import { bls } from "../../beacon/bls/backend";
import { blsChangeSigningRoot, blsCredentials, bytes } from "../../beacon/roots";
import type { Validator } from "../../beacon/types";
import { StakesimError } from "../../../../common/StakesimError";
import { deadEndAt } from "../deposits/checkCredentials";
import type { SignedBlsChange } from "./messages";
import { EXIT_NETWORKS, type ExitNetwork } from "./networks";
import type { ExitVerdict, SignedFor } from "./verifyExits";

export interface BlsChangeVerdict extends Omit<ExitVerdict, "verdict"> {
  verdict: ExitVerdict["verdict"] | "wrong_credentials" | "unspendable_address" | "conflicting_address";
  /** The validator withdraws to this address already. */
  isDone?: boolean;
}

interface Chain {
  /** Default: any known one. */
  network?: ExitNetwork;
  /** Without them, nothing shows that the withdrawal key is the validator's. */
  validators?: ReadonlyMap<bigint, Validator>;
  /** The validator's key, where there are no `validators`. */
  pubkey?: Hex;
  /** What an execution node shows to be at an address from which nothing could leave. */
  deadEnds?: ReadonlyMap<Hex, string | undefined>;
  /** What the node's pool holds. */
  pending?: readonly SignedBlsChange[];
}

/** A validator's address can be set only once, so a change that would work is still refused if it looks a mistake. */
export function verifyBlsChanges(changes: readonly SignedBlsChange[], chain: Chain): BlsChangeVerdict[] {
  const verdicts = changes.map((change) => verify(change, chain));
  const addresses = new Map<bigint, Set<Hex>>();
  const rivals = [...changes.filter((_, index) => verdicts[index]?.verdict === "valid"), ...(chain.pending ?? [])];
  for (const { validatorIndex, toExecutionAddress } of rivals)
    addresses.set(validatorIndex, (addresses.get(validatorIndex) ?? new Set<Hex>()).add(toExecutionAddress));

  return changes.map(({ validatorIndex, toExecutionAddress }, index) => {
    const verdict = verdicts[index] as BlsChangeVerdict;
    const other = [...(addresses.get(validatorIndex) ?? [])].find((address) => address !== toExecutionAddress);
    if (verdict.verdict !== "valid" || verdict.isDone || other === undefined) return verdict;
    const reason = `another change, in these files or the node's pool, names ${getAddress(other)}, and only the first to be included counts`;
    return { ...verdict, verdict: "conflicting_address", reason };
  });
}

function verify(change: SignedBlsChange, chain: Chain): BlsChangeVerdict {
  const { network, validators } = chain;
  const signature = verifySignature(change, network);
  if (signature.verdict !== "valid") return signature;
  const refuse = (verdict: BlsChangeVerdict["verdict"], reason: string): BlsChangeVerdict => ({
    ...signature,
    verdict,
    reason,
  });
  const deadEnd = deadEndOf(change, chain);
  if (deadEnd)
    return refuse(
      "unspendable_address",
      `nobody could withdraw from ${getAddress(change.toExecutionAddress)}, which is ${deadEnd}`,
    );
  if (validators === undefined) return signature;

  const credentials = validators.get(change.validatorIndex)?.withdrawalCredentials;
  if (credentials === undefined) return refuse("well_formed_unverifiable", "the beacon node has no such validator");
  if (credentials === blsCredentials(bytes(change.fromBlsPubkey))) return signature;
  if (!/^0x0[12]/.test(credentials))
    return refuse("wrong_credentials", "the validator's credentials are not those of this withdrawal key");
  const address = `0x${credentials.slice(26)}`;
  if (address === change.toExecutionAddress) return { ...signature, isDone: true };
  return refuse("wrong_credentials", `the validator withdraws to ${getAddress(address)}, which cannot be changed`);
}

function deadEndOf(change: SignedBlsChange, { validators, pubkey, deadEnds }: Chain): string | undefined {
  const { fromBlsPubkey, toExecutionAddress, validatorIndex } = change;
  const address = toExecutionAddress.toLowerCase();
  if (fromBlsPubkey.includes(address.slice(2))) return "a part of the withdrawal key";
  if (blsCredentials(bytes(fromBlsPubkey)).includes(address.slice(2))) return "a part of the old 0x00 credentials";
  return (
    deadEndAt(address, validators?.get(validatorIndex)?.pubkey ?? pubkey ?? "0x") ?? deadEnds?.get(toExecutionAddress)
  );
}

function verifySignature(change: SignedBlsChange, network: ExitNetwork | undefined): ExitVerdict {
  if (network && network.versions.genesis === undefined)
    throw new StakesimError("The beacon node's answer lacks GENESIS_FORK_VERSION");
  const message = { ...change, validatorIndex: Number(change.validatorIndex) };
  for (const tried of network ? [network, ...EXIT_NETWORKS] : EXIT_NETWORKS) {
    const forkVersion = tried.versions.genesis as Hex;
    const root = blsChangeSigningRoot(message, { forkVersion, genesisValidatorsRoot: tried.genesisValidatorsRoot });
    const [result] = bls.verify([
      { pubkey: bytes(change.fromBlsPubkey), message: root, signature: bytes(change.signature) },
    ]);
    if (result === "invalid") continue;
    if (result !== "valid") {
      const part = result === "bad-pubkey" ? "from_bls_pubkey" : "the signature";
      return { verdict: "malformed_signature", reason: `${part} is not a point on the curve` };
    }
    const signedFor: SignedFor = { network: tried.name, fork: "genesis", forkVersion };
    if (network === undefined || tried === network) return { verdict: "valid", signedFor };
    return { verdict: "invalid_signature", reason: `it is signed for ${tried.name}, not ${network.name}`, signedFor };
  }
  const reason = `the signature is not that of from_bls_pubkey under the genesis version of ${network?.name ?? "any known network"}`;
  return { verdict: "invalid_signature", reason };
}
