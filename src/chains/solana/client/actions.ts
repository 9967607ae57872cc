import * as stake from "@solana-program/stake";
import {
  getCreateAccountWithSeedInstruction,
  getTransferSolInstruction,
  SYSTEM_PROGRAM_ADDRESS,
} from "@solana-program/system";
import { type Address, createAddressWithSeed, createNoopSigner as signer, type Instruction } from "@solana/kit";
import { STAKE_ACCOUNT_BYTES, type StakeAccount } from "./stakeAccount";

// The instructions of each thing that is done with a stake account, and how to know them again.

const { STAKE_PROGRAM_ADDRESS: STAKE, StakeInstruction: Kind } = stake;
const SYSTEM_TRANSFER = 2;
const NO_LOCKUP = { unixTimestamp: 0, epoch: 0, custodian: SYSTEM_PROGRAM_ADDRESS };

/** The program, the numbers of its instructions, and the places of the source and of any destination. */
const SHAPES = {
  stake_account_creation: { program: STAKE, kinds: [Kind.Initialize, Kind.InitializeChecked], places: [0] },
  delegate: { program: STAKE, kinds: [Kind.DelegateStake], places: [0] },
  undelegate: { program: STAKE, kinds: [Kind.Deactivate], places: [0] },
  withdraw: { program: STAKE, kinds: [Kind.Withdraw], places: [0, 1] },
  split: { program: STAKE, kinds: [Kind.Split], places: [0, 1] },
  merge: { program: STAKE, kinds: [Kind.Merge], places: [1, 0] },
  transfer: { program: SYSTEM_PROGRAM_ADDRESS, kinds: [SYSTEM_TRANSFER], places: [0, 1] },
};

export type Action = keyof typeof SHAPES;

export const ACTIONS = Object.keys(SHAPES) as Action[];

export function hasDestination(action: Action): boolean {
  return SHAPES[action].places.length === 2;
}

/** The source and any destination of each time that the instructions do this. */
export function subjectsOf(action: Action, instructions: readonly Instruction[]): (Address | undefined)[][] {
  const { program, kinds, places } = SHAPES[action];
  const kindOf = ({ data = new Uint8Array() }: Instruction): number =>
    data.length < 4 ? -1 : Buffer.from(data).readUInt32LE();
  return instructions
    .filter(
      (instruction) => instruction.programAddress === program && (kinds as number[]).includes(kindOf(instruction)),
    )
    .map(({ accounts = [] }) => places.map((place) => accounts[place]?.address));
}

/** Its address comes from the payer's and a label, so it needs no key of its own. */
export async function newAccount(payer: Address, label: string, amount: bigint): Promise<[Address, Instruction]> {
  const address = await createAddressWithSeed({ baseAddress: payer, programAddress: STAKE, seed: label });
  const fields = { base: payer, seed: label, amount, space: STAKE_ACCOUNT_BYTES, programAddress: STAKE };
  return [address, getCreateAccountWithSeedInstruction({ payer: signer(payer), newAccount: address, ...fields })];
}

export function initialize(address: Address, staker: Address, withdrawer: Address): Instruction {
  return stake.getInitializeInstruction({ stake: address, arg0: { staker, withdrawer }, arg1: NO_LOCKUP });
}

export function delegate({ address, staker }: StakeAccount, vote: Address): Instruction {
  return stake.getDelegateStakeInstruction({ stake: address, vote, stakeAuthority: signer(staker) });
}

export function undelegate({ address, staker }: StakeAccount): Instruction {
  return stake.getDeactivateInstruction({ stake: address, stakeAuthority: signer(staker) });
}

export function withdraw({ address, withdrawer }: StakeAccount, recipient: Address, amount: bigint): Instruction {
  return stake.getWithdrawInstruction({
    stake: address,
    recipient,
    withdrawAuthority: signer(withdrawer),
    args: amount,
  });
}

export function split({ address, staker }: StakeAccount, splitStake: Address, amount: bigint): Instruction {
  return stake.getSplitInstruction({ stake: address, splitStake, stakeAuthority: signer(staker), args: amount });
}

export function merge(source: StakeAccount, { address, staker }: StakeAccount): Instruction {
  return stake.getMergeInstruction({
    destinationStake: address,
    sourceStake: source.address,
    stakeAuthority: signer(staker),
  });
}

export function transfer(source: Address, destination: Address, amount: bigint): Instruction {
  return getTransferSolInstruction({ source: signer(source), destination, amount });
}
