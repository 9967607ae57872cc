import { join } from "node:path";
import { exports as exportMap, name as packageName } from "../../../package.json";
import { ROOT } from "../pages";

export const FOLDER = "docs/reference";

/** The names that examples may use without declaring them. */
export const CONTEXT = "scripts/build/reference/context.ts";

/** Users call these interfaces' methods. Other interfaces describe what users pass in, or plain results. */
export const CALLED_INTERFACES = /^Simulation$|Simulator$|Controls$/;

/** Its exports are only listed, because their members repeat the contracts' own functions and events. */
export const LISTED_ONLY = "typechain";

export interface EntryPoint {
  /** As users import it. */
  specifier: string;
  /** Of its page. */
  name: string;
  file: string;
}

export const ENTRY_POINTS: EntryPoint[] = Object.entries(exportMap).flatMap(([path, target]) => {
  if (typeof target === "string") return [];
  const file = join(ROOT, target.require.replace(/^\.\/dist\/cjs\/(.*)\.js$/, "$1.ts"));
  return { specifier: packageName + path.slice(1), name: path.slice(2) || packageName, file };
});

/** For each page, its line in the index and its opening paragraph. */
export const INTRODUCTIONS: Record<string, [summary: string, opening: string]> = {
  stakesim: [
    "The simulators' controls and options, and the local servers",
    "This entry point starts the simulators and their servers on a local node. A control is a method that does what the chain would do by itself, such as ending an epoch. You reach the controls through a [`Simulation`](#simulation), which the Hardhat plugin or [`simulate`](#simulate) gives you.\n\nA control accepts a little more than its signature shows: a signer or a contract in place of an address, and either a safe integer or a bigint for a whole number. [Testing](../testing.md) shows them at work.",
  ],
  monad: [
    "A staking client for Monad, with addresses and ABIs",
    "This client builds, signs and sends transactions for Monad's staking precompile, on the simulator or on a real network. Start with [`MonadStaker`](#monadstaker). The [Monad guide](../monad.md) explains epochs and withdrawals.",
  ],
  sei: [
    "A staking client for Sei, with units, addresses and ABIs",
    "These functions call Sei's staking, distribution and address precompiles through a viem client. Sei counts in two units: one SEI is 10^6 usei, and 10^18 wei. A function that sends a transaction returns its hash without waiting for it to be mined. The [Sei guide](../sei.md) explains the chain's rules.",
  ],
  fenine: [
    "Invitations and referral keys for Fenine's passport",
    "On Fenine, a validator must admit a delegator before that delegator can stake with it. The passport is the contract that records who is admitted, and these functions call it through a viem client. See the guides to [Fenine](../fenine.md) and to [the passport](../passport.md).",
  ],
  ethereum: [
    "Validator deposits, withdrawal requests, addresses and ABIs",
    "These functions check and send validator deposits, and build the requests that exit, consolidate or top up a validator. An amount is in wei unless its name ends in `Gwei`. See the guides to [Ethereum](../ethereum.md) and to [deposits](../deposits.md).",
  ],
  avalanche: [
    "A client for an Avalanche L1's staking vault",
    "This client adds and removes the validators and delegations of a staking vault. Each change has two halves. An `initiate…` function sends a transaction to the vault. The matching `complete…` function then takes the resulting Warp message, which is Avalanche's signed message between chains, to the P-Chain, where validators are registered, and brings the answer back. The steps of each `complete…` function are exported too. The [Avalanche guide](../avalanche.md) shows a whole run.",
  ],
  exits: [
    "Signing, checking, encrypting and broadcasting Ethereum exit messages",
    "An exit message is a validator's signed request to stop validating. These functions sign, read, verify, encrypt and broadcast such messages, and they need Node.js. The [guide to exits](../exits.md) shows the same work on the command line.",
  ],
  typechain: [
    "Typed ethers 6 bindings for the contracts",
    "TypeChain generates these bindings for ethers 6. Each contract has a factory, a type for its instances, and a namespace of types. Their members are the contract's own functions and events, which the Solidity files in [contracts/](../../contracts) document. The [guide to bindings](../bindings.md) has a whole sample.",
  ],
  ignition: [
    "Hardhat Ignition modules that deploy the contracts",
    "These Hardhat Ignition modules carry their own compiled contracts, so your project does not have to compile them. The [guide to deploying](../deploying.md) describes their parameters and the checks that run before a deployment.",
  ],
  hardhat: [
    "The plugin for Hardhat 2 and Hardhat 3",
    "This entry point is the plugin. Under Hardhat 2 it exports nothing, and importing it in your config switches it on. Under Hardhat 3 its default export is the plugin, which you add to the config's `plugins`.\n\nThe plugin adds the key `stakesim` to the config, which takes [`SimulateOptions`](stakesim.md#simulateoptions). It also gives you a [`Simulation`](stakesim.md#simulation), as `hre.stakesim` under Hardhat 2 and as each network connection's `stakesim` under Hardhat 3. The [Hardhat guide](../hardhat.md) has a whole config for each version.",
  ],
};
