// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {MONAD_STAKING} from "../../contracts/monad/IMonadStaking.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {FORGE} from "./IForge.sol";
import {IMonadCheats} from "./IMonadCheats.sol";
import {IMonadControls as C} from "./IMonadControls.sol";

/// @title Answers the cheat codes of Foundry's Monad mode, under a Forge that lacks them
contract MonadCheatsMock is IMonadCheats, LocalOnly {
    C private constant STAKING = C(address(MONAD_STAKING));
    /// @dev A refusal burns all that it is given. This is enough for a boundary with a thousand validators.
    uint256 private constant GAS = 50_000_000;

    function setEpoch(uint64 epoch, bool inDelayPeriod) external {
        STAKING.setEpoch(epoch, inDelayPeriod);
    }

    function setProposer(uint64 id) external {
        STAKING.setProposer(id);
    }

    function setAccumulator(uint64 id, uint256 value) external {
        STAKING.setAccumulator(id, value);
    }

    function blockReward(address author, uint256 reward) external {
        uint64 id = STAKING.idOfAuthor(author);
        FORGE.deal(address(this), reward);
        _run("blockReward", reward, abi.encodeCall(C.reward, (id)));
        STAKING.setProposer(id);
    }

    function epochBoundary(uint64 next) external {
        epochSnapshot();
        epochChange(next);
    }

    function epochSnapshot() public {
        _run("epochSnapshot", 0, abi.encodeCall(C.syscallSnapshot, ()));
    }

    function epochChange(uint64 next) public {
        _run("epochChange", 0, abi.encodeCall(C.syscallOnEpochChange, (next)));
    }

    function _run(string memory name, uint256 value, bytes memory data) private {
        (bool succeeded, bytes memory text) = address(STAKING).call{value: value, gas: GAS}(data);
        if (!succeeded) revert CheatcodeError(string.concat(name, " failed: ", string(text)));
    }
}
