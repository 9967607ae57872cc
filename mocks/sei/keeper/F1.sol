// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Dec} from "../lib/Dec.sol";
import {Shares} from "../lib/Shares.sol";
import {Delegation, SeiState, SlashMark, Validator} from "../SeiState.sol";
import {Accounts} from "./Accounts.sol";

/// @title F1 reward distribution
/// @dev Each close of a period rounds down, so periods close at exactly the points where the chain's do.
library F1 {
    function allocate(Validator storage v, uint256 reward, uint256 rate) internal {
        uint256 commission = Dec.mul(reward, rate);
        v.commission += commission;
        v.pending += reward - commission;
        v.outstanding += reward;
    }

    function closePeriod(Validator storage v) internal {
        if (v.standing.tokens == 0) v.outstanding -= v.pending;
        v.index = _closingIndex(v);
        v.pending = 0;
    }

    function restart(Validator storage v, Delegation storage d) internal {
        d.startIndex = v.index;
        d.startStake = d.shares == 0 ? 0 : uint160(Shares.worthDown(v.standing, d.shares));
        (d.startHeight, d.startMark) = (uint48(block.number), uint48(v.marks.length));
    }

    /// @dev Pays whole usei. The fraction is the community pool's.
    function settle(SeiState storage s, address delegator, address operator) internal returns (uint256 paid) {
        Validator storage v = s.validators[operator];
        closePeriod(v);
        uint256 reward = Math.min(owed(v, s.delegators[delegator].delegations[operator]), v.outstanding);
        v.outstanding -= reward;
        paid = reward / Dec.ONE;
        Accounts.pay(s, Accounts.withdrawAccount(s, delegator), paid);
    }

    function claim(SeiState storage s, address delegator, address operator) internal returns (uint256 paid) {
        paid = settle(s, delegator, operator);
        restart(s.validators[operator], s.delegators[delegator].delegations[operator]);
    }

    /// @dev Pays whole usei and keeps the fraction.
    function payCommission(SeiState storage s, address operator) internal returns (uint256 paid) {
        Validator storage v = s.validators[operator];
        paid = v.commission / Dec.ONE;
        v.commission -= paid * Dec.ONE;
        v.outstanding -= paid * Dec.ONE;
        Accounts.pay(s, Accounts.withdrawAccount(s, operator), paid);
    }

    /// @return total A Dec, as it would be after closing the period.
    function owed(Validator storage v, Delegation storage d) internal view returns (uint256 total) {
        if (d.startHeight == block.number) return 0;
        uint256 stake = d.startStake;
        uint256 index = d.startIndex;
        for (uint256 i = d.startMark; i < v.marks.length; ++i) {
            SlashMark storage mark = v.marks[i];
            total += Dec.mulDown(mark.index - index, stake);
            stake = Dec.mulDown(stake, Dec.ONE - mark.fraction);
            index = mark.index;
        }
        stake = Math.min(stake, Shares.worth(v.standing, d.shares));
        total += Dec.mulDown(_closingIndex(v) - index, stake);
    }

    function _closingIndex(Validator storage v) private view returns (uint256) {
        return v.standing.tokens == 0 ? v.index : v.index + v.pending / v.standing.tokens;
    }
}
