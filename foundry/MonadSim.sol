// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

import {MONAD_STAKING} from "../contracts/monad/IMonadStaking.sol";
import {MONAD_RESERVE_BALANCE} from "../contracts/monad/IReserveBalance.sol";
import {IMonadControls as C, REWARDS_PER_CALL} from "../mocks/monad/IMonadControls.sol";
import {MockCode} from "./generated/MockCode.sol";
import {MONAD_CHEATS, MonadNative} from "./MonadNative.sol";
import {CHEATS, CONTROLLER, Sim} from "./Sim.sol";

/// @title Monad's staking precompile, with the controls of `hre.stakesim.monad` and monad-std's cheat codes
/// @dev In Foundry's own Monad mode nothing is placed, and the controls drive its precompile.
library MonadSim {
    uint256 internal constant BLOCK_REWARD = 18 ether;

    address private constant SYSTEM_SENDER = 0x6f49a8F621353f12378d0046E7d7e4b9B249DC9e;
    uint64 private constant PROFILE_EPOCH = 1000;
    uint256 private constant PROFILE_EPOCH_BLOCKS = 50_000;
    uint256 private constant BLOCK_MILLISECONDS = 300;

    // As in Staking.sol and MonadState.sol.
    address private constant PAYER = address(0x57AE5130);
    uint256 private constant EPOCH_SLOT = 1;
    uint256 private constant LAST_ID_SLOT = 3;
    uint256 private constant PROPOSER_SLOT = 4;
    uint256 private constant EPOCH_BLOCKS_SLOT = (0xf0 << 248) + 2;

    /// @notice Foundry's Monad mode cannot do this, and neither can the mock of a state that an earlier version saved.
    error NeedsTodaysMock();

    /// @notice In epoch 1, with validators 1 to 3 active. A fork of Monad keeps its own epoch and validators.
    function install() internal {
        install(3);
    }

    /// @notice In epoch 1, with that many validators active.
    function install(uint256 validators) internal {
        _start(validators);
    }

    /// @notice As the profile `monad`: chain 143 in epoch 1000, with the reserve precompile and 50,000 blocks to an epoch.
    function installMainnet() internal {
        _installProfile(143);
    }

    /// @notice As the profile `monadTestnet`: the same, as chain 10143.
    function installTestnet() internal {
        _installProfile(10_143);
    }

    /// @notice As Foundry's Monad mode starts, for tests that were written for it: in epoch 0, with no validators.
    /// @dev Like that mode, and unlike the chain, `addValidator` then checks no signatures.
    function installAsFoundry() internal {
        if (MonadNative.isOn() || !_place()) return;
        Sim.place(address(MONAD_RESERVE_BALANCE), MockCode.reserveBalanceMock(), "MonadReserveBalance");
        _system(abi.encodeCall(C.skipSignatures, ()));
    }

    /// @notice Registers a validator that `auth` owns, without signatures.
    /// @param stake In wei.
    /// @param commission 1e18 is 100%.
    function addValidator(address auth, uint256 stake, uint256 commission) internal returns (uint64 id) {
        if (MonadNative.isOn()) return MonadNative.addValidator(auth, stake, commission);
        return abi.decode(_control(stake, abi.encodeCall(C.register, (auth, commission))), (uint64));
    }

    /// @notice The same, with the id that a contract expects. Ids that are passed over go to validators without stake.
    function addValidator(uint64 id, address auth, uint256 stake, uint256 commission) internal returns (uint64) {
        _requireTodaysMock();
        return abi.decode(_control(stake, abi.encodeCall(C.registerAs, (id, auth, commission))), (uint64));
    }

    /// @notice From now on epochs pass with `vm.roll`, and each block pays its proposer. 0 switches that off.
    function setEpochBlocks(uint256 epochBlocks) internal {
        _requireTodaysMock();
        _system(abi.encodeCall(C.setEpochBlocks, (epochBlocks)));
    }

    /// @notice One block reward of `amount` wei. The validator's commission comes off first.
    function reward(uint64 id, uint256 amount) internal {
        if (MonadNative.isOn()) MonadNative.reward(id, amount);
        else _control(amount, abi.encodeCall(C.reward, (id)));
    }

    /// @notice What `getProposerValId` gives from now on.
    function setProposer(uint64 id) internal {
        if (MonadNative.isOn()) MONAD_CHEATS.setProposer(id);
        else _control(0, abi.encodeCall(C.setProposer, (id)));
    }

    /// @notice Jumps to an epoch, with nothing activated or rewarded on the way. It is for the start of a test.
    function setEpoch(uint64 epoch) internal {
        if (MonadNative.isOn()) MONAD_CHEATS.setEpoch(epoch, false);
        else _control(0, abi.encodeCall(C.setEpoch, (epoch, false)));
    }

    /// @notice Chooses the next validators, which starts the delay period.
    function snapshot() internal {
        if (MonadNative.isOn()) MONAD_CHEATS.epochSnapshot();
        else if (!_rollTo(true)) _control(0, abi.encodeCall(C.syscallSnapshot, ()));
    }

    /// @notice Passes one epoch, and gives the new one.
    function nextEpoch() internal returns (uint64 epoch) {
        if (MonadNative.isOn()) return MonadNative.nextEpoch();
        if (!_rollTo(false)) return abi.decode(_control(0, abi.encodeCall(C.nextEpoch, ())), (uint64));
        _system(abi.encodeCall(C.announceEpoch, ()));
        return _epoch();
    }

    /// @param amount One block reward for every earning validator in each epoch; 0 for none.
    function advanceEpochs(uint256 count, uint256 amount) internal {
        for (uint256 i; i < count; ++i) {
            if (amount == 0) nextEpoch();
            else if (MonadNative.isOn()) MonadNative.rewardThenNextEpoch(amount);
            else _rewardThenNextEpoch(amount);
        }
    }

    function _installProfile(uint256 chainId) private {
        if (!MonadNative.isOn())
            Sim.place(address(MONAD_RESERVE_BALANCE), MockCode.reserveBalanceMock(), "MonadReserveBalance");
        Sim.applyProfile(
            chainId,
            "--code-size-limit 131072 sets the size of code, also for the test itself, and --gas-limit 30000000 the gas of a whole test. "
            "The 10 MON reserve needs --network monad, in Forge 1.8 or later."
        );
        bool isFirst = address(MONAD_STAKING).code.length == 0;
        if (_start(3)) {
            setEpoch(PROFILE_EPOCH);
            setProposer(1);
        }
        if (isFirst && !MonadNative.isOn()) setEpochBlocks(PROFILE_EPOCH_BLOCKS);
    }

    /// @return isNew False where the chain has started already, as on a fork.
    function _start(uint256 validators) private returns (bool isNew) {
        bool isNative = MonadNative.isOn();
        if (isNative ? MonadNative.hasValidators() : !_place()) return false;
        if (!isNative && _load(EPOCH_SLOT) | _load(LAST_ID_SLOT) != 0) {
            _system(abi.encodeCall(C.setProposer, (uint64(_load(PROPOSER_SLOT) >> 192))));
            return false;
        }
        for (uint160 i; i < validators; ++i) {
            // Foundry's own precompile tells validators apart by their auth address.
            addValidator(isNative ? address(0x57AE5200 + i) : CONTROLLER, 10_000_000 ether, 0.05e18);
        }
        nextEpoch();
        return true;
    }

    function _place() private returns (bool) {
        if (!Sim.place(address(MONAD_STAKING), MockCode.monadStakingMock(), "MonadStaking")) return false;
        Sim.place(address(MONAD_CHEATS), MockCode.monadCheatsMock(), "MonadVm");
        Sim.place(PAYER, hex"5f35ff", "Monad payout");
        CHEATS.allowCheatcodes(address(MONAD_CHEATS));
        CHEATS.allowCheatcodes(address(MONAD_STAKING));
        CHEATS.label(SYSTEM_SENDER, "Monad system sender");
        return true;
    }

    function _rewardThenNextEpoch(uint256 amount) private {
        uint256 start;
        uint64 epoch = _load(EPOCH_BLOCKS_SLOT) == 0 ? 0 : _epoch();
        do {
            start = abi.decode(
                _control(REWARDS_PER_CALL * amount, abi.encodeCall(C.rewardThenNextEpoch, (amount, start))),
                (uint256)
            );
        } while (start != 0);
        // The rewards' own blocks may have ended the epoch.
        if (_load(EPOCH_BLOCKS_SLOT) != 0 && _epoch() == epoch) nextEpoch();
    }

    /// @dev Where epochs follow the blocks, goes to the next boundary or epoch at the chain's pace.
    /// @return hasRolled False where they do not.
    function _rollTo(bool toBoundary) private returns (bool hasRolled) {
        if (_load(EPOCH_BLOCKS_SLOT) == 0) return false;
        (, bool inDelay, uint256 epochBlocks, uint256 target) = abi.decode(
            _system(abi.encodeCall(C.schedule, ())),
            (uint64, bool, uint256, uint256)
        );
        if (toBoundary && inDelay) _system(abi.encodeCall(C.syscallSnapshot, ()));
        if (toBoundary) target -= epochBlocks / 10;
        CHEATS.warp(CHEATS.getBlockTimestamp() + ((target - CHEATS.getBlockNumber()) * BLOCK_MILLISECONDS) / 1000);
        CHEATS.roll(target);
        return true;
    }

    function _epoch() private returns (uint64) {
        return abi.decode(_system(abi.encodeCall(C.schedule, ())), (uint64));
    }

    /// @dev A state that an earlier version saved has its own code, and its epoch in slot 0.
    function _requireTodaysMock() private {
        if (MonadNative.isOn() || _load(0) != 0) revert NeedsTodaysMock();
    }

    function _system(bytes memory data) private returns (bytes memory) {
        return Sim.system(SYSTEM_SENDER, address(MONAD_STAKING), 0, data);
    }

    function _control(uint256 value, bytes memory data) private returns (bytes memory) {
        return Sim.control(SYSTEM_SENDER, address(MONAD_STAKING), value, data);
    }

    function _load(uint256 slot) private view returns (uint256) {
        return uint256(CHEATS.load(address(MONAD_STAKING), bytes32(slot)));
    }
}
