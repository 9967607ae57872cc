import type { Address, Hex } from "viem";
import { numberToHex } from "viem/utils";
import { isSuperseded, Placements } from "./Placements";
import type { Block, Call, Eip1193Provider } from "./types";

/** A node with Hardhat's test methods. */
export class DevNode {
  readonly placements = new Placements();
  private version: Promise<string> | undefined;

  /**
   * @param isShared Whether others may use the node behind our back, so that nothing about it may be assumed.
   * @param heard Gives what the last request sent to the console, on a node that lets us hear it.
   */
  constructor(
    private readonly provider: Eip1193Provider,
    readonly isShared = true,
    readonly heard?: () => readonly Hex[],
  ) {}

  send<Result = unknown>(method: string, ...params: unknown[]): Promise<Result> {
    return this.provider.request({ method, params }) as Promise<Result>;
  }

  async isAnvil(): Promise<boolean> {
    return /anvil/i.test(await (this.version ??= this.send<string>("web3_clientVersion").catch(() => "")));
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

  /**
   * Installs a mock, unless the address has other code, and says whether it is new there.
   *
   * @param givingWay Our own stand-ins that do not count as other code.
   */
  async place(address: Address, code: Hex, givingWay: readonly Hex[] = []): Promise<boolean> {
    const found = await this.code(address);
    const isNew = found === "0x" || (found !== code && givingWay.includes(found));
    if (!isNew && found !== code && !isSuperseded(found)) return false;
    if (found !== code) await this.send("hardhat_setCode", address, code);
    this.placements.add(address, code);
    return isNew;
  }

  /** Leaves the address as empty as a suite that brings its own code expects. What the suite has written stays. */
  async vacate(address: Address, code: unknown): Promise<void> {
    const placement = this.placements.at(address);
    if (placement === undefined || placement.code === code || (await this.code(address)) !== placement.code) return;
    for (const [slot, value] of placement.storage)
      if ((await this.storage(address, slot)) === value) await this.setStorage(address, slot, 0n);
    if ((await this.balance(address)) === placement.balance) await this.setBalance(address, 0n);
  }

  async storage(address: Address, slot: bigint): Promise<bigint> {
    return BigInt(await this.send<Hex>("eth_getStorageAt", address, numberToHex(slot, { size: 32 }), "latest"));
  }

  async setStorage(address: Address, slot: bigint, value: bigint): Promise<void> {
    await this.send("hardhat_setStorageAt", address, numberToHex(slot), numberToHex(value, { size: 32 }));
    this.placements.recordingAt(address)?.storage.set(slot, value);
  }

  async balance(address: Address): Promise<bigint> {
    return BigInt(await this.send<Hex>("eth_getBalance", address, "latest"));
  }

  async setBalance(address: Address, balance: bigint): Promise<void> {
    await this.send("hardhat_setBalance", address, numberToHex(balance));
    const placement = this.placements.recordingAt(address);
    if (placement) placement.balance = balance;
  }
}
