import type { Limits } from "../../devnet/types";

/** What a user may have set on a local network, in either Hardhat. */
export interface Chosen {
  chainId?: number;
  blockGasLimit?: number | bigint | false;
  gas?: number | bigint | "auto";
  transactionGasCap?: number | bigint | false;
  allowUnlimitedContractSize?: boolean;
}

const EIP_170_CODE_SIZE = 24_576;

/** A profile's settings for a local network, and the limits to hold it to. What the user chose wins in both. */
export function networkFor(
  profile: Limits,
  chosen: Chosen = {},
): {
  settings: { chainId: number; blockGasLimit: number; allowUnlimitedContractSize: boolean };
  limits: Limits;
} {
  const { chainId = profile.chainId, blockGasLimit, gas, transactionGasCap, allowUnlimitedContractSize } = chosen;
  const unlimited = Number.MAX_SAFE_INTEGER;
  const blockGas = blockGasLimit === false ? unlimited : Number(blockGasLimit ?? profile.blockGas);
  // On some chains the block is a transaction's only limit.
  const usual = profile.transactionGas < profile.blockGas ? Math.min(profile.transactionGas, blockGas) : blockGas;
  const transactionGas =
    transactionGasCap === false ? unlimited : Number(transactionGasCap ?? Math.max(usual, Number(gas) || 0));
  const sizes = allowUnlimitedContractSize ? { codeSize: Infinity, initCodeSize: Infinity } : {};
  return {
    settings: {
      chainId,
      blockGasLimit: blockGas,
      // EDR has no limit between Ethereum's and none, so the middleware holds the rest.
      allowUnlimitedContractSize: allowUnlimitedContractSize ?? profile.codeSize > EIP_170_CODE_SIZE,
    },
    limits: { ...profile, chainId, blockGas, transactionGas, ...sizes },
  };
}
