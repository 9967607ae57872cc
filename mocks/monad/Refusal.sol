// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Evm} from "../common/Evm.sol";
import {MonadMethods} from "./MonadMethods.sol";

/// @title Monad's two ways to fail; both use up the call's gas
library Refusal {
    /// @dev Reverts with `text` as bare bytes. `detail` is for people only.
    function refuse(string memory text, string memory detail) internal view {
        refuse(text, detail, "");
    }

    /// @param advice Empty, or a second line for the reason.
    function refuse(string memory text, string memory detail, string memory advice) internal view {
        Evm.report(string.concat("Monad ", MonadMethods.current().name, ": ", text, " (", detail, ")", advice), text);
        Evm.revertBurning(bytes(text));
    }

    /// @dev Fails as out of gas while it can still say so, unless this much is left. See {Staking-undelegate}.
    function needGas(uint256 least, uint256 gasGiven) internal view {
        if (gasleft() >= least) return;
        MonadMethods.Method memory method = MonadMethods.current();
        Evm.enter("Monad ", method.name, gasGiven, method.gas);
        Evm.abort();
    }

    /// @dev Fails with no data. `predicate` follows the function's name in the reason.
    function abort(string memory predicate) internal view {
        Evm.report(string.concat("Monad ", MonadMethods.current().name, predicate), "");
        Evm.abort();
    }
}
