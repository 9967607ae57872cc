import { numberToHex } from "viem/utils";
import { transactionGas as gasUnderOsaka } from "../../common/transactionGas";
import type { Warn } from "../../common/warnOnce";
import type { DevNode } from "../DevNode";
import type { Limits } from "../types";
import { takesCode } from "./codeSize";

const USUAL_CHAIN_ID = 31_337;
/** Anvil's and Hardhat's. Any other is the user's choice. */
const USUAL_BLOCK_GAS = [30_000_000, 60_000_000];

/**
 * Gives a running node what can be given, and names the flags that the rest needs.
 *
 * @returns The most gas that a transaction can have there.
 */
export async function adoptLimits(node: DevNode, limits: Limits, warn: Warn): Promise<number> {
  const { name, chainId, codeSize, transactionGas } = limits;
  const isAnvil = await node.isAnvil();
  const needs: string[] = [];

  if (Number(await node.send("eth_chainId")) === USUAL_CHAIN_ID) {
    if (isAnvil) {
      await node.send("anvil_setChainId", chainId);
      // Its own signer keeps the id that it started with, and would refuse every transaction.
      await node.send("anvil_autoImpersonateAccount", true);
    } else needs.push(`chainId: ${chainId}`);
  }
  let blockGas = Number((await node.block()).gasLimit);
  if (USUAL_BLOCK_GAS.includes(blockGas))
    await node.send("evm_setBlockGasLimit", numberToHex((blockGas = limits.blockGas)));

  const gas = Math.min(transactionGas, blockGas);
  const takesGas = await node.call({ data: "0x00", gas: numberToHex(gas) }).then(
    () => true,
    () => false,
  );
  if (!takesGas) needs.push(isAnvil ? "no --enable-tx-gas-limit" : 'hardfork: "prague"');
  // Where gas is short, the largest code could not be paid for either.
  if (!(await takesCode(node, takesGas ? codeSize : codeSize / 2)))
    needs.push(isAnvil ? `--code-size-limit ${codeSize}` : "allowUnlimitedContractSize: true");

  if (needs.length > 0) {
    const where = isAnvil ? "start Anvil with" : "give Hardhat's network the stakesim plugin, or";
    warn(`A running node cannot be made all that ${name} is. For the rest, ${where} ${needs.join(" and ")}.`);
  }
  return takesGas ? gas : Number(gasUnderOsaka(BigInt(blockGas)));
}
