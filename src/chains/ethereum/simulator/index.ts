import { BEACON_RULES, type BeaconOptions, resolveConfig } from "../beacon/config";
import type { Operation } from "../beacon/types";
import { checkFields } from "../../../common/checkFields";
import type { DevNode } from "../../../devnet/DevNode";
import { VALIDATOR_COUNT } from "../../../devnet/genesis";
import type { Driver, Setting } from "../../../devnet/types";
import * as code from "../../../generated/code/ethereum";
import * as at from "../client/constants";
import { reserveKeys } from "./consensus/bookmark";
import { Consensus } from "./consensus/Consensus";
import { mineSlots } from "./consensus/mineSlots";
import * as protocol from "./consensus/protocol";
import { SOURCES } from "./consensus/scanLogs";
import { setClock } from "./consensus/setClock";
import type { EthereumSimulator } from "./EthereumSimulator";
import type { Excerpt } from "./importing/types";
import { RequestQueue } from "./requestQueue";

export type { EthereumSimulator };

/** These are the options of the Ethereum simulator, which go under the config's `ethereum` key. */
export interface EthereumOptions extends BeaconOptions {
  /** How many are active from genesis, withdrawing to the node's first account. Default: 0. */
  validators?: number;
}

const PLACE = "stakesim.ethereum";

export function createDriver(node: DevNode, options: EthereumOptions, { profile }: Setting): Driver {
  checkFields(PLACE, options, { ...BEACON_RULES, validators: VALIDATOR_COUNT });
  const config = resolveConfig(PLACE, options);
  const consensus = new Consensus(node);
  const queues = [
    new RequestQueue(node, at.WITHDRAWAL_REQUEST_ADDRESS),
    new RequestQueue(node, at.CONSOLIDATION_REQUEST_ADDRESS),
  ];
  const follow = async (operations?: Operation[]): ReturnType<Consensus["follow"]> =>
    consensus.follow(await node.block(), true, operations);

  return {
    async install() {
      await node.place(at.DEPOSIT_CONTRACT_ADDRESS, code.depositContractMockCode);
      await node.place(at.WITHDRAWAL_REQUEST_ADDRESS, code.withdrawalRequestsMockCode);
      await node.place(at.CONSOLIDATION_REQUEST_ADDRESS, code.consolidationRequestsMockCode);
      await node.place(at.LIDO_LOCATOR_ADDRESS, code.lidoLocatorMockCode);
      await node.place(at.LIDO_STAKING_ROUTER_ADDRESS, code.stakingRouterMockCode);
      await node.place(at.LIDO_EXIT_BUS_ADDRESS, code.exitBusMockCode);
      await node.place(at.LIDO_EXIT_BUS_CONSENSUS_ADDRESS, code.hashConsensusMockCode);
      await consensus.install(async (head) => ({
        config: await setClock(node, config, head, profile !== undefined),
        operations: await genesisValidators(node, Number(options.validators ?? 0), config.network),
      }));
    },
    remember() {
      const restores = [consensus, ...queues].map((part) => part.remember());
      return () => restores.forEach((restore) => restore());
    },
    watches: SOURCES,
    isWaiting: () => consensus.isWaiting || queues.some(({ isIdle }) => !isIdle),
    async endBlocks(progress) {
      for (const queue of queues) await queue.endBlocks(progress);
      await consensus.follow(progress.head, SOURCES.some(progress.mayHaveLogs));
      return false;
    },
    methods: {
      [protocol.POSITION_METHOD]: async () => consensus.show(await node.block()),
      [protocol.SUBMIT_METHOD]: async ([operations]) => (await follow(operations as Operation[])).slot,
      [protocol.RESERVE_METHOD]: ([count]) => reserveKeys(node, Number(count)),
      // Here nothing can come between the checks and the import.
      async [protocol.IMPORT_METHOD]([excerpt]) {
        const { planImport } = await import("./importing/planImport");
        const { operations, assumptions } = planImport(await consensus.stateAt(await node.block()), excerpt as Excerpt);
        await follow(operations);
        return assumptions;
      },
      async [protocol.MINE_METHOD]([given]) {
        const [leap, now] = [given as protocol.Leap, await follow()];
        await mineSlots(node, queues, now, "slots" in leap ? now.slot + leap.slots : leap.toSlot);
        return null;
      },
    },
  };
}

/** The engine and its cryptography load only when a control is used. */
export async function createSimulator(node: DevNode): Promise<EthereumSimulator> {
  return new (await import("./EthereumSimulator")).EthereumSimulator(node);
}

async function genesisValidators(node: DevNode, count: number, network: string): Promise<Operation[]> {
  if (count === 0) return [];
  const { makeDeposits, operate, seat } = await import("./keys");
  const [startIndex, [withdrawalAddress]] = [await reserveKeys(node, count), await node.accounts()];
  const deposits = makeDeposits({ count, startIndex, network, withdrawalAddress });
  return [...operate(deposits, startIndex), ...deposits.map(seat)];
}
