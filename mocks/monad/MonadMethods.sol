// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IMonadStaking as I} from "../../contracts/monad/IMonadStaking.sol";
import {MONAD_SYSTEM_SENDER} from "./MonadState.sol";

/// @title The precompile's table of functions
library MonadMethods {
    struct Method {
        string name;
        uint256 gas; // flat, whatever the call does
        uint256 words; // of arguments
        bool isPayable;
        bool isKnown;
    }

    /// @dev For functions that do not check their argument length in the common way.
    uint256 internal constant ANY_LENGTH = type(uint256).max;

    function current() internal view returns (Method memory) {
        bytes4 id = msg.data.length < 4 ? bytes4(0) : msg.sig;
        if (id == I.getEpoch.selector) return _plain("getEpoch", 200, ANY_LENGTH);
        if (id == I.getProposerValId.selector) return _plain("getProposerValId", 100, ANY_LENGTH);
        if (id == I.delegate.selector) return Method("delegate", 260_850, 1, true, true);
        if (id == I.undelegate.selector) return _plain("undelegate", 147_750, 3);
        if (id == I.withdraw.selector) return _plain("withdraw", 68_675, 2);
        if (id == I.compound.selector) return _plain("compound", 289_325, 1);
        if (id == I.claimRewards.selector) return _plain("claimRewards", 155_375, 1);
        if (id == I.changeCommission.selector) return _plain("changeCommission", 39_475, 2);
        if (id == I.externalReward.selector) return Method("externalReward", 66_575, 1, true, true);
        if (id == I.addValidator.selector) return Method("addValidator", 505_125, ANY_LENGTH, true, true);
        if (id == I.getValidator.selector) return _plain("getValidator", 97_200, 1);
        if (id == I.getDelegator.selector) return _plain("getDelegator", 184_900, 2);
        if (id == I.getWithdrawalRequest.selector) return _plain("getWithdrawalRequest", 24_300, 3);
        if (id == I.getConsensusValidatorSet.selector) return _plain("getConsensusValidatorSet", 814_000, 1);
        if (id == I.getSnapshotValidatorSet.selector) return _plain("getSnapshotValidatorSet", 814_000, 1);
        if (id == I.getExecutionValidatorSet.selector) return _plain("getExecutionValidatorSet", 814_000, 1);
        if (id == I.getDelegations.selector) return _plain("getDelegations", 814_000, 2);
        if (id == I.getDelegators.selector) return _plain("getDelegators", 814_000, 2);
        return Method(msg.sender == MONAD_SYSTEM_SENDER ? "consensus" : "precompile", 40_000, ANY_LENGTH, false, false);
    }

    function _plain(string memory name, uint256 gas, uint256 words) private pure returns (Method memory) {
        return Method(name, gas, words, false, true);
    }
}
