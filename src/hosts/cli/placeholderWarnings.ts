/** A small number, one byte over and over, or one of the first accounts of Hardhat and Anvil. */
const PLACEHOLDER =
  /^0x(0{32}|(..)\2{19}|f39fd6e51aad88f6f4ce6ab8827279cfffb92266|70997970c51812dc3a010c7d01b50e0d17dc79c8)/i;

export function placeholderWarnings(mainnetAddresses: readonly string[]): string[] {
  return [...new Set(mainnetAddresses)]
    .filter((address) => PLACEHOLDER.test(address))
    .map((address) => `Warning: ${address} looks like a test's address. On mainnet, its stake would be lost.`);
}
