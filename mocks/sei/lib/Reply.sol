// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @dev Every Sei event has one indexed argument.
struct Log {
    bytes32 signature;
    bytes32 subject;
    bytes data;
}

/// @dev What {SeiChain} hands back to a precompile, which emits the logs from its own address.
struct Reply {
    bytes output;
    Log[] logs;
}

library Replies {
    function answer(bytes memory output) internal pure returns (Reply memory reply) {
        reply.output = output;
    }

    function success() internal pure returns (Reply memory) {
        return answer(abi.encode(true));
    }

    function log(
        Reply memory reply,
        bytes32 signature,
        address subject,
        bytes memory data
    ) internal pure returns (Reply memory) {
        return log(reply, signature, bytes32(uint256(uint160(subject))), data);
    }

    function log(
        Reply memory reply,
        bytes32 signature,
        bytes32 subject,
        bytes memory data
    ) internal pure returns (Reply memory) {
        (Log[] memory logs, Log memory next) = (reply.logs, Log(signature, subject, data));
        // `new` would fill the longer array with empty logs first.
        assembly ("memory-safe") {
            let size := shl(5, add(mload(logs), 1))
            let longer := mload(0x40)
            mstore(0x40, add(longer, add(size, 32)))
            mcopy(longer, logs, size)
            mstore(longer, shr(5, size))
            mstore(add(longer, size), next)
            logs := longer
        }
        reply.logs = logs;
        return reply;
    }
}
