export { broadcastBlsChange } from "./broadcastBlsChange";
export { broadcastExit } from "./broadcastExit";
export { type CheckedBlsChange, type CheckedExit, checkExitFiles, checkMessageFiles } from "./checkExitFiles";
export { createEncryptor } from "./createEncryptor";
export { ExitOpener } from "./ExitOpener";
export { formatExit, parseExits, type SignedBlsChange, type SignedExit } from "./messages";
export type { ExitNetwork } from "./networks";
export { openKeystore, signExit } from "./signExit";
export { type ExitVerdict, verifyExits } from "./verifyExits";
