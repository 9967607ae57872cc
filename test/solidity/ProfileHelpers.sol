// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IMonadStaking, MONAD_STAKING} from "../../contracts/monad/IMonadStaking.sol";
import {MONAD_RESERVE_BALANCE} from "../../contracts/monad/IReserveBalance.sol";

/// @title Leaves so many bytes of code
contract Sized {
    constructor(uint256 size) {
        assembly ("memory-safe") {
            return(mload(0x40), size)
        }
    }
}

/// @title What an EIP-7702 account delegates to, and a factory
contract Agent {
    receive() external payable {} // solhint-disable-line no-empty-blocks

    function deploy(uint256 size) external {
        new Sized(size);
    }

    /// @return dipped Asked of the precompile after the call.
    function run(address target, uint256 value, bytes memory data) public payable returns (bool dipped) {
        (bool succeeded, ) = target.call{value: value}(data);
        assert(succeeded);
        if (block.chainid == 143) dipped = MONAD_RESERVE_BALANCE.dippedIntoReserve();
    }

    /// @dev Dips, and has the money back before the transaction ends.
    function lend(Agent borrower, uint256 value) external returns (bool during, bool afterwards) {
        during = run(address(borrower), value, "");
        borrower.run(address(this), value, "");
        afterwards = MONAD_RESERVE_BALANCE.dippedIntoReserve();
    }

    function refund() external payable {
        run(msg.sender, msg.value, "");
    }
}

/// @title Calls Monad as liquid-staking pools do: within the chain's price plus 10,000, and catching a failure
contract CappedPool {
    uint256 private constant MARGIN = 10_000;

    event Outcome(bool succeeded);

    function stake() external payable {
        MONAD_STAKING.delegate{value: msg.value, gas: 260_850 + MARGIN}(proposer());
    }

    function unstake(uint64 id, uint256 amount, uint256 gas) external {
        try MONAD_STAKING.undelegate{gas: gas}(id, amount, 0) {
            emit Outcome(true);
        } catch {
            emit Outcome(false);
        }
    }

    function withdraw(uint64 id) external {
        MONAD_STAKING.withdraw{gas: 68_675 + MARGIN}(id, 0);
    }

    function proposer() public returns (uint64) {
        return IMonadStaking(MONAD_STAKING).getProposerValId{gas: 100 + MARGIN}();
    }
}
