// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/* solhint-disable gas-custom-errors, reason-string */
// The texts are the point.

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {IAccessControl} from "@openzeppelin/contracts/access/IAccessControl.sol";
import {IAccessControlEnumerable} from "@openzeppelin/contracts/access/extensions/IAccessControlEnumerable.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";

/// @title OpenZeppelin 5's roles with the functions and revert strings of 4.4, which Lido's callers match on
/// @dev Not built on AccessControlEnumerable, because version 5 of it adds a function that 4.4 lacks.
abstract contract AccessControlV4 is IAccessControlEnumerable, AccessControl {
    using EnumerableSet for EnumerableSet.AddressSet;

    mapping(bytes32 role => EnumerableSet.AddressSet) private _members;

    function getRoleMember(bytes32 role, uint256 index) external view returns (address) {
        return _members[role].at(index);
    }

    function getRoleMemberCount(bytes32 role) external view returns (uint256) {
        return _members[role].length();
    }

    function renounceRole(bytes32 role, address account) public override(AccessControl, IAccessControl) {
        require(account == msg.sender, "AccessControl: can only renounce roles for self");
        _revokeRole(role, account);
    }

    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return interfaceId == type(IAccessControlEnumerable).interfaceId || super.supportsInterface(interfaceId);
    }

    function _grantRole(bytes32 role, address account) internal override returns (bool) {
        _members[role].add(account);
        return super._grantRole(role, account);
    }

    function _revokeRole(bytes32 role, address account) internal override returns (bool) {
        _members[role].remove(account);
        return super._revokeRole(role, account);
    }

    function _checkRole(bytes32 role, address account) internal view override {
        if (hasRole(role, account)) return;
        string memory who = Strings.toHexString(abi.encodePacked(account));
        revert(
            string.concat("AccessControl: account ", who, " is missing role ", Strings.toHexString(abi.encode(role)))
        );
    }
}
