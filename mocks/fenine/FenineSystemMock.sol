// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibSort} from "solady/src/utils/LibSort.sol";
import {Evm} from "../common/Evm.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {Text} from "../common/Text.sol";
import {FenineDelegators} from "./FenineDelegators.sol";
import {BLOCK_EPOCH, ValidatorStatus} from "./FenineState.sol";
import {IFenineConsensus} from "./IFenineConsensus.sol";
import {Refusal} from "./Refusal.sol";
import {Rewards} from "./Rewards.sol";

/// @title FenineSystem, for 0x…1000, with what consensus does at each epoch
contract FenineSystemMock is FenineDelegators, IFenineConsensus, LocalOnly {
    uint256 private constant MAX_VALIDATORS = 101;

    modifier onlyProducer() {
        if (msg.sender != block.coinbase || block.number % _epochBlocks() != 0) {
            string memory detail = "only a block's producer may call this, in blocks divisible by {}";
            Refusal.refuse("Not validator", Text.fill(detail, _epochBlocks()));
        }
        _;
    }

    fallback() external {
        if (msg.data.length >= 4) {
            Evm.report(
                "Fenine system contract: it has no such function. For Monad's precompile at this address, name both "
                "chains: `stakesim: { monad: true, fenine: true }`",
                ""
            );
        }
        assembly ("memory-safe") {
            revert(0, 0)
        }
    }

    function updateValidatorCandidates() external onlyProducer {
        _activateCandidates();
    }

    function distributeBlockReward(uint256 reward) external payable onlyProducer {
        if (msg.value != reward) Refusal.refuse("Invalid reward", Text.fill("send the {} wei with the call", reward));
        _distribute(1, getCurrentEpoch());
    }

    /// @notice Both of the producer's calls. The value is the reward.
    function processEpoch() external payable onlyController {
        _activateCandidates();
        _distribute(1, getCurrentEpoch());
        emit EpochProcessed(block.number, msg.sender, msg.value, true);
    }

    /// @notice Ends all the epochs up to `epoch`, in which nothing else happened. The value is their rewards together.
    function processEpochsUpTo(uint256 epoch) external payable onlyController {
        _activateCandidates();
        _distribute(epoch - _state.processedEpoch, epoch);
    }

    /// @notice Registers `va` and stakes the value for it. It is a candidate until the next epoch.
    function addValidator(address va, string calldata moniker, uint256 commissionRate) external payable onlyController {
        _register(va, va, moniker, commissionRate);
        _stake(va);
    }

    function getNextEpochReward() external view returns (uint256) {
        return _state.epochReward;
    }

    function getCurrentEpoch() public view returns (uint256) {
        return block.number / _epochBlocks();
    }

    function _epochBlocks() private view returns (uint256) {
        return _state.epochBlocks == 0 ? BLOCK_EPOCH : _state.epochBlocks;
    }

    function _activateCandidates() private {
        uint256[] memory ranks = new uint256[](_state.candidates.length);
        address[] memory candidates = _state.candidates;
        for (uint256 i; i < ranks.length; ++i) {
            // Ascending order is then by total stake descending, with ties to the earlier in the list.
            ranks[i] = (~_state.validators[candidates[i]].totalStake << 32) | i;
        }
        LibSort.sort(ranks);
        for (uint256 i; i < ranks.length && _state.active.length < MAX_VALIDATORS; ++i) {
            address va = candidates[uint32(ranks[i])];
            _unlist(_state.candidates, va);
            _state.active.push(va);
            _state.validators[va].status = ValidatorStatus.Validated;
            emit ValidatorActivated(va, getCurrentEpoch());
        }
        emit ValidatorSetUpdated(_state.active, getCurrentEpoch());
    }

    function _distribute(uint256 epochs, uint256 last) private {
        (uint256 count, uint256 reward) = (_state.active.length, msg.value / epochs);
        for (uint256 i; i < count; ++i) {
            Rewards.allocate(_state.validators[_state.active[i]], reward / count, epochs);
        }
        // What cannot be shared equally is never minted.
        Evm.destroy(count == 0 ? msg.value : epochs * (reward % count));
        _state.processedEpoch = last;
        emit RewardDistributed(reward, count, last, block.timestamp);
    }
}
