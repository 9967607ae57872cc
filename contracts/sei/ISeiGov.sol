// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

ISeiGov constant SEI_GOV = ISeiGov(0x0000000000000000000000000000000000001006);

/// @title Sei's governance precompile, as of sei-chain v6.6.2
/// @dev Values are wei and must be multiples of 1e12. It has no views and emits no logs. A failure returns no data,
/// but unlike one in the staking precompile it leaves the caller the gas beyond the function's price.
interface ISeiGov {
    /// @dev `weight` is a decimal text such as "0.25".
    struct WeightedVoteOption {
        int32 option;
        string weight;
    }

    /// @notice Replaces the caller's earlier vote. It counts for the caller's stake when voting ends.
    /// @param option 1 yes, 2 abstain, 3 no, 4 no with veto.
    function vote(uint64 proposalID, int32 option) external returns (bool success);

    /// @param options At most one for each option, with weights that add up to exactly 1.
    function voteWeighted(uint64 proposalID, WeightedVoteOption[] calldata options) external returns (bool success);

    /// @notice The deposit is burnt if voting never starts, misses the quorum or ends in a veto.
    function deposit(uint64 proposalID) external payable returns (bool success);

    /// @notice The value is the first deposit, and may be 0. Voting starts when the deposits reach the minimum.
    /// @param proposalJSON An object with `title` and `description`, and optionally `type` and `is_expedited`.
    function submitProposal(string calldata proposalJSON) external payable returns (uint64 proposalID);
}
