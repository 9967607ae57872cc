import { ethers } from "hardhat";
import { CONSOLIDATION_REQUEST_ADDRESS, WITHDRAWAL_REQUEST_ADDRESS } from "../../src/chains/ethereum/client/constants";

async function request(signer, to, parts) {
  const value = BigInt(await ethers.provider.call({ to }));
  return signer.sendTransaction({ to, data: ethers.concat(parts), value, gasLimit: 300_000 });
}

export const withdraw = (signer, pubkey, gwei = 0n) =>
  request(signer, WITHDRAWAL_REQUEST_ADDRESS, [pubkey, ethers.toBeHex(gwei, 8)]);
export const consolidate = (signer, source, target) => request(signer, CONSOLIDATION_REQUEST_ADDRESS, [source, target]);
