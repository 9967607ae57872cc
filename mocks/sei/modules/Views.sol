// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibString} from "solady/src/utils/LibString.sol";
import {ISeiStaking as I} from "../../../contracts/sei/ISeiStaking.sol";
import {Validators} from "../keeper/Validators.sol";
import {Settings} from "../ISeiControls.sol";
import {Bech32} from "../lib/Bech32.sol";
import {Dec} from "../lib/Dec.sol";
import {Refusal} from "../lib/Refusal.sol";
import {Shares} from "../lib/Shares.sol";
import {Yaml} from "../lib/Yaml.sol";
import {Entry, Profile, SeiState, Standing} from "../SeiState.sol";

/// @title State, printed as the staking precompile's structs
library Views {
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
        v.operatorAddress = Bech32.operatorText(operator);
        v.consensusPubkey = abi.encodePacked(KEY_HEADER, profile.key);
        v.jailed = standing.jailed;
        v.status = int32(uint32(standing.status));
        v.tokens = uint256(standing.tokens).toString();
        v.delegatorShares = Dec.toString(standing.shares);
        v.description = Yaml.description(profile.moniker);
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
    ) internal view returns (I.Delegation memory d) {
        uint256 shares = s.delegators[delegator].delegations[operator].shares;
        d.balance = I.Balance(Shares.balance(s.validators[operator].standing, shares), DENOM);
        d.delegation = I.DelegationDetails(
            Bech32.accountText(delegator),
            shares,
            DECIMALS,
            Bech32.operatorText(operator)
        );
    }

    function unbonding(
        SeiState storage s,
        address delegator,
        address operator
    ) internal view returns (I.UnbondingDelegation memory u) {
        Entry[] memory entries = s.delegators[delegator].unbondings[operator];
        u = I.UnbondingDelegation(
            Bech32.accountText(delegator),
            Bech32.operatorText(operator),
            new I.UnbondingDelegationEntry[](entries.length)
        );
        for (uint256 i; i < entries.length; ++i) {
            Entry memory e = entries[i];
            u.entries[i] = I.UnbondingDelegationEntry(
                int64(e.height),
                int64(e.completionTime),
                uint256(e.initialBalance).toString(),
                e.amount.toString()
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
        r.validatorSrcAddress = Bech32.operatorText(source);
        r.validatorDstAddress = Bech32.operatorText(destination);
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

    function _moves(
        Entry[] memory entries,
        Standing memory destination
    ) private pure returns (I.RedelegationEntry[] memory moves) {
        moves = new I.RedelegationEntry[](entries.length);
        for (uint256 i; i < entries.length; ++i) {
            Entry memory e = entries[i];
            string memory worth = Shares.balance(destination, e.amount).toString();
            moves[i] = I.RedelegationEntry(
                int64(e.height),
                int64(e.completionTime),
                uint256(e.initialBalance).toString(),
                worth
            );
        }
    }
}
