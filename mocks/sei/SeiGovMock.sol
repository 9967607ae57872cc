// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ISeiGov as I, SEI_GOV} from "../../contracts/sei/ISeiGov.sol";
import {Evm} from "../common/Evm.sol";
import {SeiFront} from "./SeiFront.sol";
import {SeiModules} from "./SeiModules.sol";

/// @title Sei's gov precompile, for 0x…1006. Each function has a fixed price, which is all that a failure costs.
contract SeiGovMock is SeiFront {
    fallback(bytes calldata) external payable returns (bytes memory output) {
        Frame memory frame = _frame(gasleft());
        Evm.enter("Sei ", frame.name, frame.gasGiven, frame.price);
        if (bytes(frame.name).length == 0) _refuseUnknown(frame, "gov has no views in v6.6.2");
        if (frame.gasGiven < frame.price) Evm.abort();
        _checkNotStatic(frame, "gov precompile");
        _checkNotDelegated(frame, address(SEI_GOV), "gov");
        if (msg.sig == I.vote.selector || msg.sig == I.voteWeighted.selector) _checkNoValue(frame);

        output = _serve(frame, SeiModules.gov.selector, msg.value);
        Evm.leave(frame.gasGiven);
        if (msg.sig == I.submitProposal.selector) {
            // With no log, this is how the simulator hears of a proposal, however much gas the call had.
            Evm.enter("Sei ", frame.name, 0, 0);
            Evm.leave(0);
        }
        _charge(frame);
    }

    function _revert(Frame memory frame) internal view override {
        _charge(frame);
        assembly ("memory-safe") {
            revert(0, 0)
        }
    }

    function _charge(Frame memory frame) private view {
        if (frame.gasGiven - gasleft() < frame.price) Evm.burnDownTo(frame.gasGiven - frame.price);
    }

    function _frame(uint256 gasGiven) private pure returns (Frame memory) {
        if (msg.sig == I.vote.selector) return Frame("vote", gasGiven, 30_000);
        if (msg.sig == I.voteWeighted.selector) return Frame("voteWeighted", gasGiven, 30_000);
        if (msg.sig == I.deposit.selector) return Frame("deposit", gasGiven, 30_000);
        if (msg.sig == I.submitProposal.selector) return Frame("submitProposal", gasGiven, 50_000);
        return Frame("", gasGiven, 3000);
    }
}
