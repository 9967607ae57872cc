import * as artifacts from "../../generated/artifacts";
import { defineModules } from "./defineModules";

export const {
  /**
   * This module deploys Fenine's passport, and returns it as `passport`. Its parameter is `admin`, which is the
   * network's first account by default.
   *
   * @example
   * import { buildModule } from "@nomicfoundation/ignition-core";
   *
   * export default buildModule("App", (m) => {
   *   const { passport } = m.useModule(NFTPassportModule);
   *   return { pool: m.contract("Pool", [passport]) };
   * });
   */
  NFTPassportModule,
  /**
   * This module deploys BatchDeposit, and returns it as `batchDeposit`. Its parameter is `depositContract`, which is
   * that of mainnet and Hoodi by default.
   */
  BatchDepositModule,
  /**
   * This module deploys the withdrawals gateway with contracts of its own, and returns `gateway`, `vault`, `locator`
   * and `router`. Its parameter `admin` owns the vault, and so its ether.
   *
   * The parameters `trigger`, `limitManager`, `pauser` and `resumer` give out the gateway's roles. The parameters
   * `maxExitRequestsLimit`, `exitsPerFrame` and `frameDurationInSec` set its limit.
   */
  GatewayModule,
  /**
   * This module deploys the gateway alone, and returns it as `gateway`. It takes the parameters of `GatewayModule`, and
   * the address of an existing `locator`. The gateway works once that locator's vault and router accept it.
   */
  LidoGatewayModule,
  /**
   * This module deploys all the others except `LidoGatewayModule`, and returns all their contracts. With the plugin, it
   * hands its own parameters down to them.
   */
  StakesimModule,
} = defineModules({ ...artifacts });
