import type { Hex } from "viem";
import { check, integer } from "../../../../common/checkFields";
import { isRecord } from "../../../../common/isRecord";
import { show, StakesimError } from "../../../../common/StakesimError";
import { toBytesHex } from "../../../../common/toHex";
import { NETWORKS, P_CHAIN_ID } from "../../client/constants";
import {
  formatNodeId,
  formatPChainAddress,
  fromCb58,
  parsePChainAddress,
  toCb58,
  withoutChecksum,
} from "../../client/ids";
import { packUtxo, type Utxo, utxoId } from "../../client/pchain/outputs";
import type { PChainOwner } from "../../client/warp/payloads";
import { BLOCKCHAIN_ID, FEE_CONFIG, SUBNET_ID } from "../constants";
import { decodeTransaction } from "../pchain/decodeTransaction";
import { execute } from "../pchain/execute";
import { findValidator, type L1Validator, type PChain, writePChain } from "../state";
import { chosenValidators } from "./nodeMethods";
import type { Methods } from "./types";

const MAX_PAGE = 1024;

export const PLATFORM: Methods = {
  "platform.getFeeConfig": () => FEE_CONFIG,
  "platform.getFeeState": (chain) => ({
    capacity: FEE_CONFIG.maxCapacity,
    excess: 0,
    price: FEE_CONFIG.minPrice,
    timestamp: timestampOf(chain),
  }),
  "platform.getTimestamp": (chain) => ({ timestamp: timestampOf(chain) }),
  "platform.getHeight": (chain) => ({ height: String(chain.transactions.length) }),

  "platform.getUTXOs"(chain, { addresses, limit = 0, startIndex, sourceChain = "P" }) {
    check("limit", Number(limit), integer(0));
    // Nothing is ever exported to this P-Chain.
    const owned = sourceChain === "P" || sourceChain === "" ? utxosOf(chain, addresses) : [];
    const after = isRecord(startIndex) && typeof startIndex.utxo === "string" ? startIndex.utxo : "";
    const ordered = owned.map((utxo) => [utxoId(utxo), utxo] as const).sort(([a], [b]) => (a < b ? -1 : 1));
    const page = ordered.filter(([id]) => id > after).slice(0, Math.min(Number(limit) || MAX_PAGE, MAX_PAGE));
    const avax = fromCb58(NETWORKS[chain.network].avaxAssetID);
    return {
      numFetched: String(page.length),
      utxos: page.map(([, utxo]) => packUtxo(utxo, avax)),
      endIndex: {
        address: Array.isArray(addresses) ? (addresses.at(-1) as string) : "",
        utxo: page.at(-1)?.[0] ?? after,
      },
      encoding: "hex",
    };
  },

  "platform.getBalance"(chain, { addresses }) {
    const utxos = utxosOf(chain, addresses);
    const sum = (counts: (utxo: Utxo) => boolean): string =>
      String(utxos.filter(counts).reduce((total, { amount }) => total + amount, 0n));
    return {
      balance: sum(() => true),
      unlocked: sum(({ locktime }) => locktime <= chain.time),
      lockedStakeable: "0",
      lockedNotStakeable: sum(({ locktime }) => locktime > chain.time),
      utxoIDs: utxos.map(({ txID, index }) => ({ txID: toCb58(txID), outputIndex: index })),
    };
  },

  async "platform.issueTx"(chain, { tx }, node) {
    if (typeof tx !== "string" || !tx.startsWith("0x"))
      throw new StakesimError("problem decoding transaction: missing 0x prefix to hex encoding");
    const bytes = withoutChecksum(toBytesHex(tx, "problem decoding transaction: it"));
    if (bytes === undefined) throw new StakesimError("problem decoding transaction: invalid input checksum");
    const transaction = await decodeTransaction(bytes);
    execute(chain, transaction);
    await writePChain(node, chain);
    return { txID: toCb58(transaction.id) };
  },

  "platform.getTxStatus": (chain, { txID }) => ({
    status: chain.transactions.includes(idOf(txID, "txID")) ? "Committed" : "Unknown",
  }),

  "platform.validatedBy"(chain, { blockchainID }) {
    const { xBlockchainID, cBlockchainID } = NETWORKS[chain.network];
    const id = idOf(blockchainID, "blockchainID");
    if (id === BLOCKCHAIN_ID) return { subnetID: toCb58(SUBNET_ID) };
    if (id === P_CHAIN_ID || blockchainID === xBlockchainID || blockchainID === cBlockchainID)
      return { subnetID: toCb58(P_CHAIN_ID) };
    throw new StakesimError(`problem retrieving blockchain ${show(blockchainID)}: not found`);
  },

  "platform.getCurrentValidators"(chain, { subnetID, nodeIDs }) {
    const id = subnetID === undefined ? P_CHAIN_ID : idOf(subnetID, "subnetID");
    if (id === P_CHAIN_ID)
      throw new StakesimError(`the primary network is not simulated, so give subnetID ${toCb58(SUBNET_ID)}`);
    return {
      validators: (id === SUBNET_ID ? chosenValidators(chain, nodeIDs) : []).map((validator) =>
        describe(chain, validator),
      ),
    };
  },

  "platform.getL1Validator"(chain, { validationID }) {
    const validator = findValidator(chain, idOf(validationID, "validationID"));
    if (validator === undefined)
      throw new StakesimError(`fetching L1 validator ${show(validationID)} failed: not found`);
    return { ...describe(chain, validator), subnetID: toCb58(SUBNET_ID), height: String(chain.transactions.length) };
  },
};

function idOf(value: unknown, place: string): Hex {
  return fromCb58(value as string, place);
}

function timestampOf({ time }: PChain): string {
  return new Date(Number(time) * 1000).toISOString().replace(".000", "");
}

function utxosOf({ utxos, network }: PChain, addresses: unknown): Utxo[] {
  if (!Array.isArray(addresses) || addresses.length === 0 || addresses.length > MAX_PAGE)
    throw new StakesimError(`addresses must be a list of 1 to ${MAX_PAGE}`);
  const owners = addresses.map((address: string) => {
    const bytes = parsePChainAddress(address);
    if (address === formatPChainAddress(bytes, network)) return bytes;
    throw new StakesimError(
      `couldn't parse address ${show(address)}: here it is ${formatPChainAddress(bytes, network)}`,
    );
  });
  return utxos.filter((utxo) => utxo.addresses.some((address) => owners.includes(address)));
}

function describe({ network }: PChain, validator: L1Validator): object {
  const owner = ({ threshold, addresses }: PChainOwner): object => ({
    locktime: "0",
    threshold: String(threshold),
    addresses: addresses.map((address) => formatPChainAddress(address, network)),
  });
  return {
    validationID: toCb58(validator.validationID),
    nodeID: formatNodeId(validator.nodeID),
    weight: String(validator.weight),
    startTime: String(validator.startTime),
    publicKey: validator.blsPublicKey,
    remainingBalanceOwner: owner(validator.remainingBalanceOwner),
    deactivationOwner: owner(validator.disableOwner),
    minNonce: String(validator.minNonce),
    balance: String(validator.balance),
  };
}
