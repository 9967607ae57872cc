// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Evm} from "../common/Evm.sol";
import {LocalOnly} from "../common/LocalOnly.sol";

/// @title For each of Sei's other precompiles: an empty address would accept any call and keep its value
contract SeiUnsimulatedMock is LocalOnly {
    uint160 private constant BANK = 0x1001;
    uint160 private constant ORACLE = 0x1008;
    string private constant RETIRED = "oracle precompile is retired; oracle data queries are disabled";

    fallback() external payable {
        uint160 at = uint160(address(this));
        if (at == ORACLE && msg.value == 0 && _isOracleQuery()) {
            Evm.report(string.concat("Sei oracle: ", RETIRED), RETIRED);
            revert(RETIRED);
        }
        string memory reason = string.concat(
            "Sei ",
            _name(at),
            ": this precompile is not simulated (only staking, distribution, addr, gov and bank are)"
        );
        Evm.report(reason, "precompile is not simulated");
        Evm.abort();
    }

    function _isOracleQuery() private pure returns (bool) {
        return
            msg.sig == bytes4(keccak256("getExchangeRates()")) ||
            msg.sig == bytes4(keccak256("getOracleTwaps(uint64)"));
    }

    function _name(uint160 at) private pure returns (string memory) {
        // From 0x…1001 on. Under DELEGATECALL the address is the caller's.
        string[21] memory names = [
            "bank",
            "wasmd",
            "json",
            "",
            "",
            "gov",
            "",
            "oracle",
            "ibc",
            "pointerview",
            "pointer",
            "solo",
            "auth",
            "authz",
            "evidence",
            "",
            "p256",
            "mint",
            "params",
            "slashing",
            "upgrade"
        ];
        return at >= BANK && at - BANK < names.length ? names[at - BANK] : "precompile";
    }
}
