import { expect } from "chai";
import { galaxy } from "../../../../helpers/galaxy";
import { checkAgainst } from "../../../../helpers/providers";
import { itWithShared, readShared } from "../../../../helpers/shared";
import { describeAuthorize } from "./authorize.behaviour";
import { describeExits } from "./exits.behaviour";
import { describeGateway } from "./gateway.behaviour";
import { describeRewards } from "./rewards.behaviour";
import { describeValidators } from "./validators.behaviour";

// One suite, as its last test checks the answers that all the others got.
describe("The Galaxy sandbox @heavy", () => {
  const state = galaxy();

  describeValidators(state);
  describeExits(state);
  describeRewards(state);
  describeAuthorize(state);
  describeGateway(state);

  describe("after all of those", () => {
    itWithShared("has answered each of the vendor's 16 operations as the vendor's OpenAPI file says", () => {
      const document = JSON.parse(readShared("reference/galaxy-ethereum.openapi.json"));
      // The file types these two as objects, and describes them as arrays.
      const { properties } = document.components.schemas.ValidatorAddressWiseData;
      properties.rewards_breakdown.properties.rewards = {
        type: "array",
        items: properties.rewards_breakdown.properties.rewards,
      };
      properties.rewards_breakdown = { type: "array", items: properties.rewards_breakdown };
      expect(checkAgainst(document, state.seen)).to.equal(16);
    });
  });
});
