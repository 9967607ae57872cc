// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Evm} from "../../common/Evm.sol";
import {Dec} from "../lib/Dec.sol";
import {EntryList} from "../lib/EntryList.sol";
import {Paging} from "../lib/Paging.sol";
import {Refusal} from "../lib/Refusal.sol";
import {SeiState, SlashMark, Status, USEI_PER_POWER, Validator, WEI_PER_USEI} from "../SeiState.sol";
import {Entries} from "./Entries.sol";
import {F1} from "./F1.sol";
import {Stakes} from "./Stakes.sol";
import {Validators} from "./Validators.sol";

/// @title Slashing, which also reaches stake that left after the infraction
library Slashing {
    using EntryList for EntryList.Entry;
    using EntryList for EntryList.List;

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
            EntryList.List storage entries = s.delegators[delegators[i]].unbondings[work.operator];
            for (uint256 j; entries.has(j); ++j) {
                EntryList.Entry storage entry = entries.at(j);
                if (!_isLiable(entry, work)) continue;
                uint256 cut = Math.min(_charge(entry, work), entry.amountOf());
                if (cut != 0) entry.setAmount(entry.amountOf() - cut);
                s.unbondingTokens -= uint248(cut);
                work.burnt += cut;
            }
        }
    }

    function _slashRedelegations(SeiState storage s, Slash memory work) private {
        address[] memory delegators = Paging.sorted(s.validators[work.operator].movers);
        for (uint256 i; i < delegators.length; ++i) {
            address[] memory destinations = Entries.destinations(s, delegators[i]);
            for (uint256 j; j < destinations.length; ++j) {
                _slashMove(s, work, delegators[i], destinations[j]);
            }
        }
    }

    function _slashMove(SeiState storage s, Slash memory work, address delegator, address destination) private {
        EntryList.List storage entries = s.delegators[delegator].redelegations[work.operator][destination];
        for (uint256 i; entries.has(i); ++i) {
            if (!_isLiable(entries.at(i), work)) continue;
            _charge(entries.at(i), work);
            uint256 shares = Math.min(
                Dec.mul(work.factor, entries.at(i).amountOf()),
                F1.sharesOf(s.delegators[delegator].delegations[destination])
            );
            if (shares == 0) continue;
            (uint256 released, ) = Stakes.remove(s, delegator, destination, shares);
            work.burnt += released;
        }
    }

    function _slashValidator(SeiState storage s, Slash memory work) private {
        Validator storage v = s.validators[work.operator];
        uint88 tokens = v.standing.tokens;
        if (tokens == 0) return;
        uint256 cut = Math.min(work.due, tokens);
        F1.closePeriod(s, v);
        v.marks.push(SlashMark(v.index, Dec.quoUp(cut * Dec.ONE, tokens * Dec.ONE)));
        Validators.setStake(s, v, tokens - uint88(cut), v.standing.shares);
        work.burnt += cut;
    }

    function _isLiable(EntryList.Entry storage entry, Slash memory work) private view returns (bool) {
        return entry.height >= work.height && entry.completionTime > block.timestamp;
    }

    /// @dev The entry's whole part comes off what the validator owes, whatever can really be collected.
    function _charge(EntryList.Entry storage entry, Slash memory work) private view returns (uint256 part) {
        part = Dec.mulDown(entry.initialBalance, work.factor);
        work.due = Math.saturatingSub(work.due, part);
    }
}
