// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

import {IFenineSystem} from "../contracts/fenine/IFenineSystem.sol";
import {INFTPassport} from "../contracts/fenine/INFTPassport.sol";
import {MockCode} from "./generated/MockCode.sol";
import {CHEATS, CONTROLLER, Sim} from "./Sim.sol";

/// @title NFTPassport and FenineSystem, with the controls of `hre.stakesim.fenine`
library FenineSim {
    INFTPassport internal constant PASSPORT = INFTPassport(address(0x1001));

    address private constant HOME = address(0x1000);
    address private constant MOVED = address(0x57AE5102);
    uint256 private constant EPOCH_BLOCKS = 200;
    bytes32 private constant PROCESSED_EPOCH_SLOT = bytes32(uint256(9));

    /// @notice With three active validators, 200 FEN an epoch, and the test as admin. To run beside Monad, install that first.
    function install() internal {
        install(3);
    }

    /// @notice {install}, with that many validators.
    function install(uint256 validators) internal {
        bytes32 holder = address(PASSPORT).codehash;
        if (holder == keccak256(MockCode.seiBankMock()) || holder == keccak256(MockCode.reserveBalanceMock()))
            CHEATS.etch(address(PASSPORT), "");
        if (!Sim.place(address(PASSPORT), MockCode.nftPassport(), "NFTPassport")) return;
        address at = HOME.code.length == 0 ? HOME : MOVED;
        Sim.place(at, MockCode.fenineSystemMock(), "FenineSystem");
        bytes32 admin = bytes32(uint256(uint160(address(this))));
        CHEATS.store(address(PASSPORT), 0, admin);
        CHEATS.store(at, 0, bytes32(uint256(200 ether)));
        CHEATS.store(at, bytes32(uint256(1)), admin);
        for (uint160 i; i < validators; ++i) {
            addValidator(address(0xfe0001 + i), 10_000 ether, 500);
        }
        Sim.system(CONTROLLER, at, 0, abi.encodeWithSignature("processEpoch()"));
    }

    /// @param stake In wei.
    /// @param commissionBps 500 is 5%.
    function addValidator(address validator, uint256 stake, uint256 commissionBps) internal {
        bytes memory data = abi.encodeWithSignature(
            "addValidator(address,string,uint256)",
            validator,
            "validator",
            commissionBps
        );
        Sim.control(CONTROLLER, address(system()), stake, data);
    }

    /// @notice Puts the delegator on the validator's whitelist.
    function invite(address validator, address delegator) internal {
        Sim.control(validator, address(PASSPORT), 0, abi.encodeCall(INFTPassport.directInvite, (delegator)));
    }

    /// @notice Rolls to the next block divisible by 200, and shares the epoch's reward.
    function nextEpoch() internal {
        nextEpoch(_epochReward());
    }

    /// @param reward In wei.
    function nextEpoch(uint256 reward) internal {
        CHEATS.roll((CHEATS.getBlockNumber() / EPOCH_BLOCKS + 1) * EPOCH_BLOCKS);
        Sim.system(CONTROLLER, address(system()), reward, abi.encodeWithSignature("processEpoch()"));
    }

    /// @notice Passes blocks, and ends every epoch that ends among them, each with the usual reward.
    function advanceBlocks(uint256 blocks) internal {
        (address at, uint256 start) = (address(system()), CHEATS.getBlockNumber());
        CHEATS.roll(start + blocks);
        (uint256 from, uint256 to) = (start / EPOCH_BLOCKS, (start + blocks) / EPOCH_BLOCKS);
        if (to == from) return;
        CHEATS.store(at, PROCESSED_EPOCH_SLOT, bytes32(from));
        bytes memory data = abi.encodeWithSignature("processEpochsUpTo(uint256)", to);
        Sim.system(CONTROLLER, at, (to - from) * _epochReward(), data);
    }

    /// @notice FenineSystem, which moves when Monad has its address.
    function system() internal view returns (IFenineSystem) {
        return IFenineSystem(MOVED.code.length == 0 ? HOME : MOVED);
    }

    function _epochReward() private returns (uint256) {
        return abi.decode(Sim.read(address(system()), abi.encodeCall(IFenineSystem.getNextEpochReward, ())), (uint256));
    }
}
