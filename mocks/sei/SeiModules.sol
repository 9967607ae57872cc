// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ISeiBank, SEI_BANK} from "../../contracts/sei/ISeiBank.sol";
import {ISeiGov, SEI_GOV} from "../../contracts/sei/ISeiGov.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {Bank} from "./bank/Bank.sol";
import {Ballots} from "./gov/Ballots.sol";
import {GovState, Record} from "./gov/GovState.sol";
import {Outcome} from "./gov/Outcome.sol";
import {ProposalJson} from "./gov/ProposalJson.sol";
import {Proposals} from "./gov/Proposals.sol";
import {Tally} from "./gov/Tally.sol";
import {Count, GovSettings, ISeiGovControls, Proposal, Turnout, Vote} from "./ISeiGovControls.sol";
import {Accounts} from "./keeper/Accounts.sol";
import {Dec} from "./lib/Dec.sol";
import {Links} from "./lib/Links.sol";
import {Refusal} from "./lib/Refusal.sol";

/// @title The gov and bank modules: the proposals and their deposits, behind those two precompiles
/// @dev Each precompile makes the checks common to its functions, then passes its selector and arguments here.
contract SeiModules is ISeiGovControls, LocalOnly {
    GovState private _state;

    error NotPrecompile(address caller);

    function gov(address caller, bytes4 id, bytes calldata args) external payable returns (bytes memory) {
        if (msg.sender != address(SEI_GOV)) revert NotPrecompile(msg.sender);
        Links.checkLinked(caller);
        if (id == ISeiGov.submitProposal.selector) return abi.encode(_submit(caller, abi.decode(args, (string))));
        if (id == ISeiGov.deposit.selector) _deposit(caller, abi.decode(args, (uint64)));
        else if (id == ISeiGov.vote.selector) Ballots.vote(_state, caller, args);
        else Ballots.voteWeighted(_state, caller, args);
        return abi.encode(true);
    }

    /// @dev The rest is open to all, as it may be reached by DELEGATECALL and changes nothing.
    function bank(address caller, bytes4 id, bytes calldata args) external payable returns (bytes memory) {
        if (id != ISeiBank.sendNative.selector) return Bank.answer(caller, id, args);
        if (msg.sender != address(SEI_BANK)) revert NotPrecompile(msg.sender);
        Bank.sendNative(caller, abi.decode(args, (string)));
        return abi.encode(true);
    }

    function configure(GovSettings calldata next) external onlyController {
        if (next.depositPeriod == 0 || next.votingPeriod == 0 || next.expeditedVotingPeriod == 0)
            Refusal.refuse("each period must be above 0");
        uint64[5] memory ratios = [
            next.quorum,
            next.expeditedQuorum,
            next.threshold,
            next.expeditedThreshold,
            next.vetoThreshold
        ];
        for (uint256 i; i < ratios.length; ++i) {
            if (ratios[i] > Dec.ONE) Refusal.refuse("each quorum and threshold must be at most 1");
        }
        _state.configured = next;
    }

    function openProposal(string calldata title, bool expedited) external payable onlyController returns (uint64) {
        ProposalJson.Content memory content = ProposalJson.Content(title, "none", "", expedited);
        return Proposals.submit(_state, msg.sender, content, Accounts.useiSent());
    }

    function count(uint64 id, Count memory sofar) external returns (Count memory) {
        Tally.advance(_state.records[id], sofar);
        return sofar;
    }

    function close(uint64 id, Turnout calldata turnout) external onlyController {
        Outcome.close(_state, id, turnout);
    }

    function due() external view returns (uint64 id, uint256 endTime, uint256 shortestPeriod) {
        return Outcome.due(_state);
    }

    function proposal(uint64 id) external view returns (Proposal memory) {
        return _existing(id).proposal;
    }

    function votes(uint64 id) external view returns (Vote[] memory) {
        return Ballots.list(_existing(id));
    }

    function settings() external view returns (GovSettings memory) {
        return Proposals.settings(_state);
    }

    function _submit(address caller, string memory json) private returns (uint64) {
        ProposalJson.Content memory content = ProposalJson.parse(json);
        return Proposals.submit(_state, caller, content, Accounts.useiSent());
    }

    function _deposit(address caller, uint64 id) private {
        if (msg.value == 0) Refusal.refuse("set `value` field to non-zero to deposit fund");
        Proposals.deposit(_state, caller, id, Accounts.useiSent());
    }

    function _existing(uint64 id) private view returns (Record storage) {
        if (id == 0 || id > _state.lastId) Proposals.refuseUnknown(_state, id);
        return _state.records[id];
    }
}
