/** On Fenine. Beside the Monad simulator it moves: ask `fenine.systemAddress()`. */
export const FENINE_SYSTEM_ADDRESS = "0x0000000000000000000000000000000000001000";
export const NFT_PASSPORT_ADDRESS = "0x0000000000000000000000000000000000001001";
