// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Evm} from "../common/Evm.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {Text} from "../common/Text.sol";

/// @title The fee and the queue that the EIP-7002 and EIP-7251 contracts share, in the real contracts' slots
abstract contract RequestQueue is LocalOnly {
    using Text for string;

    struct Kind {
        string name;
        uint256 inputLength;
        uint256 target;
        uint256 maxPerBlock;
    }

    address private constant SYSTEM = 0xffffFFFfFFffffffffffffffFfFFFfffFFFfFFfE;
    /// @dev The excess between deployment and the first end of block.
    uint256 private constant INHIBITED = type(uint256).max;
    uint256 private constant FEE_FRACTION = 17;
    uint256 private constant QUEUE_START = 4;

    uint256 private _excess;
    uint256 private _countInBlock;
    uint256 private _head;
    uint256 private _tail;

    fallback(bytes calldata input) external payable returns (bytes memory) {
        Kind memory kind = _kind();
        if (msg.sender == SYSTEM) return _endBlock(kind, input.length == 0);
        if (_excess == INHIBITED) _refuse("it is not active until the end of its first block");

        if (input.length == 0) {
            if (msg.value != 0) _refuse("reading the fee takes no value");
            return abi.encode(_fee());
        }
        if (input.length != kind.inputLength) {
            _refuse(
                Text.fill("the input has {} bytes; it takes {}, with no selector", input.length).fill(kind.inputLength)
            );
        }
        if (msg.value < _fee()) _refuse(Text.fill("the fee is {} wei and {} was sent", _fee()).fill(msg.value));
        _enqueue(kind, input);
        return "";
    }

    function _kind() internal pure virtual returns (Kind memory);

    /// @dev Turns a stored input into the form that consensus reads.
    function _toRecord(bytes memory input) internal pure virtual returns (bytes memory) {
        return input;
    }

    function _enqueue(Kind memory kind, bytes calldata input) private {
        ++_countInBlock;
        uint256 slot = _slotOf(kind, _tail++);
        bytes memory entry = abi.encodePacked(msg.sender, input);
        assembly ("memory-safe") {
            sstore(slot, caller())
            for {
                let at := 0
            } lt(at, input.length) {
                at := add(at, 32)
            } {
                slot := add(slot, 1)
                sstore(slot, calldataload(add(input.offset, at)))
            }
            log0(add(entry, 32), mload(entry))
        }
    }

    /// @dev A node sends no data. The simulator sends some, to be spared records that it would have to trace.
    function _endBlock(Kind memory kind, bool wantsRecords) private returns (bytes memory records) {
        uint256 end = Math.min(_tail, _head + kind.maxPerBlock);
        for (uint256 i = _head; wantsRecords && i < end; ++i) {
            records = bytes.concat(records, _read(kind, i));
        }
        if (end == _tail) (_head, _tail) = (0, 0);
        else _head = end;
        _excess = Math.saturatingSub((_excess == INHIBITED ? 0 : _excess) + _countInBlock, kind.target);
        _countInBlock = 0;
    }

    function _read(Kind memory kind, uint256 index) private view returns (bytes memory) {
        uint256 slot = _slotOf(kind, index);
        bytes memory input = new bytes(kind.inputLength);
        address source;
        assembly ("memory-safe") {
            source := sload(slot)
            for {
                let at := 0
            } lt(at, mload(input)) {
                at := add(at, 32)
            } {
                slot := add(slot, 1)
                mstore(add(add(input, 32), at), sload(slot))
            }
        }
        return abi.encodePacked(source, _toRecord(input));
    }

    /// @dev About e^(excess / 17), by its Taylor series. It wraps as the real bytecode does.
    function _fee() private view returns (uint256) {
        unchecked {
            uint256 excess = _excess;
            uint256 sum;
            uint256 term = FEE_FRACTION;
            for (uint256 i = 1; term != 0; ++i) {
                sum += term;
                term = (term * excess) / (FEE_FRACTION * i);
            }
            return sum / FEE_FRACTION;
        }
    }

    function _refuse(string memory cause) private view {
        Evm.report(string.concat("Ethereum ", _kind().name, ": ", cause), "");
        assembly ("memory-safe") {
            revert(0, 0)
        }
    }

    function _slotOf(Kind memory kind, uint256 index) private pure returns (uint256) {
        return QUEUE_START + index * (1 + Math.ceilDiv(kind.inputLength, 32));
    }
}
