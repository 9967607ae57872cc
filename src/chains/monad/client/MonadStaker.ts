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
 * This class builds, signs and sends staking transactions. It can replace the class of the same name in
 * `@chorus-one/monad`, and it throws plain errors with that SDK's messages. The builders check the position of
 * `delegatorAddress`, but the chain acts on, and pays, whoever sends the transaction.
 *
 * @example
 * const staker = new MonadStaker({ rpcUrl: "http://127.0.0.1:8545" });
 * await staker.init();
 * const { tx } = await staker.buildStakeTx({ validatorId: 1, amount: "10" });
 * const { signedTx } = await staker.sign({ signer, signerAddress: address, tx });
 * const { txHash } = await staker.broadcast({ signedTx });
 */
export class MonadStaker {
  private connected: Client<Transport, Chain> | undefined;

  constructor(private readonly config: T.MonadNetworkConfig) {}

  /**
   * Returns the function that a Chorus One signer needs to turn a public key into an address. That function gives the
   * address in lower case, without 0x.
   *
   * @example
   * import { hexToBytes } from "viem";
   *
   * const [derived] = await MonadStaker.getAddressDerivationFn()(hexToBytes("0x02…"));
   */
  static getAddressDerivationFn(this: void): (publicKey: Uint8Array) => Promise<string[]> {
    return async (publicKey) => {
      const uncompressed = secp256k1.ProjectivePoint.fromHex(publicKey).toRawBytes(false);
      return [publicKeyToAddress(bytesToHex(uncompressed)).slice(2).toLowerCase()];
    };
  }

  /**
   * Asks the node for its chain id. Call it first, because every other method of the instance throws until you have.
   *
   * @example
   * await staker.init();
   */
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

  /**
   * Builds a transaction that delegates `amount` MON. The stake earns from the next epoch, or from the one after if it
   * arrives in the delay period at an epoch's end. It throws if the amount is below 1 gwei.
   *
   * @example
   * const { tx } = await staker.buildStakeTx({ validatorId: 1, amount: "10" });
   * await wallet.sendTransaction(tx);
   */
  async buildStakeTx(parameters: builders.StakeParameters): Built {
    this.client();
    return { tx: builders.buildStakeTx(parameters) };
  }

  /**
   * Builds a transaction that undelegates `amount` MON and opens a withdrawal request. A remainder under 1 gwei leaves
   * with it. It throws if the withdrawal id is in use, or if the amount is more than the active stake.
   *
   * @example
   * const position = { validatorId: 1, delegatorAddress: address };
   * const withdrawalId = await staker.getFreeWithdrawalId(position);
   * const { tx } = await staker.buildUnstakeTx({ ...position, withdrawalId, amount: "10" });
   */
  async buildUnstakeTx(parameters: builders.UnstakeParameters): Built {
    return { tx: await builders.buildUnstakeTx(this.client(), parameters) };
  }

  /**
   * Builds a transaction that pays out a withdrawal request. It throws if there is no such request, and until the epoch
   * after the request's `withdrawEpoch`.
   *
   * @example
   * const { tx } = await staker.buildWithdrawTx({ validatorId: 1, delegatorAddress: address, withdrawalId: 0 });
   */
  async buildWithdrawTx(parameters: builders.WithdrawParameters): Built {
    return { tx: await builders.buildWithdrawTx(this.client(), parameters) };
  }

  /**
   * Builds a transaction that adds the unclaimed rewards to the stake. It throws if they are below 1 gwei.
   *
   * @example
   * const { tx } = await staker.buildCompoundTx({ validatorId: 1, delegatorAddress: address });
   */
  async buildCompoundTx(parameters: builders.RewardsParameters): Built {
    return { tx: await builders.buildCompoundTx(this.client(), parameters) };
  }

  /**
   * Builds a transaction that pays out the unclaimed rewards. It throws if there are none.
   *
   * @example
   * const { tx } = await staker.buildClaimRewardsTx({ validatorId: 1, delegatorAddress: address });
   */
  async buildClaimRewardsTx(parameters: builders.RewardsParameters): Built {
    return { tx: await builders.buildClaimRewardsTx(this.client(), parameters) };
  }

