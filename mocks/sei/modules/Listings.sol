// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibString} from "solady/src/utils/LibString.sol";
import {ISeiStaking as I} from "../../../contracts/sei/ISeiStaking.sol";
import {Text} from "../../common/Text.sol";
import {Entries} from "../keeper/Entries.sol";
import {AddressSet} from "../lib/AddressSet.sol";
import {Bech32} from "../lib/Bech32.sol";
import {EntryList} from "../lib/EntryList.sol";
import {Paging} from "../lib/Paging.sol";
import {Refusal} from "../lib/Refusal.sol";
import {SeiState, Status} from "../SeiState.sol";
import {Lookups} from "./Lookups.sol";
import {Views} from "./Views.sol";

/// @title The staking queries that return a page
library Listings {
    using Paging for Paging.Page;
    using Text for string;

    function validators(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        (string memory statusText, bytes memory key) = abi.decode(args, (string, bytes));
        Status wanted = _statusFilter(statusText);
        Paging.Page memory page = Paging.from(key);
        address[] memory operators = Paging.sorted(s.operators);
        for (uint256 i; i < operators.length && !page.isFull(); ++i) {
            Status status = s.validators[operators[i]].standing.status;
            if (status != Status.Absent) page.offer(operators[i], wanted == Status.Absent || status == wanted);
        }
        return _validators(s, page);
    }

    function delegatorValidators(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        (address delegator, Paging.Page memory page) = _byDelegator(s, args);
        return _validators(s, page.scan(Paging.sorted(s.delegations.secondsOf[delegator])));
    }

    function delegatorDelegations(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        (address delegator, Paging.Page memory page) = _byDelegator(s, args);
        page.scan(Paging.sorted(s.delegations.secondsOf[delegator]));
        I.Delegation[] memory rows = new I.Delegation[](page.count);
        string memory text = Bech32.accountText(delegator);
        for (uint256 i; i < rows.length; ++i) {
            rows[i] = Views.delegation(s, delegator, text, page.firsts[i]);
        }
        return abi.encode(I.DelegationsResponse(rows, page.nextKey));
    }

    /// @dev The chain scans every delegation of every validator, and parses the argument at the first row.
    function validatorDelegations(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        (string memory text, bytes memory key) = abi.decode(args, (string, bytes));
        Lookups.checkNotEmpty(text);
        (address operator, string memory problem) = Bech32.tryParse(Bech32.OPERATOR, text);
        Paging.Page memory page = _delegationsTo(s, operator, key);
        if (page.scanned != 0 && bytes(problem).length != 0) Refusal.refuseQuery(Refusal.INTERNAL, problem);

        I.Delegation[] memory rows = new I.Delegation[](page.count);
        for (uint256 i; i < rows.length; ++i) {
            rows[i] = Views.delegation(s, page.firsts[i], operator);
        }
        return abi.encode(I.DelegationsResponse(rows, page.nextKey));
    }

    function delegatorUnbondingDelegations(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        (address delegator, Paging.Page memory page) = _byDelegator(s, args);
        page.scan(Entries.withEntries(s.delegators[delegator].unbondings, Paging.sortedEver(s.delegations, delegator)));
        I.UnbondingDelegation[] memory rows = new I.UnbondingDelegation[](page.count);
        for (uint256 i; i < rows.length; ++i) {
            rows[i] = Views.unbonding(s, delegator, page.firsts[i]);
        }
        return abi.encode(I.UnbondingDelegationsResponse(rows, page.nextKey));
    }

    function validatorUnbondingDelegations(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        (string memory text, bytes memory key) = abi.decode(args, (string, bytes));
        address operator = Lookups.operatorArgument(s, text);
        Paging.Page memory page = Paging.from(key).scan(Paging.sorted(s.validators[operator].unbonders));
        I.UnbondingDelegation[] memory rows = new I.UnbondingDelegation[](page.count);
        for (uint256 i; i < rows.length; ++i) {
            rows[i] = Views.unbonding(s, page.firsts[i], operator);
        }
        return abi.encode(I.UnbondingDelegationsResponse(rows, page.nextKey));
    }

    function redelegations(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        (string memory delegator, string memory source, string memory destination, bytes memory key) = abi.decode(
            args,
            (string, string, string, bytes)
        );
        if (_given(delegator) && _given(source) && _given(destination))
            return _oneRedelegation(s, delegator, source, destination);
        if (!_given(delegator) && _given(source) && !_given(destination))
            return _redelegationsFrom(s, _operator(source), key);
        // Any other shape ignores the source and the destination.
        return _redelegationsOf(s, Bech32.parse(Bech32.ACCOUNT, delegator, Refusal.INTERNAL), key);
    }

    function _oneRedelegation(
        SeiState storage s,
        string memory who,
        string memory from,
        string memory to
    ) private view returns (bytes memory) {
        address delegator = Bech32.parse(Bech32.ACCOUNT, who, Refusal.INTERNAL);
        (address source, address destination) = (_operator(from), _operator(to));
        if (!EntryList.has(s.delegators[delegator].redelegations[source][destination], 0)) {
            string memory text = Text.fill(
                "redelegation not found for delegator address {} from validator address {}",
                who
            );
            Refusal.refuseQuery(string.concat(Refusal.INTERNAL, Refusal.NOT_FOUND), text.fill(from));
        }
        I.Redelegation[] memory rows = new I.Redelegation[](1);
        rows[0] = Views.redelegation(s, delegator, source, destination);
        return abi.encode(I.RedelegationsResponse(rows, ""));
    }

    function _redelegationsFrom(
        SeiState storage s,
        address source,
        bytes memory key
    ) private view returns (bytes memory) {
        Paging.Page memory page = Paging.from(key);
        address[] memory movers = Paging.sorted(s.validators[source].movers);
        for (uint256 i; i < movers.length; ++i) {
            if (!page.wants(movers[i])) continue;
            page.scan(movers[i], _moves(s, movers[i], source, Entries.destinations(s, movers[i])), false, address(0));
        }
        I.Redelegation[] memory rows = new I.Redelegation[](page.count);
        for (uint256 i; i < rows.length; ++i) {
            rows[i] = Views.redelegation(s, page.firsts[i], source, page.partners[i]);
        }
        return abi.encode(I.RedelegationsResponse(rows, page.nextKey));
    }

    function _redelegationsOf(
        SeiState storage s,
        address delegator,
        bytes memory key
    ) private view returns (bytes memory) {
        Paging.Page memory page = Paging.from(key);
        address[] memory sources = Paging.sortedEver(s.delegations, delegator);
        address[] memory destinations = Entries.destinations(s, delegator);
        for (uint256 i; i < sources.length; ++i) {
            if (!page.wants(sources[i]) || !AddressSet.contains(s.validators[sources[i]].movers, delegator)) continue;
            page.scan(sources[i], _moves(s, delegator, sources[i], destinations), false, address(0));
        }
        I.Redelegation[] memory rows = new I.Redelegation[](page.count);
        for (uint256 i; i < rows.length; ++i) {
            rows[i] = Views.redelegation(s, delegator, page.firsts[i], page.partners[i]);
        }
        return abi.encode(I.RedelegationsResponse(rows, page.nextKey));
    }

    function _moves(
        SeiState storage s,
        address delegator,
        address source,
        address[] memory destinations
    ) private view returns (address[] memory) {
        return Entries.withEntries(s.delegators[delegator].redelegations[source], destinations);
    }

    function _delegationsTo(
        SeiState storage s,
        address operator,
        bytes memory key
    ) private view returns (Paging.Page memory page) {
        page = Paging.from(key);
        address[] memory delegators = Paging.sorted(s.delegations.firsts);
        for (uint256 i; i < delegators.length && !page.isFull(); ++i) {
            if (page.wants(delegators[i]))
                page.scan(delegators[i], Paging.sorted(s.delegations.secondsOf[delegators[i]]), true, operator);
        }
    }

    function _validators(SeiState storage s, Paging.Page memory page) private view returns (bytes memory) {
        I.Validator[] memory rows = new I.Validator[](page.count);
        for (uint256 i; i < rows.length; ++i) {
            rows[i] = Views.validator(s, page.firsts[i]);
        }
        return abi.encode(I.ValidatorsResponse(rows, page.nextKey));
    }

    function _byDelegator(SeiState storage s, bytes memory args) private view returns (address, Paging.Page memory) {
        (address evm, bytes memory key) = abi.decode(args, (address, bytes));
        return (Lookups.delegatorArgument(s, evm), Paging.from(key));
    }

    /// @return Absent for "any".
    function _statusFilter(string memory text) private pure returns (Status) {
        if (LibString.eq(text, "BOND_STATUS_BONDED")) return Status.Bonded;
        if (LibString.eq(text, "BOND_STATUS_UNBONDING")) return Status.Unbonding;
        if (LibString.eq(text, "BOND_STATUS_UNBONDED")) return Status.Unbonded;
        if (_given(text)) Refusal.refuseQuery(Refusal.INVALID, Text.fill("invalid validator status {}", text));
        return Status.Absent;
    }

    function _operator(string memory text) private pure returns (address) {
        return Bech32.parse(Bech32.OPERATOR, text, Refusal.INTERNAL);
    }

    function _given(string memory text) private pure returns (bool) {
        return bytes(text).length != 0;
    }
}
