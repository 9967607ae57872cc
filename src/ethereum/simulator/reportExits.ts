import type { Address, Hex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { concatHex, encodeAbiParameters, keccak256, stringToHex } from "viem/utils";
import { transactionGas } from "../../common/transactionGas";
import { contract } from "../../devnet/contract";
import type { DevNode } from "../../devnet/DevNode";
import { confirm, throughMiddleware } from "../../devnet/systemCalls";
import type { Runner } from "../../devnet/types";
import { exitBusAbi, hashConsensusAbi } from "../../generated/abi/lido";
import { LIDO_EXIT_BUS_ADDRESS, LIDO_EXIT_BUS_CONSENSUS_ADDRESS } from "../constants";
import { type ExitRecord, hashExitReport, LIST_FORMAT as dataFormat, packExitRecord } from "../exitList";

export interface DeliveredExits {
  /** Of the transaction that logged the requests. For a list, an ejector needs it in SUBMIT_TX_HASH_ALLOWLIST. */
  transactionHash: Hex;
  /** For ORACLE_ADDRESSES_ALLOWLIST. */
  oracle: Address;
  /** The first argument of the bus's `triggerExits`. Its records are sorted by module, operator and index. */
  exitsData: { data: Hex; dataFormat: bigint };
}

/** Public. An ejector checks the oracle's signature, so an impersonated sender would not do. */
const ORACLE_KEY = keccak256(stringToHex("stakesim oracle"));
const VERSION = 1n;

const BUS = { chain: "Ethereum", address: LIDO_EXIT_BUS_ADDRESS, abi: exitBusAbi } as const;
const CONSENSUS = { chain: "Ethereum", address: LIDO_EXIT_BUS_CONSENSUS_ADDRESS, abi: hashConsensusAbi } as const;

export function oracleAddress(): Address {
  return privateKeyToAccount(ORACLE_KEY).address;
}

export async function reportExits(
  node: DevNode,
  records: readonly ExitRecord[],
  { via, slot }: { via: "oracle" | "list"; slot: number },
): Promise<DeliveredExits> {
  const data = concatHex(records.map(packExitRecord).sort());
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
