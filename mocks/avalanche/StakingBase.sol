// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ReentrancyGuard} from "@openzeppelin/contracts/utils/ReentrancyGuard.sol";
import {
    IKiteStakingManager,
    StakingManagerSettings,
    StakingValidator
} from "../../contracts/avalanche/IKiteStakingManager.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {Text} from "../common/Text.sol";
import {explain} from "./Common.sol";
import {Messages} from "./Messages.sol";
import {RewardsMock} from "./RewardsMock.sol";

/// @title What the staking manager does alike for validators and delegators
abstract contract StakingBase is IKiteStakingManager, LocalOnly, ReentrancyGuard {
    using Text for string;

    StakingManagerSettings internal _settings;
    /// @dev Stands in for the owner of an initial validator.
    address internal _admin;
    mapping(bytes32 validationID => StakingValidator) internal _stakers;
    /// @dev Its own reward and its delegators' fees.
    mapping(bytes32 validationID => uint256) internal _earned;

    function configure(StakingManagerSettings calldata settings, address admin) external onlyController {
        (_settings, _admin) = (settings, admin);
    }

    function getStakingManagerSettings() external view returns (StakingManagerSettings memory) {
        return _settings;
    }

    function getStakingValidator(bytes32 validationID) external view returns (StakingValidator memory) {
        return _stakers[validationID];
    }

    function _updateUptime(bytes32 validationID, uint32 messageIndex) internal {
        (bytes32 proven, uint64 uptime) = Messages.unpackUptime(
            Messages.read(messageIndex, _settings.uptimeBlockchainID)
        );
        _checkSubject(proven, validationID);
        if (uptime <= _stakers[validationID].uptimeSeconds) return;
        _stakers[validationID].uptimeSeconds = uptime;
        emit UptimeUpdated(validationID, uptime);
    }

    /// @dev A reward that cannot be paid does not hold up the stake.
    function _payReward(address recipient, uint256 amount) internal {
        if (amount != 0 && !RewardsMock(_settings.rewardCalculator).pay(recipient, amount))
            emit RewardDistributionFailed(recipient, amount);
    }

    function _rewardFor(uint64 weight, uint64 uptime) internal view returns (uint256) {
        return RewardsMock(_settings.rewardCalculator).calculateReward(_valueOf(weight), uptime);
    }

    function _valueOf(uint64 weight) internal view returns (uint256) {
        return weight * _settings.weightToValueFactor;
    }

    function _weightOf(uint256 value) internal view returns (uint64) {
        uint256 weight = value / _settings.weightToValueFactor;
        if (weight != 0 && weight <= type(uint64).max) return uint64(weight);
        explain("InvalidStakeAmount", Text.fill("{} wei would be weight {}", value).fill(weight));
        revert InvalidStakeAmount(value);
    }

    function _checkSubject(bytes32 actual, bytes32 wanted) internal view {
        if (actual == wanted) return;
        explain("UnexpectedValidationID", "the message is about another validator");
        revert UnexpectedValidationID(actual, wanted);
    }

    function _checkStaked(bytes32 validationID) internal view {
        if (_stakers[validationID].owner != address(0)) return;
        explain("ValidatorNotPoS", "the validator is an initial one, or unknown");
        revert ValidatorNotPoS(validationID);
    }

    function _checkSender(address wanted) internal view {
        if (msg.sender == wanted) return;
        explain("UnauthorizedOwner", Text.fill("only {} may do this", wanted));
        revert UnauthorizedOwner(msg.sender);
    }

    function _checkRecipient(address recipient) internal view {
        if (recipient != address(0)) return;
        explain("InvalidRewardRecipient", "it is the zero address");
        revert InvalidRewardRecipient(recipient);
    }

    function _checkPassed(uint256 time) internal view {
        if (block.timestamp >= time) return;
        explain(
            "MinStakeDurationNotPassed",
            Text.fill("{} seconds are left", time - block.timestamp),
            "\nPass them with time.increase or evm_increaseTime."
        );
        revert MinStakeDurationNotPassed(uint64(block.timestamp));
    }
}
