import type { Hex } from "viem";
import { blsChangeSigningRoot, exitSigningRoot } from "./roots";
import { type Refusal, refuseIf } from "./rules/Refusal";
import { refuseBlsChange, refuseVoluntaryExit } from "./rules/signedMessages";
import { forkData, isSigned } from "./signatures";
import { memberAt } from "./state";
import type { BlsChange, State, VoluntaryExit } from "./types";

/** Why a node would not take a signed message into its pool. */
export function refuseAdmission(state: State, message: VoluntaryExit | BlsChange): Refusal | undefined {
  const validator = memberAt(state, message.validatorIndex);
  if (validator === undefined)
    return { code: "unknown_validator", reason: `there is no validator ${message.validatorIndex}` };
  const mustBeSigned = (pubkey: Hex, root: Uint8Array, fork: string): Refusal | undefined =>
    refuseIf(
      !isSigned(pubkey, root, message.signature),
      "invalid_signature",
      `the signature is not valid for validator ${validator.index} under ${state.config.network}'s ${fork} version`,
    );

  return message.kind === "exit"
    ? (refuseVoluntaryExit(state, validator, message.epoch) ??
        mustBeSigned(validator.pubkey, exitSigningRoot(message, forkData(state.config, "capella")), "Capella"))
    : (refuseBlsChange(validator, message) ??
        mustBeSigned(
          message.fromBlsPubkey,
          blsChangeSigningRoot(message, forkData(state.config, "genesis")),
          "genesis",
        ));
}
