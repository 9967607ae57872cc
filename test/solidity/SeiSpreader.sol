// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {SEI_STAKING} from "../../contracts/sei/ISeiStaking.sol";

/// @title Enters and leaves many validators in one transaction, as a pool does
contract SeiSpreader {
    function delegate(string[] calldata validators) external payable {
        for (uint256 i; i < validators.length; ++i) {
            SEI_STAKING.delegate{value: msg.value / validators.length}(validators[i]);
        }
    }

    function undelegate(string[] calldata validators, uint256 usei) external {
        for (uint256 i; i < validators.length; ++i) {
            SEI_STAKING.undelegate(validators[i], usei);
        }
    }
}
