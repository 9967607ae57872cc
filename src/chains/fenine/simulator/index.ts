import type { Address } from "viem";
import { ADDRESS, AMOUNT, checkFields, integer } from "../../../common/checkFields";
import { CONTROLLER } from "../../../devnet/addresses";
import type { DevNode } from "../../../devnet/DevNode";
import { start, VALIDATOR_COUNT } from "../../../devnet/genesis";
import { placeShared } from "../../../devnet/sharedAddress";
import type { Driver, Setting } from "../../../devnet/types";
import { fenineSystemAbi, nftPassportAbi } from "../../../generated/abi/fenine";
import { fenineSystemMockCode, nftPassportCode } from "../../../generated/code/fenine";
import { recorded } from "../../../generated/genesis/fenine";
import { FENINE_SYSTEM_ADDRESS, NFT_PASSPORT_ADDRESS } from "../client/constants";
import { epochBlocksOf, findSystem, genesisAt, MOVED_SYSTEM_ADDRESS, SLOTS } from "./controls";
import { FenineSimulator } from "./FenineSimulator";
import { Producer } from "./Producer";

export type { FenineSimulator };

/** The options under the key `fenine`. */
export interface FenineOptions {
  /** How many are active at the start. Default: 3. */
  validators?: number;
  /** Of both the passport and FenineSystem. Default: the node's first account. */
  admin?: string;
  /** Shared among the active validators at each epoch, in wei. Default: 200 FEN, one for each block. */
  epochReward?: bigint;
  /**
   * Lets epochs end by themselves, at every block whose number is divisible by this. The chain's is 200. Without it,
   * only `fenine.nextEpoch` ends one.
   */
  epochBlocks?: number;
}

// The first field of NFTPassport.
const PASSPORT_ADMIN_SLOT = 0n;

const CONSTANTS = {
  maxValidators: 101,
  minValidatorStake: (10n ** 22n).toString(),
  minDelegatorStake: (10n ** 21n).toString(),
  validatorLockPeriod: 50_000,
  delegatorLockPeriod: 25_000,
  defaultCommission: 500,
  maxCommission: 1000,
};

export function createDriver(node: DevNode, options: FenineOptions, { chains }: Setting): Driver {
  checkFields("stakesim.fenine", options, {
    validators: VALIDATOR_COUNT,
    admin: ADDRESS,
    epochReward: AMOUNT,
    epochBlocks: integer(2),
  });
  const driver: Driver = {
    async install() {
      if (!(await placeShared(node, NFT_PASSPORT_ADDRESS, nftPassportCode))) return;
      const admin = BigInt(options.admin ?? (await node.accounts())[0] ?? CONTROLLER);
      await node.setStorage(NFT_PASSPORT_ADDRESS, PASSPORT_ADMIN_SLOT, admin);

      const isTaken = chains.includes("monad") || (await node.code(FENINE_SYSTEM_ADDRESS)) !== "0x";
      const system: Address = isTaken ? MOVED_SYSTEM_ADDRESS : FENINE_SYSTEM_ADDRESS;
      await node.place(system, fenineSystemMockCode);
      await node.setStorage(system, SLOTS.epochReward, options.epochReward ?? 200n * 10n ** 18n);
      await node.setStorage(system, SLOTS.admin, admin);
      await start(node, system, genesisAt(system), recorded, options.validators);
    },
    methods: {
      fenine_getSystemContractAddress: () => findSystem(node),
      fenine_getContractConstants: async () => ({
        systemContractAddress: await findSystem(node),
        blockEpoch: Number(await epochBlocksOf(node)),
        ...CONSTANTS,
      }),
      fenine_getSystemContractABI: () => Promise.resolve(JSON.stringify(fenineSystemAbi)),
      fenine_getNFTPassportABI: () => Promise.resolve(JSON.stringify(nftPassportAbi)),
    },
  };
  if (options.epochBlocks === undefined) return driver;

  const producer = new Producer(node, BigInt(options.epochBlocks));
  return {
    ...driver,
    async install() {
      await driver.install?.();
      await producer.start();
    },
    remember: () => producer.remember(),
    // Any block may be an epoch's last.
    isWaiting: () => true,
    endBlocks: (progress) => producer.endBlocks(progress),
  };
}

export function createSimulator(node: DevNode): FenineSimulator {
  return new FenineSimulator(node);
}
