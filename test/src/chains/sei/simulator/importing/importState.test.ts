import { expect } from "chai";
import { ethers, network, stakesim } from "hardhat";
import { simulate } from "../../../../../../src";
import { SEI_CHAIN } from "../../../../../../src/chains/sei/simulator/controls";
import { createEvm } from "../../../../../../src/hosts/hardhat2/createEvm";
import { createSimulation } from "../../../../../../src/simulation/Simulation";
import { addressAt, balanceOf, errorOf, ether, fund, isolate } from "../../../../../helpers/chain";
import { DAY, liveSei, onSei } from "../../../../../helpers/liveSei";
import { startAnvil } from "../../../../../helpers/processes";
import { sum } from "../../../../../helpers/sequences";

const USEI_WEI = 10n ** 12n;
const refusal = (message, code = -32000) => ({ error: { code, message } });

describe("sei.importState @slow", () => {
  let live, here, coder, rpcUrl;
  const run = (options = {}) => here.sei.importState({ rpcUrl, accounts: live.accounts, ...options });
  const nameOf = ({ method, params }) =>
    method === "eth_call" ? coder.getFunction(params[0].data.slice(0, 10)).name : method;
  const on = (name, fault) =>
    (live.node.fault = async (request, answer) => (nameOf(request) === name ? fault(answer, request) : undefined));
  /** Changes what a getter answers, to something that is still well formed. */
  const edit = (name, change) =>
    on(name, async (answer) => {
      const [value] = coder.decodeFunctionResult(name, (await answer()).result).toArray(true);
      return { result: coder.encodeFunctionResult(name, [change(value) ?? value]) };
    });
  /** Without heights and times, which the import moves. */
  const undated = ([delegations, ...lists]) => [
    delegations,
    ...lists.map(([rows]) => rows.map((row) => [...row.slice(0, -1), row.at(-1).map((entry) => entry.slice(2))])),
  ];
  const viewOf = async (chain) => [
    (await chain.sei.validators()).map((row) => ({
      ...row,
      unbondingHeight: 0,
      unbondingTime: 0,
      commissionUpdateTime: 0,
    })),
    (await chain.staking.params()).toArray(),
    (await chain.staking.pool()).bondedTokens,
    ...(await Promise.all([...live.accounts, live.operator].map(chain.positionsOf))).map(undated),
    (await chain.distribution.rewards(live.key)).toArray(true),
  ];

  isolate();
  before(async () => {
    live = await liveSei("0", 31);
    rpcUrl = live.node.url;
    here = onSei({ sei: stakesim.sei, provider: network.provider });
    coder = new ethers.Interface(
      [live.staking, live.distribution, live.addr].flatMap((each) =>
        each.interface.fragments.filter(({ type }) => type === "function"),
      ),
    );
  });
  afterEach(() => delete live.node.fault);
  after(() => live.node.stop());

  it("copies what the getters tell at one block, in place of what was here, and says what it assumed", async () => {
    const [blocks, steps] = [new Set(), new Set()];
    live.node.fault = async ({ method, params }) => void (method === "eth_call" && blocks.add(Number(params[1])));
    const nobody = addressAt(0xabc).toLowerCase();
    const result = await run({ accounts: [...live.accounts, nobody], onProgress: ({ step }) => steps.add(step) });

    expect(await viewOf(here)).to.deep.equal(await viewOf(live));
    expect([...blocks]).to.deep.equal([await live.provider.getBlockNumber()]);
    // Three operators and the two accounts have seven delegations and four entries.
    expect(result).to.include({ blockNumber: [...blocks][0], validators: 4, positions: 11 });
    expect([...steps]).to.include.members(["reading accounts", "writing delegations"]);
    const said = result.assumptions.join("\n");
    for (const part of [
      `imported for ${nobody}`,
      `own stake of ${live.d}`,
      "withdrawAddresses",
      "that others are unbonding",
    ])
      expect(said).to.contain(part);

    const { delegations } = await here.staking.validatorDelegations(live.a, "0x");
    expect(sum(delegations.map(({ delegation }) => delegation.shares))).to.equal(
      (await here.staking.validator(live.a)).delegatorShares.replace(".", ""),
    );
    const owed = await Promise.all(
      [...live.accounts, live.operator].map((account) => here.distribution.rewards(account)),
    );
    const held = sum([...(await here.staking.pool())]) + sum(owed.map(({ total }) => total[0].amount)) / 10n ** 18n;
    expect(await balanceOf(SEI_CHAIN)).to.be.within(held * USEI_WEI, (held + 1n) * USEI_WEI);
  });

  for (const [side, days, height] of [
    ["ahead of", 30, 1000],
    ["behind", -30, 8],
  ] as const) {
    it(`keeps each remaining wait and each age on a network that is ${side} the chain`, async () => {
      const source = await live.provider.getBlock("latest");
      const start = source.timestamp + days * DAY;
      const local = onSei(createSimulation(await createEvm({ sei: { apr: "0.05", validators: 0 } })));
      await local.send("hardhat_mine", ethers.toQuantity(height - (await local.provider.getBlockNumber())));
      await local.send("evm_setNextBlockTimestamp", start);
      const { assumptions } = await local.sei.importState({ rpcUrl, accounts: live.accounts });
      expect(assumptions.join())
        .to.contain(`${30 * DAY} seconds ${side}`)
        .and.contain(`blocks ${side}`);

      const datesOf = async (chain) => {
        const [, [unbondings], [moves]] = await chain.positionsOf(live.key);
        const { unbondingHeight, unbondingTime, commissionUpdateTime } = await chain.staking.validator(live.c);
        const entries = [...unbondings, ...moves].flatMap((row) => row.at(-1));
        return [...entries, [unbondingHeight, unbondingTime], [0, commissionUpdateTime]].map((row) =>
          row.slice(0, 2).map(Number),
        );
      };
      const dates = await datesOf(local);
      expect(dates).to.have.length(5);
      expect(dates).to.deep.equal(
        (await datesOf(live)).map(([made, due], index) => [
          index < 4 ? Math.max(0, height - (source.number - made)) : 0,
          start + (due - source.timestamp),
        ]),
      );
      expect((await local.staking.validator(live.b)).unbondingTime).to.equal(0);
      // The difference between the clocks earns nothing, where 30 days would earn over 1 SEI.
      const owed = async (chain) => (await chain.distribution.rewards(live.key)).total[0].amount / 10n ** 18n;
      expect(await owed(local)).to.be.closeTo(await owed(live), 100);

      const [[, due]] = dates;
      await local.send("evm_mine", due - 1);
      expect(await local.provider.getBalance(live.key)).to.equal(0);
      await local.send("evm_mine", dates[1][1]);
      expect(await local.provider.getBalance(live.key)).to.equal(ether(20));
    });
  }

  it("with allEntries, notices a list of entries that is wrongly empty", async () => {
    for (const [getter, expected, isWrong] of [
      ["delegatorUnbondingDelegations", "account lacks the unbonding", () => true],
      ["validatorUnbondingDelegations", "validator lacks the unbonding", () => true],
      ["redelegations", "account lacks the redelegation", ([delegator]) => delegator !== ""],
      ["redelegations", "validator lacks the redelegation", ([delegator]) => delegator === ""],
    ] as const) {
      const empty = { result: coder.encodeFunctionResult(getter, [[[], "0x"]]) };
      on(getter, (_, { params }) => (isWrong(coder.decodeFunctionData(getter, params[0].data)) ? empty : undefined));
      await expect(run({ allEntries: true })).to.be.rejectedWith(expected);
    }
  });

  it("imports an earlier block, and again over that, and takes new validators afterwards", async () => {
    await run({ blockNumber: live.infractionHeight });
    expect((await here.positionsOf(live.key))[1]).to.deep.equal([[], "0x"]);
    await run({ allEntries: true });
    expect((await here.staking.pool()).toArray()).to.deep.equal((await live.staking.pool()).toArray());
    for (let i = 0; i < 2; i++) await here.sei.addValidator();
    expect(await here.sei.validators()).to.have.length(6);
  });

  it("pays rewards to a withdraw address that it is given, and keeps a description whole through an edit", async () => {
    const others = '\nidentity: 5A\nwebsite: https://a.example\nsecurity_contact: ""\ndetails: A long\n  text\n';
    // Terms that createValidator would refuse, too.
    edit("validators", ([rows]) =>
      rows.forEach((row) => ([row[6], row[9]] = [`moniker: Old${others}`, "0.010000000000000000"])),
    );
    await run({ withdrawAddresses: { [live.key]: live.stranger } });
    for (const account of [live.key, live.operator]) await fund(account);
    const owed = (await live.distribution.rewards(live.key)).total[0].amount / 10n ** 18n;
    const before = await balanceOf(live.stranger);
    await here.distribution.connect(await here.as(live.key)).withdrawDelegationRewards(live.a);
    expect((await balanceOf(live.stranger)) - before).to.equal(owed * USEI_WEI);

    const staking = here.staking.connect(await here.as(live.operator));
    for (const [moniker, shown] of [
      ["[do-not-modify]", "Old"],
      ["New", "New"],
    ]) {
      await staking.editValidator(moniker, "", 0);
      const { description, commissionRate } = await staking.validator(live.a);
      expect([description, commissionRate]).to.deep.equal([`moniker: ${shown}${others}`, "0.010000000000000000"]);
    }
  });

  it("asks again after a rate limit or a broken answer @heavy", async () => {
    const faults = {
      params: [429, 503],
      validators: [{ result: null }, { result: "0x0000" }],
      getSeiAddr: [refusal("eth_call rejected due to rate limit: server busy"), refusal("missing trie node")],
      getEvmAddr: [refusal("something went wrong: out of gas")],
      delegatorUnbondingDelegations: [{ result: "0x" }, {}],
    };
    live.node.fault = async (request) => faults[nameOf(request)]?.shift();
    await run();
    expect(Object.values(faults).flat()).to.deep.equal([]);
    expect(await viewOf(here)).to.deep.equal(await viewOf(live));
  });

  it("changes nothing when an answer fails or is partial, and never shows the URL @heavy", async () => {
    const before = [await here.sei.validators(), await balanceOf(SEI_CHAIN), await here.provider.getBlockNumber()];
    let asked = 0;
    const cases = [
      ["getSeiAddr", () => on("getSeiAddr", () => refusal(`bad key s3cret-key at ${rpcUrl}`))],
      ["status 401", () => on("rewards", () => 401)],
      ["and yet no sei1… address", () => on("getSeiAddr", () => refusal("execution reverted"))],
      ["reverted", () => on("redelegations", () => refusal("execution reverted"))],
      ["but its pool() says", () => edit("validators", ([rows]) => [rows.filter(([name]) => name !== live.d), "0x"])],
      ["but rewards for", () => edit("delegatorDelegations", () => [[], "0x"])],
      ["as not bonded", () => edit("pool", ([, bonded]) => ["1", bonded])],
      ["in a circle", () => edit("validators", ([rows]) => [rows, "0x14"])],
      [
        "changed while",
        () =>
          on("eth_getBlockByNumber", async (answer) => ({
            result: { ...(await answer()).result, hash: ethers.id(`${asked++}`) },
          })),
      ],
    ] as const;
    for (const [expected, inject] of cases) {
      inject();
      const { message, cause } = await errorOf(run());
      expect(message).to.contain("has changed nothing").and.contain(expected).and.not.contain("s3cret");
      expect(cause).to.equal(undefined);
    }
    expect([
      await here.sei.validators(),
      await balanceOf(SEI_CHAIN),
      await here.provider.getBlockNumber(),
    ]).to.deep.equal(before);
  });

  it("changes nothing when it is stopped half way through writing", async () => {
    const before = [await here.sei.validators(), await balanceOf(SEI_CHAIN)];
    const onProgress = ({ step }) => expect(step).to.not.equal("writing entries");
    await expect(run({ onProgress })).to.be.rejectedWith("has changed nothing");
    expect([await here.sei.validators(), await balanceOf(SEI_CHAIN)]).to.deep.equal(before);
    await expect(here.addr.getSeiAddr(live.key)).to.be.rejected;
  });

  it("says what is wrong with its arguments", async () => {
    await expect(here.sei.importState()).to.be.rejectedWith("no fork, so give the rpcUrl");
    await expect(run({ rpcUrl: "wss://s3cret" })).to.be.rejectedWith(/starts with http:\/\/ or https:\/\/$/);
    await expect(here.sei.importState(rpcUrl)).to.be.rejectedWith(
      /in place of text. Its form is sei.importState\({ rpcUrl\?, [\w?, ]+}\)$/,
    );
    await expect(run({ withdrawAddresses: { [live.key]: addressAt(5) } })).to.be.rejectedWith("is not associated");
    await expect(here.send("stakesim_askFork", "eth_call", [])).to.be.rejectedWith("does not tell which URL");
    await expect(here.send("stakesim_askFork", "eth_sendRawTransaction", [])).to.be.rejectedWith("only asked for");
  });
});

