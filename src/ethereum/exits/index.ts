export { broadcastExit } from "./broadcastExit";
export { type CheckedExit, checkExitFiles } from "./checkExitFiles";
export { createEncryptor } from "./createEncryptor";
export { ExitOpener } from "./ExitOpener";
export { formatExit, parseExits, type SignedExit } from "./messages";
export type { ExitNetwork } from "./networks";
export { openKeystore, signExit } from "./signExit";
export { type ExitVerdict, verifyExits } from "./verifyExits";
