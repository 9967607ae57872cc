// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {WITHDRAWAL_REQUEST_CONTRACT} from "stakesim/contracts/ethereum/interfaces/RequestContracts.sol";
import {MONAD_STAKING} from "stakesim/contracts/monad/IMonadStaking.sol";
import {SEI_ADDR} from "stakesim/contracts/sei/ISeiAddr.sol";
import {SEI_STAKING} from "stakesim/contracts/sei/ISeiStaking.sol";
import {EthereumSim, FenineSim, MonadSim, SeiSim, Sim} from "stakesim/foundry/Stakesim.sol";

contract StakingTest {
    string[] private _seiValidators;

    receive() external payable {}

    function setUp() public {
        MonadSim.install();
        _seiValidators = SeiSim.install();
        FenineSim.install();
        EthereumSim.install();
    }

    function testMonadPaysStakeAndRewardsTwoEpochsLater() public {
        uint256 before = address(this).balance;
        MONAD_STAKING.delegate{value: 9000 ether}(1);
        MonadSim.nextEpoch();
        MONAD_STAKING.undelegate(1, 9000 ether, 0);
        MonadSim.advanceEpochs(1, 10_009 ether);

        string memory reason = Sim.reasonOf(address(MONAD_STAKING), 0, abi.encodeCall(MONAD_STAKING.withdraw, (1, 0)));
        assert(
            keccak256(bytes(reason)) == keccak256("Monad withdraw: withdrawal not ready (epoch 3, claimable from 4)")
        );
        MonadSim.nextEpoch();
        MONAD_STAKING.withdraw(1, 0);
        assert(address(this).balance == before + 8.55 ether);
    }

    function testMonadFailsWithBareText() public {
        uint64 id = MonadSim.addValidator(address(this), 10_000_000 ether, 0);
        MonadSim.snapshot();
        MonadSim.reward(1, 1 ether);
        (bool succeeded, bytes memory output) = address(MONAD_STAKING).call(
            abi.encodeCall(MONAD_STAKING.undelegate, (id, 1, 0))
        );
        assert(!succeeded && keccak256(output) == keccak256("insufficient stake"));
    }

    function testSeiPaysWhatASlashLeaves() public {
        string memory validator = _seiValidators[0];
        uint256 before = address(this).balance;
        SEI_STAKING.delegate{value: 1000 ether}(validator);
        SeiSim.reward(validator, 10 ether);
        assert(SeiSim.slash(validator, 0.1e18, SeiSim.CURRENT, SeiSim.CURRENT) == 200e6);
        SeiSim.jail(validator);
        assert(SEI_STAKING.validator(validator).jailed);

        SEI_STAKING.undelegate(validator, 900e6);
        SeiSim.advanceTime(SeiSim.params().unbondingTime);
        assert(address(this).balance == before - 100 ether + 4.75 ether);
    }

    function testSeiKnowsAKeyOnlyOnceItIsAssociated() public {
        address alice = address(0xA11CE);
        bytes memory lookUp = abi.encodeCall(SEI_ADDR.getSeiAddr, (alice));
        assert(bytes(Sim.reasonOf(address(SEI_ADDR), 0, lookUp)).length != 0);
        SeiSim.associate(alice);
        assert(SEI_ADDR.getEvmAddr(SEI_ADDR.getSeiAddr(alice)) == alice);
    }

    function testFenineAdmitsAndRewards() public {
        address validator = FenineSim.system().getActiveValidators()[0];
        FenineSim.invite(validator, address(this));
        FenineSim.system().stakeToValidator{value: 10_000 ether}(validator);
        FenineSim.nextEpoch(600 ether);
        uint256 before = address(this).balance;
        FenineSim.system().claimDelegatorReward(validator);
        // 95 FEN, of which a lone delegator keeps 85%, less 10% tax.
        assert(address(this).balance == before + 72.675 ether);
    }

    function testEthereumDequeuesSixteenRequestsABlock() public {
        for (uint256 i; i < 17; ++i) {
            (bool sent, ) = WITHDRAWAL_REQUEST_CONTRACT.call{value: 1}(new bytes(56));
            assert(sent);
        }
        (bytes memory records, ) = EthereumSim.endBlock();
        assert(records.length == 16 * 76);
    }
}
