import { StakesimError } from "../common/StakesimError";

const BEFORE_CANCUN =
  /^(chainstart|homestead|dao|tangerine|spurious|byzantium|constantinople|petersburg|istanbul|muir|berlin|london|arrow|gray|merge|shanghai)/;

/** On an older EVM every mock would fail with an invalid opcode, and could not say why. */
export function checkHardfork(hardfork: string): void {
  if (BEFORE_CANCUN.test(hardfork)) {
    throw new StakesimError(`The simulators need the cancun hardfork or later, and the network is set to ${hardfork}`);
  }
}
