import type { Address, Hex } from "viem";
import { concatHex, isAddress, keccak256, numberToHex, padHex } from "viem/utils";
import { isRecord } from "../../../common/isRecord";
import { credit } from "../../../devnet/blockless";
import type { DevNode } from "../../../devnet/DevNode";
import type { Undo } from "../../../devnet/types";
import { defaultAccounts } from "../../../generated/genesis/sei";
import { SEI_CHAIN } from "./controls";
import { identify, identifySigner, type Identity } from "./senders";

// The first two fields of SeiState.
const ACCOUNT_OF = 0;
const EVM_OF = 1;

/** Associates each key with its sei1… address at its first transaction, as Sei does. */
export class Associations {
  private readonly known = new Set<string>();
  /** Whether every sender with a nonce above 0 has passed through here. */
  private hasSeenAll = false;

  constructor(private readonly node: DevNode) {}

  async start(includeNodeAccounts: boolean): Promise<void> {
    this.hasSeenAll = !this.node.isShared && (await this.node.block()).number === "0x0";
    for (const evm of includeNodeAccounts ? await this.node.accounts() : []) {
      const account = defaultAccounts[evm.toLowerCase()];
      await this.write(account === undefined ? await identify(this.node, evm) : { evm, account });
    }
  }

  forget(): void {
    this.known.clear();
  }

  before(method: string, [first]: readonly unknown[]): Promise<Undo | undefined> | undefined {
    // An EIP-7702 authorization moves its signer's nonce too.
    const authorizes = isRecord(first)
      ? first.authorizationList
      : method.startsWith("eth_send") && String(first).startsWith("0x04");
    if (method.endsWith("_setNonce") || authorizes) this.hasSeenAll = false;
    if (method.startsWith("eth_sendRawTransaction")) return this.beforeRaw(first as Hex);
    if (!method.startsWith("eth_sendTransaction") || !isRecord(first)) return undefined;
    return typeof first.from === "string" && this.known.has(first.from) ? undefined : this.beforeUnsigned(first.from);
  }

  private async beforeRaw(raw: Hex): Promise<Undo | undefined> {
    const signer = await identifySigner(raw, this.hasSeenAll);
    if (signer === undefined) return undefined;
    if (!(await this.isAssociated(signer.evm))) return this.associate(signer);
    // The addr precompile may have associated it, and bytecode cannot move a balance.
    const isFirst = this.hasSeenAll || (await identifySigner(raw, true)) !== undefined;
    if (isFirst) await this.collect(signer);
    return undefined;
  }

  private async beforeUnsigned(from: unknown): Promise<Undo | undefined> {
    const evm = from ?? (await this.node.accounts())[0];
    if (typeof evm !== "string" || !isAddress(evm, { strict: false }) || (await this.isAssociated(evm)))
      return undefined;
    return this.associate(await identify(this.node, evm));
  }

  private async isAssociated(evm: Address): Promise<boolean> {
    const isAssociated = (await this.node.storage(SEI_CHAIN, slotOf(evm, ACCOUNT_OF))) !== 0n;
    if (isAssociated && !this.node.isShared) this.known.add(evm);
    return isAssociated;
  }

  private async associate(identity: Identity): Promise<Undo> {
    const nonce = (): Promise<Hex> => this.node.send("eth_getTransactionCount", identity.evm, "pending");
    const before = await nonce();
    await this.write(identity);
    const collected = await this.collect(identity);
    // A transaction that fails still associates its sender. One that the node refuses does not.
    return async () => {
      if ((await nonce()) !== before) return;
      await this.write(identity, true);
      await this.move(identity.evm, identity.account, collected);
    };
  }

  /** What was paid to a key's sei1… address before association has waited at the 0x address with the same bytes. */
  private async collect({ evm, account }: Identity): Promise<bigint> {
    const waiting = evm === account ? 0n : await this.node.balance(account);
    await this.move(account, evm, waiting);
    return waiting;
  }

  private async move(from: Address, to: Address, amount: bigint): Promise<void> {
    await credit(this.node, from, -amount);
    await credit(this.node, to, amount);
  }

  private async write({ evm, account }: Identity, erase = false): Promise<void> {
    await this.node.setStorage(SEI_CHAIN, slotOf(evm, ACCOUNT_OF), erase ? 0n : BigInt(account));
    await this.node.setStorage(SEI_CHAIN, slotOf(account, EVM_OF), erase ? 0n : BigInt(evm));
  }
}

function slotOf(key: Address, mapping: number): bigint {
  return BigInt(keccak256(concatHex([padHex(key), numberToHex(mapping, { size: 32 })])));
}
