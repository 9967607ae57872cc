import { checkFields, integer, oneOf } from "../../../../common/checkFields";
import { DASH_NETWORKS } from "../../../../chains/dash";
import type { DashControls, DashOptions } from "../../../../chains/dash/simulator";
import type { Dialect } from "../../core/route";
import type { Sandbox } from "../../core/Sandbox";
import { staked } from "..";
import { createControls } from "./outputs";
import { dashRoutes } from "./routes";

export function addDash(sandbox: Sandbox, options: DashOptions): { dialect: Dialect; controls: DashControls } {
  checkFields("dash", options, {
    network: oneOf(Object.keys(DASH_NETWORKS)),
    masternodes: integer(0, DASH_NETWORKS.mainnet.masternodes),
    polls: integer(0),
  });
  const { network = "testnet", masternodes = DASH_NETWORKS[network].masternodes, polls = 1 } = options;
  return {
    controls: createControls(sandbox, network),
    dialect: { ...staked, name: "StakedDash", routes: dashRoutes({ network, masternodes, polls }) },
  };
}
