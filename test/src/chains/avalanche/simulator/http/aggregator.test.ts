import { expect } from "chai";
import { ethers } from "hardhat";
import * as sdk from "../../../../../../src/chains/avalanche";
import { packJustification } from "../../../../../../src/chains/avalanche/client/warp/justification";
import { DAY } from "../../../../../helpers/avalanche";
import { addressAt } from "../../../../../helpers/chain";
import { pChain } from "../../../../../helpers/pChain";

describe("The signature aggregator has the validators sign @heavy", () => {
  const state = pChain();
  const { kit, registration, weigh } = state;
  let nodes;
  before(() => ({ nodes } = state));

  const ask = (message, fields = {}) =>
    kit.post("/aggregate-signatures", { message, "signing-subnet-id": sdk.toCb58(kit.info.subnetID), ...fields });
  const signs = async (message, fields = {}) =>
    expect((await ask(message, fields))["signed-message"]).to.match(new RegExp(`^${message.slice(2)}`));
  const declines = async (message, reason, fields = {}, status = 500) => {
    const answer = await ask(message, fields);
    expect([answer.status, answer.error]).to.satisfy(
      () => answer.status === status && answer.error.includes(reason),
      answer.error,
    );
  };
  const registered = (validationID, isRegistered) =>
    kit.message({ type: "L1ValidatorRegistration", validationID, registered: isRegistered });

  it("only messages and blocks of their chain, and uptime that they saw", async () => {
    const own = (payload, sourceAddress) =>
      kit.message(payload, { sourceChainID: kit.info.blockchainID, sourceAddress });
    const message = own("0xbeef", kit.signers[0].address.toLowerCase());
    await declines(message, "the chain did not send this message");
    const { blockHash } = await (await kit.warp.sendWarpMessage("0xbeef")).wait();
    await signs(message, { "signing-subnet-id": undefined });
    await signs(own(blockHash, undefined));
    await declines(own(ethers.ZeroHash, undefined), "has no block");

    const { nodeId, validationID, uptimeSeconds } = (await kit.avalanche.validators())[2];
    const uptime = (extra) =>
      own({ type: "ValidationUptime", validationID, uptimeSeconds: uptimeSeconds + extra }, "0x");
    await kit.send("evm_mine", (await kit.now()) + 100);
    await kit.avalanche.setOnline(nodeId, false);
    await kit.wait(DAY);
    await signs(uptime(100n));
    await declines(
      uptime(101n),
      `current uptime ${uptimeSeconds + 100n} is less than queried uptime ${uptimeSeconds + 101n}`,
    );
  });

  it("only what is true of the P-Chain", async () => {
    const { id, payload, send } = await registration();
    const justification = packJustification({ registration: payload });
    const weight = (nonce, value) => kit.message({ type: "L1ValidatorWeight", validationID: id, nonce, weight: value });
    await declines(registered(id, true), "does not exist");
    await declines(registered(id, false), "can be registered until", { justification });
    await send();
    await signs(registered(id, true));
    await declines(registered(id, true), "the signing subnet must be", { "signing-subnet-id": undefined });
    await declines(registered(id, false), `validation "${sdk.toCb58(id)}" exists`, { justification });
    await weigh(id, 2n, 8n);
    await signs(weight(2n, 8n));
    await declines(weight(1n, 8n), "provided nonce 1 != expected nonce (3 - 1)");
    await declines(weight(2n, 7n), "provided weight 7");
    await weigh(id, 3n, 0n);
    await signs(registered(id, false), { justification });
    await declines(registered(id, false), "failed to parse justification");
    await declines(registered(ethers.ZeroHash, false), "is not the justification's", { justification });
    await declines(kit.message({ type: "SubnetToL1Conversion", conversionID: id }), "converted with other data", {
      justification: kit.info.subnetID,
    });
    await declines(kit.message(payload, { sourceAddress: addressAt(0) }), "source address should be empty");
  });

  it("only while enough of them are online, and only a well-formed request", async () => {
    const message = registered(nodes[0].validationID, true);
    await kit.avalanche.setOnline(nodes[3].nodeId, false);
    await signs(message);
    await kit.avalanche.setOnline(nodes[2].nodeId, false);
    await declines(message, "6600000000 of 10000000000 signed");
    await signs(message, { "quorum-percentage": 66 });
    await declines(message, "Invalid quorum number", { "quorum-percentage": 101 }, 400);
    await declines("0xzz", "Could not decode message", {}, 400);
    await declines(message.slice(0, -2), "Could not decode message", {}, 400);
  });
});
