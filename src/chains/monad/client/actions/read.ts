import type {
  Abi,
  AbiStateMutability,
  Client,
  ContractFunctionArgs,
  ContractFunctionName,
  ContractFunctionReturnType,
} from "viem";
import { readContract } from "viem/actions";
import { monadStakingAbi } from "../../../../generated/abi/monad";
import { MONAD_STAKING_CONTRACT_ADDRESS as address } from "../constants";

type Staking = typeof monadStakingAbi;
type Getter = ContractFunctionName<Staking> & `get${string}`;

/** The getters are not `view`, but a top-level `eth_call` serves them. */
export function read<name extends Getter>(
  client: Client,
  functionName: name,
  args: ContractFunctionArgs<Staking, AbiStateMutability, name>,
  blockNumber?: bigint,
): Promise<ContractFunctionReturnType<Staking, AbiStateMutability, name>> {
  const abi: Abi = monadStakingAbi;
  const call = {
    address,
    abi,
    functionName: functionName as string,
    args: args as readonly unknown[],
    blockNumber,
  } as const;
  return readContract(client, call) as ReturnType<typeof read<name>>;
}
