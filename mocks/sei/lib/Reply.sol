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
        Log[] memory logs = new Log[](reply.logs.length + 1);
        for (uint256 i; i < reply.logs.length; ++i) {
            logs[i] = reply.logs[i];
        }
        logs[reply.logs.length] = Log(signature, subject, data);
        return Reply(reply.output, logs);
    }
}
