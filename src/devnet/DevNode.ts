import type { Address, Hex } from "viem";
import { numberToHex } from "viem/utils";
import type { Block, Call, Eip1193Provider } from "./types";

/** A node with Hardhat's test methods. */
export class DevNode {
  /** @param isShared Whether others may use the node behind our back, so that nothing about it may be assumed. */
  constructor(
    private readonly provider: Eip1193Provider,
    readonly isShared = true,
  ) {}

  send<Result = unknown>(method: string, ...params: unknown[]): Promise<Result> {
    return this.provider.request({ method, params }) as Promise<Result>;
  }

  block(tag = "latest"): Promise<Block> {
    return this.send("eth_getBlockByNumber", tag, false);
  }

  call(call: Call, tag = "latest"): Promise<Hex> {
    return this.send("eth_call", call, tag);
  }

  accounts(): Promise<Address[]> {
    return this.send("eth_accounts");
  }

  code(address: Address): Promise<Hex> {
    return this.send("eth_getCode", address, "latest");
  }

  /** Installs the code unless the address has some, and says whether it did. */
  async place(address: Address, code: Hex): Promise<boolean> {
    if ((await this.code(address)) !== "0x") return false;
    await this.send("hardhat_setCode", address, code);
    return true;
  }

  async storage(address: Address, slot: bigint): Promise<bigint> {
    return BigInt(await this.send<Hex>("eth_getStorageAt", address, numberToHex(slot, { size: 32 }), "latest"));
  }

  async setStorage(address: Address, slot: bigint, value: bigint): Promise<void> {
    await this.send("hardhat_setStorageAt", address, numberToHex(slot), numberToHex(value, { size: 32 }));
  }

  async balance(address: Address): Promise<bigint> {
    return BigInt(await this.send<Hex>("eth_getBalance", address, "latest"));
  }

  async setBalance(address: Address, balance: bigint): Promise<void> {
    await this.send("hardhat_setBalance", address, numberToHex(balance));
  }
}
