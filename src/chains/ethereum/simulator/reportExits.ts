import type { Address, Hex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { concatHex, encodeAbiParameters, keccak256, stringToHex, toFunctionSelector } from "viem/utils";
import { StakesimError } from "../../../common/StakesimError";
import { transactionGas } from "../../../common/transactionGas";
import { contract } from "../../../devnet/contract";
import type { DevNode } from "../../../devnet/DevNode";
import { confirm, throughMiddleware } from "../../../devnet/systemCalls";
import type { Runner } from "../../../devnet/types";
import { exitBusAbi, hashConsensusAbi } from "../../../generated/abi/lido";
import { LIDO_EXIT_BUS_ADDRESS, LIDO_EXIT_BUS_CONSENSUS_ADDRESS } from "../client/constants";
import { type ExitList, type ExitRecord, hashExitReport, packExitRecord } from "../client/exitList";
import { findKeyIndexes } from "./findKeyIndexes";

export interface DeliveredExits {
  /** Of the transaction that logged the requests. For a list, an ejector needs it in SUBMIT_TX_HASH_ALLOWLIST. */
  transactionHash: Hex;
  /** For ORACLE_ADDRESSES_ALLOWLIST. */
  oracle: Address;
  /** The first argument of the bus's `triggerExits`. Its records are sorted by module, operator and index. */
  exitsData: ExitList;
}

/** Public. An ejector checks the oracle's signature, so an impersonated sender would not do. */
const ORACLE_KEY = keccak256(stringToHex("stakesim oracle"));
const VERSION = 1n;

const BUS = { chain: "Ethereum", address: LIDO_EXIT_BUS_ADDRESS, abi: exitBusAbi } as const;
const CONSENSUS = { chain: "Ethereum", address: LIDO_EXIT_BUS_CONSENSUS_ADDRESS, abi: hashConsensusAbi } as const;

export function oracleAddress(): Address {
  return privateKeyToAccount(ORACLE_KEY).address;
}

/** The records are all of one operator in one module. */
export async function reportExits(
  node: DevNode,
  records: readonly ExitRecord[],
  { via, format, slot }: { via: "oracle" | "list"; format?: bigint | number; slot: number },
): Promise<DeliveredExits> {
  const dataFormat = await chooseFormat(node, via, format);
  const keyIndexes = dataFormat === 2n ? await findKeyIndexes(node, records) : [];
  const data = concatHex(records.map((record, index) => packExitRecord(record, keyIndexes[index])).sort());
  const [oracle, control] = [oracleAddress(), throughMiddleware(node)];
  let transactionHash: Hex = "0x";
  const signed = asOracle(node, (hash) => (transactionHash = hash));

  if (via === "list") {
    await contract(BUS, control)("authorize", [oracle]);
    const name = keccak256(encodeAbiParameters([{ type: "bytes" }, { type: "uint256" }], [data, dataFormat]));
    await contract(BUS, signed)("submitExitRequestsHash", [name]);
    await contract(BUS, signed)("submitExitRequestsData", [{ data, dataFormat }]);
  } else {
    const read = contract(CONSENSUS, (call) => node.call(call));
    if (!(await read("getIsMember", [oracle]))) await contract(CONSENSUS, control)("addMember", [oracle]);
    const [last] = await read("lastReport", []);
    const refSlot = BigInt(Math.max(slot, Number(last) + 1));
    const report = { consensusVersion: VERSION, refSlot, requestsCount: BigInt(records.length), dataFormat, data };
    await contract(CONSENSUS, signed)("submitReport", [refSlot, hashExitReport(report), VERSION]);
    await contract(BUS, signed)("submitReportData", [report, VERSION]);
  }
  return { transactionHash, oracle, exitsData: { data, dataFormat } };
}

async function chooseFormat(node: DevNode, via: string, wanted: bigint | number | undefined): Promise<bigint> {
  // A node's saved state keeps the code of its bus, which in release 0.1.0 knew only format 1.
  const selector = toFunctionSelector("DATA_FORMAT_LIST_WITH_KEY_INDEX()").slice(2);
  const newest = (await node.send<Hex>("eth_getCode", BUS.address, "latest")).includes(selector) ? 2n : 1n;
  const format = BigInt(wanted ?? newest);
  if (format > newest)
    throw new StakesimError("ethereum.reportExits: this node's saved state has a bus that takes only format 1", {
      details: "Leave dataFormat out, or start a new node",
    });
  if (format < newest && via === "oracle")
    throw new StakesimError("ethereum.reportExits: the bus takes an oracle's report only in format 2", {
      details: 'For format 1, add via: "list"',
    });
  return format;
}

function asOracle(node: DevNode, onMined: (hash: Hex) => void): Runner {
  const account = privateKeyToAccount(ORACLE_KEY);
  return async ({ to, data }) => {
    const output = await node.call({ from: account.address, to, data });
    const gas = transactionGas(BigInt((await node.block()).gasLimit));
    const maxFeePerGas = 2n * BigInt(await node.send<Hex>("eth_gasPrice"));
    const nonce = Number(await node.send<Hex>("eth_getTransactionCount", account.address, "pending"));
    const chainId = Number(await node.send<Hex>("eth_chainId"));
    await node.setBalance(account.address, gas * maxFeePerGas);
    const raw = await account.signTransaction({
      to,
      data,
      gas,
      maxFeePerGas,
      maxPriorityFeePerGas: 0n,
      nonce,
      chainId,
    });
    const hash = await node.send<Hex>("eth_sendRawTransaction", raw);
    await confirm(node, hash);
    onMined(hash);
    return output;
  };
}
