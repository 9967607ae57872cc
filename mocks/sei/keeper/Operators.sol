// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibString} from "solady/src/utils/LibString.sol";
import {Text} from "../../common/Text.sol";
import {Application} from "../ISeiControls.sol";
import {Dec} from "../lib/Dec.sol";
import {Hex} from "../lib/Hex.sol";
import {Refusal} from "../lib/Refusal.sol";
import {Yaml} from "../lib/Yaml.sol";
import {Profile, SeiState, Standing, Status} from "../SeiState.sol";
import {Accounts} from "./Accounts.sol";
import {Stakes} from "./Stakes.sol";
import {Validators} from "./Validators.sol";

/// @title Creating and editing a validator, in the chain's order of checks
library Operators {
    using Text for string;

    int256 private constant ONE = 1e18;
    uint256 private constant MAX_MONIKER_LENGTH = 70;
    string private constant BELOW_MINIMUM =
        "validator's self delegation must be greater than their minimum self delegation";

    function parseKey(string memory text) internal pure returns (bytes memory) {
        (bool isHex, bytes memory key) = Hex.decode(text);
        if (!isHex) Refusal.refuse("invalid public key hex format", "give 64 hex digits, without 0x");
        return key;
    }

    /// @dev Stakes the call's value.
    /// @param key In place of the application's text.
    function create(SeiState storage s, address operator, Application memory a, bytes memory key) internal {
        (Profile memory profile, uint256 usei) = _checkTerms(a);
        if (profile.rate < s.settings.minCommissionRate) {
            string memory text =
                "cannot set validator commission={} to less than minimum rate of {}: commission cannot be less than min rate";
            Refusal.refuse(text.fill(Dec.toString(profile.rate)).fill(Dec.toString(s.settings.minCommissionRate)));
        }
        if (Validators.exists(s, operator)) {
            Refusal.refuse(
                "validator already exist for this operator address; must use new validator operator address"
            );
        }
        if (key.length != 32)
            Refusal.refuse("pubkey is incorrect size", "on the chain this aborts the whole transaction");
        profile.key = bytes32(key);
        if (s.keyTaken[profile.key])
            Refusal.refuse("validator already exist for this pubkey; must use new validator pubkey");
        _checkMoniker(a.moniker);

        Validators.register(s, operator, profile.key);
        Standing memory standing;
        standing.status = Status.Unbonded;
        _saveProfile(s, operator, standing, profile);
        Stakes.add(s, operator, operator, usei);
    }

    function edit(
        SeiState storage s,
        address operator,
        string memory moniker,
        string memory rateText,
        uint256 minSelf
    ) internal {
        bool hasRate = bytes(rateText).length != 0;
        int256 rate = hasRate ? _parseRate(rateText, "invalid commission rate") : int256(0);
        if (rate < 0 || rate > ONE)
            Refusal.refuse("commission rate must be between 0 and 1 (inclusive): invalid request");
        Standing memory standing = Validators.existing(s, operator).standing;
        Profile memory profile = s.profiles[standing.profile];
        string memory description = s.descriptions[standing.profile];

        if (!LibString.eq(moniker, "[do-not-modify]")) {
            _checkMoniker(moniker);
            if (bytes(description).length == 0) profile.moniker = moniker;
            else description = Yaml.renamed(description, moniker);
        }
        if (hasRate) _changeRate(profile, uint64(uint256(rate)), s.settings.minCommissionRate);
        if (minSelf != 0) {
            if (minSelf <= profile.minSelf) {
                Refusal.refuse(
                    "minimum self delegation cannot be decrease",
                    Text.fill("it is {} usei; 0 keeps it", profile.minSelf)
                );
            }
            if (minSelf > standing.tokens)
                Refusal.refuse(BELOW_MINIMUM, Text.fill("the validator has {} usei", standing.tokens));
            profile.minSelf = minSelf;
        }
        s.descriptions[s.profiles.length] = description;
        _saveProfile(s, operator, standing, profile);
    }

    function _saveProfile(
        SeiState storage s,
        address operator,
        Standing memory standing,
        Profile memory profile
    ) private {
        standing.profile = uint32(s.profiles.length);
        s.profiles.push(profile);
        Validators.save(s, operator, standing);
    }

    function _checkTerms(Application memory a) private view returns (Profile memory, uint256 usei) {
        int256 rate = _parseRate(a.rate, "invalid commission rate");
        int256 maxRate = _parseRate(a.maxRate, "invalid commission max rate");
        int256 maxChange = _parseRate(a.maxChange, "invalid commission max change rate");
        Accounts.checkValueSent();
        if (a.minSelf == 0) Refusal.refuse("minimum self delegation must be a positive integer: invalid request");
        usei = Accounts.useiSent();
        if (bytes(a.moniker).length == 0) Refusal.refuse("empty description: invalid request", "the moniker is empty");

        if (maxRate < 0) Refusal.refuse("commission must be positive");
        if (maxRate > ONE) Refusal.refuse("commission cannot be more than 100%");
        if (rate < 0) Refusal.refuse("commission must be positive");
        if (rate > maxRate) Refusal.refuse("commission cannot be more than the max rate");
        if (maxChange < 0) Refusal.refuse("commission change rate must be positive");
        if (maxChange > maxRate) Refusal.refuse("commission change rate cannot be more than the max rate");
        if (usei < a.minSelf)
            Refusal.refuse(BELOW_MINIMUM, Text.fill("{} usei sent, minimum {} usei", usei).fill(a.minSelf));
        return (
            Profile(0, _rate(rate), _rate(maxRate), _rate(maxChange), uint64(block.timestamp), a.minSelf, a.moniker),
            usei
        );
    }

    function _changeRate(Profile memory profile, uint64 rate, uint256 minimum) private view {
        if (block.timestamp < profile.updatedAt + 1 days) {
            string memory detail = Text.fill("the time is {}; allowed from {}", block.timestamp);
            Refusal.refuse(
                "commission cannot be changed more than once in 24h",
                detail.fill(profile.updatedAt + 1 days)
            );
        }
        if (rate > profile.maxRate)
            Refusal.refuse("commission cannot be more than the max rate", Dec.toString(profile.maxRate));
        if (rate > profile.rate + profile.maxChange) {
            Refusal.refuse("commission cannot be changed more than max change rate", Dec.toString(profile.maxChange));
        }
        if (rate < minimum)
            Refusal.refuse(
                Text.fill("cannot set validator commission to less than minimum rate of {}", Dec.toString(minimum))
            );
        (profile.rate, profile.updatedAt) = (rate, uint64(block.timestamp));
    }

    function _checkMoniker(string memory moniker) private pure {
        if (bytes(moniker).length > MAX_MONIKER_LENGTH) {
            Refusal.refuse(
                Text.fill("invalid moniker length; got: {}, max: 70: invalid request", bytes(moniker).length)
            );
        }
    }

    function _parseRate(string memory text, string memory failure) private pure returns (int256) {
        (bool valid, int256 rate) = Dec.parse(bytes(text));
        if (!valid) Refusal.refuse(failure, Text.fill('"{}" is not a decimal such as "0.05"', text));
        return rate;
    }

    function _rate(int256 checked) private pure returns (uint64) {
        return uint64(uint256(checked));
    }
}
