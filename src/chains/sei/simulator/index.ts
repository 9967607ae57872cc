import { numberToHex } from "viem/utils";
import { BOOLEAN, checkFields } from "../../../common/checkFields";
import { blockless } from "../../../devnet/blockless";
import type { DevNode } from "../../../devnet/DevNode";
import { start, VALIDATOR_COUNT } from "../../../devnet/genesis";
import { CONTROL_METHOD } from "../../../devnet/methods";
import type { Driver, Setting, SystemCall } from "../../../devnet/types";
import * as code from "../../../generated/code/sei";
import { seiUnsimulatedMockCode } from "../../../generated/code/shared";
import { recorded } from "../../../generated/genesis/sei";
import { SEI_ADDR_ADDRESS, SEI_DISTRIBUTION_ADDRESS, SEI_STAKING_ADDRESS } from "../client/constants";
import { Associations } from "./Associations";
import { genesis, SEI_CHAIN, seiControls } from "./controls";
import { EndOfBlock } from "./EndOfBlock";
import { estimateForNextBlock } from "./estimateForNextBlock";
import { vmError, word } from "./failures";
import { PARAM_RULES, type SeiParams, startingSettings, withParams } from "./params";
import { SeiSimulator } from "./SeiSimulator";

export { precompiles } from "./precompiles";
export type { SeiParams, SeiSimulator };

/**
 * These are the options of the Sei simulator, which go under the config's `sei` key. The chain's parameters default to
 * mainnet's.
 */
export interface SeiOptions extends SeiParams {
  /** How many are bonded at the start. Default: 3. */
  validators?: number;
  /** False makes the node's accounts wait for their first transaction, like any other key. Default: true. */
  associateAccounts?: boolean;
}

const BANK = 0x1001;
/** Every other precompile of v6.6.2 and v6.7. */
const UNSIMULATED = [
  0x1002, 0x1003, 0x1006, 0x1008, 0x1009, 0x100a, 0x100b, 0x100c, 0x100d, 0x100e, 0x100f, 0x1011, 0x1012, 0x1013,
  0x1014, 0x1015,
];

export function createDriver(node: DevNode, options: SeiOptions, { chains }: Setting): Driver {
  checkFields("stakesim.sei", options, { ...PARAM_RULES, validators: VALIDATOR_COUNT, associateAccounts: BOOLEAN });
  const { validators, associateAccounts = true, ...params } = options;
  const settings = withParams(startingSettings(validators), params);
  const associations = new Associations(node);
  const endOfBlock = new EndOfBlock(node);

  return {
    async install() {
      associations.forget();
      endOfBlock.forget();
      const isNew = await node.place(SEI_CHAIN, code.seiChainCode);
      await node.place(SEI_STAKING_ADDRESS, code.seiStakingMockCode);
      await node.place(SEI_DISTRIBUTION_ADDRESS, code.seiDistributionMockCode);
      await node.place(SEI_ADDR_ADDRESS, code.seiAddrMockCode);
      for (const address of chains.includes("fenine") ? UNSIMULATED : [BANK, ...UNSIMULATED])
        await node.place(numberToHex(address, { size: 20 }), seiUnsimulatedMockCode);
      if (!isNew) return;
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
    remember() {
      const restore = endOfBlock.remember();
      return () => (associations.forget(), restore());
    },
    amend: (method, params) => (node.isShared ? estimateForNextBlock(node, method, params) : undefined),
    word,
    watches: [SEI_STAKING_ADDRESS],
    isWaiting: () => endOfBlock.isWaiting,
    endBlocks: (progress) => endOfBlock.run(progress),
    methods: { eth_getVMError: ([hash]) => vmError(node, hash) },
  };
}

export function createSimulator(node: DevNode): SeiSimulator {
  return new SeiSimulator(node);
}
