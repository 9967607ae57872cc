// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibString} from "solady/src/utils/LibString.sol";
import {ISeiStaking as I} from "../../../contracts/sei/ISeiStaking.sol";
import {F1} from "../keeper/F1.sol";
import {Validators} from "../keeper/Validators.sol";
import {Settings} from "../ISeiControls.sol";
import {Bech32} from "../lib/Bech32.sol";
import {Dec} from "../lib/Dec.sol";
import {EntryList} from "../lib/EntryList.sol";
import {Refusal} from "../lib/Refusal.sol";
import {Shares} from "../lib/Shares.sol";
import {Yaml} from "../lib/Yaml.sol";
import {Profile, SeiState, Standing} from "../SeiState.sol";

/// @title State, printed as the staking precompile's structs
library Views {
    using EntryList for EntryList.Entry;
    using EntryList for EntryList.List;
    using LibString for uint256;

    string internal constant DENOM = "usei";
    uint256 internal constant DECIMALS = 18;
    /// @dev Protobuf's header for field 1 with 32 bytes.
    bytes2 private constant KEY_HEADER = 0x0a20;

    function validator(SeiState storage s, address operator) internal view returns (I.Validator memory) {
        return validator(s, operator, s.validators[operator].standing);
    }

    function validator(
        SeiState storage s,
        address operator,
        Standing memory standing
    ) internal view returns (I.Validator memory v) {
        Profile storage profile = s.profiles[standing.profile];
        v.operatorAddress = Validators.textOf(s, operator);
        v.consensusPubkey = abi.encodePacked(KEY_HEADER, profile.key);
        v.jailed = standing.jailed;
        v.status = int32(uint32(standing.status));
        v.tokens = uint256(standing.tokens).toString();
        v.delegatorShares = Dec.toString(standing.shares);
        v.description = _description(s, profile.moniker, standing.profile);
        v.unbondingHeight = int64(uint64(standing.unbondingHeight));
        v.unbondingTime = int64(uint64(standing.unbondingTime));
        v.commissionRate = Dec.toString(profile.rate);
        v.commissionMaxRate = Dec.toString(profile.maxRate);
        v.commissionMaxChangeRate = Dec.toString(profile.maxChange);
        v.commissionUpdateTime = int64(profile.updatedAt);
        v.minSelfDelegation = profile.minSelf.toString();
    }

    function delegation(
        SeiState storage s,
        address delegator,
        address operator
    ) internal view returns (I.Delegation memory) {
        return delegation(s, delegator, Bech32.accountText(delegator), operator);
    }

    /// @param text The delegator's, which is half the work of a row.
    function delegation(
        SeiState storage s,
        address delegator,
        string memory text,
        address operator
    ) internal view returns (I.Delegation memory d) {
        uint256 shares = F1.sharesOf(s.delegators[delegator].delegations[operator]);
        d.balance = I.Balance(Shares.balance(s.validators[operator].standing, shares), DENOM);
        d.delegation = I.DelegationDetails(text, shares, DECIMALS, Validators.textOf(s, operator));
    }

    function unbonding(
        SeiState storage s,
        address delegator,
        address operator
    ) internal view returns (I.UnbondingDelegation memory u) {
        EntryList.List storage entries = s.delegators[delegator].unbondings[operator];
        u = I.UnbondingDelegation(
            Bech32.accountText(delegator),
            Validators.textOf(s, operator),
            new I.UnbondingDelegationEntry[](entries.length())
        );
        for (uint256 i; i < u.entries.length; ++i) {
            EntryList.Entry storage e = entries.at(i);
            u.entries[i] = I.UnbondingDelegationEntry(
                int64(e.height),
                int64(e.completionTime),
                uint256(e.initialBalance).toString(),
                e.amountOf().toString()
            );
        }
    }

    function redelegation(
        SeiState storage s,
        address delegator,
        address source,
        address destination
    ) internal view returns (I.Redelegation memory r) {
        if (!Validators.exists(s, destination)) Refusal.refuseQuery(Refusal.INTERNAL, "validator does not exist");
        r.delegatorAddress = Bech32.accountText(delegator);
        r.validatorSrcAddress = Validators.textOf(s, source);
        r.validatorDstAddress = Validators.textOf(s, destination);
        r.entries = _moves(
            s.delegators[delegator].redelegations[source][destination],
            s.validators[destination].standing
        );
    }

    function params(Settings memory settings) internal pure returns (I.Params memory p) {
        p.unbondingTime = settings.unbondingTime;
        p.maxValidators = settings.maxValidators;
        p.maxEntries = settings.maxEntries;
        p.historicalEntries = settings.historicalEntries;
        p.bondDenom = DENOM;
        p.minCommissionRate = Dec.toString(settings.minCommissionRate);
        p.maxVotingPowerRatio = Dec.toString(settings.maxVotingPowerRatio);
        p.maxVotingPowerEnforcementThreshold = uint256(settings.maxVotingPowerEnforcementThreshold).toString();
    }

    function _description(
        SeiState storage s,
        string memory moniker,
        uint256 profile
    ) private view returns (string memory text) {
        if (bytes(moniker).length == 0) text = s.descriptions[profile];
        if (bytes(text).length == 0) return Yaml.description(moniker);
    }

    function _moves(
        EntryList.List storage entries,
        Standing storage destination
    ) private view returns (I.RedelegationEntry[] memory moves) {
        moves = new I.RedelegationEntry[](entries.length());
        for (uint256 i; i < moves.length; ++i) {
            EntryList.Entry storage e = entries.at(i);
            string memory worth = Shares.balance(destination, e.amountOf()).toString();
            moves[i] = I.RedelegationEntry(
                int64(e.height),
                int64(e.completionTime),
                uint256(e.initialBalance).toString(),
                worth
            );
        }
    }
}
