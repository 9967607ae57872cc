// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @dev A staking module that keeps its operators' keys.
contract KeyedModule {
    mapping(uint256 operator => bytes[]) private _keys;

    error OutOfRange();

    function addKey(uint256 operator, bytes calldata key) external {
        _keys[operator].push(key);
    }

    function getSigningKeys(uint256 operator, uint256 index, uint256) external view returns (bytes memory) {
        if (index >= _keys[operator].length) revert OutOfRange();
        return _keys[operator][index];
    }
}
