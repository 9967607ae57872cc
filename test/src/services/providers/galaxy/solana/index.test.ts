import { expect } from "chai";
import { checkAgainst } from "../../../../../helpers/providers";
import { itWithShared, readShared } from "../../../../../helpers/shared";
import { galaxySolana } from "../../../../../helpers/solana";
import { describeBuild } from "./build.behaviour";
import { describeDelegators } from "./delegators.behaviour";
import { describeSandbox } from "./sandbox.behaviour";
import { describeStakeProgram } from "./stakeProgram.behaviour";
import { describeSubmit } from "./submit.behaviour";

// One suite, as its last test checks the answers that all the others got.
describe("Galaxy's Solana API @heavy", () => {
  const state = galaxySolana();

  describeBuild(state);
  describeStakeProgram(state);
  describeSubmit(state);
  describeDelegators(state);
  describeSandbox(state);

  describe("after all of those", () => {
    itWithShared("has answered each of the vendor's 14 operations as the vendor's OpenAPI file says", () => {
      const document = JSON.parse(readShared("reference/galaxy-solana.openapi.json"));
      // The file types it as an object, and describes it as an array.
      const { properties } = document.components.schemas.DelegatorInfoListResponse;
      properties.data = { type: "array", items: properties.data };
      expect(checkAgainst(document, state.seen)).to.equal(14);
    });
  });
});
