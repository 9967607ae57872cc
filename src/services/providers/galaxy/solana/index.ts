import { createChain, SolanaControls } from "../../../../chains/solana/simulator";
import type { SolanaOptions } from "../../../../chains/solana/simulator/types";
import { checked } from "../../../../common/controls/checked";
import type { Dialect } from "../../core/route";
import type { Sandbox } from "../../core/Sandbox";
import { gateway, isFromGateway, problemsOf } from "../gateway";
import { buildRoutes } from "./build";
import { delegatorRoutes } from "./delegators";
import { rewardsRoute } from "./rewards";
import { submitRoutes } from "./submit";

export async function addSolana(
  sandbox: Sandbox,
  options: SolanaOptions,
): Promise<{ dialect: Dialect; controls: SolanaControls }> {
  const chain = createChain(options, await sandbox.time(), (undo) => sandbox.store.remember(undo));
  return {
    controls: checked("solana", new SolanaControls(chain, (work) => sandbox.transact(work))),
    dialect: {
      name: "GalaxySolana",
      routes: [...buildRoutes(chain), ...submitRoutes(chain), ...delegatorRoutes(chain), rewardsRoute(chain)],
      ...gateway,
      errorBody: (error) =>
        isFromGateway(error)
          ? { message: error.message }
          : { errors: problemsOf(error).map((message) => ({ code: error.status, message })) },
    },
  };
}
