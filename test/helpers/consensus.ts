import { ethers, stakesim } from "hardhat";
import {
  buildDepositTransactions,
  DEPOSIT_CONTRACT_ADDRESS as depositContract,
  generateDeposits,
} from "../../src/chains/ethereum";
import { actAs, addressAt, isolate } from "./chain";
import { MNEMONIC as mnemonic } from "./deposits";

const { ethereum } = stakesim;
export const GWEI = 10n ** 9n;
export const withdrawalAddress = addressAt(0xabc);
export const codes = async (options?) => (await ethereum.dropped(options)).map(({ code }) => code);

/** Ways to make validators on Hardhat's own network, and the owner of their withdrawal address. */
export function beaconBehindHardhat() {
  isolate();
  let signer, owner;
  before(async () => ([signer, owner] = [(await ethers.getSigners())[0], await actAs(withdrawalAddress)]));
  const send = (options) => {
    const [deposit] = generateDeposits({ mnemonic, withdrawalAddress, ...options });
    const [{ to, data, value }] = buildDepositTransactions([deposit], { depositContract });
    return signer.sendTransaction({ to, data, value }).then(({ hash }) => ({ ...deposit, hash }));
  };
  const seat = (options = {}) => ethereum.addValidators({ withdrawalAddress, active: true, ...options });

  const state = { seat, send };
  before(() => Object.assign(state, { owner, signer }));
  return state as typeof state & { owner; signer };
}
