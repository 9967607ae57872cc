export type { AvalancheOptions, AvalancheSimulator } from "./chains/avalanche/simulator";
export type { Dropped } from "./chains/ethereum/beacon/types";
export type { ValidatorStatus } from "./chains/ethereum/beacon/validators";
export type { SimulateOptions } from "./chains/registry";
export type { AddressLike } from "./common/controls/types";
export { StakesimError } from "./common/StakesimError";
export type { DashControls, DashOptions } from "./chains/dash/simulator";
export type { Eip1193Provider } from "./devnet/types";
export type { EthereumOptions, EthereumSimulator } from "./chains/ethereum/simulator";
export type { BeaconValidator } from "./chains/ethereum/simulator/views";
export type { FenineOptions, FenineSimulator } from "./chains/fenine/simulator";
export type { MonadOptions, MonadSimulator } from "./chains/monad/simulator";
export type { ProfileName } from "./chains/profiles";
export type { ClientKeys, Credentials, Fault, ProviderApi, ProviderApiOptions } from "./services/providers";
export { createGalaxyToken } from "./services/providers/galaxy/token";
export { replay } from "./simulation/replay";
export type { ReplayOutcome } from "./simulation/replay/types";
export type { SeiOptions, SeiParams, SeiSimulator } from "./chains/sei/simulator";
export {
  type ListenOptions,
  type Server,
  startAvalancheApi,
  startBeaconApi,
  startProviderApi,
} from "./services/servers";
export { simulate } from "./simulation/simulate";
export type { Simulation } from "./simulation/Simulation";
export type { SolanaControls } from "./chains/solana/simulator/SolanaControls";
export type { SolanaOptions } from "./chains/solana/simulator/types";
export { stakesimChai } from "./simulation/stakesimChai";
