import { ethers } from "hardhat";
import { hiddenNode } from "../../scripts/bench/hiddenNode";
import { encodeValidatorAddress, SEI_ADDR_ABI, SEI_DISTRIBUTION_ABI, SEI_STAKING_ABI } from "../../src/chains/sei";
import { createEvm } from "../../src/hosts/hardhat2/createEvm";
import { createSimulation } from "../../src/simulation/Simulation";
import { addressAt, ether, over } from "./chain";
import { SEI } from "./precompiles";

export const DAY = 86_400;

/** The precompiles of one network, and a way to act there as anyone. */
export function onSei(sim) {
  const provider = over(sim.provider);
  const send = (method, ...params) => sim.provider.request({ method, params });
  const as = async (address) => {
    await send("hardhat_impersonateAccount", address);
    return new ethers.JsonRpcSigner(provider, address);
  };
  const staking = new ethers.Contract(SEI.staking, SEI_STAKING_ABI, provider);
  const distribution = new ethers.Contract(SEI.distribution, SEI_DISTRIBUTION_ABI, provider);
  const addr = new ethers.Contract(SEI.addr, SEI_ADDR_ABI, provider);
  const positionsOf = async (account) => [
    (await staking.delegatorDelegations(account, "0x")).toArray(true),
    (await staking.delegatorUnbondingDelegations(account, "0x")).toArray(true),
    (await staking.redelegations(await addr.getSeiAddr(account), "", "", "0x")).toArray(true),
  ];
  return { sei: sim.sei, provider, send, as, staking, distribution, addr, positionsOf };
}

/**
 * A chain with a past, behind a node that hides the mocks. Validator a has been slashed, c is jailed, and d has an
 * operator without a 0x address. A key and a contract have stake and entries, and so has a stranger.
 */
export async function liveSei(apr = "0", daysAhead = 0) {
  const sim = createSimulation(
    await createEvm({ sei: { apr, validators: 0, unbondingTime: 10 * DAY, maxEntries: 2 } }),
  );
  const chain = onSei(sim);
  const { sei, provider, staking } = chain;
  if (daysAhead > 0) await chain.send("evm_increaseTime", daysAhead * DAY);
  const [funder, stranger] = await provider.listAccounts();
  const [key, operator] = ["key", "operator"].map((name) => new ethers.Wallet(ethers.id(name), provider));
  for (const { address } of [key, operator]) await funder.sendTransaction({ to: address, value: ether(2000) });
  const gas = { gasLimit: 2e6 };
  await staking
    .connect(operator)
    .createValidator("ab".repeat(32), "a: b", "0.1", "0.5", "0.2", 900e6, { value: ether(1000), ...gas });
  const [{ operatorAddress: a }] = await sei.validators();
  const [{ operatorAddress: b }, { operatorAddress: c }] = [await sei.addValidator(), await sei.addValidator()];
  const { operatorAddress: d } = await sei.addValidator({ operatorAddress: encodeValidatorAddress(addressAt(0xd)) });

  const pool = await ethers.deployContract("SeiSpreader", funder);
  await pool.delegate([a, b, c], { value: ether(300) });
  for (const signer of [key, stranger]) await staking.connect(signer).delegate(a, { value: ether(500), ...gas });
  await sei.slash(a, { factor: "0.03" });
  const infractionHeight = await provider.getBlockNumber();
  for (const signer of [key, key, stranger]) await staking.connect(signer).undelegate(a, 10e6);
  await staking.connect(key).redelegate(a, b, 100e6);
  await pool.undelegate([c], 100e6);
  await sei.reward(a, ether(7));
  await sei.jail(c);
  await chain.send("evm_increaseTime", 600);
  await chain.send("evm_mine");

  const node = await hiddenNode(sim.provider);
  const people = {
    key: key.address,
    operator: operator.address,
    stranger: stranger.address,
    pool: await pool.getAddress(),
  };
  return { ...chain, ...people, node, a, b, c, d, infractionHeight, accounts: [people.key, people.pool] };
}
