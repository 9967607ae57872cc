// SPDX-License-Identifier: MIT
pragma solidity ^0.8.4;

/// @title Fenine's delegator whitelist, at 0x0000000000000000000000000000000000001001
/// @notice Validators admit delegators by referral key or by invitation. Despite the name there is no token.
/// @dev A key is public from the moment it is created: anyone who reads the chain can use it.
interface INFTPassport {
    event ReferralKeyCreated(
        address indexed validator,
        bytes32 indexed keyHash,
        bool isMultiUse,
        uint256 maxUsage,
        uint256 expiresAt
    );
    event ReferralKeyUsed(address indexed delegator, address indexed validator, bytes32 indexed keyHash);
    event ReferralKeyRevoked(address indexed validator, bytes32 indexed keyHash);
    event DirectInvite(address indexed validator, address indexed delegator);
    event WhitelistRevoked(address indexed validator, address indexed delegator);
    event DelegatorExited(address indexed delegator, address indexed validator);

    /// @notice Creates a single-use key that never expires. The key must be new and not zero.
    function createReferralKey(bytes32 key) external;

    /// @notice Creates a single-use key whose last usable block is `expiresInBlocks` from now; 0 means never.
    function createReferralKeyWithExpiry(bytes32 key, uint256 expiresInBlocks) external;

    /// @notice Creates a key for `maxUsage` admissions. For either number, 0 means no limit.
    function createMultiUseKey(bytes32 key, uint256 maxUsage, uint256 expiresInBlocks) external;

    /// @notice Ends one of the caller's active keys. Those whom it admitted stay.
    function revokeReferralKey(bytes32 key) external;

    /// @notice Admits a delegator, who must not be zero, the caller, or already admitted by the caller.
    function directInvite(address delegator) external;

    /// @notice Admits many, passing over every entry that {directInvite} would refuse.
    function batchDirectInvite(address[] calldata delegators) external;

    /// @notice Ends a delegator's admission. Their stake is untouched.
    function revokeWhitelist(address delegator) external;

    /// @notice Admits the caller to the key's validator. The key must be active, unexpired and someone else's.
    /// A key admits each delegator once: one who left or was revoked needs another.
    function useReferralKey(bytes32 key) external;

    /// @notice Ends the caller's admission to a validator. Their stake is untouched.
    function exitFromValidator(address validator) external;

    /// @notice Stops or allows key creation, key use and invitations. Admin only.
    function setPaused(bool _paused) external;

    /// @notice Hands the admin role over, at once. Admin only.
    function transferAdmin(address newAdmin) external;

    function isWhitelisted(address delegator, address validator) external view returns (bool);

    /// @notice All zeros for an unknown key. `createdAt` and `expiresAt` are block numbers; `expiresAt` 0 means never.
    function getKeyInfo(
        bytes32 key
    )
        external
        view
        returns (
            address validator,
            bool isActive,
            bool isMultiUse,
            uint256 usageCount,
            uint256 maxUsage,
            uint256 createdAt,
            uint256 expiresAt,
            bool isExpired,
            bool isUsable
        );

    /// @notice Every key that the validator ever made, oldest first.
    function getValidatorKeys(address validator) external view returns (bytes32[] memory);

    /// @notice An expired key still counts as active until it is revoked.
    function getValidatorStats(
        address validator
    ) external view returns (uint256 totalKeys, uint256 activeKeys, uint256 whitelistCount);

    /// @notice The validator of the delegator's latest admission, or zero once that one ended.
    /// @dev A delegator can be admitted by several validators, so gate on {isWhitelisted}, never on this.
    function getWhitelistedBy(address delegator) external view returns (address validator);

    function hashReferralCode(string calldata code) external pure returns (bytes32);

    function generateKey(address validator, uint256 nonce) external pure returns (bytes32);
}
