import { numberToHex } from "viem/utils";
import { BOOLEAN, checkFields, OBJECT } from "../../../common/checkFields";
import { blockless } from "../../../devnet/blockless";
import type { DevNode } from "../../../devnet/DevNode";
import { start, VALIDATOR_COUNT } from "../../../devnet/genesis";
import { CONTROL_METHOD } from "../../../devnet/methods";
import { placeShared } from "../../../devnet/sharedAddress";
import type { Driver, Setting, SystemCall } from "../../../devnet/types";
import * as code from "../../../generated/code/sei";
import { seiBankMockCode } from "../../../generated/code/shared";
import { recorded } from "../../../generated/genesis/sei";
import {
  SEI_ADDR_ADDRESS,
  SEI_BANK_ADDRESS,
  SEI_DISTRIBUTION_ADDRESS,
  SEI_GOV_ADDRESS,
  SEI_STAKING_ADDRESS,
} from "../client/constants";
import { Associations } from "./Associations";
import { genesis, SEI_CHAIN, seiControls, setApr } from "./controls";
import { EndOfBlock } from "./EndOfBlock";
import { EndOfPeriods } from "./EndOfPeriods";
import { estimateForNextBlock } from "./estimateForNextBlock";
import { vmError, word } from "./failures";
import { GOV_RULES, govControls, SEI_MODULES, type SeiGovParams, toSettings } from "./governance";
import { PARAM_RULES, parseFraction, PROFILE_APR, type SeiParams, startingSettings, withParams } from "./params";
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
  /** The periods, deposits and majorities of proposals. */
  gov?: SeiGovParams;
}

/** Every other precompile of v6.6.2 and v6.7. */
const UNSIMULATED = [
  0x1002, 0x1003, 0x1008, 0x1009, 0x100a, 0x100b, 0x100c, 0x100d, 0x100e, 0x100f, 0x1011, 0x1012, 0x1013, 0x1014,
  0x1015,
];

export function createDriver(node: DevNode, options: SeiOptions, { chains, profile }: Setting): Driver {
  checkFields("stakesim.sei", options, {
    ...PARAM_RULES,
    validators: VALIDATOR_COUNT,
    associateAccounts: BOOLEAN,
    gov: OBJECT,
  });
  const { validators, associateAccounts = true, gov = {}, apr = profile && PROFILE_APR, ...params } = options;
  const rate = apr === undefined ? undefined : parseFraction(apr, "stakesim.sei.apr");
  checkFields("stakesim.sei.gov", gov, GOV_RULES);
  const govSettings = toSettings(gov);
  const settings = withParams(startingSettings(validators), params);
  const associations = new Associations(node);
  const endOfBlock = new EndOfBlock(node);
  const endOfPeriods = new EndOfPeriods(node);

  /** Apart from the rest, which a saved state may have without these. */
  async function installGovAndBank(): Promise<void> {
    endOfPeriods.forget();
    const isNew = await node.place(SEI_MODULES, code.seiModulesCode);
    await placeShared(node, SEI_GOV_ADDRESS, code.seiGovMockCode);
    if (!chains.includes("fenine")) await placeShared(node, SEI_BANK_ADDRESS, seiBankMockCode);
    if (!isNew || Object.keys(govSettings).length === 0) return;
    const mainnet = await govControls((call) => node.call(call))("settings", []);
    await govControls(blockless(node))("configure", [{ ...mainnet, ...govSettings }]);
  }

  /** Also for a saved state, unless that has a rate of its own. */
  async function startRewards(): Promise<void> {
    if (rate === undefined) return;
    const read = seiControls((call) => node.call(call));
    const [, isSet] = await read("apr", []);
    if (!isSet) await setApr(seiControls(blockless(node)), read, rate);
  }

  return {
    async install() {
      associations.forget();
      endOfBlock.forget();
      const isNew = await node.place(SEI_CHAIN, code.seiChainCode);
      await node.place(SEI_STAKING_ADDRESS, code.seiStakingMockCode);
      await node.place(SEI_DISTRIBUTION_ADDRESS, code.seiDistributionMockCode);
      await node.place(SEI_ADDR_ADDRESS, code.seiAddrMockCode);
      for (const address of UNSIMULATED)
        await node.place(numberToHex(address, { size: 20 }), code.seiUnsimulatedMockCode);
      await installGovAndBank();
      if (isNew) {
        await associations.start(associateAccounts);
        await start(node, SEI_CHAIN, genesis, recorded, validators);
        if (Object.keys(params).length > 0) await seiControls(blockless(node))("configure", [settings]);
      }
      await startRewards();
    },
    before(method, params) {
      // Controls log nothing, and on a shared node they may be someone else's.
      const controlled = method === CONTROL_METHOD ? (params[0] as SystemCall).to : undefined;
      if (controlled === SEI_CHAIN || node.isShared) endOfBlock.forget();
      if (controlled === SEI_MODULES) endOfPeriods.forget();
      return associations.before(method, params);
    },
    during: (method) => endOfPeriods.listen(method),
    remember() {
      const [restoreBlock, restorePeriods] = [endOfBlock.remember(), endOfPeriods.remember()];
      return () => (associations.forget(), restoreBlock(), restorePeriods());
    },
    amend: (method, params) => (node.isShared ? estimateForNextBlock(node, method, params) : undefined),
    word,
    watches: [SEI_STAKING_ADDRESS],
    isWaiting: () => endOfBlock.isWaiting || endOfPeriods.isWaiting,
    async endBlocks(progress) {
      // As on the chain, a tally sees the bonded set before this block changes it.
      await endOfPeriods.run(progress);
      return endOfBlock.run(progress);
    },
    methods: { eth_getVMError: ([hash]) => vmError(node, hash) },
  };
}

export function createSimulator(node: DevNode): SeiSimulator {
  return new SeiSimulator(node);
}
