import { mnemonicToSeedSync } from "@scure/bip39";
import { HDKey, privateKeyToAddress } from "viem/accounts";
import { getAddress, toHex } from "viem/utils";
import { type Chain, LOCAL_CHAIN_ID } from "./Chain";
import { HOLDERS } from "./parameters";
import { isSame } from "./readValue";
import type { Plan, Setting } from "./types";

const RIGHTS: Record<string, string> = {
  "NFTPassport.admin": "pauses admissions",
  "Gateway.admin": "OWNS THE VAULT'S ETHER, and grants the roles",
  "LidoGateway.admin": "grants the roles",
  trigger: "exits validators",
  limitManager: "sets the limit",
  pauser: "pauses exits",
  resumer: "resumes exits",
};

const TEST_MNEMONIC = "test test test test test test test test test test test junk";
const TEST_ACCOUNTS = 20;

/** Who gets each role, and every other setting, one to a line. */
export async function describePlan(chain: Chain, plan: Plan): Promise<string[]> {
  const { chainId, sender, settings, newFutures } = plan;
  const width = Math.max(...settings.map(({ module, name }) => module.length + name.length + 1));
  const lines = [
    newFutures.length === 0
      ? `stakesim deployed these to chain ${chainId}. Roles may have changed hands since.`
      : `stakesim deploys to chain ${chainId} from ${getAddress(sender)}, with:`,
  ];
  for (const setting of settings)
    lines.push(`  ${`${setting.module}.${setting.name}`.padEnd(width)}  ${await describe(chain, plan, setting)}`);
  if (chainId !== LOCAL_CHAIN_ID) lines.push(...publicKeyNotes(settings));
  return lines;
}

/** Left over from a rehearsal. It is no error, because a rehearsal on a fork has the real chain's id. */
function publicKeyNotes(settings: Setting[]): string[] {
  const root = HDKey.fromMasterSeed(mnemonicToSeedSync(TEST_MNEMONIC)).derive("m/44'/60'/0'/0");
  const accounts = Array.from({ length: TEST_ACCOUNTS }, (_, index) =>
    privateKeyToAddress(toHex(root.deriveChild(index).privateKey ?? "")),
  );
  const names = settings
    .filter(({ value }) => accounts.some((account) => isSame(account, value)))
    .map(({ module, name }) => `${module}.${name}`);
  return names.length === 0
    ? []
    : [`WARNING: anyone has the key of Hardhat's test accounts, which are given as ${names.join(", ")}.`];
}

async function describe(chain: Chain, { sender, settings }: Plan, { module, name, value }: Setting): Promise<string> {
  const rights = RIGHTS[`${module}.${name}`] ?? RIGHTS[name];
  if (rights === undefined) return name === "maxExitRequestsLimit" && isSame(value, 0) ? "0: no limit" : String(value);
  const admin = settings.find((other) => other.module === module && other.name === "admin")?.value;
  const holder = getAddress(String(HOLDERS.includes(name) && isSame(value, 0) ? admin : value));
  // A multisig of another chain shows up as having no code.
  const kind = isSame(holder, sender) ? "the deployer" : (await chain.hasCode(holder)) ? "a contract" : "no code here";
  return `${holder} (${kind}) ${rights}`;
}
