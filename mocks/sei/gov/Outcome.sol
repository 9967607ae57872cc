// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Evm} from "../../common/Evm.sol";
import {GovSettings, Proposal, ProposalStatus, Turnout} from "../ISeiGovControls.sol";
import {Dec} from "../lib/Dec.sol";
import {WEI_PER_USEI} from "../SeiState.sol";
import {ABSTAIN, GovState, Record, VETO, YES} from "./GovState.sol";
import {Proposals} from "./Proposals.sol";

/// @title What the end of a block does with a proposal whose period is over
library Outcome {
    uint256 private constant REFUNDS_AT_ONCE = 50;

    function close(GovState storage s, uint64 id, Turnout calldata turnout) internal {
        Record storage record = s.records[id];
        Proposal storage p = record.proposal;
        if (p.status == ProposalStatus.Deposit) return _end(s, id, ProposalStatus.Deleted, true);

        GovSettings memory rules = Proposals.settings(s);
        (bool passes, bool burns) = _judge(turnout, rules, p.expedited);
        bool goesOn = p.expedited && !passes;
        if (!goesOn && !burns && !_refund(record)) return;

        ++record.round;
        for (uint256 i; i < turnout.byOption.length; ++i) {
            p.tallyUsei[i] = uint128(turnout.byOption[i] / Dec.ONE);
        }
        if (goesOn) (p.expedited, p.endTime) = (false, p.votingStartTime + rules.votingPeriod);
        else _end(s, id, passes ? ProposalStatus.Passed : ProposalStatus.Rejected, burns);
    }

    function due(GovState storage s) internal view returns (uint64 id, uint256 endTime, uint256 shortestPeriod) {
        endTime = type(uint256).max;
        for (uint256 i; i < s.open.length; ++i) {
            uint256 its = s.records[s.open[i]].proposal.endTime;
            if (its < endTime) (id, endTime) = (s.open[i], its);
        }
        GovSettings memory rules = Proposals.settings(s);
        shortestPeriod = Math.min(rules.depositPeriod, Math.min(rules.votingPeriod, rules.expeditedVotingPeriod));
    }

    function _end(GovState storage s, uint64 id, ProposalStatus status, bool burns) private {
        Proposal storage p = s.records[id].proposal;
        p.status = status;
        if (burns) Evm.destroy(p.totalDepositUsei * WEI_PER_USEI);
        uint256 index;
        while (s.open[index] != id) ++index;
        s.open[index] = s.open[s.open.length - 1];
        s.open.pop();
    }

    function _refund(Record storage record) private returns (bool isDone) {
        for (uint256 left = Math.min(record.depositors.length, REFUNDS_AT_ONCE); left != 0; --left) {
            address depositor = record.depositors[record.depositors.length - 1];
            record.depositors.pop();
            Evm.credit(depositor, record.deposits[depositor] * WEI_PER_USEI);
        }
        return record.depositors.length == 0;
    }

    function _judge(
        Turnout calldata t,
        GovSettings memory rules,
        bool expedited
    ) private pure returns (bool passes, bool burns) {
        if (t.bonded == 0) return (false, false);
        if (_ratio(t.voted, t.bonded) < (expedited ? rules.expeditedQuorum : rules.quorum)) return (false, true);
        uint256 decided = t.voted - t.byOption[ABSTAIN];
        if (decided == 0) return (false, false);
        if (_ratio(t.byOption[VETO], t.voted) > rules.vetoThreshold) return (false, true);
        passes = _ratio(t.byOption[YES], decided) > (expedited ? rules.expeditedThreshold : rules.threshold);
    }

    function _ratio(uint256 part, uint256 whole) private pure returns (uint256) {
        return Dec.mulQuo(part, 1, whole);
    }
}
