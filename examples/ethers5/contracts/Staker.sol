// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {MONAD_STAKING} from "stakesim/contracts/monad/IMonadStaking.sol";
import {SEI_STAKING} from "stakesim/contracts/sei/ISeiStaking.sol";

contract Staker {
    function stakeOnMonad(uint64 validator) external payable {
        MONAD_STAKING.delegate{value: msg.value}(validator);
    }

    function stakeOnSei(string calldata validator) external payable {
        SEI_STAKING.delegate{value: msg.value}(validator);
    }
}
