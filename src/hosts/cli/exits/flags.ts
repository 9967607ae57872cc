export interface ExitFlags {
  network?: string;
  pubkey?: string;
  beacon?: string;
  rpc?: string;
  passwordFile?: string;
  passwordDir?: string;
  privateKey?: string;
  publicKey?: string;
  index?: number;
  epoch?: number;
  out?: string;
  yes?: boolean;
  json?: boolean;
}
