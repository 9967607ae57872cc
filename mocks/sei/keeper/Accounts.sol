// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Evm} from "../../common/Evm.sol";
import {Text} from "../../common/Text.sol";
import {Refusal} from "../lib/Refusal.sol";
import {firstState, SeiState, WEI_PER_USEI} from "../SeiState.sol";

/// @title The association of EVM addresses with account bytes, and money going in and out
/// @dev Associations made here are in the first state, and outlast an import. An import's own come before them.
library Accounts {
    address private constant FIRST_PRECOMPILE = address(0x1001);
    address private constant LAST_PRECOMPILE = address(0x1015);

    function link(SeiState storage s, address evm, address account) internal {
        s.accountOf[evm] = account;
        s.evmOf[account] = evm;
    }

    function pay(SeiState storage s, address account, uint256 usei) internal {
        if (usei == 0) return;
        address evm = _recordedEvm(s, account);
        Evm.credit(evm == address(0) ? account : evm, usei * WEI_PER_USEI);
    }

    /// @return account Zero when `evm` is not associated.
    function accountOf(SeiState storage s, address evm) internal view returns (address account) {
        account = recordedAccount(s, evm);
        if (account == address(0) && _isContract(evm)) return evm;
    }

    /// @return account Zero for a contract too.
    function recordedAccount(SeiState storage s, address evm) internal view returns (address account) {
        account = s.accountOf[evm];
        if (account == address(0)) return firstState().accountOf[evm];
    }

    /// @return evm Zero when `account` is not associated.
    function evmOf(SeiState storage s, address account) internal view returns (address evm) {
        evm = _recordedEvm(s, account);
        if (evm == address(0) && accountOf(s, account) == account) return account;
    }

    function linked(SeiState storage s, address evm) internal view returns (address account) {
        account = accountOf(s, evm);
        if (account == address(0)) {
            Refusal.refuse(
                Text.fill("address {} is not linked", evm),
                "a key is associated by its first transaction, and a contract only after its constructor"
            );
        }
    }

    function withdrawAccount(SeiState storage s, address account) internal view returns (address) {
        address chosen = s.delegators[account].withdrawTo;
        return chosen == address(0) ? account : chosen;
    }

    function checkValueSent() internal view {
        if (msg.value == 0) Refusal.refuse("set `value` field to non-zero to send delegate fund");
    }

    function useiSent() internal view returns (uint256) {
        uint256 remainder = msg.value % WEI_PER_USEI;
        if (remainder != 0) {
            revert Refusal.Refused(
                Text.fill(
                    "selected precompile function does not allow payment with non-zero wei remainder: received {}",
                    msg.value
                ),
                Text.fill("value has a remainder of {} wei; send a multiple of 1e12", remainder)
            );
        }
        return msg.value / WEI_PER_USEI;
    }

    function _recordedEvm(SeiState storage s, address account) private view returns (address evm) {
        evm = s.evmOf[account];
        if (evm != address(0)) return evm;
        evm = firstState().evmOf[account];
        if (evm != address(0) && recordedAccount(s, evm) != account) return address(0);
    }

    /// @dev The precompiles have code only here. An EIP-7702 delegation counts, until the key's own first transaction.
    function _isContract(address evm) private view returns (bool) {
        return evm.code.length != 0 && (evm < FIRST_PRECOMPILE || evm > LAST_PRECOMPILE);
    }
}
