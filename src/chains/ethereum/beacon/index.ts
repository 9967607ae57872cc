export { BeaconChain } from "./BeaconChain";
export { isAtRest } from "./transition";
