// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {MONAD_STAKING} from "stakesim/contracts/monad/IMonadStaking.sol";
import {Shares} from "./Shares.sol";

contract MonadPool is Shares {
    uint64 private constant VALIDATOR = 1;

    mapping(uint8 withdrawId => address) public leaver;

    function deposit() external payable {
        _mint(totalAssets() - msg.value);
        MONAD_STAKING.delegate{value: msg.value}(VALIDATOR);
    }

    function compound() external {
        MONAD_STAKING.compound(VALIDATOR);
    }

    /// @dev Only active stake can be undelegated. So rewards are paid at once, and the rest through `claim`.
    function leave(uint8 withdrawId) external {
        uint256 worth = _burnAll(totalAssets());
        if (worth == 0) revert NothingToPay();
        MONAD_STAKING.claimRewards(VALIDATOR);
        uint256 cash = worth < address(this).balance ? worth : address(this).balance;
        if (cash < worth) {
            leaver[withdrawId] = msg.sender;
            MONAD_STAKING.undelegate(VALIDATOR, worth - cash, withdrawId);
        }
        if (cash != 0) _pay(cash);
    }

    /// @dev The pay-out runs no code and adds what the stake earned while leaving, so it is measured.
    function claim(uint8 withdrawId) external {
        if (leaver[withdrawId] != msg.sender) revert NothingToPay();
        uint256 before = address(this).balance;
        MONAD_STAKING.withdraw(VALIDATOR, withdrawId);
        _pay(address(this).balance - before);
    }

    /// @dev Not `view`: the precompile refuses STATICCALL.
    function totalAssets() public returns (uint256) {
        (uint256 active, , uint256 rewards, uint256 pending, uint256 later, , ) = MONAD_STAKING.getDelegator(
            VALIDATOR,
            address(this)
        );
        return active + rewards + pending + later + address(this).balance;
    }
}
