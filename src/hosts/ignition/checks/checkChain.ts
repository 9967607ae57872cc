import type { Abi, Hex } from "viem";
import { encodeDeployData, encodeFunctionData, parseAbi, toFunctionSelector } from "viem/utils";
import { NETWORKS } from "../../../chains/ethereum/beacon/networks";
import { WITHDRAWAL_REQUEST_ADDRESS } from "../../../chains/ethereum/client/constants";
import type { Chain } from "./Chain";
import { artifactOf, type Journal } from "./Journal";
import { argumentsOf, HOLDERS, isParameter } from "./parameters";
import { CREATE_X, isSame } from "./readValue";
import type { Plan, Setting } from "./types";

const ADDRESS_WORD = /^0x0{24}[0-9a-f]{40}$/i;
const ROOT = /^0x(?!0{64})[0-9a-f]{64}$/i;
/** An offset, a length of 8, and 8 bytes. */
const COUNT = /^0x0{62}200{63}8[0-9a-f]{16}0{48}$/i;
const START_AGAIN = "Start again with --reset, or under another deployment id.";

/** The problems that only the network can show. */
export async function checkChain(chain: Chain, plan: Plan, journal: Journal): Promise<string[]> {
  const problems = await checkJournal(chain, journal);
  for (const setting of plan.settings.filter(({ isRecorded }) => !isRecorded)) {
    const problem = await checkSetting(chain, plan, setting);
    const { section, module, name, value } = setting;
    if (problem)
      problems.push(`${section ?? module}.${name} is ${String(value)}${section ? "" : " by default"}, ${problem}.`);
  }
  const hasGateway = plan.newFutures.some(({ module }) => module.id.endsWith("Gateway"));
  if (hasGateway && !(await chain.hasCode(WITHDRAWAL_REQUEST_ADDRESS)))
    problems.push(
      `A gateway needs EIP-7002's contract, and this chain has none (HasNoCode("${WITHDRAWAL_REQUEST_ADDRESS}")).`,
    );
  return problems.length > 0 ? problems : checkSalt(chain, plan);
}

async function checkJournal(chain: Chain, journal: Journal): Promise<string[]> {
  for (const { future, address, start, earlierArtifact } of journal.entries) {
    if (address !== undefined && !(await chain.hasCode(address)))
      return [
        `The journal has ${future.id} at ${address}, but this node has no code there. Unless the node is behind, the journal is from a rehearsal or from before a restart. ${START_AGAIN}`,
      ];
    const isSetUp = /#(GatewaySetup|StandaloneLocator)$/.test(future.id);
    if (isSetUp && earlierArtifact && start.strategy === "create2" && !journal.isComplete)
      return [
        `An earlier release deployed ${future.id} through create2, and nobody can finish setting it up. ${START_AGAIN}`,
      ];
  }
  return [];
}

async function checkSetting(chain: Chain, plan: Plan, { name, value }: Setting): Promise<string | undefined> {
  if (name === "depositContract") return checkDepositContract(chain, plan.chainId, value);
  if (name === "locator") return checkLocator(chain, value);
  const isLocator = plan.settings.some((other) => other.name === "locator" && isSame(other.value, value));
  return isLocator && ["admin", ...HOLDERS].includes(name) ? "the locator, which can never use a role" : undefined;
}

async function checkDepositContract(chain: Chain, chainId: number, address: unknown): Promise<string | undefined> {
  const network = NETWORKS.find((known) => known.chainId === chainId);
  if (network?.depositContract !== undefined && !isSame(network.depositContract, address))
    return `but ${network.name}'s deposit contract is ${network.depositContract}`;
  if (!(await chain.hasCode(address))) return "which has no code on this chain (DepositContractHasNoCode)";
  const answers =
    COUNT.test(await ask(chain, address, "get_deposit_count")) &&
    ROOT.test(await ask(chain, address, "get_deposit_root"));
  return answers
    ? undefined
    : "which does not answer get_deposit_count() and get_deposit_root() as a deposit contract does";
}

async function checkLocator(chain: Chain, address: unknown): Promise<string | undefined> {
  if (!(await chain.hasCode(address))) return "which has no code on this chain (LocatorHasNoCode)";
  if (ADDRESS_WORD.test(await ask(chain, address, "noLocatorHasThis")))
    return "which answers any call, as no locator does";
  for (const getter of ["withdrawalVault", "stakingRouter"]) {
    const answer = await ask(chain, address, getter);
    if (!ADDRESS_WORD.test(answer)) return `which does not answer ${getter}() as a locator does`;
    // Zero will do: a locator may be filled in after its gateway exists.
    const entry = `0x${answer.slice(-40)}`;
    if (BigInt(entry) !== 0n && !(await chain.hasCode(entry))) return `whose ${getter}(), ${entry}, has no code`;
  }
  return undefined;
}

function ask(chain: Chain, address: unknown, getter: string): Promise<Hex> {
  return chain.call(address, toFunctionSelector(`${getter}()`));
}

/** Tries the contracts that depend on no other. If their addresses are free, so are those that follow from them. */
async function checkSalt(chain: Chain, { salt, sender, settings, newFutures }: Plan): Promise<string[]> {
  if (salt === undefined) return [];
  if (!/^0x[0-9a-f]{64}$/i.test(salt)) return ["The create2 salt must be 0x and 64 hex digits."];
  // Ignition then installs it on a local chain, and refuses any other.
  if (!(await chain.hasCode(CREATE_X))) return [];
  const valueOf = (argument: unknown): unknown =>
    isParameter(argument)
      ? settings.find(({ module, name }) => module === argument.moduleId && name === argument.name)?.value
      : argument;

  const problems: string[] = [];
  for (const future of newFutures) {
    const artifact = artifactOf(future);
    if (artifact === undefined || future.dependencies.size > 0) continue;
    const code = encodeDeployData({
      abi: artifact.abi as Abi,
      bytecode: artifact.bytecode as Hex,
      args: argumentsOf(future).map(valueOf),
    });
    const data = encodeFunctionData({
      abi: parseAbi(["function deployCreate2(bytes32, bytes)"]),
      args: [salt as Hex, code],
    });
    if ((await chain.call(CREATE_X, data, sender)) === "0x")
      problems.push(
        `CreateX refuses ${future.id} with this salt: its address is taken, or the salt is not valid. Set another in ignition.strategyConfig.create2.salt.`,
      );
  }
  return problems;
}
