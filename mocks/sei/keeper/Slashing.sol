// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Evm} from "../../common/Evm.sol";
import {Dec} from "../lib/Dec.sol";
import {Paging} from "../lib/Paging.sol";
import {PairSet} from "../lib/PairSet.sol";
import {Refusal} from "../lib/Refusal.sol";
import {Entry, SeiState, SlashMark, Standing, Status, USEI_PER_POWER, Validator, WEI_PER_USEI} from "../SeiState.sol";
import {F1} from "./F1.sol";
import {Stakes} from "./Stakes.sol";
import {Validators} from "./Validators.sol";

/// @title Slashing, which also reaches stake that left after the infraction
library Slashing {
    struct Slash {
        address operator;
        uint256 factor;
        uint256 height;
        uint256 due;
        uint256 burnt;
    }

    /// @return The usei burnt, from the validator and from entries together.
    function slash(
        SeiState storage s,
        address operator,
        uint256 factor,
        uint256 power,
        uint256 height
    ) internal returns (uint256) {
        Validator storage v = Validators.existing(s, operator);
        if (v.standing.status == Status.Unbonded) Refusal.refuse("an unbonded validator cannot be slashed");
        if (factor > Dec.ONE) Refusal.refuse("the slash factor is above 1");
        if (height > block.number) Refusal.refuse("the infraction height is in the future");

        Slash memory work = Slash(operator, factor, height, Dec.mulDown(power * USEI_PER_POWER, factor), 0);
        if (height < block.number) {
            _slashUnbondings(s, work);
            _slashRedelegations(s, work);
        }
        _slashValidator(s, work);
        Evm.destroy(work.burnt * WEI_PER_USEI);
        return work.burnt;
    }

    function _slashUnbondings(SeiState storage s, Slash memory work) private {
        address[] memory delegators = Paging.sorted(s.validators[work.operator].unbonders);
        for (uint256 i; i < delegators.length; ++i) {
            Entry[] storage entries = s.delegators[delegators[i]].unbondings[work.operator];
            for (uint256 j; j < entries.length; ++j) {
                if (!_isLiable(entries[j], work)) continue;
                uint256 cut = Math.min(_charge(entries[j], work), entries[j].amount);
                entries[j].amount -= cut;
                s.unbondingTokens -= cut;
                work.burnt += cut;
            }
        }
    }

    function _slashRedelegations(SeiState storage s, Slash memory work) private {
        PairSet.Set storage moves = s.validators[work.operator].redelegationsOut;
        address[] memory delegators = Paging.sorted(moves.firsts);
        for (uint256 i; i < delegators.length; ++i) {
            address[] memory destinations = Paging.sorted(moves.secondsOf[delegators[i]]);
            for (uint256 j; j < destinations.length; ++j) {
                _slashMove(s, work, delegators[i], destinations[j]);
            }
        }
    }

    function _slashMove(SeiState storage s, Slash memory work, address delegator, address destination) private {
        Entry[] storage entries = s.delegators[delegator].redelegations[work.operator][destination];
        for (uint256 i; i < entries.length; ++i) {
            if (!_isLiable(entries[i], work)) continue;
            _charge(entries[i], work);
            uint256 shares = Math.min(
                Dec.mul(work.factor, entries[i].amount),
                s.delegators[delegator].delegations[destination].shares
            );
            if (shares == 0) continue;
            (uint256 released, ) = Stakes.remove(s, delegator, destination, shares);
            work.burnt += released;
        }
    }

    function _slashValidator(SeiState storage s, Slash memory work) private {
        Validator storage v = s.validators[work.operator];
        Standing memory standing = v.standing;
        if (standing.tokens == 0) return;
        uint256 cut = Math.min(work.due, standing.tokens);
        F1.closePeriod(v);
        v.marks.push(SlashMark(v.index, Dec.quoUp(cut * Dec.ONE, standing.tokens * Dec.ONE)));
        standing.tokens -= uint88(cut);
        Validators.save(s, work.operator, standing);
        work.burnt += cut;
    }

    function _isLiable(Entry storage entry, Slash memory work) private view returns (bool) {
        return entry.height >= work.height && entry.completionTime > block.timestamp;
    }

    /// @dev The entry's whole part comes off what the validator owes, whatever can really be collected.
    function _charge(Entry storage entry, Slash memory work) private view returns (uint256 part) {
        part = Dec.mulDown(entry.initialBalance, work.factor);
        work.due = Math.saturatingSub(work.due, part);
    }
}
