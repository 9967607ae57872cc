// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

// Bytecode cannot mint, so rewards that come with time are paid out of this many wei.
uint256 constant REWARD_RESERVE = 2 ** 160;

/// @dev The two rates are scaled by 1e18.
struct Settings {
    uint64 unbondingTime;
    uint32 maxValidators;
    uint32 maxEntries;
    uint32 historicalEntries;
    bool withdrawAddressEnabled;
    uint64 minCommissionRate;
    uint64 maxVotingPowerRatio;
    uint128 maxVotingPowerEnforcementThreshold;
}

/// @dev The arguments of `createValidator`.
struct Application {
    string pubKeyHex;
    string moniker;
    string rate;
    string maxRate;
    string maxChange;
    uint256 minSelf;
}

/// @title What consensus and governance do on Sei, for the controller to do instead
interface ISeiControls {
    function configure(Settings calldata next) external;

    function link(address evm, address account) external;

    /// @notice Creates a validator that stakes the value, under the rules of `createValidator`.
    /// @param evm The operator; zero makes one up.
    /// @param application An empty key or moniker is made up too.
    function addValidator(
        address evm,
        Application memory application
    ) external payable returns (string memory operatorAddress);

    /// @notice {addValidator}, under a seivaloper1… address of the caller's choice.
    /// @param evm Is associated with that address. With zero, whoever is associated with it is the operator.
    function addNamedValidator(
        string calldata operatorAddress,
        address evm,
        Application memory application
    ) external payable returns (string memory);

    /// @notice From now on, bonded validators earn with time.
    /// @dev The value must bring {REWARD_RESERVE}, unless an earlier call has.
    /// @param rate For a year, before commission, scaled by 1e18.
    function setApr(uint256 rate) external payable;

    /// @return rate As in {setApr}.
    /// @return isSet Whether that has ever been called.
    /// @return shortfall The value that it needs for a rate above zero.
    function apr() external view returns (uint256 rate, bool isSet, uint256 shortfall);

    /// @notice Allocates the value to the validator, whatever its status.
    function reward(string calldata validator) external payable;

    /// @param power The validator's power at the infraction; 2^256 - 1 for its power now.
    /// @param height Of the infraction; 2^256 - 1 for this block.
    function slash(
        string calldata validator,
        uint256 factor,
        uint256 power,
        uint256 height
    ) external returns (uint256 burntUsei);

    function setJailed(string calldata validator, bool jailed) external;

    /// @notice Ends a block, or a part of that work.
    /// @param misplaced From {due}.
    /// @param limit The most entries and validators that may mature in this call.
    function endBlock(address[] calldata misplaced, uint256 time, uint256 limit) external;

    /// @return misplaced The validators that must enter or leave the bonded set.
    /// @return nextTime When something next matures.
    function due() external view returns (address[] memory misplaced, uint256 nextTime);

    function settings() external view returns (Settings memory);
}
