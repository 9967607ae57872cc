import { expect } from "chai";
import { network } from "hardhat";
import { replay } from "../../../src";
import { collect, countedNode, freshNode } from "../../helpers/chain";
import monad from "../../vectors/monad-scenarios.json";
import sei from "../../vectors/sei-scenarios.json";

function withSteps(file, scenario, change) {
  const copy = structuredClone({ ...file, scenarios: [file.scenarios[scenario]] });
  change(copy.scenarios[0].steps, copy);
  return copy;
}

describe("replay", () => {
  let node, counted;
  const failureOf = async (file) => (await collect(replay(node, file)))[0].failure;
  before(async () => {
    node = await freshNode();
    counted = await countedNode();
  });

  for (const [name, file] of Object.entries({ Monad: monad, Sei: sei })) {
    for (const [index, scenario] of file.scenarios.entries()) {
      const title = scenario.id ?? scenario.name;
      it(`${name}: ${title}`, async () => {
        // The address tables are checked once, with the first.
        const tables = index > 0 && name === "Sei" ? { addressPairs: [] } : {};
        const outcomes = await collect(replay(counted, { ...file, ...tables, scenarios: [scenario] }));
        expect(outcomes).to.deep.equal([{ name: title }]);
      });
    }
  }

  it("notices every kind of wrong expectation in a Monad file @process", async () => {
    const find = (steps, op) => steps.find((step) => step.op === op);
    const cases = [
      [(s) => (s[0].returns = 2), "step 1 (addValidator): the new id is 1, expected 2"],
      [(s) => (s[0].reverts = "validator exists"), 'it succeeded, expected "validator exists"'],
      [(s) => (find(s, "withdraw").reverts = "withdrawal not"), 'the revert data is "withdrawal not ready"'],
      [(s) => delete find(s, "withdraw").reverts, "Monad withdraw: withdrawal not ready"],
      [(s) => (find(s, "undelegate").events[0].delegator = "operator"), "events[0].delegator is"],
      [(s) => (find(s, "undelegate").events = []), "events.length is 1, expected 0"],
      [
        (s) => (find(s, "expectEpoch").want.inEpochDelayPeriod = true),
        "want.inEpochDelayPeriod is false, expected true",
      ],
      [(s) => (find(s, "expectPaid").want.total = "1"), "want.total is"],
      [(s) => (find(s, "expectEpoch").want.era = "1"), 'want has no field "era"'],
      [(s) => (s[1].gas = 1), 'Unrecognized key: "gas"'],
      [(s) => (s[1].op = "redelegate"), "step 2 (redelegate): op: unknown operation"],
      [(s) => (s[1].from = "mallory"), '"mallory" is not one of the scenario\'s accounts'],
      [(_, file) => (file.scenarios[0].revision = 4), "only revisions 8 to 10"],
    ];
    for (const [change, message] of cases) expect(await failureOf(withSteps(monad, 1, change))).to.contain(message);
  });

  it("notices every kind of wrong expectation in a Sei file @process", async () => {
    const small = { ...sei, accounts: { op1: sei.accounts.op1, alice: sei.accounts.alice }, addressPairs: [] };
    const withExpect = (steps, key) => steps.find((step) => key in step.expect).expect;
    const cases = [
      [(s) => (s[0].expect.result = false), "result is true, expected false"],
      [(s) => (s[0].expect.logs[0].args[2] = "x"), "logs[0].args[2] is"],
      [(s) => (s[0].expect.logs[0].at = "addr"), "logs[0].at is"],
      [(s) => (s[0].expect.balanceChanges = {}), "balanceChanges.op1 is -100000000000000000000"],
      [(s) => (s[0].expect = { error: "x" }), 'it succeeded, expected "x"'],
      [(s) => (withExpect(s, "error").error += "."), "the error is"],
      [(s) => delete withExpect(s, "error").error, "it failed: "],
      [(s) => (withExpect(s, "errorContains").errorContains = "nope"), 'lacks "nope"'],
      [(s) => (s[0].expect.gas = "1"), 'expect: Unrecognized key: "gas"'],
      [(s) => (s[0].fn = "burn"), 'no function "burn"'],
      [(s) => (s[0].at = { timeOf: "s99" }), 'no earlier step has the id "s99"'],
      [(_, file) => (file.accounts.op1.sei = file.accounts.alice.sei), "op1.sei is"],
    ];
    for (const [change, message] of cases) expect(await failureOf(withSteps(small, 0, change))).to.contain(message);
  });

  it("refuses a file of neither format, an empty one, and a node that is in use", async () => {
    await expect(collect(replay(node, []))).to.be.rejectedWith("it is not a scenario file");
    await expect(collect(replay(node, { ...monad, scenarios: [] }))).to.be.rejectedWith("scenarios: Too small");
    await expect(collect(replay(network.provider, monad))).to.be.rejectedWith("already runs simulators");
  });
});
