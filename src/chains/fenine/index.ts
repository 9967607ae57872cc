export {
  /** This is the ABI of FenineSystem, the contract that holds Fenine's stake, typed for viem. */
  fenineSystemAbi as FENINE_SYSTEM_ABI,
  /** This is the ABI of the passport, typed for viem. */
  nftPassportAbi as NFT_PASSPORT_ABI,
} from "../../generated/abi/fenine";
export { checkKey, type KeyCheck, type KeyProblem } from "./client/actions/checkKey";
export { type CampaignCode, createCampaign } from "./client/actions/createCampaign";
export { getWhitelist } from "./client/actions/getWhitelist";
export { inviteAll } from "./client/actions/inviteAll";
export { referralKey } from "./client/actions/referralKey";
export { FENINE_SYSTEM_ADDRESS, NFT_PASSPORT_ADDRESS } from "./client/constants";
