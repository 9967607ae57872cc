import type { Address } from "viem";
import { getAddress, numberToHex } from "viem/utils";
import { ADDRESS, AMOUNT, check, checkFields, integer, TEXT } from "../../../common/checkFields";
import { contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { nftPassportAbi } from "../../../generated/abi/fenine";
import { NFT_PASSPORT_ADDRESS } from "../client/constants";
import {
  EPOCH_BLOCKS,
  type FenineControls,
  fenineControls,
  findSystem,
  madeUpValidator,
  NEW_VALIDATOR,
} from "./controls";

export interface NewFenineValidator {
  /** Default: an address without a key. */
  address?: string;
  /** Default: 10,000 FEN, the minimum. */
  stake?: bigint;
  moniker?: string;
  /** From 500 to 1000. Default: 500. */
  commissionBps?: number;
}

/** Does what Fenine's block producers do. */
export class FenineSimulator {
  readonly #node: DevNode;

  constructor(node: DevNode) {
    this.#node = node;
  }

  /** 0x…1000, unless Monad's precompile is there. */
  async systemAddress(): Promise<Address> {
    return getAddress(await findSystem(this.#node));
  }

  /** The active ones. */
  async validators(): Promise<Address[]> {
    const { read } = await this.#system();
    return [...(await read("getActiveValidators", []))];
  }

  /** Registers and stakes a validator, and gives its address. It is active after the next epoch. */
  async addValidator(validator: NewFenineValidator = {}): Promise<Address> {
    checkFields("fenine.addValidator", validator, {
      address: ADDRESS,
      stake: AMOUNT,
      moniker: TEXT,
      commissionBps: integer(0),
    });
    const {
      stake = NEW_VALIDATOR.stake,
      moniker = "validator",
      commissionBps = NEW_VALIDATOR.commissionBps,
    } = validator;
    const { read, control } = await this.#system();
    let address = validator.address as Address | undefined;
    for (let i = 0; address === undefined; i++) {
      const [status] = await read("getValidatorInfo", [madeUpValidator(i)]);
      if (status === 0) address = madeUpValidator(i);
    }
    await control("addValidator", [address, moniker, BigInt(commissionBps)], stake);
    return getAddress(address);
  }

  /** Sends the passport's `directInvite` as the validator, for validators whose key you lack. */
  async invite(validator: string, delegator: string): Promise<void> {
    check("fenine.invite: the validator", validator, ADDRESS);
    check("fenine.invite: the delegator", delegator, ADDRESS);
    const passport = {
      chain: "Fenine",
      address: NFT_PASSPORT_ADDRESS,
      abi: nftPassportAbi,
      sender: validator as Address,
    } as const;
    await contract(passport, throughMiddleware(this.#node))("directInvite", [delegator as Address]);
  }

  /** Mines up to the next block divisible by 200. In it, candidates become active and the reward is shared. */
  async nextEpoch(options: { reward?: bigint } = {}): Promise<bigint> {
    checkFields("fenine.nextEpoch", options, { reward: AMOUNT });
    const { read, control } = await this.#system();
    const reward = options.reward ?? (await read("getNextEpochReward", []));
    const height = BigInt((await this.#node.block()).number);
    const gap = EPOCH_BLOCKS - 1n - (height % EPOCH_BLOCKS);
    if (gap > 0n) await this.#node.send("hardhat_mine", numberToHex(gap));
    await control("processEpoch", [], reward);
    return read("getCurrentEpoch", []);
  }

  async #system(): Promise<{ read: FenineControls; control: FenineControls }> {
    const address = await findSystem(this.#node);
    return {
      read: fenineControls(address, (call) => this.#node.call(call)),
      control: fenineControls(address, throughMiddleware(this.#node)),
    };
  }
}
