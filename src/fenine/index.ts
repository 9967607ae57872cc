export { fenineSystemAbi as FENINE_SYSTEM_ABI, nftPassportAbi as NFT_PASSPORT_ABI } from "../generated/abi/fenine";
export { checkKey, type KeyCheck, type KeyProblem } from "./actions/checkKey";
export { type CampaignCode, createCampaign } from "./actions/createCampaign";
export { getWhitelist } from "./actions/getWhitelist";
export { inviteAll } from "./actions/inviteAll";
export { referralKey } from "./actions/referralKey";
export { FENINE_SYSTEM_ADDRESS, NFT_PASSPORT_ADDRESS } from "./constants";
