import { expect } from "chai";
import { lint } from "../../../src/simulation/warnings";

const SOURCE = `// SPDX-License-Identifier: MIT
// Text that is not ASCII — ünïcödé ünïcödé ünïcödé ünïcödé ünïcödé ünïcödé — must not move the lines.
pragma solidity ^0.8.0;
interface IMonad {
    function delegate(uint64) external payable;
    function getEpoch() external view returns (uint64, bool);
    function compound(uint64) external returns (bool);
}
interface ISei { function undelegate(string memory, uint256) external returns (bool); }
interface IRewards { function withdrawDelegationRewards(string memory) external returns (bool); }
interface IClock { function getEpoch() external view returns (uint64); }
interface IToken { function delegate(uint64) external; function mint() external; function burn() external; }
contract Pool {
    address constant MONAD = 0x0000000000000000000000000000000000001000;
    IMonad given;
    ISei immutable sei;
    constructor() { sei = ISei(address(0x1005)); }
    function staking() internal pure returns (IMonad) { return IMonad(MONAD); }
    function run(IClock clock, IToken token) external {
        IMonad(MONAD).delegate{value: 1}(1); // no return value
        given.delegate(1); // no return value
        staking().getEpoch(); // declared view
        MONAD.staticcall(""); // refuses STATICCALL
        try sei.undelegate{gas: 1e5}("", 1) {} catch {} // gas cap
        address(0x1005).call{gas: 1e5}(""); // gas cap
        staking().compound(1);
        try staking().compound{gas: 1e5}(1) {} catch {}
        try sei.undelegate("", 1) {} catch {}
        sei.undelegate{gas: 1e5}("", 1);
        try IRewards(address(0x1007)).withdrawDelegationRewards{gas: 1e5}("") {} catch {}
        IMonad(address(0x2000)).delegate(1);
        clock.getEpoch();
        token.delegate(1);
    }
}`;

/** Each line that ends in a comment must be warned of, in those words. */
const MARKED = SOURCE.split("\n").flatMap((line, index) =>
  /; \/\/ |} \/\/ /.test(line) ? [[index + 1, line.split("// ")[1]]] : [],
);

describe("The warnings after a compile @heavy", () => {
  let compilation;
  const warn = (options, more = {}, ownFile = (name) => name) => lint({ ...compilation, ...more }, options, ownFile);
  const linesOf = (warnings) => warnings.map((text) => Number(/^Pool.sol:(\d+): /.exec(text)[1]));

  before(async () => {
    const { default: solc } = await import("solc");
    const input = {
      language: "Solidity",
      sources: { "Pool.sol": { content: SOURCE } },
      settings: { outputSelection: { "*": { "": ["ast"] } } },
    };
    compilation = { input, output: JSON.parse(solc.compile(JSON.stringify(input))), solcVersion: "0.8.10" };
  });

  it("name the file and line of each call that the chain refuses, and of no other", async () => {
    const warnings = await warn({});
    expect(MARKED).to.have.length(6);
    expect(linesOf(warnings)).to.deep.equal(MARKED.map(([line]) => line));
    warnings.forEach((text, index) => expect(text).to.contain(MARKED[index][1]));
  });

  it("name every typed call before solc 0.8.10", async () => {
    const old = (await warn({ sei: true }, { solcVersion: "0.8.9" })).filter((text) =>
      text.includes("0.8.10 or later"),
    );
    expect(linesOf(old)).to.deep.equal([24, 28, 29, 30]);
  });

  it("need no selectors in the tree, which compilers before 0.6.1 do not give", async () => {
    const output = JSON.parse(
      JSON.stringify(compilation.output, (key, value) => (key === "functionSelector" ? undefined : value)),
    );
    expect(linesOf(await warn({}, { output }))).to.deep.equal(MARKED.map(([line]) => line));
  });

  it("are only for the chains that are on, and for the user's own files", async () => {
    expect(linesOf(await warn({ profile: "sei" }))).to.deep.equal([24, 25]);
    expect(await warn({ profile: "hoodi" })).to.deep.equal([]);
    expect(await warn({}, {}, () => undefined)).to.deep.equal([]);
  });
});
