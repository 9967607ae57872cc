// Only the provider sandbox uses these, so the package has no entry point for them.
export { addressOfKey, type DashAddress, formatAddress, parseAddress } from "./client/addresses";
export { DASH_NETWORKS, type DashNetwork } from "./client/networks";
export { packProRegTx, type ProRegTx, signMessageOf } from "./client/proRegTx";
export { recoverSigner } from "./client/recoverSigner";
