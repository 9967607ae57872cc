// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Dec} from "../lib/Dec.sol";
import {Shares} from "../lib/Shares.sol";
import {Delegation, SeiState, SlashMark, Validator} from "../SeiState.sol";
import {Accounts} from "./Accounts.sol";
import {Minting} from "./Minting.sol";

/// @title F1 reward distribution
/// @dev Each close of a period rounds down, so periods close at exactly the points where the chain's do.
library F1 {
    function allocate(SeiState storage s, Validator storage v, uint256 reward) internal {
        if (reward != 0) v.pending += _book(s, v, reward);
    }

    /// @dev Allocates what time has brought.
    function accrue(SeiState storage s, Validator storage v) internal {
        allocate(s, v, Minting.take(s, v));
    }

    function closePeriod(SeiState storage s, Validator storage v) internal {
        uint256 minted = Minting.take(s, v);
        uint256 pending = v.pending + (minted == 0 ? 0 : _book(s, v, minted));
        if (pending == 0) return;
        if (v.standing.tokens == 0) v.outstanding -= pending;
        else v.index += pending / v.standing.tokens;
        v.pending = 0;
    }

    /// @dev Also the one way to change a delegation's shares.
    function restart(Validator storage v, Delegation storage d, uint256 shares) internal {
        uint160 stake = shares == 0 ? 0 : uint160(Shares.worthDown(v.standing, shares));
        uint32 mark = uint32(v.marks.length);
        d.startIndex = v.index;
        if (stake != shares) d.otherShares = shares;
        (d.startStake, d.startHeight, d.startMark) = (stake, uint48(block.number), mark);
        (d.hasSharesOfStake, d.hasCarried) = (stake == shares, false);
    }

    /// @dev Pays whole usei. The fraction is the community pool's.
    function settle(SeiState storage s, address delegator, address operator) internal returns (uint256 paid) {
        Validator storage v = s.validators[operator];
        Delegation storage d = s.delegators[delegator].delegations[operator];
        closePeriod(s, v);
        uint256 reward = _owedAt(s, v, d, v.index);
        if (reward != 0) {
            reward = Math.min(reward, v.outstanding);
            v.outstanding -= reward;
            paid = reward / Dec.ONE;
        }
        if (paid != 0) Accounts.pay(s, Accounts.withdrawAccount(s, delegator), paid);
        else if (d.startHeight != block.number) Minting.spendAsIfPaying(s);
    }

    function claim(SeiState storage s, address delegator, address operator) internal returns (uint256 paid) {
        paid = settle(s, delegator, operator);
        Delegation storage d = s.delegators[delegator].delegations[operator];
        restart(s.validators[operator], d, sharesOf(d));
    }

    /// @dev Pays whole usei and keeps the fraction.
    function payCommission(SeiState storage s, address operator) internal returns (uint256 paid) {
        Validator storage v = s.validators[operator];
        paid = v.commission / Dec.ONE;
        v.commission -= paid * Dec.ONE;
        v.outstanding -= paid * Dec.ONE;
        if (paid == 0) Minting.spendAsIfPaying(s);
        Accounts.pay(s, Accounts.withdrawAccount(s, operator), paid);
    }

    /// @dev Until a slash they equal the starting stake, and take no slot of their own.
    function sharesOf(Delegation storage d) internal view returns (uint256) {
        return d.hasSharesOfStake ? d.startStake : d.otherShares;
    }

    /// @return A Dec, as it would be after closing the period.
    function owed(SeiState storage s, Validator storage v, Delegation storage d) internal view returns (uint256) {
        uint256 minted = Minting.untaken(s, v);
        uint256 pending = v.pending + (minted == 0 ? 0 : minted - _commission(s, v, minted));
        return _owedAt(s, v, d, v.standing.tokens == 0 ? v.index : v.index + pending / v.standing.tokens);
    }

    /// @return The delegators' part.
    function _book(SeiState storage s, Validator storage v, uint256 reward) private returns (uint256) {
        uint256 commission = _commission(s, v, reward);
        v.commission += commission;
        v.outstanding += reward;
        return reward - commission;
    }

    function _commission(SeiState storage s, Validator storage v, uint256 reward) private view returns (uint256) {
        return Dec.mul(reward, s.profiles[v.standing.profile].rate);
    }

    function _owedAt(
        SeiState storage s,
        Validator storage v,
        Delegation storage d,
        uint256 closingIndex
    ) private view returns (uint256 total) {
        // Under Forge, time can pass within one height.
        if (d.startHeight == block.number && s.accrual.apr == 0) return 0;
        if (d.hasCarried) total = d.carried;
        uint256 index = d.startIndex;
        if (index == closingIndex) return total;
        uint256 stake = d.startStake;
        for (uint256 i = d.startMark; i < v.marks.length; ++i) {
            SlashMark storage mark = v.marks[i];
            total += Dec.mulDown(mark.index - index, stake);
            stake = Dec.mulDown(stake, Dec.ONE - mark.fraction);
            index = mark.index;
        }
        stake = Math.min(stake, Shares.worth(v.standing, sharesOf(d)));
        total += Dec.mulDown(closingIndex - index, stake);
    }
}
