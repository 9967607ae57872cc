import type { Abi, Address, Hex } from "viem";
import { encodeDeployData, getAddress, getContractAddress } from "viem/utils";
import { contract } from "../../devnet/contract";
import type { DevNode } from "../../devnet/DevNode";
import { CONTROL_METHOD } from "../../devnet/methods";
import { throughMiddleware } from "../../devnet/systemCalls";
import {
  DEPOSIT_CONTRACT_ADDRESS,
  GATEWAY_LIMIT,
  LIDO_EXIT_BUS_ADDRESS,
  LIDO_LOCATOR_ADDRESS,
} from "../../chains/ethereum/client/constants";
import { triggerableWithdrawalsGatewayAbi } from "../../generated/abi/ethereum";
import * as artifacts from "../../generated/artifacts";
import type { Simulation } from "../../simulation/Simulation";

/** Nobody has its key. The node's accounts keep their nonces, and the addresses are the same on every run. */
const DEPLOYER = "0x0000000000000000000000000000000057ae51de";
const ROLES = [
  "DEFAULT_ADMIN_ROLE",
  "ADD_FULL_WITHDRAWAL_REQUEST_ROLE",
  "TW_EXIT_LIMIT_MANAGER_ROLE",
  "PAUSE_ROLE",
  "RESUME_ROLE",
] as const;

export interface EthereumContracts {
  batchDeposit: Address;
  gateway: Address;
  vault: Address;
}

/** The gateway goes behind Lido's locator and exit bus. The admin holds all its roles and owns the vault's ether. */
export async function deployContracts(
  node: DevNode,
  simulation: Simulation,
  admin: Address,
): Promise<EthereumContracts> {
  const deploy = async ({ abi, bytecode }: { abi: unknown; bytecode: string }, args: unknown[]): Promise<Address> => {
    const nonce = BigInt(await node.send<Hex>("eth_getTransactionCount", DEPLOYER, "latest"));
    const data = encodeDeployData({ abi: abi as Abi, bytecode: bytecode as Hex, args });
    await node.send(CONTROL_METHOD, { from: DEPLOYER, data });
    return getAddress(getContractAddress({ from: DEPLOYER, nonce }));
  };

  const batchDeposit = await deploy(artifacts.BatchDeposit, [DEPOSIT_CONTRACT_ADDRESS]);
  const limit = Object.values(GATEWAY_LIMIT);
  const gateway = await deploy(artifacts.TriggerableWithdrawalsGateway, [DEPLOYER, LIDO_LOCATOR_ADDRESS, ...limit]);
  const vault = await deploy(artifacts.WithdrawalVault, [admin, admin, gateway]);
  await simulation.ethereum.connectGateway({ gateway, vault });

  const target = {
    chain: "Ethereum",
    address: gateway,
    abi: triggerableWithdrawalsGatewayAbi,
    sender: DEPLOYER,
  } as const;
  const [read, write] = [contract(target, (call) => node.call(call)), contract(target, throughMiddleware(node))];
  for (const role of ROLES) await write("grantRole", [await read(role, []), admin]);
  await write("grantRole", [await read("ADD_FULL_WITHDRAWAL_REQUEST_ROLE", []), LIDO_EXIT_BUS_ADDRESS]);
  await write("renounceRole", [await read("DEFAULT_ADMIN_ROLE", []), DEPLOYER]);
  return { batchDeposit, gateway, vault };
}
