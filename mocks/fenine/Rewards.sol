// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IFenineSystem as I} from "../../contracts/fenine/IFenineSystem.sol";
import {Evm} from "../common/Evm.sol";
import {Text} from "../common/Text.sol";
import {BPS, Delegation, DelegatorStatus, FenineState, Validator} from "./FenineState.sol";
import {Refusal} from "./Refusal.sol";

/// @title Fenine's rewards: by stake at each epoch, then by proximity and less tax at each claim
/// @dev Every division rounds down. What the accumulator loses stays in the contract.
library Rewards {
    uint8 internal constant DEPTH = 8;

    uint256 private constant SCALE = 1e36;
    uint256 private constant TAX = 1000;
    uint256 private constant MIN_UPLINE_AGE = 100;
    /// @dev TaxManager's address, which here takes the developers' half.
    address private constant DEVELOPERS = address(0x1002);

    /// @dev Each of the epochs rounds by itself.
    function allocate(Validator storage v, uint256 amount, uint256 epochs) internal {
        uint256 commission = (amount * v.commission) / BPS;
        uint256 rest = amount - commission;
        v.claimable += epochs * (commission + Math.mulDiv(rest, v.selfStake, v.totalStake));
        v.acc += epochs * Math.mulDiv(rest, SCALE, v.totalStake);
    }

    function settle(Validator storage v, Delegation storage d) internal {
        (d.rewards, d.acc) = (pending(v, d), v.acc);
    }

    /// @dev Credits the uplines and the validator.
    /// @return kept What is left for the claimer, before tax.
    function shareOut(FenineState storage s, address va, uint256 gross) internal returns (uint256 kept) {
        Validator storage v = s.validators[va];
        address[DEPTH] memory uplines = _uplines(v, v.delegations[msg.sender]);
        uint16[DEPTH] memory rates = levels(s);
        uint256 distributed;
        for (uint8 level; level < DEPTH; ++level) {
            if (uplines[level] == address(0)) continue;
            uint256 share = (gross * rates[level]) / BPS;
            v.delegations[uplines[level]].rewards += share;
            distributed += share;
            emit I.ProximityRewardAllocated(uplines[level], share, level + 1);
        }
        kept = afterProximity(s, v, v.delegations[msg.sender], gross);
        v.claimable += gross - kept - distributed;
        emit I.ProximityRewardsApplied(msg.sender, va, distributed);
    }

    function payTaxed(address recipient, uint256 amount) internal {
        uint256 tax = taxOn(amount);
        Evm.destroy(tax / 2);
        Evm.credit(DEVELOPERS, tax - tax / 2);
        pay(recipient, amount - tax);
    }

    /// @dev A call, so the recipient's code runs and may refuse.
    function pay(address recipient, uint256 amount) internal {
        (bool paid, ) = recipient.call{value: amount}("");
        if (!paid) Refusal.refuse("Transfer failed", Text.fill("{} does not accept FEN", recipient));
    }

    function pending(Validator storage v, Delegation storage d) internal view returns (uint256) {
        return d.rewards + (d.status == DelegatorStatus.Active ? Math.mulDiv(v.acc - d.acc, d.stake, SCALE) : 0);
    }

    /// @dev The claimer gets back half of each share that no eligible upline takes.
    function afterProximity(
        FenineState storage s,
        Validator storage v,
        Delegation storage d,
        uint256 gross
    ) internal view returns (uint256 kept) {
        address[DEPTH] memory uplines = _uplines(v, d);
        uint16[DEPTH] memory rates = levels(s);
        kept = gross;
        for (uint256 level; level < DEPTH; ++level) {
            uint256 share = (gross * rates[level]) / BPS;
            kept -= uplines[level] == address(0) ? share - share / 2 : share;
        }
    }

    function levels(FenineState storage s) internal view returns (uint16[DEPTH] memory) {
        if (s.hasOwnLevels) return s.levels;
        return [uint16(700), 500, 400, 350, 300, 250, 250, 250];
    }

    function taxOn(uint256 amount) internal pure returns (uint256) {
        return (amount * TAX) / BPS;
    }

    /// @dev Zero for a level that is empty or not eligible. One who has left the list has no uplines.
    function _uplines(Validator storage v, Delegation storage d) private view returns (address[DEPTH] memory uplines) {
        if (d.status != DelegatorStatus.Active) return uplines;
        for (uint256 level; level < DEPTH && level < d.index; ++level) {
            address upline = v.stakers[d.index - level - 1];
            if (block.number >= v.delegations[upline].joinedAt + MIN_UPLINE_AGE) uplines[level] = upline;
        }
    }
}
