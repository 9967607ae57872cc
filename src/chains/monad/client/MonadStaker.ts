import { secp256k1 } from "@noble/curves/secp256k1";
import { type Address, bytesToHex, type Chain, type Client, createClient, type Hex, http, type Transport } from "viem";
import { getChainId, getTransactionReceipt, sendRawTransaction } from "viem/actions";
import { publicKeyToAddress } from "viem/utils";
import * as builders from "./actions/builders";
import * as iterators from "./actions/iterators";
import * as queries from "./actions/queries";
import { sign, type SignParameters } from "./actions/sign";
import * as withdrawals from "./actions/withdrawals";
import type * as T from "./types";

type Built = Promise<{ tx: T.Transaction }>;

/**
 * A drop-in for the class of the same name in `@chorus-one/monad`. The builders check `delegatorAddress`'s position,
 * but the chain acts on, and pays, whoever sends the transaction.
 *
 * @example
 * const staker = new MonadStaker({ rpcUrl: "http://127.0.0.1:8545" });
 * await staker.init();
 * const { tx } = await staker.buildStakeTx({ validatorId: 1, amount: "10" });
 * const { signedTx } = await staker.sign({ signer, signerAddress, tx });
 * const { txHash } = await staker.broadcast({ signedTx });
 */
export class MonadStaker {
  private connected: Client<Transport, Chain> | undefined;

  constructor(private readonly config: T.MonadNetworkConfig) {}

  /** For a signer's set-up. It gives a key's address in lower case, without 0x. */
  static getAddressDerivationFn(this: void): (publicKey: Uint8Array) => Promise<string[]> {
    return async (publicKey) => {
      const uncompressed = secp256k1.ProjectivePoint.fromHex(publicKey).toRawBytes(false);
      return [publicKeyToAddress(bytesToHex(uncompressed)).slice(2).toLowerCase()];
    };
  }

  /** Asks the node for its chain id. Call it before anything else. */
  async init(): Promise<void> {
    const { rpcUrl, transport } = this.config;
    if (!rpcUrl && !transport) throw new Error("MonadStaker needs an rpcUrl or a transport");
    const connection = { transport: transport ?? http(rpcUrl) };
    const id = await getChainId(createClient(connection));
    const nativeCurrency = { name: "Monad", symbol: "MON", decimals: 18 };
    this.connected = createClient({
      ...connection,
      chain: { id, name: "Monad", nativeCurrency, rpcUrls: { default: { http: [] } } },
    });
  }

  /** At least 1 gwei. It earns from the next epoch, or from the one after in the delay period. */
  async buildStakeTx(parameters: builders.StakeParameters): Built {
    this.client();
    return { tx: builders.buildStakeTx(parameters) };
  }

  /** Only active stake can leave. A rest under 1 gwei leaves with it. */
  async buildUnstakeTx(parameters: builders.UnstakeParameters): Built {
    return { tx: await builders.buildUnstakeTx(this.client(), parameters) };
  }

  /** From the epoch after the request's `withdrawEpoch`. */
  async buildWithdrawTx(parameters: builders.WithdrawParameters): Built {
    return { tx: await builders.buildWithdrawTx(this.client(), parameters) };
  }

  /** The rewards must be at least 1 gwei. */
  async buildCompoundTx(parameters: builders.RewardsParameters): Built {
    return { tx: await builders.buildCompoundTx(this.client(), parameters) };
  }

  async buildClaimRewardsTx(parameters: builders.RewardsParameters): Built {
    return { tx: await builders.buildClaimRewardsTx(this.client(), parameters) };
  }

  async getDelegator(parameters: T.PositionParameters): Promise<T.DelegatorInfo> {
    return queries.getDelegator(this.client(), parameters);
  }

  async getWithdrawalRequest(parameters: T.WithdrawalParameters): Promise<T.WithdrawalRequestInfo> {
    return queries.getWithdrawalRequest(this.client(), parameters);
  }

  async getEpoch(): Promise<T.EpochInfo> {
    return queries.getEpoch(this.client());
  }

  /** It asks about all 256 ids, eight at a time. */
  async getOpenWithdrawals(parameters: T.PositionParameters): Promise<T.OpenWithdrawal[]> {
    return withdrawals.getOpenWithdrawals(this.client(), parameters);
  }

  /** The lowest id that `buildUnstakeTx` will take. Unmined transactions are not counted. */
  async getFreeWithdrawalId(parameters: T.PositionParameters): Promise<number> {
    return withdrawals.getFreeWithdrawalId(this.client(), parameters);
  }

  /** The ids in a validator set, by default the consensus set. */
  async *iterateValidators({ set = "consensus" }: { set?: iterators.ValidatorSet } = {}): AsyncGenerator<number> {
    yield* iterators.iterateValidators(this.client(), set);
  }

  /** The validators with which an address has stake, newest first. */
  async *iterateDelegations({ delegatorAddress }: { delegatorAddress: Address }): AsyncGenerator<number> {
    yield* iterators.iterateDelegations(this.client(), delegatorAddress);
  }

  /** A validator's delegators, newest first. */
  async *iterateDelegators({ validatorId }: { validatorId: number }): AsyncGenerator<Address> {
    yield* iterators.iterateDelegators(this.client(), validatorId);
  }

  /** Fills in nonce, gas and fees from the node, so a call that would revert fails here. */
  async sign(parameters: SignParameters): Promise<{ signedTx: Hex }> {
    return { signedTx: await sign(this.client(), parameters) };
  }

  /** It does not wait for a receipt. */
  async broadcast({ signedTx }: { signedTx: Hex }): Promise<{ txHash: Hex }> {
    return { txHash: await sendRawTransaction(this.client(), { serializedTransaction: signedTx }) };
  }

  /** "unknown" when there is no receipt, or the node cannot be asked. */
  async getTxStatus({ txHash }: { txHash: Hex }): Promise<T.MonadTxStatus> {
    const receipt = await getTransactionReceipt(this.client(), { hash: txHash }).catch(() => null);
    if (receipt === null) return { status: "unknown", receipt };
    return { status: receipt.status === "reverted" ? "failure" : "success", receipt };
  }

  private client(): Client<Transport, Chain> {
    if (this.connected === undefined) throw new Error("MonadStaker not initialized, call init() to initialize");
    return this.connected;
  }
}
