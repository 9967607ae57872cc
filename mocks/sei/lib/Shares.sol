// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Standing} from "../SeiState.sol";
import {Dec} from "./Dec.sol";

/// @title The rate between a validator's tokens and its shares: exactly 1 until a slash burns something
library Shares {
    function sharesFor(Standing memory v, uint256 usei) internal pure returns (uint256) {
        return v.shares == 0 ? usei * Dec.ONE : Math.mulDiv(v.shares, usei, v.tokens);
    }

    /// @return A Dec.
    function worth(Standing memory v, uint256 shares) internal pure returns (uint256) {
        return shares == 0 ? 0 : Dec.mulQuo(shares, v.tokens, v.shares);
    }

    /// @return A Dec.
    function worthDown(Standing memory v, uint256 shares) internal pure returns (uint256) {
        return Math.mulDiv(shares, v.tokens * Dec.ONE, v.shares);
    }

    /// @return Whole usei.
    function balance(Standing memory v, uint256 shares) internal pure returns (uint256) {
        return worth(v, shares) / Dec.ONE;
    }
}
