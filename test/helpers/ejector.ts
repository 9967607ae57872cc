import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createEncryptor, parseExits } from "../../src/chains/ethereum/client/exits";
import { addressAt } from "./chain";
import { startEthereumNode } from "./node";
import { bundleCli, runNode, scratch } from "./processes";

export const PASSWORD = "hunter2-and-then-some";
export const POOL = "/eth/v1/beacon/pool/voluntary_exits";
export const OURS = { nodeOperatorId: 7 };

/** A stakesim node with seven mature validators, messages for six of them, and ways to run the ejector on it. */
export function ejectorOnNode() {
  const path = scratch();
  const cli = bundleCli();
  let node, snapshot, messages, sealed, stops;
  const own = async (starting) => {
    const started = await starting;
    stops.push(started.close ?? (() => started.stop("SIGKILL")));
    return started;
  };
  const settings = (env = {}) => ({
    EXECUTION_NODE: node.rpcUrl,
    CONSENSUS_NODE: node.beaconUrl,
    LOCATOR_ADDRESS: node.contracts.locator,
    EJECTOR_SCOPE: '{"1":[7],"2":[8]}',
    ORACLE_ADDRESSES_ALLOWLIST: JSON.stringify([node.oracle.toLowerCase()]),
    MESSAGES_LOCATION: path("messages"),
    MESSAGES_PASSWORD: PASSWORD,
    JOB_INTERVAL: "50",
    HTTP_PORT: "0",
    REQUEST_RETRY_MS: "1",
    ...env,
  });
  const once = (env?) => runNode([cli, "ejector", "--once"], { env: settings(env) });
  const report = (validators, options: object = OURS) => node.control("reportExits", validators, options);
  const finalize = () => node.control("advanceEpochs", 3);
  const pool = async () =>
    (await (await fetch(node.beaconUrl + POOL)).json()).data
      .map(({ message }) => Number(message.validator_index))
      .sort();

  before(async () => {
    node = await startEthereumNode();
    await node.control("addValidators", { count: 4, withdrawalAddress: addressAt(0xabc), active: true });
    await node.control("advanceEpochs", 256);
    messages = await Promise.all([0, 1, 2, 3, 4, 5].map((index) => node.control("signExit", index)));
    sealed = await (await createEncryptor({ password: PASSWORD }))(parseExits(messages[2])[0]);
  });
  after(() => node.stop());
  beforeEach(async () => {
    [snapshot, stops] = [await node.send("evm_snapshot"), []];
    rmSync(path("messages"), { recursive: true, force: true });
    mkdirSync(path("messages"));
    const forms = [
      messages[0],
      { exit: messages[1], fork_version: "0x40000910" },
      JSON.parse(sealed),
      ...messages.slice(3),
    ];
    forms.forEach((form, index) => writeFileSync(path(`messages/${index}.json`), JSON.stringify(form)));
    writeFileSync(path("messages/corrupt.json"), '{"message":');
  });
  afterEach(async () => {
    for (const stop of stops.reverse()) await stop();
    await node.send("evm_revert", snapshot);
  });

  const state = { cli, finalize, once, own, path, pool, report, settings };
  before(() => Object.assign(state, { node }));
  return state as typeof state & { node };
}
