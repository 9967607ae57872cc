// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {SEI_ADDR} from "stakesim/contracts/sei/ISeiAddr.sol";
import {SEI_BANK} from "stakesim/contracts/sei/ISeiBank.sol";
import {SEI_GOV} from "stakesim/contracts/sei/ISeiGov.sol";
import {SEI_STAKING} from "stakesim/contracts/sei/ISeiStaking.sol";
import {SeiSim} from "stakesim/foundry/SeiSim.sol";
import {GovSettings, ProposalStatus} from "stakesim/mocks/sei/ISeiGovControls.sol";

contract SeiGovTest {
    function testAVotePassesAProposal() public {
        SEI_STAKING.delegate{value: 2000 ether}(SeiSim.install()[0]);
        uint64 id = SeiSim.openProposal("Proposal", false);
        SEI_GOV.vote(id, 1);
        assert(SeiSim.votes(id)[0].voter == address(this));

        SeiSim.advanceTime(3 days);
        assert(SeiSim.proposal(id).status == ProposalStatus.Passed);
        assert(SeiSim.proposal(id).tallyUsei[0] == 2000e6);
    }

    function testADepositComesBack() public {
        SeiSim.install();
        GovSettings memory rules = SeiSim.govParams();
        (rules.quorum, rules.votingPeriod) = (0, 60);
        SeiSim.setGovParams(rules);

        uint256 before = address(this).balance;
        SEI_GOV.submitProposal{value: 3500 ether}('{"title": "Proposal", "description": "None"}');
        SeiSim.advanceTime(59);
        assert(address(this).balance == before - 3500 ether);
        SeiSim.advanceTime(1);
        assert(address(this).balance == before);
    }

    function testBankPaysASeiAddress() public {
        SeiSim.install();
        address alice = address(0xA11CE);
        SeiSim.associate(alice);
        SEI_BANK.sendNative{value: 1 ether}(SEI_ADDR.getSeiAddr(alice));
        assert(SEI_BANK.balance(alice, "usei") == 1e6);
    }
}
