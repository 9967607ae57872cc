import type { Address, Hex } from "viem";

export interface RpcRequest {
  readonly method: string;
  readonly params?: readonly unknown[] | object;
}

/** This is the standard interface to a node, which viem's `custom` and ethers' `BrowserProvider` take. */
export interface Eip1193Provider {
  request(request: RpcRequest): Promise<unknown>;
}

/** A call or a transaction, as JSON-RPC carries it. */
export interface Call {
  from?: Address;
  to?: Address | null;
  data?: Hex;
  input?: Hex;
  value?: Hex;
  gas?: Hex;
  accessList?: unknown;
  authorizationList?: { address: Address; chainId: Hex; nonce: Hex; r: Hex; s: Hex; yParity: Hex }[];
}

export type Overrides = Record<string, object>;

/** A request that runs code, in one form whether it came signed or not. */
export interface Execution {
  /** Without its fees, which the sender may not be able to pay in a replay. */
  call: Call & { from: Address };
  /** A transaction, rather than a call or an estimate. */
  isSent: boolean;
  block: unknown;
  overrides?: Overrides;
}

/** Why a call failed. */
export interface Report {
  /** For people. */
  reason: string;
  /** What to do about it. */
  advice?: string;
  /** The chain's own text; empty where it has none. */
  chainText: string;
}

/** How a chain's own node puts a failure. */
export interface Wording {
  code: number;
  message: string;
}

/** A chain's id, and its limits in bytes and gas. */
export interface Limits {
  /** Starts its reasons. */
  name: string;
  chainId: number;
  codeSize: number;
  initCodeSize: number;
  transactionGas: number;
  blockGas: number;
}

/** A call from a sender that the simulator impersonates. Its value is newly minted. */
export interface SystemCall extends Call {
  from: Address;
  to: Address;
}

/** Runs a system call and gives its return data. */
export type Runner = (call: SystemCall) => Promise<Hex>;

export interface Block {
  number: Hex;
  hash: Hex;
  parentHash: Hex;
  timestamp: Hex;
  gasLimit: Hex;
  logsBloom: Hex;
  transactions: Hex[];
}

/** What the chain has done since a driver last looked. */
export interface Progress {
  head: Block;
  /** The head at the last look, unless the chain has been rewound since. */
  previous: bigint | undefined;
  /** False only when the address has certainly logged nothing. */
  mayHaveLogs: (address: Address) => boolean;
}

export interface Mining {
  auto: boolean;
  interval: unknown;
}

export type Undo = () => Promise<void>;

/** What a rule that the EVM does not know makes of an execution. */
export interface Verdict {
  /** Present if the chain would fail it. */
  failure?: Report;
  /** Called after the request, whatever the outcome. */
  clear?: Undo;
}

/** The part of a simulator that stands in for a chain's node. It may cache, but all state is on the dev node. */
export interface Driver {
  /** Leaves alone what is already there, as on a fork or a second attachment. */
  install?(): Promise<void>;
  /** At a snapshot. What it returns puts the caches back, in place of installing again. */
  remember?(): () => void;
  /** Gives other params for a request, where the dev node's defaults are not the chain's. */
  amend?(method: string, params: readonly unknown[]): Promise<readonly unknown[]> | undefined;
  examine?(execution: Execution): Promise<Verdict>;
  /** For a failure of this chain's that reached the sender as it was. */
  word?(report: Report, data: Hex): Wording | undefined;
  /** Sees every request first. What it returns is called if the request fails. */
  before?(method: string, params: readonly unknown[]): Promise<Undo | undefined> | undefined;
  /** Sets the scene for one request, or refuses it. What it returns is called afterwards, whatever the outcome. */
  during?(method: string, params: readonly unknown[]): Promise<Undo> | undefined;
  /** A log from one of these gives `endBlocks` something to do. */
  watches?: readonly Address[];
  /** Whether even a block in which nothing happens gives `endBlocks` something to do. */
  isWaiting?(): boolean;
  /** Gives true if it had to mine blocks of its own. */
  endBlocks?(progress: Progress): Promise<boolean>;
  /** The chain's own JSON-RPC methods. */
  methods?: Record<string, (params: readonly unknown[]) => Promise<unknown>>;
}

/** What a driver may know of the network around it. */
export interface Setting {
  /** All that are switched on. */
  chains: readonly string[];
  /** The limits of the profile, if it is this chain's. */
  profile?: Limits;
}

/** Native code on its chain, where its address has none. */
export interface Precompile {
  name: string;
  address: Address;
  selectors: readonly string[];
  /** Our interface for it. */
  source: string;
  /** For its getters too. */
  refusesStatic?: boolean;
  /** Running out of gas in it ends the whole transaction. */
  abortsWithoutGas?: boolean;
}
