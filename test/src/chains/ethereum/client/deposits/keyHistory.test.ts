import { expect } from "chai";
import { checkDeposits, readDeposits } from "../../../../../../src/chains/ethereum";
import { codes, ETH } from "../../../../../helpers/depositFiles";
import { BATCH, inspecting, textOf } from "../../../../../helpers/inspecting";

describe("A key's earlier deposits", () => {
  const { two } = inspecting();

  it("judges a top-up by its validator", () => {
    const [deposit] = readDeposits(textOf("top-up-calldata.txt")).map((entry) => entry.deposit);
    const judge = (isLeaving, options = {}, item = deposit) => {
      const validator = { index: 7, balanceGwei: 32n * ETH, isLeaving };
      const prior = [{ pubkey: deposit.pubkey, withdrawalCredentials: two[0].withdrawalCredentials, validator }];
      const result = checkDeposits([item], { prior, network: "hoodi", ...options });
      return [codes(result)[0], result.entries[0].sent];
    };
    expect(judge(false)).to.deep.equal(["", "no"]);
    expect(judge(true)).to.deep.equal(["validator_exited", "no"]);
    expect(judge(false, { withdrawalAddress: BATCH })).to.deep.equal(["withdrawal_address_mismatch", "no"]);
    expect(judge(false, {}, two[0])).to.deep.equal(["", "presumed"]);
    expect(judge(false, { network: "mainnet" }, two[0])[0]).to.equal("invalid_signature");
  });
});
