import { type Caller, contract } from "../../../devnet/contract";
import { CONTROLLER } from "../../../devnet/addresses";
import type { Runner } from "../../../devnet/types";
import { monadControlsAbi } from "../../../generated/abi/mocks";
import { MONAD_STAKING_CONTRACT_ADDRESS as address } from "../client/constants";

export const SYSTEM_SENDER = "0x6f49a8F621353f12378d0046E7d7e4b9B249DC9e";

/** Just enough for the active set, at 5%. */
export const NEW_VALIDATOR = { authAddress: CONTROLLER, stake: 10n ** 25n, commission: 5n * 10n ** 16n } as const;

export function monadControls(run: Runner): Caller<typeof monadControlsAbi> {
  return contract({ chain: "Monad", address, abi: monadControlsAbi, sender: SYSTEM_SENDER }, run);
}

/**
 * Ends in epoch 1, before its boundary.
 *
 * @param prepare Called once the validators are there.
 */
export async function genesis(run: Runner, validators: number, prepare?: () => Promise<unknown>): Promise<void> {
  const control = monadControls(run);
  const { authAddress, stake, commission } = NEW_VALIDATOR;
  for (let i = 0; i < validators; i++) await control("register", [authAddress, commission], stake);
  await prepare?.();
  await control("nextEpoch", []);
}
