// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

import {MONAD_STAKING} from "../contracts/monad/IMonadStaking.sol";
import {IMonadControls as C, REWARDS_PER_CALL} from "../mocks/monad/IMonadControls.sol";
import {MockCode} from "./generated/MockCode.sol";
import {CONTROLLER, Sim} from "./Sim.sol";

/// @title Monad's staking precompile, with the controls of `hre.stakesim.monad`
library MonadSim {
    address private constant SYSTEM_SENDER = 0x6f49a8F621353f12378d0046E7d7e4b9B249DC9e;

    /// @notice In epoch 1, with validators 1 to 3 active.
    function install() internal {
        install(3);
    }

    function install(uint256 validators) internal {
        if (!Sim.place(address(MONAD_STAKING), MockCode.monadStakingMock())) return;
        for (uint256 i; i < validators; ++i) {
            addValidator(CONTROLLER, 10_000_000 ether, 0.05e18);
        }
        nextEpoch();
    }

    function addValidator(address auth, uint256 stake, uint256 commission) internal returns (uint64 id) {
        return abi.decode(_control(stake, abi.encodeCall(C.register, (auth, commission))), (uint64));
    }

    function reward(uint64 id, uint256 amount) internal {
        _control(amount, abi.encodeCall(C.reward, (id)));
    }

    function snapshot() internal {
        _control(0, abi.encodeCall(C.syscallSnapshot, ()));
    }

    function nextEpoch() internal returns (uint64 epoch) {
        return abi.decode(_control(0, abi.encodeCall(C.nextEpoch, ())), (uint64));
    }

    /// @param amount One block reward for every earning validator in each epoch; 0 for none.
    function advanceEpochs(uint256 count, uint256 amount) internal {
        for (uint256 i; i < count; ++i) {
            if (amount == 0) nextEpoch();
            else _rewardThenNextEpoch(amount);
        }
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
