// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

/// @dev Periods are seconds, and the five ratios are scaled by 1e18.
struct GovSettings {
    uint32 depositPeriod;
    uint32 votingPeriod;
    uint32 expeditedVotingPeriod;
    uint80 minDepositUsei;
    uint80 expeditedMinDepositUsei;
    uint64 quorum;
    uint64 expeditedQuorum;
    uint64 threshold;
    uint64 expeditedThreshold;
    uint64 vetoThreshold;
}

/// @dev The first five values are the chain's. It keeps nothing of a proposal that it has deleted.
enum ProposalStatus {
    Absent,
    Deposit,
    Voting,
    Passed,
    Rejected,
    Deleted
}

/// @dev `tallyUsei` is the last count of yes, abstain, no and veto.
struct Proposal {
    ProposalStatus status;
    bool expedited;
    uint40 votingStartTime;
    uint40 endTime; // of the deposit period, then of voting
    uint128 totalDepositUsei;
    uint128[4] tallyUsei;
    string title;
}

/// @dev The weights of yes, abstain, no and veto, which add up to 1e18.
struct Vote {
    address voter;
    uint64[4] weights;
}

/// @dev Voting power, in usei scaled by 1e18.
struct Turnout {
    uint256[4] byOption;
    uint256 voted;
    uint256 bonded;
}

/// @dev A validator with which a voter has stake.
struct Backer {
    bytes32 name;
    uint256 tokens; // 0 if its stake does not count
    uint256 shares;
    uint256 votedShares;
    address operator; // 0 unless it voted
}

/// @dev A tally under way. It starts as all zeros.
struct Count {
    bool isDone;
    Turnout turnout;
    uint256 voter;
    bytes pageKey;
    uint256 row;
    Backer[] backers;
}

/// @title What happens around Sei's gov precompile, for the controller to do instead
interface ISeiGovControls {
    function configure(GovSettings calldata next) external;

    /// @notice Submits a text proposal, with the value as its deposit.
    function openProposal(string calldata title, bool expedited) external payable returns (uint64 id);

    /// @notice Goes on with a tally for as long as the gas lasts. It writes nothing.
    function count(uint64 id, Count memory sofar) external returns (Count memory);

    /// @notice Ends the period of a proposal. With many deposits to refund it does a part, and the proposal stays due.
    function close(uint64 id, Turnout calldata turnout) external;

    /// @return id The open proposal whose period ends first, or 0.
    /// @return endTime When it does.
    /// @return shortestPeriod No other period can end sooner than this after it starts.
    function due() external view returns (uint64 id, uint256 endTime, uint256 shortestPeriod);

    function proposal(uint64 id) external view returns (Proposal memory);

    /// @notice In the order of each voter's first vote. A tally deletes them.
    function votes(uint64 id) external view returns (Vote[] memory);

    function settings() external view returns (GovSettings memory);
}
