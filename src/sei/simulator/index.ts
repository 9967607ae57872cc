import { BOOLEAN, checkFields } from "../../common/checkFields";
import { blockless } from "../../devnet/blockless";
import type { DevNode } from "../../devnet/DevNode";
import { start, VALIDATOR_COUNT } from "../../devnet/genesis";
import { CONTROL_METHOD } from "../../devnet/methods";
import { reportOfTransaction } from "../../devnet/reasons/findReport";
import { findReceipt } from "../../devnet/receipts";
import type { Driver, SystemCall } from "../../devnet/types";
import * as code from "../../generated/code/sei";
import { recorded } from "../../generated/genesis/sei";
import { SEI_ADDR_ADDRESS, SEI_DISTRIBUTION_ADDRESS, SEI_STAKING_ADDRESS } from "../constants";
import { Associations } from "./Associations";
import { genesis, SEI_CHAIN, seiControls } from "./controls";
import { EndOfBlock } from "./EndOfBlock";
import { PARAM_RULES, type SeiParams, startingSettings, withParams } from "./params";
import { SeiSimulator } from "./SeiSimulator";

export type { SeiParams, SeiSimulator };

export interface SeiOptions extends SeiParams {
  /** How many are bonded at the start. Default: 3. */
  validators?: number;
  /** False makes the node's accounts wait for their first transaction, like any other key. Default: true. */
  associateAccounts?: boolean;
}

export function createDriver(node: DevNode, options: SeiOptions): Driver {
  checkFields("stakesim.sei", options, { ...PARAM_RULES, validators: VALIDATOR_COUNT, associateAccounts: BOOLEAN });
  const { validators, associateAccounts = true, ...params } = options;
  const settings = withParams(startingSettings(validators), params);
  const associations = new Associations(node);
  const endOfBlock = new EndOfBlock(node);

  return {
    async install() {
      associations.forget();
      endOfBlock.forget();
      if (!(await node.place(SEI_CHAIN, code.seiChainCode))) return;
      await node.place(SEI_STAKING_ADDRESS, code.seiStakingMockCode);
      await node.place(SEI_DISTRIBUTION_ADDRESS, code.seiDistributionMockCode);
      await node.place(SEI_ADDR_ADDRESS, code.seiAddrMockCode);
      await associations.start(associateAccounts);
      await start(node, SEI_CHAIN, genesis, recorded, validators);
      if (Object.keys(params).length > 0) await seiControls(blockless(node))("configure", [settings]);
    },
    before(method, params) {
      // Controls log nothing, and on a shared node they may be someone else's.
      const isOurs = method === CONTROL_METHOD && (params[0] as SystemCall).to === SEI_CHAIN;
      if (isOurs || node.isShared) endOfBlock.forget();
      return associations.before(method, params);
    },
    watches: [SEI_STAKING_ADDRESS],
    isWaiting: () => endOfBlock.isWaiting,
    endBlocks: (progress) => endOfBlock.run(progress),
    methods: { eth_getVMError: ([hash]) => vmError(node, hash) },
  };
}

export function createSimulator(node: DevNode): SeiSimulator {
  return new SeiSimulator(node);
}

async function vmError(node: DevNode, hash: unknown): Promise<string> {
  const receipt = await findReceipt(node, hash);
  if (receipt === null) throw Object.assign(new Error("not found"), { code: -32000 });
  if (receipt.status === "0x1") return "";
  const report = await reportOfTransaction(node, hash);
  return report?.reason.startsWith("Sei ") ? `execution reverted|${report.chainText}` : "execution reverted";
}
