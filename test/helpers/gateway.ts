import { ethers, stakesim } from "hardhat";
import { LIDO_LOCATOR_ADDRESS } from "../../src/chains/ethereum/client/constants";
import { filler } from "./deposits";

export const ROLES = ["ADD_FULL_WITHDRAWAL_REQUEST_ROLE", "TW_EXIT_LIMIT_MANAGER_ROLE", "PAUSE_ROLE", "RESUME_ROLE"];

export const exitsOf = (count, stakingModuleId = 1) =>
  Array.from({ length: count }, (_, i) => ({
    stakingModuleId,
    nodeOperatorId: i + 1,
    pubkey: filler("pubkey", i, 48),
  }));

/** Behind the simulated Lido locator, with every role held by the first account. */
export async function deployGateway(limit?) {
  const [admin] = await ethers.getSigners();
  const gateway = limit
    ? await ethers.deployContract("TriggerableWithdrawalsGateway", [admin, LIDO_LOCATOR_ADDRESS, ...limit])
    : await ethers.deployContract("GatewayHarness", [admin, LIDO_LOCATOR_ADDRESS]);
  const vault = await ethers.deployContract("WithdrawalVault", [admin, admin, gateway]);
  await stakesim.ethereum.connectGateway({ gateway: await gateway.getAddress(), vault: await vault.getAddress() });
  for (const role of ROLES) await gateway.grantRole(ethers.id(role), admin);
  return { gateway, vault };
}
