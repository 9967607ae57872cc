// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IFenineSystem} from "./IFenineSystem.sol";
import {INFTPassport} from "./INFTPassport.sol";

/// @title A whitelist of delegators for each validator, with Fenine's interface
/// @dev It has no immutables and its only setting is the admin in slot 0, so its runtime code also works
/// when placed at an address by a genesis file. Fenine publishes no errors: these are our own.
contract NFTPassport is INFTPassport {
    struct Key {
        address validator;
        bool isActive;
        bool isMultiUse;
        uint64 createdAt;
        uint256 usageCount;
        uint256 maxUsage;
        uint256 expiresAt;
    }

    struct Validator {
        bytes32[] keys;
        uint128 activeKeys;
        uint128 whitelistCount;
        mapping(address delegator => bool) admits;
    }

    address private _admin;
    bool private _isPaused;
    IFenineSystem private _registry;
    mapping(bytes32 key => Key) private _keys;
    mapping(address validator => Validator) private _validators;
    mapping(address delegator => address validator) private _latestValidator;
    mapping(bytes32 key => mapping(address delegator => bool)) private _hasUsed;

    event PausedSet(bool paused);
    event AdminTransferred(address indexed previousAdmin, address indexed newAdmin);
    event ValidatorRegistrySet(address indexed registry);

    error NotAdmin(address caller);
    error PassportPaused();
    error ZeroAddress();
    error ZeroKey();
    error KeyAlreadyExists(bytes32 key);
    error KeyNotFound(bytes32 key);
    error KeyUsedUp(bytes32 key, uint256 maxUsage);
    error KeyAlreadyUsed(bytes32 key, address delegator);
    error KeyRevoked(bytes32 key);
    error KeyExpired(bytes32 key, uint256 expiresAt);
    error ExpiryTooFar(uint256 expiresInBlocks);
    error NotKeyOwner(bytes32 key, address owner);
    error SelfAdmission(address validator);
    error AlreadyWhitelisted(address delegator, address validator);
    error NotWhitelisted(address delegator, address validator);
    error NotRegisteredValidator(address caller);
    error RegistryHasNoCode(address registry);

    modifier onlyAdmin() {
        if (msg.sender != _admin) revert NotAdmin(msg.sender);
        _;
    }

    constructor(address initialAdmin) {
        _setAdmin(initialAdmin);
    }

    /// @inheritdoc INFTPassport
    function createReferralKey(bytes32 key) external {
        _createKey(key, false, 1, 0);
    }

    /// @inheritdoc INFTPassport
    function createReferralKeyWithExpiry(bytes32 key, uint256 expiresInBlocks) external {
        _createKey(key, false, 1, expiresInBlocks);
    }

    /// @inheritdoc INFTPassport
    function createMultiUseKey(bytes32 key, uint256 maxUsage, uint256 expiresInBlocks) external {
        _createKey(key, true, maxUsage, expiresInBlocks);
    }

    /// @inheritdoc INFTPassport
    function revokeReferralKey(bytes32 key) external {
        Key storage entry = _activeKey(key);
        if (entry.validator != msg.sender) revert NotKeyOwner(key, entry.validator);
        _deactivate(entry);
        emit ReferralKeyRevoked(msg.sender, key);
    }

    /// @inheritdoc INFTPassport
    function directInvite(address delegator) external {
        _checkMayInvite();
        if (delegator == address(0)) revert ZeroAddress();
        _admit(delegator, msg.sender);
        emit DirectInvite(msg.sender, delegator);
    }

    /// @inheritdoc INFTPassport
    function batchDirectInvite(address[] calldata delegators) external {
        _checkMayInvite();
        for (uint256 i; i < delegators.length; ++i) {
            address delegator = delegators[i];
            if (delegator == address(0) || delegator == msg.sender || isWhitelisted(delegator, msg.sender)) continue;
            _admit(delegator, msg.sender);
            emit DirectInvite(msg.sender, delegator);
        }
    }

    /// @inheritdoc INFTPassport
    function revokeWhitelist(address delegator) external {
        _dismiss(delegator, msg.sender);
        emit WhitelistRevoked(msg.sender, delegator);
    }

    /// @inheritdoc INFTPassport
    function useReferralKey(bytes32 key) external {
        _checkNotPaused();
        Key storage entry = _activeKey(key);
        if (_isExpired(entry)) revert KeyExpired(key, entry.expiresAt);
        _admit(msg.sender, entry.validator);
        if (_hasUsed[key][msg.sender]) revert KeyAlreadyUsed(key, msg.sender);
        _hasUsed[key][msg.sender] = true;
        if (++entry.usageCount == entry.maxUsage) _deactivate(entry);
        emit ReferralKeyUsed(msg.sender, entry.validator, key);
    }

    /// @inheritdoc INFTPassport
    function exitFromValidator(address validator) external {
        _dismiss(msg.sender, validator);
        emit DelegatorExited(msg.sender, validator);
    }

    /// @inheritdoc INFTPassport
    function setPaused(bool _paused) external onlyAdmin {
        _isPaused = _paused;
        emit PausedSet(_paused);
    }

    /// @inheritdoc INFTPassport
    function transferAdmin(address newAdmin) external onlyAdmin {
        _setAdmin(newAdmin);
    }

    /// @notice With a registry, only its registered validators may create keys and invite. With zero, anyone may.
    function setValidatorRegistry(address registry) external onlyAdmin {
        if (registry != address(0) && registry.code.length == 0) revert RegistryHasNoCode(registry);
        _registry = IFenineSystem(registry);
        emit ValidatorRegistrySet(registry);
    }

    function admin() external view returns (address) {
        return _admin;
    }

    function paused() external view returns (bool) {
        return _isPaused;
    }

    /// @notice Whether the key has ever admitted the delegator. If so, it never will again.
    function hasUsedKey(address delegator, bytes32 key) external view returns (bool) {
        return _hasUsed[key][delegator];
    }

    function validatorRegistry() external view returns (address) {
        return address(_registry);
    }

    /// @inheritdoc INFTPassport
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
        )
    {
        Key storage entry = _keys[key];
        validator = entry.validator;
        isActive = entry.isActive;
        isMultiUse = entry.isMultiUse;
        usageCount = entry.usageCount;
        maxUsage = entry.maxUsage;
        createdAt = entry.createdAt;
        expiresAt = entry.expiresAt;
        isExpired = _isExpired(entry);
        isUsable = isActive && !isExpired;
    }

    /// @inheritdoc INFTPassport
    function getValidatorKeys(address validator) external view returns (bytes32[] memory) {
        return _validators[validator].keys;
    }

    /// @inheritdoc INFTPassport
    function getValidatorStats(
        address validator
    ) external view returns (uint256 totalKeys, uint256 activeKeys, uint256 whitelistCount) {
        Validator storage stats = _validators[validator];
        return (stats.keys.length, stats.activeKeys, stats.whitelistCount);
    }

    /// @inheritdoc INFTPassport
    function getWhitelistedBy(address delegator) external view returns (address validator) {
        return _latestValidator[delegator];
    }

    /// @inheritdoc INFTPassport
    function hashReferralCode(string calldata code) external pure returns (bytes32) {
        return keccak256(bytes(code));
    }

    /// @inheritdoc INFTPassport
    function generateKey(address validator, uint256 nonce) external pure returns (bytes32) {
        return keccak256(abi.encodePacked(validator, nonce));
    }

    /// @inheritdoc INFTPassport
    function isWhitelisted(address delegator, address validator) public view returns (bool) {
        return _validators[validator].admits[delegator];
    }

    function _createKey(bytes32 key, bool isMultiUse, uint256 maxUsage, uint256 expiresInBlocks) private {
        _checkMayInvite();
        if (key == bytes32(0)) revert ZeroKey();
        if (_keys[key].validator != address(0)) revert KeyAlreadyExists(key);
        if (expiresInBlocks > type(uint256).max - block.number) revert ExpiryTooFar(expiresInBlocks);

        uint256 expiresAt = expiresInBlocks == 0 ? 0 : block.number + expiresInBlocks;
        _keys[key] = Key(msg.sender, true, isMultiUse, uint64(block.number), 0, maxUsage, expiresAt);
        Validator storage validator = _validators[msg.sender];
        validator.keys.push(key);
        ++validator.activeKeys;
        emit ReferralKeyCreated(msg.sender, key, isMultiUse, maxUsage, expiresAt);
    }

    function _deactivate(Key storage entry) private {
        entry.isActive = false;
        --_validators[entry.validator].activeKeys;
    }

    function _admit(address delegator, address validator) private {
        if (delegator == validator) revert SelfAdmission(validator);
        if (isWhitelisted(delegator, validator)) revert AlreadyWhitelisted(delegator, validator);
        _validators[validator].admits[delegator] = true;
        ++_validators[validator].whitelistCount;
        _latestValidator[delegator] = validator;
    }

    function _dismiss(address delegator, address validator) private {
        if (!isWhitelisted(delegator, validator)) revert NotWhitelisted(delegator, validator);
        delete _validators[validator].admits[delegator];
        --_validators[validator].whitelistCount;
        if (_latestValidator[delegator] == validator) delete _latestValidator[delegator];
    }

    function _setAdmin(address newAdmin) private {
        if (newAdmin == address(0)) revert ZeroAddress();
        emit AdminTransferred(_admin, newAdmin);
        _admin = newAdmin;
    }

    function _activeKey(bytes32 key) private view returns (Key storage entry) {
        entry = _keys[key];
        if (entry.isActive) return entry;
        if (entry.validator == address(0)) revert KeyNotFound(key);
        if (entry.maxUsage != 0 && entry.usageCount == entry.maxUsage) revert KeyUsedUp(key, entry.maxUsage);
        revert KeyRevoked(key);
    }

    function _isExpired(Key storage entry) private view returns (bool) {
        return entry.expiresAt != 0 && block.number > entry.expiresAt;
    }

    function _checkNotPaused() private view {
        if (_isPaused) revert PassportPaused();
    }

    function _checkMayInvite() private view {
        _checkNotPaused();
        if (address(_registry) == address(0)) return;
        (uint8 status, , , , , ) = _registry.getValidatorInfo(msg.sender);
        if (status == 0) revert NotRegisteredValidator(msg.sender);
    }
}
