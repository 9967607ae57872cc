// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @title How {SeiChain} fails. The precompiles report it, and return nothing.
library Refusal {
    /// @param text The chain's own words, as `eth_getVMError` gives them.
    /// @param cause For people, with the numbers that matter.
    error Refused(string text, string cause);

    string internal constant INVALID = "rpc error: code = InvalidArgument desc = ";
    string internal constant NOT_FOUND = "rpc error: code = NotFound desc = ";
    string internal constant INTERNAL = "rpc error: code = Internal desc = ";

    function refuse(string memory text) internal pure {
        revert Refused(text, text);
    }

    function refuse(string memory text, string memory detail) internal pure {
        revert Refused(text, string.concat(text, " (", detail, ")"));
    }

    /// @dev For queries, whose texts carry a gRPC status that people can do without.
    function refuseQuery(string memory status, string memory text) internal pure {
        revert Refused(string.concat(status, text), text);
    }
}
