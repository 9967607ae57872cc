// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @title A scenario's contract account: it makes the call that it is asked to, and has no `receive`
contract ScenarioAccount {
    enum Via {
        Call,
        Delegatecall,
        Staticcall
    }

    /// @dev Deployed only to make a call from a constructor.
    constructor(address target, bytes memory data) payable {
        forward(Via.Call, target, data, msg.value);
    }

    /// @dev A failure is passed on unchanged.
    function forward(Via via, address target, bytes memory data, uint256 value) public returns (bytes memory output) {
        bool succeeded;
        if (via == Via.Call) (succeeded, output) = target.call{value: value}(data);
        else if (via == Via.Delegatecall) (succeeded, output) = target.delegatecall(data);
        else (succeeded, output) = target.staticcall(data);
        assembly ("memory-safe") {
            if iszero(succeeded) {
                revert(add(output, 32), mload(output))
            }
        }
    }
}
