import { checkFields, integer, oneOf } from "../../../../common/checkFields";
import { DASH_NETWORKS } from "../../../../chains/dash";
import { DashChain, DashControls, type DashOptions } from "../../../../chains/dash/simulator";
import { checked } from "../../../../common/controls/checked";
import type { Dialect } from "../../core/route";
import type { Sandbox } from "../../core/Sandbox";
import { staked } from "..";
import { dashRoutes } from "./routes";

export function addDash(sandbox: Sandbox, options: DashOptions): { dialect: Dialect; controls: DashControls } {
  checkFields("dash", options, {
    network: oneOf(Object.keys(DASH_NETWORKS)),
    masternodes: integer(0, DASH_NETWORKS.mainnet.masternodes),
    polls: integer(0),
  });
  const { network = "testnet", masternodes = DASH_NETWORKS[network].masternodes, polls = 1 } = options;
  const { seed, store } = sandbox;
  const chain = new DashChain(
    () => seed.bytes(seed.next("dash output")).toString("hex"),
    (undo) => store.remember(undo),
  );
  return {
    controls: checked("dash", new DashControls(chain, network, (work) => sandbox.transact(work))),
    dialect: { ...staked, name: "StakedDash", routes: dashRoutes(chain, { network, masternodes, polls }) },
  };
}
