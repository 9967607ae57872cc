// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {ILidoLocator} from "./interfaces/ILidoLocator.sol";
import {IStakingRouter} from "./interfaces/IStakingRouter.sol";
import {ITriggerableWithdrawalsGateway} from "./interfaces/ITriggerableWithdrawalsGateway.sol";
import {IWithdrawalVault} from "./interfaces/IWithdrawalVault.sol";
import {AccessControlV4} from "./utils/AccessControlV4.sol";
import {ExitQuota} from "./utils/ExitQuota.sol";
import {TimedPause} from "./utils/TimedPause.sol";

/// @title Exits validators from the execution layer, under roles and a rate limit
/// @notice A drop-in for Lido's gateway: the same constructor, functions, order of checks and errors.
contract TriggerableWithdrawalsGateway is ITriggerableWithdrawalsGateway, AccessControlV4, TimedPause {
    using ExitQuota for ExitQuota.State;

    struct QuotaSlot {
        ExitQuota.State value;
    }

    bytes32 public constant ADD_FULL_WITHDRAWAL_REQUEST_ROLE = keccak256("ADD_FULL_WITHDRAWAL_REQUEST_ROLE");
    bytes32 public constant TW_EXIT_LIMIT_MANAGER_ROLE = keccak256("TW_EXIT_LIMIT_MANAGER_ROLE");
    bytes32 public constant PAUSE_ROLE = keccak256("PAUSE_ROLE");
    bytes32 public constant RESUME_ROLE = keccak256("RESUME_ROLE");
    bytes32 public constant TWR_LIMIT_POSITION = keccak256("lido.TriggerableWithdrawalsGateway.maxExitRequestLimit");
    uint256 public constant VERSION = 1;

    ILidoLocator private immutable LOCATOR;

    event ExitRequestsLimitSet(uint256 maxExitRequestsLimit, uint256 exitsPerFrame, uint256 frameDurationInSec);

    error AdminCannotBeZero();
    error ZeroArgument(string name);
    error InsufficientFee(uint256 feeRequired, uint256 passedValue);
    error FeeRefundFailed();
    /// @dev Never raised. Lido's ABI has it, so bindings made from either contract agree.
    error LimitExceeded();

    /// @param admin Gets the admin role and no other.
    /// @param lidoLocator Fixed for good and, as in Lido's, not validated.
    constructor(
        address admin,
        address lidoLocator,
        uint256 maxExitRequestsLimit,
        uint256 exitsPerFrame,
        uint256 frameDurationInSec
    ) {
        if (admin == address(0)) revert AdminCannotBeZero();
        LOCATOR = ILidoLocator(lidoLocator);
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
        _setExitRequestLimit(maxExitRequestsLimit, exitsPerFrame, frameDurationInSec);
    }

    /// @inheritdoc ITriggerableWithdrawalsGateway
    function triggerFullWithdrawals(
        IStakingRouter.ValidatorExitData[] calldata validatorsData,
        address refundRecipient,
        uint256 exitType
    ) external payable onlyRole(ADD_FULL_WITHDRAWAL_REQUEST_ROLE) {
        uint256 ownBalance = address(this).balance - msg.value;
        _checkResumed();
        if (msg.value == 0) revert ZeroArgument("msg.value");
        if (validatorsData.length == 0) revert ZeroArgument("validatorsData");
        _spendQuota(validatorsData.length);

        (uint256 fee, uint256 refund) = _requestExits(validatorsData);
        IStakingRouter(LOCATOR.stakingRouter()).onValidatorExitTriggered(validatorsData, fee, exitType);

        // Last, so that a recipient that calls back in finds the work complete.
        _refundFee(refund, refundRecipient);
        assert(address(this).balance == ownBalance);
    }

    /// @notice Sets the quota; what has been used of it carries over.
    /// @param maxExitRequestsLimit At most 2^32 - 1. Zero means unlimited, not closed.
    /// @param exitsPerFrame At most the maximum.
    /// @param frameDurationInSec From 1 to 2^32 - 1.
    function setExitRequestLimit(
        uint256 maxExitRequestsLimit,
        uint256 exitsPerFrame,
        uint256 frameDurationInSec
    ) external onlyRole(TW_EXIT_LIMIT_MANAGER_ROLE) {
        _setExitRequestLimit(maxExitRequestsLimit, exitsPerFrame, frameDurationInSec);
    }

    /// @notice Stops triggering for some seconds, or until resumed with {PAUSE_INFINITELY}.
    function pauseFor(uint256 _duration) external onlyRole(PAUSE_ROLE) {
        _pauseFor(_duration);
    }

    /// @notice Stops triggering up to and including the given second.
    function pauseUntil(uint256 _pauseUntilInclusive) external onlyRole(PAUSE_ROLE) {
        _pauseUntil(_pauseUntilInclusive);
    }

    function resume() external onlyRole(RESUME_ROLE) {
        _resume();
    }

    /// @inheritdoc ITriggerableWithdrawalsGateway
    function getExitRequestLimitFullInfo()
        external
        view
        returns (
            uint256 maxExitRequestsLimit,
            uint256 exitsPerFrame,
            uint256 frameDurationInSec,
            uint256 prevExitRequestsLimit,
            uint256 currentExitRequestsLimit
        )
    {
        ExitQuota.State memory quota = _quota().value;
        return (quota.max, quota.rate, quota.frame, quota.stored, quota.available(_getTimestamp()));
    }

    /// @dev A zero recipient means the caller. A zero refund makes no call.
    function _refundFee(uint256 refund, address recipient) internal {
        if (refund == 0) return;
        (bool sent, ) = (recipient == address(0) ? msg.sender : recipient).call{value: refund}("");
        if (!sent) revert FeeRefundFailed();
    }

    /// @return refund What the call's value leaves after `totalFee`.
    function _checkFee(uint256 totalFee) internal view returns (uint256 refund) {
        if (msg.value < totalFee) revert InsufficientFee(totalFee, msg.value);
        return msg.value - totalFee;
    }

    /// @dev The quota's clock. The pause always follows block time.
    function _getTimestamp() internal view virtual returns (uint256) {
        return block.timestamp;
    }

    function _requestExits(
        IStakingRouter.ValidatorExitData[] calldata validators
    ) private returns (uint256 fee, uint256 refund) {
        IWithdrawalVault vault = IWithdrawalVault(LOCATOR.withdrawalVault());
        fee = vault.getWithdrawalRequestFee();
        uint256 totalFee = validators.length * fee;
        refund = _checkFee(totalFee);

        bytes[] memory pubkeys = new bytes[](validators.length);
        for (uint256 i; i < pubkeys.length; ++i) {
            pubkeys[i] = validators[i].pubkey;
        }
        vault.addWithdrawalRequests{value: totalFee}(pubkeys, new uint64[](pubkeys.length));
    }

    function _spendQuota(uint256 count) private {
        ExitQuota.State memory quota = _quota().value;
        if (quota.max != 0) _quota().value = quota.spend(count, _getTimestamp());
    }

    function _setExitRequestLimit(uint256 max, uint256 rate, uint256 frame) private {
        _quota().value = _quota().value.reconfigure(max, rate, frame, _getTimestamp());
        emit ExitRequestsLimitSet(max, rate, frame);
    }

    function _quota() private pure returns (QuotaSlot storage slot) {
        bytes32 position = TWR_LIMIT_POSITION;
        assembly ("memory-safe") {
            slot.slot := position
        }
    }
}
