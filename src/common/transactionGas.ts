/** EIP-7825. */
const TRANSACTION_GAS_CAP = 2n ** 24n;

/** The most gas that one transaction can have in a block with this limit. */
export function transactionGas(blockLimit: bigint, cap = TRANSACTION_GAS_CAP): bigint {
  return blockLimit < cap ? blockLimit : cap;
}
