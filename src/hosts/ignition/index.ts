import * as artifacts from "../../generated/artifacts";
import { defineModules } from "./defineModules";

export const { NFTPassportModule, BatchDepositModule, GatewayModule, LidoGatewayModule, StakesimModule } =
  defineModules({ ...artifacts });
