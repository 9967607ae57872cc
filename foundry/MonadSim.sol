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

    /// @notice In epoch 1, with validators 1 to 3 active.
    function install() internal {
        install(3);
    }

    /// @notice In epoch 1, with that many validators active.
    function install(uint256 validators) internal {
        _start(validators);
    }

    /// @notice As the profile `monad`: chain 143 in epoch 1000, with a proposer and the reserve precompile.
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
        Sim.system(SYSTEM_SENDER, address(MONAD_STAKING), 0, abi.encodeCall(C.skipSignatures, ()));
    }

    /// @notice Registers a validator that `auth` owns, without signatures.
    /// @param stake In wei.
    /// @param commission 1e18 is 100%.
    function addValidator(address auth, uint256 stake, uint256 commission) internal returns (uint64 id) {
        if (MonadNative.isOn()) return MonadNative.addValidator(auth, stake, commission);
        return abi.decode(_control(stake, abi.encodeCall(C.register, (auth, commission))), (uint64));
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
        else _control(0, abi.encodeCall(C.syscallSnapshot, ()));
    }

    /// @notice Passes one epoch, and gives the new one.
    function nextEpoch() internal returns (uint64 epoch) {
        if (MonadNative.isOn()) return MonadNative.nextEpoch();
        return abi.decode(_control(0, abi.encodeCall(C.nextEpoch, ())), (uint64));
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
        if (!_start(3)) return;
        setEpoch(PROFILE_EPOCH);
        setProposer(1);
    }

    /// @return isNew False where the chain has started already, as on a fork.
    function _start(uint256 validators) private returns (bool isNew) {
        bool isNative = MonadNative.isOn();
        if (isNative ? MonadNative.hasValidators() : !_place()) return false;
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
        CHEATS.allowCheatcodes(address(MONAD_CHEATS));
        CHEATS.label(SYSTEM_SENDER, "Monad system sender");
        return true;
    }

    function _rewardThenNextEpoch(uint256 amount) private {
        uint256 start;
        do {
            start = abi.decode(
                _control(REWARDS_PER_CALL * amount, abi.encodeCall(C.rewardThenNextEpoch, (amount, start))),
                (uint256)
            );
        } while (start != 0);
    }

    function _control(uint256 value, bytes memory data) private returns (bytes memory) {
        return Sim.control(SYSTEM_SENDER, address(MONAD_STAKING), value, data);
    }
}
