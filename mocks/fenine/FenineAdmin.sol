// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IFenineSystem} from "../../contracts/fenine/IFenineSystem.sol";
import {Text} from "../common/Text.sol";
import {FenineState} from "./FenineState.sol";
import {Refusal} from "./Refusal.sol";
import {Rewards} from "./Rewards.sol";

/// @title FenineSystem's state, its admin, and the checks that validators and delegators share
abstract contract FenineAdmin is IFenineSystem {
    using Text for string;

    uint256 private constant MAX_PROXIMITY = 8700;
    uint64 private constant ADMIN_DELAY = 7 days;

    FenineState internal _state;

    modifier onlyAdmin() {
        if (msg.sender != _admin()) Refusal.refuse("Not admin", Text.fill("the admin is {}", _admin()));
        _;
    }

    function setProximityConfig(uint16 total, uint16[8] calldata levels) external onlyAdmin {
        if (total > MAX_PROXIMITY || total != _sum(levels)) {
            string memory detail = Text.fill("the total is {} and the levels add up to {}; 8700 at most", total);
            Refusal.refuse("Invalid proximity config", detail.fill(_sum(levels)));
        }
        _state.levels = levels;
        _state.hasOwnLevels = true;
    }

    function pause() external onlyAdmin {
        _state.paused = true;
    }

    function unpause() external onlyAdmin {
        _state.paused = false;
    }

    function changeAdmin(address newAdmin) external onlyAdmin {
        if (newAdmin == address(0)) Refusal.refuse("Invalid address", "the new admin is zero");
        (_state.admin, _state.nextAdmin, _state.nextAdminFrom) = (
            msg.sender,
            newAdmin,
            uint64(block.timestamp) + ADMIN_DELAY
        );
    }

    function getProximityConfig() external view returns (uint16 totalBps, uint8 depth, uint16[8] memory rewardBps) {
        rewardBps = Rewards.levels(_state);
        return (uint16(_sum(rewardBps)), Rewards.DEPTH, rewardBps);
    }

    function totalNetworkStake() external view returns (uint256) {
        return _state.totalStake;
    }

    function _addToTotals(address va, uint256 amount) internal {
        _state.validators[va].totalStake += amount;
        _state.totalStake += amount;
    }

    function _takeFromTotals(address va, uint256 amount) internal {
        _state.validators[va].totalStake -= amount;
        _state.totalStake -= amount;
    }

    function _checkDeposit(uint256 minimum, string memory text) internal view {
        if (_state.paused) Refusal.refuse("paused", "the admin has stopped new stake");
        if (msg.value < minimum) Refusal.refuse(text, Text.fill("{} wei sent, minimum {}", msg.value).fill(minimum));
    }

    function _checkUnlocked(uint256 unlockBlock) internal view {
        if (block.number >= unlockBlock) return;
        Refusal.refuse(
            "Still locked",
            Text.fill("block {}, unlocked from {}", block.number).fill(unlockBlock),
            "\nMine the blocks between: fenine.nextEpoch() passes up to 200."
        );
    }

    function _admin() private view returns (address) {
        return
            _state.nextAdmin != address(0) && block.timestamp >= _state.nextAdminFrom ? _state.nextAdmin : _state.admin;
    }

    function _sum(uint16[8] memory levels) private pure returns (uint256 sum) {
        for (uint256 i; i < levels.length; ++i) {
            sum += levels[i];
        }
    }
}
