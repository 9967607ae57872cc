// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {WITHDRAWAL_REQUEST_CONTRACT} from "stakesim/contracts/ethereum/interfaces/RequestContracts.sol";

/// @title A withdrawal address that exits its validators. Anyone may call it, so it is not for real money.
contract ValidatorOwner {
    error RequestFailed();

    /// @dev The value pays the fee. An amount of 0 asks for a full exit.
    function requestExit(bytes calldata pubkey) external payable {
        (bool sent, ) = WITHDRAWAL_REQUEST_CONTRACT.call{value: msg.value}(abi.encodePacked(pubkey, uint64(0)));
        if (!sent) revert RequestFailed();
    }
}
