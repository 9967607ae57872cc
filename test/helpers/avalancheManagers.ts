import { DAY, NO_OWNER, onHardhat } from "./avalanche";
import { addressAt, ether } from "./chain";

export const KEY = `0x${"ab".repeat(48)}`;
export const RECIPIENT = addressAt(0xfee);
export const weightOf = (coins) => BigInt(coins) * 10n ** 6n;

/** Avalanche's managers, driven by forged messages, so that only the contracts are under test. */
export function managers() {
  const kit = onHardhat();
  const statusOf = async (id) => (await kit.manager.getValidator(id)).status;

  function initiate({
    node = addressAt(1),
    key = KEY,
    owner = NO_OWNER,
    disabler = NO_OWNER,
    fee = 1000,
    duration = DAY,
    recipient = RECIPIENT,
    value = ether(1000),
  } = {}) {
    return kit.staking.initiateValidatorRegistration(node, key, owner, disabler, fee, duration, recipient, { value });
  }

  async function pending(terms = {}) {
    await initiate(terms);
    return kit.manager.getNodeValidationID(terms.node ?? addressAt(1));
  }

  async function active(terms = {}) {
    const id = await pending(terms);
    await kit.staking.completeValidatorRegistration(0, await kit.registered(id));
    return id;
  }

  return { active, initiate, kit, pending, statusOf };
}
