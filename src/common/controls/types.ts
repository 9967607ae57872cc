import type { Address } from "viem";

/**
 * An address, or anything that has one: a signer or a contract of ethers 5 or 6, or an account, a wallet client or a
 * contract of viem.
 */
export type AddressLike =
  | string
  | { readonly address: string }
  | { readonly account: { readonly address: string } }
  | { getAddress(): Promise<string> };

/**
 * These fields as a control takes them. An address may also be a signer or a contract, and a whole number may be
 * either a bigint or a safe integer.
 */
export type Given<Fields> = { [name in keyof Fields]: Loose<Fields[name]> };

type Loose<Value> = string extends Value ? Value : Widen<Value>;

type Widen<Value> = Value extends bigint | number
  ? bigint | number
  : Value extends Address
    ? AddressLike
    : Value extends readonly (infer Item)[]
      ? readonly Loose<Item>[]
      : Value extends (...args: never[]) => unknown
        ? Value
        : Value extends object
          ? Given<Value>
          : Value;
