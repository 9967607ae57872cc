import { expect } from "chai";
import { ethers } from "hardhat";
import { rpc } from "./chain";

export const GOV = "0x0000000000000000000000000000000000001006";
export const MODULES = "0x0000000000000000000000000000000057ae5106";
export const [YES, ABSTAIN, NO, VETO] = [1, 2, 3, 4];
export const DAY = 86_400;
export const GAS = 3_000_000;

export const text = (fields = {}) => JSON.stringify({ title: "Title", description: "Description", ...fields });

/** The chain's text for a transaction that must fail. */
export async function chainText(sending) {
  const hash = await sending.then(
    () => expect.fail("It did not fail"),
    (error) => error.transactionHash,
  );
  return (await rpc("eth_getVMError", hash)).replace("execution reverted|", "");
}

export const seiGov = () => ethers.getContractAt("ISeiGov", GOV);
