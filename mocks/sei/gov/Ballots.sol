// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {SignedMath} from "@openzeppelin/contracts/utils/math/SignedMath.sol";
import {LibString} from "solady/src/utils/LibString.sol";
import {ISeiGov as I} from "../../../contracts/sei/ISeiGov.sol";
import {ProposalStatus, Vote} from "../ISeiGovControls.sol";
import {Dec} from "../lib/Dec.sol";
import {Refusal} from "../lib/Refusal.sol";
import {GovState, Record, Round} from "./GovState.sol";
import {Proposals} from "./Proposals.sol";

/// @title Casting a vote
library Ballots {
    string private constant OPTIONS = "1 is yes, 2 abstain, 3 no and 4 veto";

    function vote(GovState storage s, address voter, bytes calldata args) internal {
        (uint64 id, int32 option) = abi.decode(args, (uint64, int32));
        if (!_isOption(option)) _refuse(option == 0 ? "VOTE_OPTION_UNSPECIFIED" : LibString.toString(option), OPTIONS);
        uint64[4] memory weights;
        weights[uint32(option) - 1] = uint64(Dec.ONE);
        _cast(s, voter, id, weights);
    }

    function voteWeighted(GovState storage s, address voter, bytes calldata args) internal {
        (uint64 id, I.WeightedVoteOption[] memory options) = abi.decode(args, (uint64, I.WeightedVoteOption[]));
        _cast(s, voter, id, _weigh(options));
    }

    function list(Record storage record) internal view returns (Vote[] memory votes) {
        Round storage round = record.rounds[record.round];
        votes = new Vote[](round.voters.length);
        for (uint256 i; i < votes.length; ++i) {
            votes[i] = Vote(round.voters[i], round.weights[round.voters[i]]);
        }
    }

    function _cast(GovState storage s, address voter, uint64 id, uint64[4] memory weights) private {
        Record storage record = Proposals.known(s, id);
        if (record.proposal.status != ProposalStatus.Voting) Proposals.refuseInactive(s, id);
        Round storage round = record.rounds[record.round];
        uint64[4] memory old = round.weights[voter];
        if (old[0] | old[1] | old[2] | old[3] == 0) round.voters.push(voter);
        round.weights[voter] = weights;
    }

    function _weigh(I.WeightedVoteOption[] memory options) private pure returns (uint64[4] memory weights) {
        if (options.length > 4) Refusal.refuse("too many vote options provided: maximum allowed is 4");
        int256[4] memory parsed;
        for (uint256 i; i < options.length; ++i) {
            parsed[i] = _parse(options[i].weight);
        }
        if (options.length == 0) revert Refusal.Refused(": invalid request", "invalid request (it has no options)");

        uint256 total;
        for (uint256 i; i < options.length; ++i) {
            int32 option = options[i].option;
            if (parsed[i] <= 0 || parsed[i] > int256(Dec.ONE))
                _refuse(_json(option, parsed[i]), "a weight must be above 0 and at most 1");
            if (!_isOption(option)) _refuse(_json(option, parsed[i]), OPTIONS);
            if (weights[uint32(option) - 1] != 0) _refuse("Duplicated vote option", LibString.toString(option));
            total += weights[uint32(option) - 1] = uint64(uint256(parsed[i]));
        }
        if (total > Dec.ONE) _refuse("Total weight overflow 1.00", Dec.toString(total));
        if (total < Dec.ONE) _refuse("Total weight lower than 1.00", Dec.toString(total));
    }

    function _parse(string memory text) private pure returns (int256) {
        (bool valid, int256 weight) = Dec.parse(bytes(text));
        if (!valid)
            Refusal.refuse(string.concat("invalid weight format: ", text), 'give a decimal text such as "0.25"');
        return weight;
    }

    function _json(int32 option, int256 weight) private pure returns (string memory) {
        string memory first = option == 0 ? "" : string.concat('"option":', LibString.toString(option), ",");
        return
            string.concat("{", first, '"weight":"', weight < 0 ? "-" : "", Dec.toString(SignedMath.abs(weight)), '"}');
    }

    function _isOption(int32 option) private pure returns (bool) {
        return option >= 1 && option <= 4;
    }

    function _refuse(string memory problem, string memory detail) private pure {
        Refusal.refuse(string.concat(problem, ": invalid vote option"), detail);
    }
}
