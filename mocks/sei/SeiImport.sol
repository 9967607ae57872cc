// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Evm} from "../common/Evm.sol";
import {REWARD_RESERVE, Settings} from "./ISeiControls.sol";
import {Accounts} from "./keeper/Accounts.sol";
import {Entries} from "./keeper/Entries.sol";
import {F1} from "./keeper/F1.sol";
import {Queue} from "./keeper/Queue.sol";
import {Validators} from "./keeper/Validators.sol";
import {PairSet} from "./lib/PairSet.sol";
import {SeiControls} from "./SeiControls.sol";
import {
    Accrual,
    currentState,
    Delegation,
    firstState,
    Maturity,
    Profile,
    SeiState,
    Standing,
    stateOf,
    Status,
    Ticket,
    Validator
} from "./SeiState.sol";

/// @title Writes another chain's staking state, as it is and under none of the rules for making it
/// @dev That takes many blocks. So it fills a state that nothing reads, which {finishImport} puts in use.
abstract contract SeiImport is SeiControls {
    using PairSet for PairSet.Set;

    struct ImportedValidator {
        address operator;
        Standing standing;
        Profile profile;
        string description;
    }

    /// @dev `withdrawTo` is account bytes, or zero.
    struct ImportedLink {
        address evm;
        address account;
        address withdrawTo;
    }

    /// @dev `rewards` is a Dec.
    struct ImportedDelegation {
        address delegator;
        address operator;
        uint256 shares;
        uint256 rewards;
    }

    struct ImportedEntry {
        Ticket ticket;
        uint64 height;
        uint48 completionTime;
        uint88 initialBalance;
        uint256 amount;
    }

    error NotBeingImported(uint32 generation);

    function beginImport(Settings calldata next) external onlyController returns (uint32 generation) {
        generation = ++firstState().lastGeneration;
        _configure(stateOf(generation), next);
    }

    function importValidators(uint32 generation, ImportedValidator[] calldata rows) external onlyController {
        SeiState storage s = _staged(generation);
        for (uint256 i; i < rows.length; ++i) {
            _importValidator(s, rows[i]);
        }
    }

    function importLinks(uint32 generation, ImportedLink[] calldata rows) external onlyController {
        SeiState storage s = _staged(generation);
        for (uint256 i; i < rows.length; ++i) {
            Accounts.link(s, rows[i].evm, rows[i].account);
            if (rows[i].withdrawTo != address(0)) s.delegators[rows[i].account].withdrawTo = rows[i].withdrawTo;
        }
    }

    /// @dev After the validators.
    function importDelegations(uint32 generation, ImportedDelegation[] calldata rows) external onlyController {
        SeiState storage s = _staged(generation);
        for (uint256 i; i < rows.length; ++i) {
            _importDelegation(s, rows[i]);
        }
    }

    /// @dev Oldest first.
    function importEntries(uint32 generation, ImportedEntry[] calldata rows) external onlyController {
        SeiState storage s = _staged(generation);
        for (uint256 i; i < rows.length; ++i) {
            _importEntry(s, rows[i]);
        }
    }

    /// @dev The value is all that the state holds. The money of the state before it is burnt.
    /// @param time Of the block that was read, from which rewards accrue.
    function finishImport(uint32 generation, uint48 time) external payable onlyController {
        SeiState storage s = _staged(generation);
        Accrual storage before = currentState().accrual;
        s.accrual = Accrual(before.apr, uint48(Math.min(time, block.timestamp)), 0, before.isSet);
        firstState().generation = generation;
        Evm.destroy(Math.saturatingSub(address(this).balance, msg.value + (_hasReserve() ? REWARD_RESERVE : 0)));
    }

    function _importValidator(SeiState storage s, ImportedValidator calldata row) private {
        Validators.register(s, row.operator, row.profile.key);
        Validator storage v = s.validators[row.operator];
        Standing memory standing = row.standing;
        standing.profile = uint32(s.profiles.length);
        v.standing = standing;
        Validators.copyToHistory(v, false);
        s.descriptions[standing.profile] = row.description;
        s.profiles.push(row.profile);
        s.bondedPower += Validators.bondedPower(v.standing);
        if (standing.status == Status.Unbonding)
            Queue.schedule(s, standing.unbondingTime, Ticket(Maturity.Validator, row.operator, address(0), address(0)));
    }

    function _importDelegation(SeiState storage s, ImportedDelegation memory row) private {
        Validator storage v = s.validators[row.operator];
        Delegation storage d = s.delegators[row.delegator].delegations[row.operator];
        s.delegations.add(row.delegator, row.operator);
        F1.restart(v, d, row.shares);
        if (row.rewards == 0) return;
        (d.hasCarried, d.carried) = (true, row.rewards);
        v.outstanding += row.rewards;
    }

    function _importEntry(SeiState storage s, ImportedEntry calldata row) private {
        Ticket memory ticket = row.ticket;
        s.delegations.remember(ticket.delegator, ticket.validator);
        if (ticket.kind == Maturity.Redelegation) s.delegations.remember(ticket.delegator, ticket.destination);
        Entries.add(s, ticket, row.height, row.completionTime, row.initialBalance, row.amount);
    }

    function _staged(uint32 generation) private view returns (SeiState storage) {
        if (generation <= firstState().generation || generation > firstState().lastGeneration)
            revert NotBeingImported(generation);
        return stateOf(generation);
    }
}
