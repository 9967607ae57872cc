// SPDX-License-Identifier: MIT
// solhint-disable one-contract-per-file
pragma solidity ^0.8.20;

import {MONAD_STAKING} from "stakesim/contracts/monad/IMonadStaking.sol";
import {MONAD_RESERVE_BALANCE} from "stakesim/contracts/monad/IReserveBalance.sol";
import {MONAD_CHEATS, MonadNative} from "stakesim/foundry/MonadNative.sol";
import {EthereumSim, FenineSim, MonadSim, SeiSim, Sim} from "stakesim/foundry/Stakesim.sol";

interface IVm {
    function prank(address sender) external;
    function startPrank(address sender, address origin) external;
    function stopPrank() external;
    function getLabel(address account) external view returns (string memory);
}

IVm constant VM = IVm(0x7109709ECfa91a80626fF3989D68f67F5b1DD12D);

contract Echo {
    function callers() external view returns (address, address) {
        return (msg.sender, tx.origin); // solhint-disable-line avoid-tx-origin
    }
}

contract PrankTest {
    address private constant ALICE = address(0xA11CE);
    address private constant BOB = address(0xB0B);

    Echo private _echo = new Echo();

    function testControlsLeaveAStandingPrank() public {
        VM.startPrank(ALICE, BOB);
        _runControls();
        (address sender, address origin) = _echo.callers();
        assert(sender == ALICE && origin == BOB);
        VM.stopPrank();
        (sender, ) = _echo.callers();
        assert(sender == address(this));
    }

    function testControlsLeaveASinglePrank() public {
        VM.prank(ALICE);
        _runControls();
        (address first, ) = _echo.callers();
        (address second, ) = _echo.callers();
        assert(first == ALICE && second == address(this));
    }

    function testAddressesAreLabelled() public {
        _runControls();
        assert(keccak256(bytes(VM.getLabel(address(MONAD_STAKING)))) == keccak256("MonadStaking"));
        assert(keccak256(bytes(VM.getLabel(address(0x1001)))) == keccak256("NFTPassport"));
    }

    function _runControls() private {
        MonadSim.install();
        MonadSim.advanceEpochs(1, MonadSim.BLOCK_REWARD);
        SeiSim.reward(SeiSim.install()[0], 1 ether);
        SeiSim.advanceTime(1 days);
        FenineSim.install();
        FenineSim.invite(address(0xfe0001), ALICE);
        FenineSim.nextEpoch();
        EthereumSim.install();
        EthereumSim.endBlock();
    }
}

contract ProfileTest {
    function testMonad() public {
        MonadSim.installMainnet();
        (uint64 epoch, ) = MONAD_STAKING.getEpoch();
        assert(block.chainid == 143 && epoch == 1000 && MONAD_STAKING.getProposerValId() != 0);
        assert(!MONAD_RESERVE_BALANCE.dippedIntoReserve());
        MonadSim.setProposer(2);
        MonadSim.nextEpoch();
        assert(MONAD_STAKING.getProposerValId() == 2);
    }

    function testSei() public {
        SeiSim.installTestnet();
        assert(block.chainid == 1328);
        assert(bytes(Sim.reasonOf(address(0x1006), 1 ether, "")).length != 0);
    }
}

/// @dev As a test that was written for Foundry's Monad mode, and then as our controls drive that mode.
contract CheatCodeTest {
    address private constant AUTH = address(0xA1);

    uint64 private _id;

    function setUp() public {
        MonadSim.installAsFoundry();
        MONAD_CHEATS.setEpoch(5, false);
        _id = MonadNative.addValidator(AUTH, 10_000_000 ether, 0.1e18);
    }

    function testCheatCodes() public {
        MONAD_CHEATS.epochBoundary(6);
        MONAD_CHEATS.blockReward(AUTH, 10 ether);
        assert(_unclaimed() == 9 ether && MONAD_STAKING.getProposerValId() == _id && block.number == 1);
        try MONAD_CHEATS.epochBoundary(6) {
            assert(false);
        } catch {
            (uint64 epoch, bool inDelay) = MONAD_STAKING.getEpoch();
            assert(epoch == 6 && !inDelay);
        }
    }

    function testControlsThroughCheatCodes() public {
        assert(MonadNative.nextEpoch() == 6);
        MonadNative.rewardThenNextEpoch(10 ether);
        MonadNative.reward(_id, 10 ether);
        assert(_unclaimed() == 18 ether);
    }

    /// @dev The generator of secp256k1 is the public key of the private key 1, whose address is well known.
    function testAValidatorWithARealKeyGoesByItsAddress() public {
        address author = 0x7E5F4552091A69125d5DfCb7b8C2659029395Bdf;
        bytes memory key = hex"0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";
        bytes memory payload = abi.encodePacked(key, new bytes(48), author, uint256(10_000_000 ether), uint256(0));
        _id = MONAD_STAKING.addValidator{value: 10_000_000 ether}(payload, new bytes(64), new bytes(96));
        MonadNative.nextEpoch();
        MonadNative.reward(_id, 1 ether);
        assert(_unclaimed() == 1 ether);
    }

    function _unclaimed() private returns (uint256) {
        (, bytes memory record) = address(MONAD_STAKING).call(abi.encodeCall(MONAD_STAKING.getValidator, (_id)));
        return abi.decode(record, (uint256[6]))[5];
    }
}
