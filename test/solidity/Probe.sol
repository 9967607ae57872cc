// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @title Shows what a contract sees of a call. It has no `receive`.
contract Probe {
    enum Kind {
        Call,
        Delegatecall,
        Staticcall
    }

    error Wrapped(uint256 code);

    function observe(
        Kind kind,
        address target,
        bytes memory data,
        uint256 gasLimit
    ) public payable returns (bool succeeded, bytes memory output, uint256 gasUsed) {
        gasUsed = gasleft();
        if (kind == Kind.Call) (succeeded, output) = target.call{value: msg.value, gas: gasLimit}(data);
        else if (kind == Kind.Delegatecall) (succeeded, output) = target.delegatecall{gas: gasLimit}(data);
        else (succeeded, output) = target.staticcall{gas: gasLimit}(data);
        gasUsed -= gasleft();
    }

    /// @dev Passes a failure on unchanged, as a high-level call does.
    function forward(Kind kind, address target, bytes memory data) external payable returns (bytes memory) {
        (bool succeeded, bytes memory output, ) = observe(kind, target, data, gasleft());
        assembly ("memory-safe") {
            if iszero(succeeded) {
                revert(add(output, 32), mload(output))
            }
        }
        return output;
    }

    /// @dev Catches a failure and raises its own.
    function wrap(address target, bytes memory data, uint256 gasLimit) external payable {
        (bool succeeded, , ) = observe(Kind.Call, target, data, gasLimit);
        if (!succeeded) revert Wrapped(7);
    }
}

/// @title A probe that takes ether, unless told to refuse it
contract Payee is Probe {
    bool public refuses;
    uint256 public calls;

    error Refused();

    receive() external payable {
        if (refuses) revert Refused();
        ++calls;
    }

    function refuse() external {
        refuses = true;
    }
}
