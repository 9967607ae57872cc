import type { FastifyInstance } from "fastify";
import type { Config } from "../config";
import { ETH, WEIGHT_DENOMINATOR } from "../constants";
import { CALENDARS, FORK_NAMES, FORKS } from "../forks";
import { DEPOSIT_CONTRACT_ADDRESS } from "../networks";
import { DOMAIN_BLS_TO_EXECUTION_CHANGE, DOMAIN_DEPOSIT, DOMAIN_VOLUNTARY_EXIT } from "../roots";
import type { BeaconBackend } from "./types";

export function addNodeRoutes(app: FastifyInstance, backend: BeaconBackend): void {
  const configured = (path: string, data: (config: Config) => unknown): void =>
    void app.get(path, async () => ({ data: await data((await backend.read()).config) }));

  app.get("/eth/v1/node/version", async () => ({ data: { version: "stakesim" } }));
  app.get("/eth/v1/node/health", async (_, reply) => {
    await backend.read();
    return reply.send();
  });
  app.get("/eth/v1/node/syncing", async () => {
    const head_slot = String((await backend.read()).head.slot);
    return { data: { head_slot, sync_distance: "0", is_syncing: false, is_optimistic: false, el_offline: false } };
  });
  configured("/eth/v1/beacon/genesis", ({ genesisTime, network }) => ({
    genesis_time: String(genesisTime),
    genesis_validators_root: FORKS[network].genesisValidatorsRoot,
    genesis_fork_version: FORKS[network].versions.genesis,
  }));
  configured("/eth/v1/config/deposit_contract", async () => ({
    chain_id: String(await backend.chainId()),
    address: DEPOSIT_CONTRACT_ADDRESS,
  }));
  configured("/eth/v1/config/fork_schedule", forkSchedule);
  configured("/eth/v1/config/spec", async (config) => spec(config, await backend.chainId()));
}

/** The fork that is in force in this epoch. */
export function forkJson(config: Config, epoch: number): object | undefined {
  return forkSchedule(config).findLast((_, index) => forkEpoch(config, index) <= epoch);
}

/** A chain with a clock of its own starts with every fork behind it. */
function forkEpoch({ network, forkSlot }: Config, index: number): number {
  return forkSlot === undefined ? 0 : (CALENDARS[network]?.forkEpochs[index] ?? 0);
}

function forkSchedule(config: Config): object[] {
  const { versions } = FORKS[config.network];
  return FORK_NAMES.map((name, index) => ({
    previous_version: versions[FORK_NAMES[index - 1] ?? name],
    current_version: versions[name],
    epoch: String(forkEpoch(config, index)),
  }));
}

function spec(config: Config, chainId: number): Record<string, string> {
  const { constants, network, backgroundIncrements } = config;
  const forks = FORK_NAMES.flatMap((name, index): [string, string][] => [
    [`${name.toUpperCase()}_FORK_VERSION`, FORKS[network].versions[name]],
    ...(name === "genesis"
      ? []
      : [[`${name.toUpperCase()}_FORK_EPOCH`, String(forkEpoch(config, index))] as [string, string]]),
  ]);
  const values = {
    CONFIG_NAME: network,
    PRESET_BASE: "mainnet",
    ...constants,
    SLOT_DURATION_MS: constants.SECONDS_PER_SLOT * 1000,
    MAX_EFFECTIVE_BALANCE: constants.MIN_ACTIVATION_BALANCE,
    MIN_DEPOSIT_AMOUNT: ETH,
    WEIGHT_DENOMINATOR,
    ...Object.fromEntries(forks),
    DOMAIN_DEPOSIT,
    DOMAIN_VOLUNTARY_EXIT,
    DOMAIN_BLS_TO_EXECUTION_CHANGE,
    DEPOSIT_CHAIN_ID: chainId,
    DEPOSIT_NETWORK_ID: chainId,
    DEPOSIT_CONTRACT_ADDRESS,
    // Ours: the stake that no list shows.
    BACKGROUND_STAKE: BigInt(backgroundIncrements) * BigInt(constants.EFFECTIVE_BALANCE_INCREMENT),
  };
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, String(value)]));
}
