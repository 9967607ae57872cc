import type { Address, Hex } from "viem";
import { concatHex, encodeAbiParameters, formatEther, getAddress, numberToHex, parseAbiParameters } from "viem/utils";
import type { DevNode } from "../../../devnet/DevNode";
import { delegateOf, delegatesIn, runsAt } from "../../../devnet/delegations";
import { codeIn, lowerKeys, meter } from "../../../devnet/meter";
import type { Call, Execution, Report, Verdict } from "../../../devnet/types";
import { MONAD_RESERVE_BALANCE as RESERVE, MONAD_STAKING_CONTRACT_ADDRESS } from "../client/constants";

/** The chain's own text. */
export const VIOLATION = "reserve balance violation";

// As in ReserveBalanceMock.sol.
const RESERVES = "0x0000000000000000000000000000000057ae5103";
const LAYOUT = parseAbiParameters("uint256 gasLimit, (address account, uint256 amount)[]");

/** An account that this execution could take below what it must keep. */
interface AtRisk {
  account: Address;
  amount: bigint;
  balance: bigint;
  isDelegated: boolean;
}

const lower = (address: string): Address => address.toLowerCase() as Address;

/** At the end of a transaction, an account that is not a contract must have 10 MON, or all that it began with. */
export class Reserve {
  /** All that have ever been seen with an EIP-7702 delegation. Only these can lose money in another's transaction. */
  private readonly delegated = new Set<Address>();

  constructor(private readonly node: DevNode) {}

  notice(method: string, [account, code]: readonly unknown[]): void {
    if (method.endsWith("_setCode") && delegateOf(String(code) as Hex)) this.delegated.add(lower(String(account)));
  }

  async examine(execution: Execution): Promise<Verdict> {
    const { node } = this;
    const delegates = await delegatesIn(execution.call);
    // The request itself will show whatever is wrong with it.
    const risks = await this.risksOf(execution, delegates).catch(() => []);
    if (risks.length === 0) return {};

    const gas = execution.call.gas ?? (await node.send<Hex>("eth_estimateGas", execution.call).catch(() => "0x0"));
    await node.send(
      "hardhat_setCode",
      RESERVES,
      concatHex(["0x00", encodeAbiParameters(LAYOUT, [BigInt(gas), risks])]),
    );
    const balances = await this.balancesAfter(execution, delegates, risks);
    const index = balances.findIndex((balance, at) => balance < (risks[at] as AtRisk).amount);
    return {
      failure: index === -1 ? undefined : violation(risks[index] as AtRisk, balances[index] as bigint),
      clear: () => node.send("hardhat_setCode", RESERVES, "0x00"),
    };
  }

  private async risksOf(execution: Execution, delegates: Map<Address, Address>): Promise<AtRisk[]> {
    const { call, block, overrides, isSent } = execution;
    const [sender, value] = [lower(call.from), BigInt(call.value ?? 0)];
    for (const authority of delegates.keys()) this.delegated.add(authority);
    // A fork or a saved state has delegations that we never saw made.
    const accounts = new Set([...this.delegated, ...(isSent || value > 0n ? [sender, lower(call.to ?? sender)] : [])]);

    const risks: AtRisk[] = [];
    for (const account of accounts) {
      const code = await codeIn(this.node, account, block, overrides);
      const isDelegated = delegates.has(account)
        ? Number(delegates.get(account)) !== 0
        : delegateOf(code) !== undefined;
      if (isDelegated) this.delegated.add(account);
      else if (account !== sender || value === 0n || (code !== "0x" && !delegates.has(account))) continue;

      const balance = await this.balanceOf(account, execution);
      const amount = balance < RESERVE ? balance : RESERVE;
      if (account === MONAD_STAKING_CONTRACT_ADDRESS || (!isDelegated && balance - value >= amount)) continue;
      // In a call or an estimate the chain knows no earlier transactions, so a plain sender may always dip. It is listed
      // all the same, so that the precompile takes the gas that it will take in the transaction.
      const mayDip = !isDelegated && !delegates.has(account) && (!isSent || (await this.hasRested(account)));
      risks.push({ account, amount: mayDip ? 0n : amount, balance, isDelegated });
    }
    return risks;
  }

  private async balanceOf(account: Address, { block, overrides = {} }: Execution): Promise<bigint> {
    const own: { balance?: Hex } = lowerKeys(overrides)[account] ?? {};
    return BigInt(own.balance ?? (await this.node.send<Hex>("eth_getBalance", account, block)));
  }

  /** No transaction or authorization in the last two blocks, nor one waiting for this block. */
  private async hasRested(account: Address): Promise<boolean> {
    const { node } = this;
    const nonceAt = (block: string): Promise<Hex> => node.send("eth_getTransactionCount", account, block);
    if ((await nonceAt("latest")) !== (await nonceAt("pending"))) return false;
    // Not by an earlier nonce: Hardhat has no state for the blocks inside a long `hardhat_mine`.
    const head = Number((await node.block()).number);
    for (const number of [head, Math.max(0, head - 1)]) {
      const block = await node.send<{ transactions: Call[] } | null>("eth_getBlockByNumber", numberToHex(number), true);
      for (const transaction of block?.transactions ?? [])
        if (transaction.from?.toLowerCase() === account || (await delegatesIn(transaction)).has(account)) return false;
    }
    return true;
  }

  /** Gas aside, which comes off both the balance and the reserve. Nothing if it fails anyway. */
  private async balancesAfter(
    { call, block, overrides }: Execution,
    delegates: Map<Address, Address>,
    risks: AtRisk[],
  ): Promise<readonly bigint[]> {
    const { to, from, value = "0x0" } = call;
    const spent = (): bigint[] =>
      risks.map(({ account, balance }) =>
        account === lower(from) && balance >= BigInt(value) ? balance - BigInt(value) : balance,
      );
    if (!to) return spent();
    try {
      const code = await codeIn(
        this.node,
        runsAt(to, await codeIn(this.node, to, block, overrides), delegates),
        block,
        overrides,
      );
      const watched = risks.map(({ account }) => account);
      const reading = await meter(this.node, { ...call, to, gas: undefined }, { block, code, overrides, watched });
      return reading.succeeded ? reading.balances : [];
    } catch {
      // The target cannot be metered, as one of the EVM's own precompiles cannot.
      return spent();
    }
  }
}

function violation({ account, amount, isDelegated }: AtRisk, left: bigint): Report {
  const detail = `${getAddress(account)} would be left with ${formatEther(left)} MON before gas, and must keep ${formatEther(amount)}`;
  const advice = isDelegated
    ? "An account with an EIP-7702 delegation can never spend its last 10 MON."
    : "A sender may spend its last 10 MON only after two blocks without a transaction of its own: mine two blocks first.";
  return { reason: `Monad reserve: ${VIOLATION} (${detail})`, advice, chainText: VIOLATION };
}
