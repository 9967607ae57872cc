import type { DevNode } from "../../../devnet/DevNode";
import type { Driver } from "../../../devnet/types";
import { AvalancheSimulator } from "./AvalancheSimulator";
import { EDIT_METHOD, HTTP_METHOD } from "./constants";
import { applyEdit, type Edit } from "./edits";
import { install } from "./genesis";
import { route } from "./http/route";
import { clearInbox, deliverPredicates } from "./inbox";
import { type AvalancheOptions, resolveOptions } from "./options";
import { readPChain, writePChain } from "./state";

export type { AvalancheOptions, AvalancheSimulator };

export function createDriver(node: DevNode, options: AvalancheOptions): Driver {
  const settings = resolveOptions(options);
  return {
    async install() {
      await install(node, settings);
      // Anvil's rollback goes back to a block as it was just before its next transaction, messages included.
      await clearInbox(node);
    },
    during: (method, params) => deliverPredicates(node, method, params),
    methods: {
      [HTTP_METHOD]: ([path, body]) => route(node, String(path), body),
      async [EDIT_METHOD]([edit]) {
        const chain = await readPChain(node);
        const result = applyEdit(chain, edit as Edit);
        await writePChain(node, chain);
        return result;
      },
    },
  };
}

export function createSimulator(node: DevNode): AvalancheSimulator {
  return new AvalancheSimulator(node);
}
