import { checkFields, oneOf } from "../../../common/checkFields";
import { DEFAULT_VALIDATORS, VALIDATOR_COUNT } from "../../../devnet/genesis";
import type { Remember } from "./Ledger";
import { SolanaChain } from "./SolanaChain";
import { RATE, SOLANA_NETWORKS, type SolanaOptions } from "./types";

export { SolanaControls } from "./SolanaControls";

export function createChain(options: SolanaOptions, startTime: number, remember: Remember): SolanaChain {
  checkFields("solana", options, {
    network: oneOf(SOLANA_NETWORKS),
    validators: VALIDATOR_COUNT,
    yearlyRewardBips: RATE,
  });
  const { network = "devnet", validators = DEFAULT_VALIDATORS, yearlyRewardBips = 700 } = options;
  return new SolanaChain({ network, validators, yearlyRewardBips }, startTime, remember);
}
