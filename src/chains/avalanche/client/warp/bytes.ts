import type { Hex } from "viem";
import { concatHex, numberToHex, size } from "viem/utils";
import { StakesimError } from "../../../../common/StakesimError";

/** Every structure opens with it. */
export const CODEC = "0x0000";

export const u32 = (value: number): Hex => numberToHex(value, { size: 4 });
export const u64 = (value: bigint): Hex => numberToHex(value, { size: 8 });
export const sized = (bytes: Hex): Hex => concatHex([u32(size(bytes)), bytes]);
export const listed = (items: readonly Hex[]): Hex => concatHex([u32(items.length), ...items]);

/** Reads Avalanche's big-endian codec. */
export class Reader {
  private at = 2;

  private constructor(
    private readonly hex: string,
    private readonly name: string,
  ) {}

  /** Reads one structure, which must fill the bytes. */
  static whole<T>(bytes: Hex, name: string, read: (reader: Reader) => T): T {
    const reader = new Reader(bytes.toLowerCase(), name);
    if (!/^0x[0-9a-f]*$/.test(reader.hex) || bytes.length % 2 !== 0) reader.fail("it is not hex");
    if (reader.bytes(2) !== CODEC) reader.fail("unknown codec version");
    const value = read(reader);
    if (reader.at < bytes.length) reader.fail(`${(bytes.length - reader.at) / 2} bytes are left over`);
    return value;
  }

  bytes(length: number): Hex {
    if (this.at + 2 * length > this.hex.length) this.fail(`it ends within the field at byte ${this.at / 2 - 1}`);
    return `0x${this.hex.slice(this.at, (this.at += 2 * length))}`;
  }

  u32(): number {
    return Number(this.bytes(4));
  }

  u64(): bigint {
    return BigInt(this.bytes(8));
  }

  boolean(): boolean {
    const byte = Number(this.bytes(1));
    return byte > 1 ? this.fail(`${byte} is not a boolean`) : byte === 1;
  }

  rest(): Hex {
    return this.bytes((this.hex.length - this.at) / 2);
  }

  sized(): Hex {
    return this.bytes(this.u32());
  }

  list<T>(read: () => T): T[] {
    const items: T[] = [];
    for (let left = this.u32(); left > 0; left--) items.push(read());
    return items;
  }

  fail(cause: string): never {
    throw new StakesimError(`${this.name} cannot be parsed: ${cause}`);
  }
}
