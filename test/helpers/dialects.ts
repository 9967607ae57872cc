import { ethers, stakesim } from "hardhat";
import { parseExits, verifyExits } from "../../src/chains/ethereum/client/exits";
import { addressAt, fund, isolate } from "./chain";
import { sandbox } from "./providers";

const { ethereum } = stakesim;
export const [wallet, stranger] = [1, 2].map((n) => new ethers.Wallet(ethers.id(`wallet ${n}`)));
export const OWNER = addressAt(0xabc);

/** A sandbox, and what the tests of each provider's dialect need of the beacon chain. */
export function dialects() {
  isolate();
  const box = sandbox();
  const withHeader =
    (name, prefix = "") =>
    (method, path, body?, apiKey = box.api.credentials.apiKey, more = {}) =>
      box.request(method, path, body, { [name]: prefix + apiKey, ...more });
  const mature = (pubkey) => ethereum.advanceUntil(pubkey, "active_ongoing").then(() => ethereum.advanceEpochs(256));
  const statuses = async () => (
    await ethereum.advanceSlots(1),
    (await ethereum.validators()).map(({ status }) => status.replace("active_", ""))
  );
  const verdict = async (message, pubkey) =>
    (await verifyExits([{ exit: parseExits(message)[0], pubkey }], "hoodi"))[0].verdict;
  before(() => fund(wallet));

  return { box, mature, statuses, verdict, withHeader };
}