describe("sei.importState on a fork @process @slow", () => {
  const options = { sei: { apr: "0.05" } };
  let live, forkBlock, start, expected, anvil;

  /** What the same acts at the same times show and pay. Heights differ, as an import mines blocks. */
  async function rehearse(chain) {
    const { a, b, c, key, pool, operator, infractionHeight } = live;
    const [states, money] = [[], []];
    const funds = () => Promise.all([key, pool, operator].map((account) => chain.provider.getBalance(account)));
    const [staking, own] = [
      chain.staking.connect(await chain.as(key)),
      chain.staking.connect(await chain.as(operator)),
    ];
    const spreader = await ethers.getContractAt("SeiSpreader", pool, (await chain.provider.listAccounts())[0]);
    const free = { gasPrice: 0, gasLimit: 2e6 };
    await expect(staking.undelegate.staticCall(a, 1, { from: key })).to.be.refusedWith("too many unbonding");
    await expect(staking.redelegate.staticCall(b, a, 1, { from: key })).to.be.refusedWith("already in progress");
    await expect(own.editValidator.staticCall("", "0.2", 0, { from: operator })).to.be.refusedWith(
      "more than once in 24h",
    );

    for (const [day, act] of [
      [1, () => spreader.undelegate([a, b], 50e6, free)],
      [2, () => chain.sei.slash(a, { factor: "0.05", infractionHeight })],
      [3, () => chain.distribution.connect(staking.runner).withdrawMultipleDelegationRewards([a, b], free)],
      [4, () => own.undelegate(a, 100e6, free)],
      [10.5, () => chain.send("evm_mine")],
      [11, () => staking.redelegate(b, c, 40e6, free)],
      [30, () => spreader.undelegate([b], 50e6, free)],
    ] as const) {
      const before = await funds();
      await chain.send("hardhat_setNextBlockBaseFeePerGas", "0x0");
      await chain.send("evm_setNextBlockTimestamp", start + day * DAY);
      await (await act())?.wait?.();
      money.push(...(await funds()).map((balance, index) => balance - before[index]));
      const { status, jailed, tokens } = await chain.staking.validator(a);
      const { unbondingDelegations } = await chain.staking.delegatorUnbondingDelegations(key, "0x");
      const entries = unbondingDelegations.map((record) => record.getValue("entries").toArray(true));
      const [ofKey, ofPool] = [await chain.positionsOf(key), await chain.positionsOf(pool)];
      states.push([status, jailed, tokens, entries, ofKey[0], ofPool[0], (await chain.staking.validator(c)).status]);
    }
    return { states, money };
  }

  async function expectSameAsSource(sim) {
    const fork = onSei(sim);
    expect(await fork.sei.validators()).to.have.length(3);
    const result = await fork.send("stakesim_sei_importState", { accounts: live.accounts, allEntries: true });
    expect(result.blockNumber).to.equal(forkBlock);
    expect(JSON.stringify(result)).to.not.contain("s3cret");
    const { states, money } = await rehearse(fork);
    expect(states).to.deep.equal(expected.states);
    // Each close of a reward period rounds down, and the import starts one afresh.
    money.forEach((gain, index) => expect(gain, `payment ${index}`).to.be.closeTo(expected.money[index], USEI_WEI));
    return fork;
  }

  before(async () => {
    live = await liveSei("0.05");
    ({ number: forkBlock, timestamp: start } = await live.provider.getBlock("latest"));
    expected = await rehearse(live);
    expect(expected.money.filter((gain) => gain > 0n)).to.have.length.above(6);
    expect(expected.money.some((gain) => gain > ether(50))).to.equal(true);
    expect(expected.states.at(-1).slice(0, 2)).to.deep.equal([1n, true]);
  });
  after(() => (live.node.stop(), anvil?.stop()));

  it("under Hardhat takes the fork's URL and block, and runs on as the chain did", async () => {
    const evm = await createEvm(options);
    await evm.request({
      method: "hardhat_reset",
      params: [{ forking: { jsonRpcUrl: live.node.url, blockNumber: forkBlock } }],
    });
    const fork = await expectSameAsSource(createSimulation(evm));

    live.node.fault = async ({ method }, answer) =>
      method === "eth_getBlockByNumber" ? { result: { ...(await answer()).result, hash: ethers.ZeroHash } } : undefined;
    await expect(fork.sei.importState()).to.be.rejectedWith("is not the one that was forked");
    live.node.fault = async () => refusal(`${live.node.url} is over its quota`);
    expect(JSON.stringify(await fork.send("stakesim_askFork", "eth_call", []))).to.contain("… is over its quota");
    delete live.node.fault;
  });

  it("on Anvil too", async () => {
    anvil = await startAnvil(
      "--fork-url",
      live.node.url,
      "--fork-block-number",
      `${forkBlock}`,
      "--no-storage-caching",
      "--no-rate-limit",
    );
    await expectSameAsSource(await simulate(anvil.url, options));
  });
});
