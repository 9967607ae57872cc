// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibBytes} from "solady/src/utils/LibBytes.sol";
import {ISeiStaking as I, SEI_STAKING} from "../../../contracts/sei/ISeiStaking.sol";
import {Backer, Count, Turnout} from "../ISeiGovControls.sol";
import {Dec} from "../lib/Dec.sol";
import {Links} from "../lib/Links.sol";
import {Record, Round} from "./GovState.sol";

/// @title Counting a proposal's votes by the stake behind them, in as many calls as their gas takes
library Tally {
    int32 private constant BONDED = 3;
    /// @dev Enough to look up a validator and to hand the count back.
    uint256 private constant ROW_GAS = 1_000_000;
    /// @dev Where the account bytes start in "sei1…" and in "seivaloper1…". Their 32 characters are the same in both.
    uint256 private constant IN_ACCOUNT = 4;
    uint256 private constant IN_OPERATOR = 11;

    function advance(Record storage record, Count memory count) internal {
        Round storage round = record.rounds[record.round];
        uint256 floor = (gasleft() / 4) * 3;
        while (count.voter < round.voters.length) {
            _countPage(round, count);
            if (gasleft() < floor) return;
        }
        // A validator casts the shares of those who did not vote themselves.
        for (uint256 i; i < count.backers.length; ++i) {
            Backer memory backer = count.backers[i];
            if (backer.operator != address(0))
                _add(count.turnout, backer, backer.shares - backer.votedShares, round.weights[backer.operator]);
        }
        count.turnout.bonded = _dec(SEI_STAKING.pool().bondedTokens);
        count.isDone = true;
    }

    function _countPage(Round storage round, Count memory count) private {
        address voter = round.voters[count.voter];
        I.DelegationsResponse memory page;
        // A contract that destroyed itself is no longer associated here.
        if (bytes(Links.textOf(voter)).length != 0) page = SEI_STAKING.delegatorDelegations(voter, count.pageKey);
        while (count.row < page.delegations.length) {
            _countRow(count, page.delegations[count.row++].delegation, voter, round.weights[voter]);
            if (gasleft() < ROW_GAS) return;
        }
        (count.row, count.pageKey) = (0, page.nextKey);
        if (page.nextKey.length == 0) ++count.voter;
    }

    function _countRow(
        Count memory count,
        I.DelegationDetails memory row,
        address voter,
        uint64[4] memory weights
    ) private view {
        Backer memory backer = _backer(count, row.validator_address);
        if (backer.tokens == 0) return;
        // An operator without stake of its own has been jailed, so every one that counts is met here.
        if (backer.name == LibBytes.load(bytes(row.delegator_address), IN_ACCOUNT)) backer.operator = voter;
        backer.votedShares += row.shares;
        _add(count.turnout, backer, row.shares, weights);
    }

    function _backer(Count memory count, string memory operator) private view returns (Backer memory backer) {
        bytes32 name = LibBytes.load(bytes(operator), IN_OPERATOR);
        for (uint256 i; i < count.backers.length; ++i) {
            if (count.backers[i].name == name) return count.backers[i];
        }
        I.Validator memory v = SEI_STAKING.validator(operator);
        (backer.name, backer.shares) = (name, _dec(v.delegatorShares));
        if (v.status == BONDED && !v.jailed) backer.tokens = _dec(v.tokens) / Dec.ONE;

        Backer[] memory backers = new Backer[](count.backers.length + 1);
        for (uint256 i; i < count.backers.length; ++i) {
            backers[i] = count.backers[i];
        }
        backers[count.backers.length] = backer;
        count.backers = backers;
    }

    function _add(Turnout memory turnout, Backer memory backer, uint256 shares, uint64[4] memory weights) private pure {
        uint256 power = Dec.mulQuo(shares, backer.tokens, backer.shares);
        turnout.voted += power;
        for (uint256 i; i < weights.length; ++i) {
            turnout.byOption[i] += Dec.mul(power, weights[i]);
        }
    }

    function _dec(string memory text) private pure returns (uint256) {
        (, int256 value) = Dec.parse(bytes(text));
        return uint256(value);
    }
}
