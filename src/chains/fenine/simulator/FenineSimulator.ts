import type { Address } from "viem";
import { getAddress, numberToHex } from "viem/utils";
import { integer, TEXT } from "../../../common/checkFields";
import { control } from "../../../common/controls/control";
import { ACCOUNT, fields, WEI, withUnit } from "../../../common/controls/rules";
import { contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { nftPassportAbi } from "../../../generated/abi/fenine";
import { NFT_PASSPORT_ADDRESS } from "../client/constants";
import {
  epochBlocksOf,
  type FenineControls,
  fenineControls,
  findSystem,
  madeUpValidator,
  NEW_VALIDATOR,
} from "./controls";

/** A validator for `fenine.addValidator`. */
export interface NewFenineValidator {
  /** The default is an address without a key. */
  address?: Address;
  /** In wei. The default is 10,000 FEN, the minimum. */
  stake?: bigint;
  /** The validator's name. */
  moniker?: string;
  /** In basis points, from 500 (5%) to 1000. The default is 500. */
  commissionBps?: number;
}

/** The options of `fenine.nextEpoch`. */
export interface FenineEpochOptions {
  /** What the active validators share, in wei. The default is the option `epochReward`. */
  reward?: bigint;
}

const VALIDATOR = fields<NewFenineValidator>({
  address: ACCOUNT,
  stake: WEI,
  moniker: TEXT,
  commissionBps: withUnit(integer(0), "basis points"),
});

/** The controls that do what Fenine's block producers do. */
export class FenineSimulator {
  readonly #node: DevNode;

  /** @internal */
  constructor(node: DevNode) {
    this.#node = node;
  }

  /**
   * Ends the epoch, shares its reward, and gives the new epoch.
   *
   * It mines up to the next block whose number is divisible by 200, or by the option `epochBlocks`. Candidates become active in that block.
   *
   * @example
   * await stakesim.fenine.nextEpoch({ reward: ethers.parseEther("300") });
   */
  readonly nextEpoch = control(
    [{ options: fields<FenineEpochOptions>({ reward: WEI }) }],
    async (options: FenineEpochOptions = {}): Promise<bigint> => {
      const { read, send } = await this.#system();
      const reward = options.reward ?? (await read("getNextEpochReward", []));
      const height = BigInt((await this.#node.block()).number);
      const length = await epochBlocksOf(this.#node);
      const gap = length - 1n - (height % length);
      if (gap > 0n) await this.#node.send("hardhat_mine", numberToHex(gap));
      await send("processEpoch", [], reward);
      return read("getCurrentEpoch", []);
    },
  );

  /**
   * Registers and stakes a validator, and gives its address.
   *
   * It is active after the next epoch.
   *
   * @example
   * const validator = await stakesim.fenine.addValidator({ commissionBps: 1000 });
   */
  readonly addValidator = control(
    [{ validator: VALIDATOR }],
    async (validator: NewFenineValidator = {}): Promise<Address> => {
      const { stake, moniker = "validator", commissionBps } = { ...NEW_VALIDATOR, ...validator };
      const { read, send } = await this.#system();
      let { address } = validator;
      for (let i = 0; address === undefined; i++) {
        const [status] = await read("getValidatorInfo", [madeUpValidator(i)]);
        if (status === 0) address = madeUpValidator(i);
      }
      await send("addValidator", [address, moniker, BigInt(commissionBps)], stake);
      return getAddress(address);
    },
  );

  /**
   * Invites a delegator in a validator's name.
   *
   * It sends the passport's `directInvite` as the validator, so you need not have the validator's key.
   *
   * @example
   * const [validator] = await stakesim.fenine.validators();
   * const [alice] = await ethers.getSigners();
   * await stakesim.fenine.invite(validator, alice);
   */
  readonly invite = control(
    [{ validator: ACCOUNT }, { delegator: ACCOUNT }],
    async (validator: Address, delegator: Address): Promise<void> => {
      const passport = {
        chain: "Fenine",
        address: NFT_PASSPORT_ADDRESS,
        abi: nftPassportAbi,
        sender: validator,
      } as const;
      await contract(passport, throughMiddleware(this.#node))("directInvite", [delegator]);
    },
  );

  /**
   * Gives the addresses of the active validators.
   *
   * @example
   * const [validator] = await stakesim.fenine.validators();
   */
  readonly validators = control([], async (): Promise<Address[]> => {
    const { read } = await this.#system();
    return [...(await read("getActiveValidators", []))];
  });

  /**
   * Gives the address of FenineSystem.
   *
   * That is 0x…1000, unless Monad's precompile is there.
   *
   * @example
   * const address = await stakesim.fenine.systemAddress();
   */
  readonly systemAddress = control([], async (): Promise<Address> => getAddress(await findSystem(this.#node)));

  async #system(): Promise<{ read: FenineControls; send: FenineControls }> {
    const address = await findSystem(this.#node);
    return {
      read: fenineControls(address, (call) => this.#node.call(call)),
      send: fenineControls(address, throughMiddleware(this.#node)),
    };
  }
}
