// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {Text} from "../../common/Text.sol";
import {GovSettings, Proposal, ProposalStatus} from "../ISeiGovControls.sol";
import {Refusal} from "../lib/Refusal.sol";
import {GovState, Record} from "./GovState.sol";
import {ProposalJson} from "./ProposalJson.sol";

/// @title A proposal from its submission to the start of voting
library Proposals {
    using Text for string;

    function submit(
        GovState storage s,
        address proposer,
        ProposalJson.Content memory content,
        uint256 usei
    ) internal returns (uint64 id) {
        ProposalJson.check(content);
        id = ++s.lastId;
        s.open.push(id);
        Proposal storage p = s.records[id].proposal;
        (p.status, p.expedited, p.title) = (ProposalStatus.Deposit, content.expedited, content.title);
        p.endTime = SafeCast.toUint40(block.timestamp + settings(s).depositPeriod);
        deposit(s, proposer, id, usei);
    }

    function deposit(GovState storage s, address depositor, uint64 id, uint256 usei) internal {
        Record storage record = known(s, id);
        Proposal storage p = record.proposal;
        if (p.status > ProposalStatus.Voting) refuseInactive(s, id);
        if (usei != 0 && record.deposits[depositor] == 0) record.depositors.push(depositor);
        record.deposits[depositor] += usei;
        p.totalDepositUsei += SafeCast.toUint128(usei);

        GovSettings memory rules = settings(s);
        if (p.status == ProposalStatus.Voting || p.totalDepositUsei < _minimum(rules, p)) return;
        (p.status, p.votingStartTime) = (ProposalStatus.Voting, uint40(block.timestamp));
        p.endTime = p.votingStartTime + (p.expedited ? rules.expeditedVotingPeriod : rules.votingPeriod);
    }

    function known(GovState storage s, uint64 id) internal view returns (Record storage record) {
        record = s.records[id];
        ProposalStatus status = record.proposal.status;
        if (status == ProposalStatus.Absent || status == ProposalStatus.Deleted) refuseUnknown(s, id);
    }

    function settings(GovState storage s) internal view returns (GovSettings memory) {
        if (s.configured.votingPeriod != 0) return s.configured;
        return GovSettings(2 days, 3 days, 1 days, 3500e6, 7000e6, 0.334e18, 0.667e18, 0.5e18, 0.667e18, 0.334e18);
    }

    function refuseUnknown(GovState storage s, uint64 id) internal view {
        string memory detail = "it was deleted, as its deposits did not reach the minimum in time";
        if (s.lastId == 0) detail = "none has been submitted; the control openProposal opens one";
        else if (id == 0 || id > s.lastId) detail = Text.fill("the ids run from 1 to {}", s.lastId);
        Refusal.refuse(string.concat(LibString.toString(id), ": unknown proposal"), detail);
    }

    function refuseInactive(GovState storage s, uint64 id) internal view {
        Proposal storage p = s.records[id].proposal;
        string memory detail =
            p.status == ProposalStatus.Deposit
                ? Text.fill("it has {} of the {} usei that start voting", p.totalDepositUsei).fill(
                    _minimum(settings(s), p)
                )
                : Text.fill("voting ended at {}", p.endTime);
        Refusal.refuse(string.concat(LibString.toString(id), ": inactive proposal"), detail);
    }

    function _minimum(GovSettings memory rules, Proposal storage p) private view returns (uint256) {
        return p.expedited ? rules.expeditedMinDepositUsei : rules.minDepositUsei;
    }
}
