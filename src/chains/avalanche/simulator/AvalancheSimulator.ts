import type { Address, Hex } from "viem";
import { ADDRESS, AMOUNT, BOOLEAN, check, checkFields, positive, type Rule, TEXT } from "../../../common/checkFields";
import { parseJson } from "../../../common/parseJson";
import { messageOf, StakesimError } from "../../../common/StakesimError";
import { toBytesHex, toHex } from "../../../common/toHex";
import { contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { type Network, NETWORKS } from "../client/constants";
import { formatNodeId, type NodeId, parseNodeId, parsePChainAddress } from "../client/ids";
import { createLocalPChainSigner } from "../client/signers/createLocalPChainSigner";
import type { PChainSigner } from "../client/types";
import * as at from "./constants";
import type { Edit } from "./edits";
import { VAULT } from "./genesis";
import type { HttpAnswer } from "./http/types";
import { nodeKeys, provePossession } from "./nodeKeys";
import { signMessage } from "./signatures";
import { type L1Validator, type PChain, readPChain, secretKeysOf } from "./state";

export interface AvalancheInfo {
  network: Network;
  networkID: number;
  subnetID: Hex;
  blockchainID: Hex;
  stakingVaultAddress: Address;
  kiteStakingManagerAddress: Address;
  validatorManagerAddress: Address;
  /** Rewards are paid from its balance. */
  rewardVaultAddress: Address;
  /** A throw-away key that starts with a million AVAX on the P-Chain. */
  pChainPrivateKey: Hex;
  pChainAddress: string;
}

/** Spread it into the parameters of any of the client's functions. */
export interface AvalancheConnection {
  network: Network;
  stakingVaultAddress: Address;
  pChainSigner: PChainSigner;
  rpcUrl: string;
  fetch: AvalancheSimulator["fetch"];
  retryForMs: number;
}

export interface AvalancheNode {
  nodeId: NodeId;
  blsKey: Hex;
  blsProofOfPossession: Hex;
}

/** As the P-Chain has it. */
export interface AvalancheValidator {
  nodeId: NodeId;
  validationID: Hex;
  blsKey: Hex;
  weight: bigint;
  /** It is inactive at 0. */
  balanceNavax: bigint;
  uptimeSeconds: bigint;
  isOnline: boolean;
}

export interface VaultBooks {
  /** Its balance and its stakes, less the fees that it owes. */
  pool: bigint;
  staked: bigint;
  operatorFees: bigint;
  protocolFees: bigint;
}

const NAVAX = positive(2n ** 63n, "2^63");
const LIST: Rule = { expected: "a list", accepts: Array.isArray };

/** The P-Chain and the L1's validators. Their time is the latest block's. */
export class AvalancheSimulator {
  readonly #node: DevNode;

  constructor(node: DevNode) {
    this.#node = node;
  }

  async info(): Promise<AvalancheInfo> {
    const { network } = await readPChain(this.#node);
    return {
      network,
      networkID: NETWORKS[network].id,
      subnetID: at.SUBNET_ID,
      blockchainID: at.BLOCKCHAIN_ID,
      stakingVaultAddress: at.STAKING_VAULT,
      kiteStakingManagerAddress: at.STAKING_MANAGER,
      validatorManagerAddress: at.VALIDATOR_MANAGER,
      rewardVaultAddress: at.REWARD_VAULT,
      pChainPrivateKey: at.FUNDED_KEY,
      pChainAddress: createLocalPChainSigner({ privateKey: at.FUNDED_KEY, network }).pChainAddress,
    };
  }

  /** Points the client at this simulator, with no server between. */
  async connection(): Promise<AvalancheConnection> {
    const { network } = await readPChain(this.#node);
    return {
      network,
      stakingVaultAddress: at.STAKING_VAULT,
      pChainSigner: createLocalPChainSigner({ privateKey: at.FUNDED_KEY, network }),
      rpcUrl: "http://localhost",
      fetch: (url, init) => this.fetch(url, init),
      // Nothing here lags.
      retryForMs: 0,
    };
  }

  /** Answers by the URL's path alone, as the P-Chain, an aggregator or the L1's node. Nothing leaves the process. */
  async fetch(url: string | URL | Request, init?: RequestInit): Promise<Response> {
    const request = new Request(url, init);
    if (request.method !== "POST") return Response.json({ message: "Only POST is answered" }, { status: 405 });
    let sent: unknown;
    try {
      sent = parseJson(await request.text());
    } catch (error) {
      return Response.json({ message: `The body cannot be read: ${messageOf(error)}` }, { status: 400 });
    }
    const { status, body } = await this.#node.send<HttpAnswer>(at.HTTP_METHOD, new URL(request.url).pathname, sent);
    return Response.json(body, { status });
  }

  /** Makes a node to register. The simulator has its key, so it signs messages once it is a validator. */
  async createNode(options: { blsSecretKey?: string } = {}): Promise<AvalancheNode> {
    checkFields("avalanche.createNode", options, { blsSecretKey: TEXT });
    const secretKey =
      options.blsSecretKey === undefined
        ? undefined
        : toHex(options.blsSecretKey, 32, "avalanche.createNode.blsSecretKey");
    const keys = nodeKeys((await this.#edit({ kind: "addKey", secretKey })) as Hex);
    return {
      nodeId: formatNodeId(keys.nodeID),
      blsKey: keys.blsPublicKey,
      blsProofOfPossession: provePossession(keys),
    };
  }

  async validators(): Promise<AvalancheValidator[]> {
    const { validators, offline } = await readPChain(this.#node);
    return validators.map(({ nodeID, validationID, blsPublicKey, weight, balance, uptime }) => ({
      nodeId: formatNodeId(nodeID),
      validationID,
      blsKey: blsPublicKey,
      weight,
      balanceNavax: balance,
      uptimeSeconds: uptime,
      isOnline: !offline.includes(nodeID),
    }));
  }

  /** An offline validator signs nothing and gains no uptime. */
  async setOnline(nodeId: string, isOnline: boolean): Promise<void> {
    check("avalanche.setOnline: isOnline", isOnline, BOOLEAN);
    const { nodeID } = validatorOf(await readPChain(this.#node), nodeId);
    await this.#edit({ kind: "setOnline", nodeID, isOnline });
  }

  /** Gives a P-Chain address a new UTXO. */
  async fund(pChainAddress: string, amountNavax: bigint): Promise<void> {
    check("avalanche.fund: the amount", amountNavax, NAVAX);
    await this.#edit({ kind: "fund", address: parsePChainAddress(pChainAddress), amount: String(amountNavax) });
  }

  /** Signs any bytes, true or not, to test what receives them. By default every active validator signs. */
  async forceSign(message: string, options: { nodeIds?: readonly string[] } = {}): Promise<Hex> {
    checkFields("avalanche.forceSign", options, { nodeIds: LIST });
    const chain = await readPChain(this.#node);
    const signers = options.nodeIds?.map((nodeId) => validatorOf(chain, nodeId)) ?? chain.validators;
    return signMessage(
      chain.validators,
      toBytesHex(message, "avalanche.forceSign: the message"),
      secretKeysOf(chain, signers),
    );
  }

  async vaultBooks(): Promise<VaultBooks> {
    const [pool, staked, operatorFees, protocolFees] = await contract(VAULT, (call) => this.#node.call(call))(
      "books",
      [],
    );
    return { pool, staked, operatorFees, protocolFees };
  }

  /** An operator who owes the vault any exits cannot stake. */
  async setOperatorDebt(operator: string, debt: bigint): Promise<void> {
    check("avalanche.setOperatorDebt: the operator", operator, ADDRESS);
    check("avalanche.setOperatorDebt: the debt", debt, AMOUNT);
    await contract(VAULT, throughMiddleware(this.#node))("setDebt", [operator as Address, debt]);
  }

  #edit(edit: Edit): Promise<Hex | null> {
    return this.#node.send(at.EDIT_METHOD, edit);
  }
}

function validatorOf({ validators }: PChain, nodeId: string): L1Validator {
  const bytes = parseNodeId(nodeId);
  const validator = validators.find(({ nodeID }) => nodeID === bytes);
  if (validator === undefined) throw new StakesimError(`The P-Chain has no validator ${nodeId}`);
  return validator;
}
