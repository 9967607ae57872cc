import { secp256k1 } from "@noble/curves/secp256k1";
import type { Address, Hex } from "viem";
import { hexToBytes } from "viem/utils";
import { CONTROLLER } from "../../../devnet/addresses";
import { blockless } from "../../../devnet/blockless";
import { contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import type { Block } from "../../../devnet/types";
import {
  kiteStakingManagerMockAbi,
  stakingVaultMockAbi,
  validatorManagerMockAbi,
} from "../../../generated/abi/avalancheMocks";
import * as code from "../../../generated/code/avalanche";
import { NETWORKS, P_CHAIN_ID, WARP_MESSENGER_ADDRESS } from "../client/constants";
import { addressOfKey } from "../client/signers/createLocalPChainSigner";
import { conversionIdOf, initialValidationId, packWarpPayload } from "../client/warp/payloads";
import {
  BLOCKCHAIN_ID,
  FUNDED_KEY,
  NAVAX_PER_AVAX,
  P_CHAIN_STATE,
  REWARD_VAULT,
  STAKING_MANAGER,
  STAKING_VAULT,
  SUBNET_ID,
  VALIDATOR_MANAGER,
} from "./constants";
import { mint } from "./edits";
import { fillInbox } from "./inbox";
import type { Settings } from "./options";
import { type PChain, writePChain } from "./state";

/** Pays an initial validator's fee for centuries. */
const INITIAL_BALANCE = 10_000n * NAVAX_PER_AVAX;
const KEY_FUNDS = 1_000_000n * NAVAX_PER_AVAX;

// The fields of WarpMessengerMock and of RewardsMock.
const [BLOCKCHAIN_SLOT, NETWORK_SLOT] = [0n, 1n];
const RATE_SLOT = 0n;

const chain = "Avalanche";
export const VAULT = { chain, address: STAKING_VAULT, abi: stakingVaultMockAbi };

/** A converted L1, and a funded vault with an operator. No block is mined. */
export async function install(node: DevNode, settings: Settings): Promise<void> {
  if ((await node.code(P_CHAIN_STATE)) !== "0x") return;
  // Whatever a fork has at the precompile's address does not run here.
  await node.send("hardhat_setCode", WARP_MESSENGER_ADDRESS, code.warpMessengerMockCode);
  await node.setStorage(WARP_MESSENGER_ADDRESS, BLOCKCHAIN_SLOT, BigInt(BLOCKCHAIN_ID));
  await node.setStorage(WARP_MESSENGER_ADDRESS, NETWORK_SLOT, BigInt(NETWORKS[settings.network].id));

  const pChain = convertedPChain(settings, await node.block());
  const first = (await node.accounts())[0] ?? CONTROLLER;
  const [admin, operator] = [settings.admin ?? first, settings.operator ?? first] as [Address, Address];
  await installValidatorManager(node, settings, pChain.conversionID);
  await installStakingManager(node, settings, admin);
  await installVault(node, settings, admin, operator);
  await writePChain(node, pChain);
}

function convertedPChain({ network, quorumPercentage, validators }: Settings, head: Block): PChain {
  const time = BigInt(head.timestamp);
  const address = addressOfKey(secp256k1.getPublicKey(hexToBytes(FUNDED_KEY)));
  const owner = { threshold: 1, addresses: [address] };
  const pChain: PChain = {
    format: 1,
    network,
    quorumPercentage: Number(quorumPercentage),
    time,
    firstBlock: head.number,
    conversionID: conversionIdOf({
      subnetID: SUBNET_ID,
      managerChainID: BLOCKCHAIN_ID,
      managerAddress: VALIDATOR_MANAGER,
      validators,
    }),
    validators: validators.map(({ nodeID, blsPublicKey, weight }, index) => ({
      validationID: initialValidationId(SUBNET_ID, index),
      nodeID,
      blsPublicKey,
      weight,
      minNonce: 0n,
      balance: INITIAL_BALANCE,
      startTime: time,
      uptime: 0n,
      remainingBalanceOwner: owner,
      disableOwner: owner,
    })),
    utxos: [],
    transactions: [],
    issued: [],
    secretKeys: Object.fromEntries(validators.map(({ blsPublicKey, secretKey }) => [blsPublicKey, secretKey])),
    offline: [],
  };
  mint(pChain, address, KEY_FUNDS);
  return pChain;
}

async function installValidatorManager(node: DevNode, settings: Settings, conversionID: Hex): Promise<void> {
  await node.place(VALIDATOR_MANAGER, code.validatorManagerMockCode);
  const manager = contract({ chain, address: VALIDATOR_MANAGER, abi: validatorManagerMockAbi }, blockless(node));
  await manager("configure", [BigInt(settings.churnPeriod), settings.churnPercentage]);
  const payload = packWarpPayload({ type: "SubnetToL1Conversion", conversionID });
  const networkID = NETWORKS[settings.network].id;
  const clear = await fillInbox(node, [{ networkID, sourceChainID: P_CHAIN_ID, sourceAddress: "0x", payload }]);
  const conversion = {
    subnetID: SUBNET_ID,
    validatorManagerBlockchainID: BLOCKCHAIN_ID,
    validatorManagerAddress: VALIDATOR_MANAGER,
    initialValidators: settings.validators,
  };
  await manager("initializeValidatorSet", [conversion, 0]).finally(clear);
}

async function installStakingManager(node: DevNode, settings: Settings, admin: Address): Promise<void> {
  await node.place(REWARD_VAULT, code.rewardsMockCode);
  await node.setStorage(REWARD_VAULT, RATE_SLOT, BigInt(settings.yearlyRewardBips));
  await node.setBalance(REWARD_VAULT, settings.rewardFunds);
  await node.place(STAKING_MANAGER, code.kiteStakingManagerMockCode);
  const manager = contract({ chain, address: STAKING_MANAGER, abi: kiteStakingManagerMockAbi }, blockless(node));
  const terms = {
    ...settings,
    manager: VALIDATOR_MANAGER,
    minimumStakeAmount: settings.minimumStake,
    maximumStakeAmount: settings.maximumStake,
    minimumStakeDuration: BigInt(settings.minimumStakeDuration),
    rewardCalculator: REWARD_VAULT,
    uptimeBlockchainID: BLOCKCHAIN_ID,
  };
  await manager("configure", [terms, admin]);
}

async function installVault(node: DevNode, settings: Settings, admin: Address, operator: Address): Promise<void> {
  await node.place(STAKING_VAULT, code.stakingVaultMockCode);
  const vault = contract(VAULT, blockless(node));
  const terms = { ...settings, maximumStake: settings.vaultMaximumStake };
  // Its admin until the operator is in, so that no account of the user's is touched.
  await vault("configure", [{ ...terms, admin: CONTROLLER }]);
  await vault("addOperator", [operator, BigInt(settings.operatorAllocationBips), operator]);
  await vault("configure", [{ ...terms, admin }]);
  if (settings.vaultFunds > 0n) await vault("deposit", [0n], settings.vaultFunds);
}
