/**
 * This is FenineSystem's address on Fenine. Monad's precompile has the same one, so the simulated contract moves when
 * both simulators run. In a test, ask `fenine.systemAddress()`.
 */
export const FENINE_SYSTEM_ADDRESS = "0x0000000000000000000000000000000000001000";
/** This is the passport's address, on Fenine and in the simulator. */
export const NFT_PASSPORT_ADDRESS = "0x0000000000000000000000000000000000001001";
