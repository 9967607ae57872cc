// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibBytes} from "solady/src/utils/LibBytes.sol";
import {MONAD_RESERVE_BALANCE} from "../../contracts/monad/IReserveBalance.sol";
import {Evm} from "../common/Evm.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {SharedAddress} from "../common/SharedAddress.sol";

/// @title Monad's reserve balance precompile, for 0x…1001
/// @dev Bytecode cannot see what an account held when the transaction began. So for a transaction that could dip, the
/// simulator leaves the accounts at risk as code: a zero byte, the gas limit, and the list.
contract ReserveBalanceMock is LocalOnly {
    struct Reserve {
        address account;
        uint256 amount;
    }

    address private constant RESERVES = address(0x57AE5103);
    string private constant NAME = "Monad dippedIntoReserve";

    fallback(bytes calldata input) external payable returns (bytes memory) {
        if (address(this) != address(MONAD_RESERVE_BALANCE))
            _abort(" was reached by DELEGATECALL, CALLCODE or an EIP-7702 delegation: use a plain call");
        if (Evm.isStatic()) _abort(" was reached by STATICCALL: the calling function must not be view");
        if (msg.sig != SharedAddress.DIPPED_INTO_RESERVE) {
            string memory directions = SharedAddress.directions(msg.sig);
            if (bytes(directions).length == 0) directions = "Fenine's NFTPassport is here only with `fenine: true`";
            _refuse("method not supported", string.concat("0x1001 is Monad's reserve precompile; ", directions));
        }
        if (msg.value != 0) _refuse("value is nonzero", "it takes none");
        if (input.length > 4) _refuse("input is invalid", "it takes no arguments");
        return abi.encode(_hasDipped());
    }

    function _hasDipped() private view returns (bool) {
        if (RESERVES.code.length <= 1) return false;
        (uint256 gasLimit, Reserve[] memory reserves) = abi.decode(
            LibBytes.slice(RESERVES.code, 1),
            (uint256, Reserve[])
        );
        for (uint256 i; i < reserves.length; ++i) {
            address account = reserves[i].account;
            // solhint-disable-next-line avoid-tx-origin
            uint256 fee = account == tx.origin ? gasLimit * tx.gasprice : 0;
            if (account.balance + fee < reserves[i].amount) return true;
        }
        return false;
    }

    function _refuse(string memory text, string memory detail) private view {
        Evm.report(string.concat(NAME, ": ", text, " (", detail, ")"), text);
        Evm.revertBurning(bytes(text));
    }

    function _abort(string memory predicate) private view {
        Evm.report(string.concat(NAME, predicate), "");
        Evm.abort();
    }
}
