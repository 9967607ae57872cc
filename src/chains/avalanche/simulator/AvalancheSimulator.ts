import type { Address, Hex } from "viem";
import { BOOLEAN, type Rule, TEXT } from "../../../common/checkFields";
import { control } from "../../../common/controls/control";
import { ACCOUNT, amount, fields, list, optional, WEI } from "../../../common/controls/rules";
import { isRecord } from "../../../common/isRecord";
import { parseJson } from "../../../common/parseJson";
import { messageOf, StakesimError } from "../../../common/StakesimError";
import { toBytesHex, toHex } from "../../../common/toHex";
import { contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { throughMiddleware } from "../../../devnet/systemCalls";
import { NETWORKS } from "../client/constants";
import { formatNodeId, parseNodeId, parsePChainAddress } from "../client/ids";
import { createLocalPChainSigner } from "../client/signers/createLocalPChainSigner";
import * as at from "./constants";
import type { Edit } from "./edits";
import { VAULT } from "./genesis";
import type { HttpAnswer } from "./http/types";
import { nodeKeys, provePossession } from "./nodeKeys";
import { signMessage } from "./signatures";
import { type L1Validator, type PChain, readPChain, secretKeysOf } from "./state";
import type * as views from "./views";

/** The options of `avalanche.createNode`. */
export interface NodeOptions {
  /** 32 bytes of hex. Use a throw-away key, as it is stored on the dev node. The default is a made-up one. */
  blsSecretKey?: string;
}

/** The options of `avalanche.forceSign`. */
export interface SigningOptions {
  /** The validators that sign. The default is every active one. */
  nodeIds?: readonly string[];
}

const NAVAX = amount("nAVAX", 1n, 2n ** 63n, "2^63");
/** `Request` checks it further. */
const FOR_FETCH: Rule<never> = { expected: "as for fetch", accepts: (value) => TEXT.accepts(value) || isRecord(value) };

/** The controls of the P-Chain and of the L1's validators. Their time is the latest block's. */
export class AvalancheSimulator {
  readonly #node: DevNode;

  /** @internal */
  constructor(node: DevNode) {
    this.#node = node;
  }

  /**
   * Gives the L1's ids and addresses, and a funded key.
   *
   * @example
   * const { stakingVaultAddress } = await stakesim.avalanche.info();
   */
  readonly info = control([], async (): Promise<views.AvalancheInfo> => {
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
  });

  /**
   * Gives the parameters that point the client at this simulator.
   *
   * Spread them into any of the client's functions. No server lies between.
   *
   * @example
   * const connection = await stakesim.avalanche.connection();
   */
  readonly connection = control([], async (): Promise<views.AvalancheConnection> => {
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
  });

  /**
   * Makes a node's id and keys, to register.
   *
   * The simulator has the node's secret key, so the node signs messages once it is a validator.
   *
   * @example
   * const { nodeId, blsKey, blsProofOfPossession } = await stakesim.avalanche.createNode();
   */
  readonly createNode = control(
    [{ options: fields<NodeOptions>({ blsSecretKey: TEXT }) }],
    async (options: NodeOptions = {}): Promise<views.AvalancheNode> => {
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
    },
  );

  /**
   * Lists the L1's validators, as the P-Chain has them.
   *
   * @example
   * const [{ nodeId, weight }] = await stakesim.avalanche.validators();
   */
  readonly validators = control([], async (): Promise<views.AvalancheValidator[]> => {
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
  });

  /**
   * Takes a validator offline, or brings it back.
   *
   * An offline validator signs nothing and gains no uptime.
   *
   * @example
   * const [{ nodeId }] = await stakesim.avalanche.validators();
   * await stakesim.avalanche.setOnline(nodeId, false);
   */
  readonly setOnline = control(
    [{ nodeId: TEXT }, { isOnline: BOOLEAN }],
    async (nodeId: string, isOnline: boolean): Promise<void> => {
      const { nodeID } = validatorOf(await readPChain(this.#node), nodeId);
      await this.#edit({ kind: "setOnline", nodeID, isOnline });
    },
  );

  /**
   * Gives a P-Chain address newly minted AVAX.
   *
   * The amount arrives as one new UTXO.
   *
   * @param amountNavax In nAVAX, of which 1e9 make one AVAX.
   * @example
   * const { pChainAddress } = await stakesim.avalanche.info();
   * await stakesim.avalanche.fund(pChainAddress, 5_000_000_000n);
   */
  readonly fund = control(
    [{ pChainAddress: TEXT }, { amountNavax: NAVAX }],
    async (pChainAddress: string, amountNavax: bigint): Promise<void> => {
      await this.#edit({ kind: "fund", address: parsePChainAddress(pChainAddress), amount: String(amountNavax) });
    },
  );

  /**
   * Has validators sign any bytes, true or not.
   *
   * Use it to test what receives Warp messages.
   *
   * @param message The unsigned message, in hex.
   * @example
   * const [{ nodeId }] = await stakesim.avalanche.validators();
   * const signed = await stakesim.avalanche.forceSign("0x1234", { nodeIds: [nodeId] });
   */
  readonly forceSign = control(
    [{ message: TEXT }, { options: fields<SigningOptions>({ nodeIds: list(TEXT) }) }],
    async (message: string, options: SigningOptions = {}): Promise<Hex> => {
      const chain = await readPChain(this.#node);
      const signers = options.nodeIds?.map((nodeId) => validatorOf(chain, nodeId)) ?? chain.validators;
      return signMessage(
        chain.validators,
        toBytesHex(message, "avalanche.forceSign: the message"),
        secretKeysOf(chain, signers),
      );
    },
  );

  /**
   * Gives the vault's pool, its stakes and the fees it owes.
   *
   * @example
   * const { pool, staked } = await stakesim.avalanche.vaultBooks();
   */
  readonly vaultBooks = control([], async (): Promise<views.VaultBooks> => {
    const [pool, staked, operatorFees, protocolFees] = await contract(VAULT, (call) => this.#node.call(call))(
      "books",
      [],
    );
    return { pool, staked, operatorFees, protocolFees };
  });

  /**
   * Sets the exits that an operator owes the vault.
   *
   * An operator with any debt cannot stake.
   *
   * @param debt In wei.
   * @example
   * const [operator] = await ethers.getSigners();
   * await stakesim.avalanche.setOperatorDebt(operator, ethers.parseEther("1"));
   */
  readonly setOperatorDebt = control(
    [{ operator: ACCOUNT }, { debt: WEI }],
    async (operator: Address, debt: bigint): Promise<void> => {
      await contract(VAULT, throughMiddleware(this.#node))("setDebt", [operator, debt]);
    },
  );

  /**
   * Answers as the P-Chain, an aggregator or the L1's node.
   *
   * It goes by the URL's path alone, and nothing leaves the process.
   *
   * @example
   * const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "platform.getHeight" });
   * const response = await stakesim.avalanche.fetch("http://localhost/ext/bc/P", { method: "POST", body });
   */
  readonly fetch = control(
    [{ url: FOR_FETCH }, { init: optional(FOR_FETCH) }],
    async (url: string | URL | Request, init?: RequestInit): Promise<Response> => {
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
    },
  );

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
