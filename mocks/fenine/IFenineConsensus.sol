// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @title What a block's producer calls on FenineSystem, in blocks divisible by 200
interface IFenineConsensus {
    function updateValidatorCandidates() external;

    /// @dev The node mints the reward. Here it is the call's value.
    function distributeBlockReward(uint256 reward) external payable;
}
