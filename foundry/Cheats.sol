// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

/// @dev The cheatcodes used here, so that forge-std is not needed.
interface ICheats {
    enum CallerMode {
        None,
        Broadcast,
        RecurrentBroadcast,
        Prank,
        RecurrentPrank
    }

    function etch(address target, bytes calldata code) external;
    function deal(address account, uint256 balance) external;
    function prank(address sender) external;
    function prank(address sender, address origin) external;
    function readCallers() external returns (CallerMode mode, address sender, address origin);
    function label(address account, string calldata name) external;
    function allowCheatcodes(address account) external;
    function chainId(uint256 id) external;
    function roll(uint256 height) external;
    function warp(uint256 time) external;
    function store(address target, bytes32 slot, bytes32 value) external;
    function load(address target, bytes32 slot) external view returns (bytes32);
    function getBlockNumber() external view returns (uint256);
    function getBlockTimestamp() external view returns (uint256);
}

ICheats constant CHEATS = ICheats(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);

/// @dev A `vm.prank` is used up by the next call, which would be a control's own. `vm.startPrank` is never disturbed.
library Pranks {
    struct Prank {
        ICheats.CallerMode mode;
        address sender;
        address origin;
    }

    function save() internal returns (Prank memory saved) {
        (saved.mode, saved.sender, saved.origin) = CHEATS.readCallers();
    }

    function restore(Prank memory saved) internal {
        if (saved.mode == ICheats.CallerMode.Prank && save().mode == ICheats.CallerMode.None)
            CHEATS.prank(saved.sender, saved.origin);
    }
}
