// SPDX-License-Identifier: MIT
// solhint-disable one-contract-per-file
pragma solidity ^0.8.20;

// solhint-disable no-console
import {console} from "hardhat/console.sol";

contract Bank {
    mapping(address => uint256) public balanceOf;

    error TooMuch(uint256 asked);

    function deposit() external payable {
        console.log("deposit", msg.value);
        balanceOf[msg.sender] += msg.value;
    }

    function withdraw(uint256 amount) external {
        console.log("withdraw", amount);
        if (amount > balanceOf[msg.sender]) revert TooMuch(amount);
        balanceOf[msg.sender] -= amount;
    }

    function forward(address target, bytes calldata data) external payable {
        (bool succeeded, bytes memory output) = target.call{value: msg.value}(data);
        assembly {
            if iszero(succeeded) {
                revert(add(output, 32), mload(output))
            }
        }
    }
}

/// @dev The gas reporter asks the node about a proxy while it handles a request.
contract Proxy {
    address private immutable _TARGET;

    constructor(address target) {
        _TARGET = target;
    }

    fallback(bytes calldata input) external payable returns (bytes memory) {
        (bool succeeded, bytes memory output) = _TARGET.delegatecall(input);
        assembly {
            if iszero(succeeded) {
                revert(add(output, 32), mload(output))
            }
        }
        return output;
    }

    receive() external payable {} // solhint-disable-line no-empty-blocks
}
