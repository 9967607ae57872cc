// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LocalOnly} from "../common/LocalOnly.sol";

/// @title The contract in which Lido's oracles agree on the hash of an exit report
/// @dev One member's word is a quorum, and any later slot is a frame.
contract HashConsensusMock is LocalOnly {
    address[] private _members;
    mapping(address member => uint256 refSlot) private _lastReported;
    mapping(address account => bool) private _isMember;
    uint256 private _refSlot;
    bytes32 private _report;

    event ConsensusReached(uint256 indexed refSlot, bytes32 report, uint256 support);

    error NonMember();
    error InvalidSlot();

    function addMember(address member) external onlyController {
        if (!_isMember[member]) _members.push(member);
        _isMember[member] = true;
    }

    function submitReport(uint256 slot, bytes32 report, uint256 /* consensusVersion */) external {
        if (!_isMember[msg.sender]) revert NonMember();
        if (slot <= _refSlot) revert InvalidSlot();
        (_refSlot, _report, _lastReported[msg.sender]) = (slot, report, slot);
        emit ConsensusReached(slot, report, 1);
    }

    function getIsMember(address account) external view returns (bool) {
        return _isMember[account];
    }

    function getMembers() external view returns (address[] memory addresses, uint256[] memory lastReportedRefSlots) {
        addresses = _members;
        lastReportedRefSlots = new uint256[](addresses.length);
        for (uint256 i; i < addresses.length; ++i) {
            lastReportedRefSlots[i] = _lastReported[addresses[i]];
        }
    }

    function lastReport() external view returns (uint256 refSlot, bytes32 report) {
        return (_refSlot, _report);
    }
}
