// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

/* solhint-disable var-name-mixedcase */
// The names are the chain's.

ISeiStaking constant SEI_STAKING = ISeiStaking(0x0000000000000000000000000000000000001005);

/// @title Sei's staking precompile, as of sei-chain v6.6.2
/// @dev Values are wei and must be multiples of 1e12; amounts are usei (1e-6 SEI), except in {Delegate}.
/// A failure returns no data and uses up all the gas passed to the call. A query for one item fails when the item
/// is missing. Lists come 100 rows to a page; an empty `nextKey` means the first page going in, the last coming out.
/// Pay-outs are balance credits that run no code. A contract cannot stake from its constructor.
interface ISeiStaking {
    struct Balance {
        uint256 amount;
        string denom;
    }

    /// @dev `shares` is scaled by 1e18: one usei of stake is 1e18 until the validator is slashed.
    struct DelegationDetails {
        string delegator_address;
        uint256 shares;
        uint256 decimals;
        string validator_address;
    }

    struct Delegation {
        Balance balance;
        DelegationDetails delegation;
    }

    /// @dev `status`: 1 unbonded, 2 unbonding, 3 bonded. `description` is YAML.
    struct Validator {
        string operatorAddress;
        bytes consensusPubkey;
        bool jailed;
        int32 status;
        string tokens;
        string delegatorShares;
        string description;
        int64 unbondingHeight;
        int64 unbondingTime;
        string commissionRate;
        string commissionMaxRate;
        string commissionMaxChangeRate;
        int64 commissionUpdateTime;
        string minSelfDelegation;
    }

    struct UnbondingDelegationEntry {
        int64 creationHeight;
        int64 completionTime;
        string initialBalance;
        string balance;
    }

    struct UnbondingDelegation {
        string delegatorAddress;
        string validatorAddress;
        UnbondingDelegationEntry[] entries;
    }

    /// @dev Despite its name, `sharesDst` is what the shares are worth now, in usei.
    struct RedelegationEntry {
        int64 creationHeight;
        int64 completionTime;
        string initialBalance;
        string sharesDst;
    }

    struct Redelegation {
        string delegatorAddress;
        string validatorSrcAddress;
        string validatorDstAddress;
        RedelegationEntry[] entries;
    }

    struct ValidatorsResponse {
        Validator[] validators;
        bytes nextKey;
    }

    struct DelegationsResponse {
        Delegation[] delegations;
        bytes nextKey;
    }

    struct UnbondingDelegationsResponse {
        UnbondingDelegation[] unbondingDelegations;
        bytes nextKey;
    }

    struct RedelegationsResponse {
        Redelegation[] redelegations;
        bytes nextKey;
    }

    struct HistoricalInfo {
        int64 height;
        Validator[] validators;
    }

    struct Pool {
        string notBondedTokens;
        string bondedTokens;
    }

    struct Params {
        uint64 unbondingTime;
        uint32 maxValidators;
        uint32 maxEntries;
        uint32 historicalEntries;
        string bondDenom;
        string minCommissionRate;
        string maxVotingPowerRatio;
        string maxVotingPowerEnforcementThreshold;
    }

    /// @param amount In wei, unlike every other amount.
    event Delegate(address indexed delegator, string validator, uint256 amount);
    event Undelegate(address indexed delegator, string validator, uint256 amount);
    event Redelegate(address indexed delegator, string srcValidator, string dstValidator, uint256 amount);
    event ValidatorCreated(address indexed creator, string validatorAddress, string moniker);
    event ValidatorEdited(address indexed editor, string validatorAddress, string moniker);
    /// @dev Follows every change of stake, even with an amount of 0.
    event DelegationRewardsWithdrawn(address indexed delegator, string validator, uint256 amount);

    /// @notice Also pays out the rewards earned with this validator so far, as do {undelegate} and {redelegate}.
    function delegate(string calldata valAddress) external payable returns (bool success);

    /// @notice The money arrives by itself after the unbonding time. Seven may be open with one validator.
    function undelegate(string calldata valAddress, uint256 amount) external returns (bool success);

    /// @notice Refused while the caller has an open redelegation into the source.
    function redelegate(
        string calldata srcAddress,
        string calldata dstAddress,
        uint256 amount
    ) external returns (bool success);

    /// @param pubKeyHex An ed25519 key, without 0x. Rates are decimal texts such as "0.05".
    function createValidator(
        string calldata pubKeyHex,
        string calldata moniker,
        string calldata commissionRate,
        string calldata commissionMaxRate,
        string calldata commissionMaxChangeRate,
        uint256 minSelfDelegation
    ) external payable returns (bool success);

    /// @notice To keep a value pass "[do-not-modify]", "" and 0. An empty moniker erases the moniker.
    function editValidator(
        string calldata moniker,
        string calldata commissionRate,
        uint256 minSelfDelegation
    ) external returns (bool success);

    function delegation(address delegator, string calldata valAddress) external view returns (Delegation memory);

    function validator(string calldata validatorAddress) external view returns (Validator memory);

    /// @param status "", "BOND_STATUS_BONDED", "BOND_STATUS_UNBONDING" or "BOND_STATUS_UNBONDED".
    function validators(
        string calldata status,
        bytes calldata nextKey
    ) external view returns (ValidatorsResponse memory);

    function validatorDelegations(
        string calldata validatorAddress,
        bytes calldata nextKey
    ) external view returns (DelegationsResponse memory);

    function validatorUnbondingDelegations(
        string calldata validatorAddress,
        bytes calldata nextKey
    ) external view returns (UnbondingDelegationsResponse memory);

    function unbondingDelegation(
        address delegator,
        string calldata validatorAddress
    ) external view returns (UnbondingDelegation memory);

    function delegatorDelegations(
        address delegator,
        bytes calldata nextKey
    ) external view returns (DelegationsResponse memory);

    function delegatorValidator(
        address delegator,
        string calldata validatorAddress
    ) external view returns (Validator memory);

    function delegatorUnbondingDelegations(
        address delegator,
        bytes calldata nextKey
    ) external view returns (UnbondingDelegationsResponse memory);

    /// @notice Give all three, or only the source, or a delegator (as sei1… text), whose records then all come back.
    function redelegations(
        string calldata delegator,
        string calldata srcValidator,
        string calldata dstValidator,
        bytes calldata nextKey
    ) external view returns (RedelegationsResponse memory);

    function delegatorValidators(
        address delegator,
        bytes calldata nextKey
    ) external view returns (ValidatorsResponse memory);

    function historicalInfo(int64 height) external view returns (HistoricalInfo memory);

    function pool() external view returns (Pool memory);

    function params() external view returns (Params memory);
}
