import type { Address, Hex } from "viem";
import { isAddress } from "viem/utils";
import { z } from "zod";

// What comes in is put in lower case, as the beacon chain keeps it.

export function hexOf(size: number): z.ZodType<Hex, string> {
  return z
    .string()
    .regex(new RegExp(`^(0x)?[0-9a-fA-F]{${2 * size}}$`), `must be ${size} bytes of hex`)
    .transform((text): Hex => `0x${text.slice(-2 * size).toLowerCase()}`);
}

export const pubkey = hexOf(48);

export const hexBytes = z
  .string()
  .refine((text) => text.length % 2 === 0 && /^(0x)?[0-9a-fA-F]+$/.test(text), "must be hex")
  .transform((text): Hex => `0x${text.replace(/^0x/, "").toLowerCase()}`);

export const anyCaseAddress = z
  .string()
  .regex(/^0x[0-9a-fA-F]{40}$/, "must be 0x and 20 bytes of hex")
  .refine((text) => !/^0x0{40}$/.test(text), "must not be the zero address")
  .transform((text) => text.toLowerCase() as Address);

/** In mixed case its checksum must be right. */
export const address = z
  .string()
  .refine((text) => !/^0x\w{40}$/.test(text) || !/[a-f]/.test(text) || isAddress(text), "has a wrong checksum")
  .pipe(anyCaseAddress);

export const label = z.string().min(1).max(256);
export const network = z.enum(["mainnet", "hoodi"]);
export const text = z.string();
export const whole = z.int();

export const signedExit = z.object({ message: z.object({ epoch: text, validator_index: text }), signature: text });

/** A whole number in a query. */
export function count(max: number, fallback: number): z.ZodType<number, string | undefined> {
  return z
    .string()
    .regex(/^\d{1,9}$/, "must be a whole number")
    .optional()
    .transform((given) => Number(given ?? fallback))
    .refine((value) => value >= 1 && value <= max, `must be from 1 to ${max}`);
}

export const flag = z
  .enum(["true", "false"])
  .optional()
  .transform((given) => given === "true");

export function distinct<Item extends z.ZodType>(item: Item, max: number): z.ZodArray<Item> {
  return z
    .array(item)
    .min(1)
    .max(max)
    .refine((items) => new Set(items).size === items.length, "must not repeat an entry");
}
