import { mkdirSync, readFileSync } from "node:fs";
import { expect } from "chai";
import { artifacts, ethers } from "hardhat";
import {
  DEPOSIT_CONTRACT_ADDRESS,
  formatDeposits,
  WITHDRAWAL_REQUEST_ADDRESS,
} from "../../../../../src/chains/ethereum";
import { addressAt } from "../../../../helpers/chain";
import { make } from "../../../../helpers/depositFiles";
import { clusterLock } from "../../../../helpers/deposits";
import { depositsOnNode } from "../../../../helpers/depositsOnNode";

const HOLESKYS = `0x${"42".repeat(20)}`;

describe("Mistakes with stakesim deposits @process", () => {
  const state = depositsOnNode();
  const { cli, path, send, staked, write } = state;
  let batch, node;
  before(() => ({ batch, node } = state));

  it("says how to send 31 ETH after a pre-deposit, and sends it once", async () => {
    const from = `--from ${(await node.send("eth_accounts"))[0]}`;
    expect(await send(`predeposit-1eth.json ${from}`)).to.match(/less than the 32 ETH[^]*exit 0/);
    expect(await send(`predeposit-31eth.json ${from}`)).to.match(/holds 1 ETH already[^]*add --top-up\nexit 1/);
    expect(await send(`predeposit-31eth.json ${from} --top-up`)).to.match(/1 top-up of 31 ETH[^]*exit 0/);
    await send(`predeposit-31eth.json ${from} --top-up`);
    expect(await staked()).to.equal(32);
  });

  it("knows a top-up from a lost deposit, and a validator that has exited", async () => {
    const beacon = `--beacon ${node.beaconUrl}`;
    expect(await cli(`check top-up-calldata.txt ${beacon}`)).to.match(/can only top up[^]*exit 1/);
    await send("two-deposits.json key-800-exited.json");
    expect(await cli(`check top-up-calldata.txt ${beacon}`)).to.match(/1 top-up of 8 ETH .* 0x1{40}[^]*exit 0/);
    expect(await send(`top-up-calldata.txt --top-up --batch-deposit ${batch}`)).to.match(/exit 0/);
    expect(await staked()).to.equal(104);

    const pubkey = `0x${JSON.parse(readFileSync(path("key-800-exited.json"), "utf8"))[0].pubkey}`;
    await node.control("advanceUntil", pubkey, "active_ongoing");
    await node.control("advanceEpochs", 256);
    const owner = `0x${"11".repeat(20)}`;
    await node.send("hardhat_impersonateAccount", owner);
    await node.send("hardhat_setBalance", owner, ethers.toQuantity(10n ** 18n));
    const data = `${pubkey}${"00".repeat(8)}`;
    await node.send("eth_sendTransaction", {
      from: owner,
      to: WITHDRAWAL_REQUEST_ADDRESS,
      value: "0x1",
      data,
    });
    await node.control("advanceUntil", pubkey, "withdrawal_done");
    expect(await cli(`check key-800-exited.json ${beacon}`)).to.match(/has exited[^]*exit 1/);
  });

  it("sends a batch whose estimate passes the gas cap @heavy", async () => {
    write("many.json", formatDeposits(make({ count: 250 })));
    expect(await send(`many.json --batch-deposit ${batch}`)).to.match(/in 1 transaction[^]*250 of 250[^]*exit 0/);
    expect(await staked()).to.equal(8000);
  });

  it("shows where build sends the money, and lets co-signers check it", async () => {
    expect(await cli(`build two-deposits.json --deposit-contract ${HOLESKYS}`)).to.match(
      /of holesky, but .* for hoodi[^]*exit 1/,
    );
    expect(await cli("build two-deposits.json --safe s.json --out o.json")).to.contain(
      `on chain 560048 (hoodi) to the deposit contract ${DEPOSIT_CONTRACT_ADDRESS}`,
    );
    write("changed.json", readFileSync(path("s.json"), "utf8").replace(DEPOSIT_CONTRACT_ADDRESS, HOLESKYS));
    expect(await cli("check s.json")).to.match(/pay 2 deposits of 64 ETH to the deposit contract 0x0+219a[^]*exit 0/);
    expect(await cli("check changed.json")).to.match(/checksum_mismatch[^]*wrong_recipient[^]*exit 1/);
  });

  it("refuses a withdrawal address that a node shows to be a dead end", async () => {
    await node.send("hardhat_setCode", addressAt(0xabc), "0x60f100");
    write(
      "dead.json",
      formatDeposits([
        ...make({}),
        ...make({ startIndex: 1, withdrawalAddress: batch }),
        ...make({ startIndex: 2, withdrawalAddress: node.contracts.vault }),
      ]),
    );
    expect(await cli(`check dead.json --rpc ${node.rpcUrl}`)).to.match(
      /no way to send ether.*\n.*is a BatchDeposit.*\n2 problems/,
    );
  });

  it("refuses the vault's neighbours, Lido's without a node and any copy with one", async () => {
    const copies = {
      StandaloneLocator: "no way to send",
      StandaloneRouter: "no way to send",
      GatewaySetup: "set-up contract",
      NFTPassport: "no way to send",
      TriggerableWithdrawalsGateway: "a withdrawals gateway",
      ExitBusMock: "an exit bus",
      StakingRouterMock: "a staking router",
    };
    write("near.json", formatDeposits(make({})));
    for (const [name, what] of Object.entries(copies)) {
      await node.send("hardhat_setCode", addressAt(0xabc), (await artifacts.readArtifact(name)).deployedBytecode);
      expect(await cli(`check near.json --rpc ${node.rpcUrl}`), name)
        .to.contain(what)
        .and.contain("exit 1");
    }
    write("lido.json", formatDeposits(make({ withdrawalAddress: "0xDC00116a0D3E064427dA2600449cfD2566B3037B" })));
    expect(await cli("check lido.json")).to.match(/Lido's withdrawals gateway[^]*exit 1/);
    write("lido.json", formatDeposits(make({ withdrawalAddress: "0xb9d7934878b5fb9610b3fe8a5e441e8fad7e293f" })));
    expect(await cli("check lido.json")).to.contain("exit 0");
  });

  it("shows GNO as GNO, and builds none", async () => {
    expect(await cli("check gnosis-1-gno.json")).to.match(/^1 deposit of 1 GNO for gnosis[^]*exit 0/);
    expect(await cli("build chiado.json")).to.match(/chiado, which stakes GNO, a token[^]*exit 1/);
    expect(await send("gnosis-1-gno.json")).to.match(/GNO, a token[^]*exit 1/);
  });

  it("takes one of a Charon cluster's amounts, once, from all its nodes' folders", async () => {
    const [small, whole] = [1n, 32n].map((eth) => make({ count: 2, amountGwei: eth * 10n ** 9n }));
    for (const folder of ["cluster/node0", "cluster/node1"]) {
      mkdirSync(path(folder), { recursive: true });
      write(`${folder}/cluster-lock.json`, clusterLock(small, whole));
      write(`${folder}/deposit-data-1eth.json`, formatDeposits(small));
      write(`${folder}/deposit-data.json`, formatDeposits(whole));
    }
    expect(await send("cluster")).to.match(/1 ETH, 32 ETH. Choose with --amount\nexit 1/);
    expect(await send("cluster --amount 32")).to.match(/exit 0/);
    expect(await staked()).to.equal(64);
  });
});
