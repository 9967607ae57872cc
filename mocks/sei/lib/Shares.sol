// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Standing} from "../SeiState.sol";
import {Dec} from "./Dec.sol";

/// @title The rate between a validator's tokens and its shares: exactly 1 until a slash burns something
library Shares {
    function sharesFor(Standing storage v, uint256 usei) internal view returns (uint256) {
        return v.shares == 0 ? usei * Dec.ONE : Math.mulDiv(v.shares, usei, v.tokens);
    }

    /// @return A Dec.
    function worth(Standing storage v, uint256 shares) internal view returns (uint256) {
        if (shares == 0) return 0;
        return isAtPar(v) ? shares : Dec.mulQuo(shares, v.tokens, v.shares);
    }

    /// @return A Dec.
    function worthDown(Standing storage v, uint256 shares) internal view returns (uint256) {
        return isAtPar(v) ? shares : Math.mulDiv(shares, v.tokens * Dec.ONE, v.shares);
    }

    function isAtPar(Standing storage v) internal view returns (bool) {
        uint256 tokens = v.tokens;
        // 88 bits times 60.
        unchecked {
            return v.shares == tokens * Dec.ONE && tokens != 0;
        }
    }

    /// @return Whole usei.
    function balance(Standing storage v, uint256 shares) internal view returns (uint256) {
        return worth(v, shares) / Dec.ONE;
    }
}
