// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Text} from "../common/Text.sol";
import {FenineAdmin} from "./FenineAdmin.sol";
import {Validator, ValidatorStatus as Status} from "./FenineState.sol";
import {Refusal} from "./Refusal.sol";
import {Rewards} from "./Rewards.sol";

/// @title What a validator does on FenineSystem
abstract contract FenineValidators is FenineAdmin {
    using Text for string;

    uint256 private constant MIN_STAKE = 10_000 ether;
    uint64 private constant LOCK_PERIOD = 50_000;
    uint256 private constant MIN_COMMISSION = 500;
    uint256 private constant MAX_COMMISSION = 1000;
    uint256 private constant MAX_MONIKER_LENGTH = 128;

    function registerValidator(
        address rewardAddress,
        string memory moniker,
        string memory,
        string memory,
        uint256 commissionRate
    ) external returns (bool) {
        _register(msg.sender, rewardAddress, moniker, commissionRate);
        return true;
    }

    function stakeValidator() external payable returns (bool) {
        _stake(msg.sender);
        return true;
    }

    function addValidatorStake() external payable returns (bool) {
        _withStatus(msg.sender, Status.Staked, Status.Validated);
        _checkDeposit(1, "Insufficient stake");
        _addSelfStake(msg.sender);
        return true;
    }

    function unstakeValidator() external returns (bool) {
        Validator storage v = _withStatus(msg.sender, Status.Staked, Status.Validated);
        _unlist(v.status == Status.Staked ? _state.candidates : _state.active, msg.sender);
        (v.status, v.unlockBlock) = (Status.Unstaked, uint64(block.number) + LOCK_PERIOD);
        _takeFromTotals(msg.sender, v.selfStake);
        emit ValidatorUnstaked(msg.sender, v.selfStake, v.unlockBlock);
        return true;
    }

    function withdrawValidatorStake() external returns (bool) {
        Validator storage v = _withStatus(msg.sender, Status.Unstaked, Status.Unstaked);
        _checkUnlocked(v.unlockBlock);
        uint256 amount = v.selfStake;
        (v.status, v.selfStake) = (Status.Created, 0);
        emit ValidatorWithdrawn(msg.sender, amount);
        Rewards.pay(msg.sender, amount);
        return true;
    }

    function claimValidatorReward() external returns (bool) {
        Validator storage v = _withStatus(msg.sender, Status.Validated, Status.Validated);
        uint256 gross = v.claimable;
        if (gross == 0) Refusal.refuse("No rewards", "they come with each epoch");
        v.claimable = 0;
        emit ValidatorRewardClaimed(msg.sender, gross, gross - Rewards.taxOn(gross), Rewards.taxOn(gross));
        Rewards.payTaxed(v.rewardAddress, gross);
        return true;
    }

    /// @dev No view returns the metadata, so it is checked and not kept.
    function updateValidatorMetadata(
        string calldata moniker,
        string calldata,
        string calldata
    ) external returns (bool) {
        if (_state.validators[msg.sender].status == Status.NotExist)
            Refusal.refuse("Invalid status", _describe(msg.sender));
        _checkMoniker(moniker);
        emit MetadataUpdated(msg.sender);
        return true;
    }

    function updateCommissionRate(uint256 commissionRate) external returns (bool) {
        Validator storage v = _withStatus(msg.sender, Status.Staked, Status.Staked);
        emit CommissionUpdated(msg.sender, v.commission, commissionRate);
        v.commission = _checkedRate(commissionRate);
        return true;
    }

    function getActiveValidators() external view returns (address[] memory) {
        return _state.active;
    }

    function getValidatorInfo(address va) external view returns (uint8, uint256, uint256, uint256, uint256, uint256) {
        Validator storage v = _state.validators[va];
        return (uint8(v.status), v.selfStake, v.totalStake, v.commission, v.claimable, v.stakers.length);
    }

    function _register(address va, address rewardAddress, string memory moniker, uint256 rate) internal {
        Validator storage v = _withStatus(va, Status.NotExist, Status.NotExist);
        if (rewardAddress == address(0)) Refusal.refuse("Invalid address", "the reward address is zero");
        _checkMoniker(moniker);
        (v.status, v.rewardAddress, v.commission) = (Status.Created, rewardAddress, _checkedRate(rate));
        emit ValidatorRegistered(va, moniker, block.timestamp);
    }

    function _stake(address va) internal {
        Validator storage v = _withStatus(va, Status.Created, Status.Unstaked);
        _checkDeposit(MIN_STAKE, "Minimum 10k required");
        v.status = Status.Staked;
        _state.candidates.push(va);
        // Stake that was still locked counts again.
        _addToTotals(va, v.selfStake);
        _addSelfStake(va);
    }

    function _unlist(address[] storage list, address va) internal {
        uint256 index;
        while (list[index] != va) ++index;
        list[index] = list[list.length - 1];
        list.pop();
    }

    function _describe(address va) internal view returns (string memory) {
        return Text.fill("{} is {}", va).fill(_name(_state.validators[va].status));
    }

    function _addSelfStake(address va) private {
        _state.validators[va].selfStake += msg.value;
        _addToTotals(va, msg.value);
        emit ValidatorStaked(va, msg.value, _state.validators[va].totalStake, block.timestamp);
    }

    function _withStatus(address va, Status one, Status other) private view returns (Validator storage v) {
        v = _state.validators[va];
        if (v.status == one || v.status == other) return v;
        string memory needed = one == other ? _name(one) : string.concat(_name(one), " or ", _name(other));
        Refusal.refuse("Invalid status", string.concat(_describe(va), "; it must be ", needed));
    }

    function _checkMoniker(string memory moniker) private view {
        uint256 length = bytes(moniker).length;
        if (length == 0 || length > MAX_MONIKER_LENGTH)
            Refusal.refuse("Invalid moniker", Text.fill("{} bytes; it takes 1 to 128", length));
    }

    function _checkedRate(uint256 rate) private view returns (uint16) {
        if (rate < MIN_COMMISSION || rate > MAX_COMMISSION)
            Refusal.refuse("Invalid commission", Text.fill("{} basis points; it takes 500 to 1000", rate));
        return uint16(rate);
    }

    function _name(Status status) private pure returns (string memory) {
        return ["NOT_EXIST", "CREATED", "STAKED", "VALIDATED", "UNSTAKED"][uint8(status)];
    }
}
