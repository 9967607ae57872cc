import type { Hex } from "viem";
import { concatHex, size } from "viem/utils";
import { StakesimError } from "../../../../common/StakesimError";
import { type Network, networkOf, P_CHAIN_ID } from "../constants";
import { formatPChainAddress, fromCb58 } from "../ids";
import { CODEC, listed, Reader, sized, u32, u64 } from "../warp/bytes";
import { parseSignedMessage } from "../warp/messages";
import { packOutput, readOutput, type Utxo } from "./outputs";

// Written here because avalanchejs does not bundle for a browser without a stand-in for Node's `util`.

/** With a registration it becomes a RegisterL1ValidatorTx, and otherwise a SetL1ValidatorWeightTx. */
export interface Delivery {
  signedMessage: Hex;
  registration?: { balance: bigint; proofOfPossession: Hex };
}

/** ACP-103's dimensions: bytes, reads, writes, and microseconds of computing. */
export type Dimensions = readonly [number, number, number, number];

export interface Payment {
  network: Network;
  payer: Hex;
  /** Of AVAX, and each spendable by the payer alone. */
  utxos: readonly Utxo[];
  weights: Dimensions;
  price: bigint;
}

const [BASE_TX, REGISTER_TX, SET_WEIGHT_TX, INCREASE_BALANCE_TX] = [0x22, 0x24, 0x25, 0x26];
const [TRANSFER_INPUT, CREDENTIAL] = [5, 9];
const NO_SIGNATURE: Hex = `0x${"00".repeat(65)}`;

// What a node charges for, beyond the bytes.
const COSTS = {
  registration: [0, 5, 6, 1050],
  weight: [0, 3, 5, 0],
  message: [0, 23, 0, 1000],
  signer: [0, 0, 0, 5],
  input: [0, 1, 1, 200],
  output: [0, 0, 1, 0],
} as const;

/** Spends the largest UTXOs first, and returns the change to the payer. */
export function buildTransaction(delivery: Delivery, payment: Payment): { unsigned: Hex; inputs: Utxo[] } {
  const largestFirst = [...payment.utxos].sort((a, b) => (a.amount > b.amount ? -1 : 1));
  const deposit = delivery.registration?.balance ?? 0n;
  let funds = 0n;
  for (const [last, { amount }] of largestFirst.entries()) {
    const inputs = largestFirst
      .slice(0, last + 1)
      .sort((a, b) => (a.txID === b.txID ? a.index - b.index : a.txID < b.txID ? -1 : 1));
    const cost = deposit + feeOf(delivery, payment, inputs);
    funds += amount;
    if (funds >= cost) return { unsigned: pack(delivery, payment, inputs, funds - cost), inputs };
  }
  const address = formatPChainAddress(payment.payer, payment.network);
  throw new StakesimError(`${address} cannot pay: it can spend ${funds} nAVAX, and needs ${deposit} and the fee`);
}

function pack(
  { signedMessage, registration }: Delivery,
  { network, payer }: Payment,
  inputs: Utxo[],
  change: bigint,
): Hex {
  const { id, avaxAssetID } = networkOf(network);
  const asset = fromCb58(avaxAssetID);
  const output = concatHex([asset, packOutput({ amount: change, locktime: 0n, threshold: 1, addresses: [payer] })]);
  const spent = inputs.map(({ txID, index, amount, addresses }) =>
    concatHex([txID, u32(index), asset, u32(TRANSFER_INPUT), u64(amount), listed([u32(addresses.indexOf(payer))])]),
  );
  const base = [u32(id), P_CHAIN_ID, listed(change > 0n ? [output] : []), listed(spent), sized("0x")] as const;
  const own = registration ? [u64(registration.balance), registration.proofOfPossession] : [];
  return concatHex([CODEC, u32(registration ? REGISTER_TX : SET_WEIGHT_TX), ...base, ...own, sized(signedMessage)]);
}

/** With an output for the change. */
function feeOf(delivery: Delivery, payment: Payment, inputs: Utxo[]): bigint {
  const bytes = size(
    withCredentials(
      pack(delivery, payment, inputs, 1n),
      inputs.map(() => [NO_SIGNATURE]),
    ),
  );
  const signers = BigInt(parseSignedMessage(delivery.signedMessage).signers).toString(2).replaceAll("0", "").length;
  const gas = (cost: Dimensions): number =>
    cost.reduce((sum, amount, index) => sum + amount * (payment.weights[index] ?? 0), 0);
  const once =
    gas([bytes, 0, 0, 0]) +
    gas(delivery.registration ? COSTS.registration : COSTS.weight) +
    gas(COSTS.message) +
    gas(COSTS.output);
  return BigInt(once + signers * gas(COSTS.signer) + inputs.length * gas(COSTS.input)) * payment.price;
}

/** @param credentials The signatures for each input. */
export function withCredentials(unsigned: Hex, credentials: readonly Hex[][]): Hex {
  return concatHex([
    unsigned,
    listed(credentials.map((signatures) => concatHex([u32(CREDENTIAL), listed(signatures)]))),
  ]);
}

/** For each input, the places of the addresses that must sign. */
export function signersOfInputs(unsigned: Hex): number[][] {
  return Reader.whole(unsigned, "The transaction", (read) => {
    const type = read.u32();
    if (![BASE_TX, REGISTER_TX, SET_WEIGHT_TX, INCREASE_BALANCE_TX].includes(type))
      read.fail(`type ${type} is not one that this signer knows`);
    read.bytes(4 + 32);
    read.list(() => [read.bytes(32), readOutput(read)]);
    const inputs = read.list(() => {
      read.bytes(32 + 4 + 32);
      if (read.u32() !== TRANSFER_INPUT) read.fail("an input is locked");
      read.u64();
      return read.list(() => read.u32());
    });
    read.rest();
    return inputs;
  });
}
