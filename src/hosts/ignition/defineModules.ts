import {
  type ArgumentType,
  type Artifact,
  buildModule,
  type ContractDeploymentFuture,
  type IgnitionModule,
  type IgnitionModuleBuilder,
  type NamedArtifactContractDeploymentFuture,
} from "@nomicfoundation/ignition-core";
import { DEPOSIT_CONTRACT_ADDRESS, GATEWAY_LIMIT } from "../../chains/ethereum/client/constants";
import { HOLDERS } from "./checks/parameters";
import { markModule } from "./marks";

type Deployment = ContractDeploymentFuture | NamedArtifactContractDeploymentFuture<string>;
type Module<Result extends string> = IgnitionModule<string, string, Record<Result, Deployment>>;

export interface Modules {
  /** Parameter: `admin`. */
  NFTPassportModule: Module<"passport">;
  /** Parameter: `depositContract`. */
  BatchDepositModule: Module<"batchDeposit">;
  /** With a vault, locator and router of its own. */
  GatewayModule: Module<"gateway" | "vault" | "locator" | "router">;
  /** For an existing `locator`. It works once that locator's vault and router accept it. */
  LidoGatewayModule: Module<"gateway">;
  /** All but `LidoGatewayModule`. With the plugin, it hands its own parameters down to them. */
  StakesimModule: Module<"passport" | "batchDeposit" | "gateway" | "vault" | "locator" | "router">;
}

const SAME_AS_ADMIN = "0x0000000000000000000000000000000000000000";

/** Without `artifacts` the contracts are found by name in the project, which explorer verification needs. */
export function defineModules(artifacts: Record<string, Artifact> = {}): Modules {
  const deploy = (m: IgnitionModuleBuilder, name: string, args: ArgumentType[]): Deployment => {
    const artifact = artifacts[name];
    return artifact ? m.contract(name, artifact, args) : m.contract(name, args);
  };
  const adminOf = (m: IgnitionModuleBuilder): ArgumentType => m.getParameter("admin", m.getAccount(0));

  const deployGateway = (m: IgnitionModuleBuilder, locator: ArgumentType): Deployment => {
    const setup = deploy(m, "GatewaySetup", [locator]);
    const limit = Object.entries(GATEWAY_LIMIT).map(([name, value]) => m.getParameter(name, value));
    const gateway = deploy(m, "TriggerableWithdrawalsGateway", [setup, locator, ...limit]);
    const holders = HOLDERS.map((name) => m.getParameter(name, SAME_AS_ADMIN));
    m.call(setup, "handOver", [gateway, adminOf(m), ...holders]);
    return gateway;
  };

  const NFTPassportModule = buildModule("NFTPassport", (m) => ({ passport: deploy(m, "NFTPassport", [adminOf(m)]) }));

  const BatchDepositModule = buildModule("BatchDeposit", (m) => ({
    batchDeposit: deploy(m, "BatchDeposit", [m.getParameter("depositContract", DEPOSIT_CONTRACT_ADDRESS)]),
  }));

  const GatewayModule = buildModule("Gateway", (m) => {
    const locator = deploy(m, "StandaloneLocator", []);
    const gateway = deployGateway(m, locator);
    // The admin owns the vault, and so its ether.
    const vault = deploy(m, "WithdrawalVault", [adminOf(m), adminOf(m), gateway]);
    const router = deploy(m, "StandaloneRouter", [gateway]);
    m.call(locator, "initialize", [vault, router]);
    return { gateway, vault, locator, router };
  });

  const LidoGatewayModule = buildModule("LidoGateway", (m) => ({
    gateway: deployGateway(m, m.getParameter("locator")),
  }));

  const StakesimModule = buildModule("Stakesim", (m) => ({
    ...m.useModule(NFTPassportModule),
    ...m.useModule(BatchDepositModule),
    ...m.useModule(GatewayModule),
  }));

  const modules = { NFTPassportModule, BatchDepositModule, GatewayModule, LidoGatewayModule, StakesimModule };
  Object.values(modules).forEach(markModule);
  return modules;
}
