// EDR, the EVM of both Hardhats, as far as it is used here. Its versions differ, so its own types are not imported.

export interface EdrResponse {
  readonly data: string | object;
  readonly traces?: unknown[];
  stackTrace(): unknown;
  callTraces?(): unknown[];
}

export interface EdrProvider {
  handleRequest(json: string): Promise<EdrResponse>;
  setCallOverrideCallback?(callback: unknown): unknown;
}

interface EdrFork {
  url?: string;
  httpHeaders?: { name: string; value: string }[];
  chainOverrides?: { chainId: bigint }[];
}

export interface EdrConfig {
  hardfork: unknown;
  mining: { autoMine: boolean; interval?: unknown };
  transactionGasCap?: bigint | false;
  /** Hardhat 2's place for it. */
  fork?: EdrFork;
  /** Hardhat 3's. It is a fork if it has a URL. */
  network?: EdrFork;
  observability?: {
    codeCoverage?: { onCollectedCoverageCallback: (hits: unknown) => Promise<void> };
    gasReport?: { onCollectedGasReportCallback: (report: unknown) => Promise<void> };
  };
}

export interface EdrLogger {
  decodeConsoleLogInputsCallback: (inputs: (ArrayBuffer | Uint8Array)[]) => string[];
  printLineCallback: (line: string, replace: boolean) => void;
}

export interface Answer {
  result?: unknown;
  error?: { code: number; message: string; data?: unknown };
}
