// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibSort} from "solady/src/utils/LibSort.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {ISeiStaking as I} from "../../../contracts/sei/ISeiStaking.sol";
import {Text} from "../../common/Text.sol";
import {Accounts} from "../keeper/Accounts.sol";
import {Validators} from "../keeper/Validators.sol";
import {AddressSet} from "../lib/AddressSet.sol";
import {Bech32} from "../lib/Bech32.sol";
import {EntryList} from "../lib/EntryList.sol";
import {PairSet} from "../lib/PairSet.sol";
import {Refusal} from "../lib/Refusal.sol";
import {SeiState, Standing, Status, USEI_PER_POWER} from "../SeiState.sol";
import {Views} from "./Views.sol";

/// @title The staking queries that return one item, and fail when it is missing
library Lookups {
    using AddressSet for AddressSet.Set;
    using PairSet for PairSet.Set;
    using Text for string;

    function validator(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        string memory text = abi.decode(args, (string));
        address operator = operatorArgument(s, text);
        if (!Validators.exists(s, operator))
            Refusal.refuseQuery(Refusal.NOT_FOUND, Text.fill("validator {} not found", text));
        return abi.encode(Views.validator(s, operator));
    }

    function delegation(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        (address delegator, address operator, string memory text) = _pair(s, args);
        if (!s.delegations.contains(delegator, operator)) _notFound("delegation", delegator, text);
        return abi.encode(Views.delegation(s, delegator, operator));
    }

    function unbondingDelegation(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        (address delegator, address operator, string memory text) = _pair(s, args);
        if (!EntryList.has(s.delegators[delegator].unbondings[operator], 0))
            _notFound("unbonding delegation", delegator, text);
        return abi.encode(Views.unbonding(s, delegator, operator));
    }

    function delegatorValidator(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        (address delegator, address operator, ) = _pair(s, args);
        if (!s.delegations.contains(delegator, operator)) {
            Refusal.refuseQuery(Refusal.INTERNAL, "no delegation for (address, validator) tuple");
        }
        return abi.encode(Views.validator(s, operator));
    }

    function pool(SeiState storage s) internal view returns (bytes memory) {
        uint256 bonded;
        uint256 notBonded = s.unbondingTokens;
        address[] memory operators = s.operators.values();
        for (uint256 i; i < operators.length; ++i) {
            Standing storage standing = s.validators[operators[i]].standing;
            if (standing.status == Status.Bonded) bonded += standing.tokens;
            else notBonded += standing.tokens;
        }
        return abi.encode(I.Pool(LibString.toString(notBonded), LibString.toString(bonded)));
    }

    function historicalInfo(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        int64 asked = abi.decode(args, (int64));
        if (asked < 0) Refusal.refuseQuery(Refusal.INVALID, "height cannot be negative");
        uint256 height = uint64(asked);
        if (height == 0 || height > block.number || height + s.settings.historicalEntries <= block.number) {
            Refusal.refuseQuery(Refusal.NOT_FOUND, Text.fill("historical info for height {} not found", height));
        }
        address[] memory operators = s.operators.values();
        uint256[] memory ranks = _bondedAt(s, operators, height);
        I.HistoricalInfo memory info = I.HistoricalInfo(asked, new I.Validator[](ranks.length));
        for (uint256 i; i < ranks.length; ++i) {
            address operator = operators[uint32(ranks[i])];
            info.validators[i] = Views.validator(s, operator, Validators.standingAt(s.validators[operator], height));
        }
        return abi.encode(info);
    }

    function delegatorArgument(SeiState storage s, address evm) internal view returns (address) {
        if (evm == address(0)) Refusal.refuse("invalid addr", "the zero address");
        return Accounts.linked(s, evm);
    }

    function operatorArgument(SeiState storage s, string memory text) internal view returns (address) {
        checkNotEmpty(text);
        return Validators.parse(s, text);
    }

    function checkNotEmpty(string memory text) internal pure {
        if (bytes(text).length == 0) Refusal.refuseQuery(Refusal.INVALID, "validator address cannot be empty");
    }

    /// @return ranks By power descending, then by consensus address; the low 32 bits are the operator's position.
    function _bondedAt(
        SeiState storage s,
        address[] memory operators,
        uint256 height
    ) private view returns (uint256[] memory ranks) {
        ranks = new uint256[](operators.length);
        uint256 count;
        for (uint256 i; i < ranks.length; ++i) {
            Standing memory standing = Validators.standingAt(s.validators[operators[i]], height);
            if (standing.status != Status.Bonded) continue;
            uint256 tieBreak = uint128(bytes16(sha256(abi.encode(s.profiles[standing.profile].key))));
            ranks[count++] = (~(standing.tokens / USEI_PER_POWER) << 160) | (tieBreak << 32) | i;
        }
        assembly ("memory-safe") {
            mstore(ranks, count)
        }
        LibSort.sort(ranks);
    }

    function _pair(SeiState storage s, bytes memory args) private view returns (address, address, string memory) {
        (address evm, string memory text) = abi.decode(args, (address, string));
        address delegator = delegatorArgument(s, evm);
        return (delegator, operatorArgument(s, text), text);
    }

    function _notFound(string memory what, address delegator, string memory operator) private pure {
        string memory text = Text.fill("{} with delegator {} not found for validator {}", what);
        Refusal.refuseQuery(Refusal.NOT_FOUND, text.fill(Bech32.accountText(delegator)).fill(operator));
    }
}
