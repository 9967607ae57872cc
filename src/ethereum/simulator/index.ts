import { checkFields } from "../../common/checkFields";
import type { DevNode } from "../../devnet/DevNode";
import type { Driver } from "../../devnet/types";
import * as code from "../../generated/code/ethereum";
import * as at from "../constants";
import { EthereumSimulator } from "./EthereumSimulator";
import { RequestQueue } from "./requestQueue";

export type { EthereumSimulator };

/** There are none yet. */
export type EthereumOptions = Record<string, never>;

export function createDriver(node: DevNode, options: EthereumOptions): Driver {
  checkFields("stakesim.ethereum", options, {});
  const queues = [
    new RequestQueue(node, at.WITHDRAWAL_REQUEST_ADDRESS),
    new RequestQueue(node, at.CONSOLIDATION_REQUEST_ADDRESS),
  ];
  return {
    async install() {
      await node.place(at.DEPOSIT_CONTRACT_ADDRESS, code.depositContractMockCode);
      await node.place(at.WITHDRAWAL_REQUEST_ADDRESS, code.withdrawalRequestsMockCode);
      await node.place(at.CONSOLIDATION_REQUEST_ADDRESS, code.consolidationRequestsMockCode);
      await node.place(at.LIDO_LOCATOR_ADDRESS, code.lidoLocatorMockCode);
      await node.place(at.LIDO_STAKING_ROUTER_ADDRESS, code.stakingRouterMockCode);
    },
    watches: [at.WITHDRAWAL_REQUEST_ADDRESS, at.CONSOLIDATION_REQUEST_ADDRESS],
    isWaiting: () => queues.some(({ isIdle }) => !isIdle),
    async endBlocks(progress) {
      for (const queue of queues) await queue.endBlocks(progress);
      return false;
    },
  };
}

export function createSimulator(node: DevNode): EthereumSimulator {
  return new EthereumSimulator(node);
}
