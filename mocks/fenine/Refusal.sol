// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IFenineSystem as I} from "../../contracts/fenine/IFenineSystem.sol";
import {Evm} from "../common/Evm.sol";
import {IFenineConsensus as C} from "./IFenineConsensus.sol";

/// @title FenineSystem is an ordinary contract: it fails with `Error(string)`
library Refusal {
    /// @dev `detail` is for people only.
    function refuse(string memory text, string memory detail) internal view {
        refuse(text, detail, "");
    }

    /// @param advice Empty, or a second line for the reason.
    function refuse(string memory text, string memory detail, string memory advice) internal view {
        Evm.report(string.concat("Fenine ", _name(msg.sig), ": ", text, " (", detail, ")", advice), text);
        revert(text);
    }

    function _name(bytes4 id) private pure returns (string memory) {
        if (id == I.registerValidator.selector) return "registerValidator";
        if (id == I.stakeValidator.selector) return "stakeValidator";
        if (id == I.addValidatorStake.selector) return "addValidatorStake";
        if (id == I.unstakeValidator.selector) return "unstakeValidator";
        if (id == I.withdrawValidatorStake.selector) return "withdrawValidatorStake";
        if (id == I.claimValidatorReward.selector) return "claimValidatorReward";
        if (id == I.updateValidatorMetadata.selector) return "updateValidatorMetadata";
        if (id == I.updateCommissionRate.selector) return "updateCommissionRate";
        if (id == I.stakeToValidator.selector) return "stakeToValidator";
        if (id == I.addDelegatorStake.selector) return "addDelegatorStake";
        if (id == I.unstakeDelegator.selector) return "unstakeDelegator";
        if (id == I.withdrawDelegatorStake.selector) return "withdrawDelegatorStake";
        if (id == I.claimDelegatorReward.selector) return "claimDelegatorReward";
        if (id == I.setProximityConfig.selector) return "setProximityConfig";
        if (id == I.pause.selector) return "pause";
        if (id == I.unpause.selector) return "unpause";
        if (id == I.changeAdmin.selector) return "changeAdmin";
        if (id == C.updateValidatorCandidates.selector) return "updateValidatorCandidates";
        return id == C.distributeBlockReward.selector ? "distributeBlockReward" : "addValidator";
    }
}