  /**
   * Returns a delegator's stake and rewards with one validator, in wei.
   *
   * @example
   * const { stake, unclaimedRewards } = await staker.getDelegator({ validatorId: 1, delegatorAddress: address });
   */
  async getDelegator(parameters: T.PositionParameters): Promise<T.DelegatorInfo> {
    return queries.getDelegator(this.client(), parameters);
  }

  /**
   * Returns one withdrawal request. Its amount is in wei, and is 0 if there is no such request.
   *
   * @example
   * const request = await staker.getWithdrawalRequest({ validatorId: 1, delegatorAddress: address, withdrawalId: 0 });
   */
  async getWithdrawalRequest(parameters: T.WithdrawalParameters): Promise<T.WithdrawalRequestInfo> {
    return queries.getWithdrawalRequest(this.client(), parameters);
  }

  /**
   * Returns the current epoch, and whether it is in its delay period.
   *
   * @example
   * const { epoch, inEpochDelayPeriod } = await staker.getEpoch();
   */
  async getEpoch(): Promise<T.EpochInfo> {
    return queries.getEpoch(this.client());
  }

  /**
   * Returns a delegator's open withdrawal requests with one validator. The chain does not list them, so it asks about
   * all 256 ids, eight at a time.
   *
   * @example
   * const open = await staker.getOpenWithdrawals({ validatorId: 1, delegatorAddress: address });
   * const ready = open.filter(({ isClaimable }) => isClaimable);
   */
  async getOpenWithdrawals(parameters: T.PositionParameters): Promise<T.OpenWithdrawal[]> {
    return withdrawals.getOpenWithdrawals(this.client(), parameters);
  }

  /**
   * Returns the lowest withdrawal id that `buildUnstakeTx` will take. It does not count transactions that are not mined
   * yet. It throws if all 256 ids are in use.
   *
   * @example
   * const withdrawalId = await staker.getFreeWithdrawalId({ validatorId: 1, delegatorAddress: address });
   */
  async getFreeWithdrawalId(parameters: T.PositionParameters): Promise<number> {
    return withdrawals.getFreeWithdrawalId(this.client(), parameters);
  }

  /**
   * Yields the ids in a validator set, which is the consensus set by default.
   *
   * @example
   * for await (const validatorId of staker.iterateValidators()) console.log(validatorId);
   */
  async *iterateValidators({ set = "consensus" }: { set?: iterators.ValidatorSet } = {}): AsyncGenerator<number> {
    yield* iterators.iterateValidators(this.client(), set);
  }

  /**
   * Yields the ids of the validators with which an address has stake, newest first.
   *
   * @example
   * for await (const validatorId of staker.iterateDelegations({ delegatorAddress: address })) console.log(validatorId);
   */
  async *iterateDelegations({ delegatorAddress }: { delegatorAddress: Address }): AsyncGenerator<number> {
    yield* iterators.iterateDelegations(this.client(), delegatorAddress);
  }

  /**
   * Yields the addresses of a validator's delegators, newest first.
   *
   * @example
   * for await (const delegator of staker.iterateDelegators({ validatorId: 1 })) console.log(delegator);
   */
  async *iterateDelegators({ validatorId }: { validatorId: number }): AsyncGenerator<Address> {
    yield* iterators.iterateDelegators(this.client(), validatorId);
  }

  /**
   * Signs a transaction with a Chorus One signer. It fills in the nonce, gas and fees from the node, so it throws for a
   * call that would revert.
   *
   * @example
   * const { tx } = await staker.buildStakeTx({ validatorId: 1, amount: "10" });
   * const { signedTx } = await staker.sign({ signer, signerAddress: address, tx });
   */
  async sign(parameters: SignParameters): Promise<{ signedTx: Hex }> {
    return { signedTx: await sign(this.client(), parameters) };
  }

  /**
   * Sends a signed transaction and returns its hash, without waiting for a receipt.
   *
   * @example
   * const { txHash } = await staker.broadcast({ signedTx: "0x02…" });
   */
  async broadcast({ signedTx }: { signedTx: Hex }): Promise<{ txHash: Hex }> {
    return { txHash: await sendRawTransaction(this.client(), { serializedTransaction: signedTx }) };
  }

  /**
   * Tells whether a transaction succeeded. The status is "unknown" when there is no receipt, or when the node cannot be
   * asked.
   *
   * @example
   * const { status, receipt } = await staker.getTxStatus({ txHash: "0x…" });
   */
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
