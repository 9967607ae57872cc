import type { Eip1193Provider } from "./types";

// The middleware's own JSON-RPC methods. Through them the controls also work against `hardhat node`.
export const CHAINS_METHOD = "stakesim_chains";
export const ADVICE_METHOD = "stakesim_howToSwitchOn";
export const CONTROL_METHOD = "stakesim_control";
export const PROFILE_METHOD = "stakesim_profile";
export const READ_REASON_METHOD = "stakesim_readReason";
export const REASON_METHOD = "stakesim_reason";
export const WARNINGS_METHOD = "stakesim_warnings";

/** The chains that are simulated behind the provider; nothing if no middleware is there. */
export async function simulatedChains(provider: Eip1193Provider): Promise<string[] | undefined> {
  try {
    return (await provider.request({ method: CHAINS_METHOD, params: [] })) as string[];
  } catch (error) {
    // Our own errors, such as a wrong option, show that it is there.
    if (error instanceof Error && error.name === "StakesimError") throw error;
    return undefined;
  }
}
