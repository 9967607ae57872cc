// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Text} from "../../common/Text.sol";
import {Bech32} from "../lib/Bech32.sol";
import {Dec} from "../lib/Dec.sol";
import {PairSet} from "../lib/PairSet.sol";
import {Refusal} from "../lib/Refusal.sol";
import {Shares} from "../lib/Shares.sol";
import {Delegation, SeiState, Standing, USEI_PER_POWER, Validator, WEI_PER_USEI} from "../SeiState.sol";
import {Accounts} from "./Accounts.sol";
import {F1} from "./F1.sol";
import {Validators} from "./Validators.sol";

/// @title Stake going into and out of a validator
library Stakes {
    using PairSet for PairSet.Set;
    using Shares for Standing;
    using Text for string;

    /// @dev A Dec holds 315 bits: this many past 256.
    uint256 private constant DEC_HIGH_BITS = 59;

    /// @return shares Those created.
    /// @return rewards The usei paid out on the way.
    function add(
        SeiState storage s,
        address delegator,
        address operator,
        uint256 usei
    ) internal returns (uint256 shares, uint256 rewards) {
        Validator storage v = s.validators[operator];
        Standing storage standing = v.standing;
        if (standing.tokens == 0 && standing.shares != 0) {
            Refusal.refuse("cannot delegate to validators with invalid (zero) ex-rate", "it was slashed to nothing");
        }
        _checkVotingPower(s, standing.tokens, usei);
        Delegation storage d = s.delegators[delegator].delegations[operator];
        uint256 held;
        if (s.delegations.contains(delegator, operator)) {
            rewards = F1.settle(s, delegator, operator);
            held = F1.sharesOf(d);
        } else {
            F1.closePeriod(s, v);
            s.delegations.add(delegator, operator);
        }

        shares = standing.sharesFor(usei);
        Validators.setStake(s, v, standing.tokens + SafeCast.toUint88(usei), standing.shares + shares);
        F1.restart(v, d, held + shares);
    }

    /// @return released The usei that the shares were worth.
    /// @return gained What the delegator's withdraw address was paid on the way.
    function remove(
        SeiState storage s,
        address delegator,
        address operator,
        uint256 shares
    ) internal returns (uint256 released, uint256 gained) {
        gained = F1.settle(s, delegator, operator);
        Standing storage standing = s.validators[operator].standing;
        uint256 left = _reduce(s, delegator, operator, shares);
        if (delegator == operator && standing.balance(left) < Validators.profileOf(s, operator).minSelf)
            standing.jailed = true;

        released = shares == standing.shares ? standing.tokens : standing.balance(shares);
        Validators.setStake(s, s.validators[operator], standing.tokens - uint88(released), standing.shares - shares);

        uint256 commission = Validators.removeIfEmpty(s, operator);
        if (commission != 0 && Accounts.withdrawAccount(s, operator) == Accounts.withdrawAccount(s, delegator))
            gained += commission;
    }

    /// @dev The shares that `usei` stands for, which the delegator must hold.
    function resolve(
        SeiState storage s,
        address delegator,
        address operator,
        uint256 usei
    ) internal view returns (uint256 shares) {
        Standing storage standing = Validators.existing(s, operator).standing;
        if (!s.delegations.contains(delegator, operator)) {
            Refusal.refuse("no delegation for (address, validator) tuple", describe(delegator, operator));
        }
        if (standing.tokens == 0)
            Refusal.refuse("insufficient delegation shares", "the validator was slashed to nothing");

        (uint256 high, ) = Math.mul512(standing.shares, usei);
        if (high >> DEC_HIGH_BITS != 0)
            Refusal.refuse("decimal out of range", "on the chain this aborts the whole transaction");
        uint256 held = F1.sharesOf(s.delegators[delegator].delegations[operator]);
        shares = high >= standing.tokens ? type(uint256).max : standing.sharesFor(usei);
        if (shares > held) {
            uint256 staked = standing.balance(held);
            // Read as wei, the amount would be some of the stake, or near it.
            bool looksLikeWei = usei >= WEI_PER_USEI && usei / WEI_PER_USEI <= 10 * staked && usei / 1000 > staked;
            string memory detail = Text.fill("{} asked, {} staked", usei).fill(staked);
            if (looksLikeWei) detail = string.concat(detail, "; amounts are usei, not wei");
            Refusal.refuse("invalid shares amount: invalid request", detail);
        }
    }

    function describe(address delegator, address operator) internal pure returns (string memory) {
        return Text.fill("{} has no stake with {}", Bech32.accountText(delegator)).fill(Bech32.operatorText(operator));
    }

    /// @dev Runs before the validator's tokens and shares change: the restart uses the old rate.
    function _reduce(
        SeiState storage s,
        address delegator,
        address operator,
        uint256 shares
    ) private returns (uint256 left) {
        Delegation storage d = s.delegators[delegator].delegations[operator];
        left = F1.sharesOf(d) - shares;
        if (left != 0) {
            F1.restart(s.validators[operator], d, left);
        } else {
            delete s.delegators[delegator].delegations[operator];
            s.delegations.remove(delegator, operator);
        }
    }

    function _checkVotingPower(SeiState storage s, uint256 tokens, uint256 usei) private view {
        uint256 total = Validators.lastTotalPower(s) + usei / USEI_PER_POWER;
        if (total == 0 || total < s.settings.maxVotingPowerEnforcementThreshold) return;
        uint256 ratio = Dec.mulQuo(((tokens + usei) / USEI_PER_POWER) * Dec.ONE, 1, total * Dec.ONE);
        if (ratio <= s.settings.maxVotingPowerRatio) return;
        string memory detail = Text.fill(
            "the validator would hold {} of the power; the limit is {}",
            Dec.toString(ratio)
        );
        Refusal.refuse("exceed maximal voting power ratio", detail.fill(Dec.toString(s.settings.maxVotingPowerRatio)));
    }
}
