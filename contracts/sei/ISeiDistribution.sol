// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

/* solhint-disable var-name-mixedcase */
// The names are the chain's.

ISeiDistribution constant SEI_DISTRIBUTION = ISeiDistribution(0x0000000000000000000000000000000000001007);

/// @title Sei's distribution precompile, as of sei-chain v6.6.2
/// @dev Amounts in events are usei. Pay-outs are balance credits that run no code.
interface ISeiDistribution {
    /// @dev `amount` is usei times 1e18: divide by 1e24 for SEI.
    struct Coin {
        uint256 amount;
        uint256 decimals;
        string denom;
    }

    /// @dev `coins` is empty when nothing is owed, and so is `total`.
    struct Reward {
        Coin[] coins;
        string validator_address;
    }

    struct Rewards {
        Reward[] rewards;
        Coin[] total;
    }

    event WithdrawAddressSet(address indexed delegator, address withdrawAddr);
    event DelegationRewardsWithdrawn(address indexed delegator, string validator, uint256 amount);
    event MultipleDelegationRewardsWithdrawn(address indexed delegator, string[] validators, uint256[] amounts);
    event ValidatorCommissionWithdrawn(string indexed validator, uint256 amount);

    /// @notice Redirects rewards and commission, but never unbonded stake.
    function setWithdrawAddress(address withdrawAddr) external returns (bool success);

    /// @notice Pays whole usei; the fraction is lost. Fails once the delegation is gone.
    function withdrawDelegationRewards(string calldata validator) external returns (bool success);

    function withdrawMultipleDelegationRewards(string[] calldata validators) external returns (bool success);

    function withdrawValidatorCommission() external returns (bool success);

    function rewards(address delegatorAddress) external view returns (Rewards memory);
}
