import { expect } from "chai";
import { buildDepositTransactions } from "../../../../../src/chains/ethereum";
import { depositsOnAnvil } from "../../../../helpers/depositsOnAnvil";

const KEY = "ac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80";

describe("stakesim deposits send @process", () => {
  const state = depositsOnAnvil();
  const { cli, deposited } = state;
  let anvil, batch, deposits, provider, signer;
  before(() => ({ anvil, batch, deposits, provider, signer } = state));

  const send = (flags, input = "") =>
    cli(["send", "good.json", "--rpc", anvil.url, "--batch-deposit", batch, "--batch-size", "2", ...flags], {
      input,
      env: { STAKESIM_PRIVATE_KEY: KEY },
    });

  it("sends nothing without a yes, or on a chain whose fork it does not know", async () => {
    const { code, stdout } = await send(["--network", "hoodi"], "y\n");
    expect([code, stdout]).to.satisfy(
      () => code === 1 && stdout.includes("5 deposits of 160 ETH") && stdout.includes("in 3 transactions"),
    );
    expect((await send(["--yes"])).stderr).to.contain("Chain 31337 is not known by name");
    expect((await send(["--private-key-file", KEY])).stderr)
      .to.contain("64 hex digits")
      .and.not.to.contain(KEY);
    expect(await deposited()).to.deep.equal([]);
  });

  it("deposits nobody twice after an interruption, even with a transaction still pending", async () => {
    await provider.send("evm_setAutomine", [false]);
    const [{ to, data, value }] = buildDepositTransactions(deposits.slice(0, 2), { batchDeposit: batch });
    await signer.sendUncheckedTransaction({ to, data, value });
    expect((await send(["--network", "hoodi", "--yes"])).stderr).to.contain("has a transaction that is not mined yet");
    await provider.send("evm_mine", []);
    await provider.send("evm_setAutomine", [true]);

    expect((await send(["--network", "hoodi"], "yes\n")).stdout).to.match(/Leaving out 2 keys[^]*2 of 3: [^]*3 of 3: /);
    expect(JSON.parse((await send(["--network", "hoodi", "--json"])).stdout)).to.deep.equal({
      ok: true,
      transactionHashes: [],
    });
    expect(await deposited()).to.deep.equal(deposits.map(({ pubkey }) => pubkey));
  });

  it("prints the hash first for an account of the node's, if that can sign without sending", async () => {
    const { stdout } = await send(["--network", "hoodi", "--yes", "--from", signer.address]);
    expect(stdout).to.match(/Broadcasting (0x\w{64}),.*\n2 of 5: .* in \1\n/);
  });
});
