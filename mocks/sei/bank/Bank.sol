// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibString} from "solady/src/utils/LibString.sol";
import {ISeiBank as I} from "../../../contracts/sei/ISeiBank.sol";
import {Evm} from "../../common/Evm.sol";
import {Text} from "../../common/Text.sol";
import {Bech32} from "../lib/Bech32.sol";
import {Links} from "../lib/Links.sol";
import {Refusal} from "../lib/Refusal.sol";
import {WEI_PER_USEI} from "../SeiState.sol";

/// @title The functions of the bank precompile, on a chain whose only denomination is usei
library Bank {
    using LibString for string;

    string private constant USEI = "usei";
    /// @dev Ten billion SEI, all that mainnet will ever have. Bytecode cannot add up a dev node's balances.
    uint256 private constant SUPPLY = 1e16;

    function sendNative(address caller, string memory to) internal {
        if (msg.value == 0) Refusal.refuse("set `value` field to non-zero to send");
        if (bytes(Links.textOf(caller)).length == 0)
            Refusal.refuse("invalid addr", Text.fill("the caller, {}, is not associated", caller));
        if (bytes(to).length == 0) Refusal.refuse("invalid addr", "the recipient is empty");

        address account = Bech32.parse(Bech32.ACCOUNT, to, "");
        string memory own = Links.textOf(account);
        if (bytes(own).length != 0 && !own.eq(to.lower())) {
            string memory detail = Text.fill("these are the bytes of {}, whose own address is {}", account);
            Refusal.refuse("invalid bank recipient", Text.fill(detail, own));
        }
        address evm = Links.evmOf(to);
        Evm.credit(evm == address(0) ? account : evm, msg.value);
    }

    /// @dev Every function but `sendNative`.
    function answer(address caller, bytes4 id, bytes calldata args) internal view returns (bytes memory) {
        if (id == I.send.selector) _refuseSend(caller, args);
        if (id == I.balance.selector) return abi.encode(_balance(args));
        if (id == I.all_balances.selector) return abi.encode(_allBalances(abi.decode(args, (address))));
        string memory denom = abi.decode(args, (string));
        if (id == I.supply.selector) return abi.encode(denom.eq(USEI) ? SUPPLY : 0);
        if (id != I.decimals.selector)
            Refusal.refuse(string.concat("denom ", denom, " not found"), "no denomination has metadata here");
        return abi.encode(0);
    }

    function _balance(bytes calldata args) private view returns (uint256) {
        (address account, string memory denom) = abi.decode(args, (address, string));
        uint256 usei = _useiOf(account);
        _checkGiven(denom);
        if (!_isDenom(bytes(denom))) {
            Refusal.refuse(
                string.concat("execution reverted: invalid denom: ", denom),
                "it must be a letter, then 2 to 127 letters, digits, slashes or hyphens"
            );
        }
        return denom.eq(USEI) ? usei : 0;
    }

    function _allBalances(address account) private view returns (I.Coin[] memory coins) {
        uint256 usei = _useiOf(account);
        if (usei == 0) return coins;
        coins = new I.Coin[](1);
        coins[0] = I.Coin(usei, USEI);
    }

    function _useiOf(address account) private view returns (uint256) {
        if (account == address(0)) Refusal.refuse("invalid addr", "the account is the zero address");
        return account.balance / WEI_PER_USEI;
    }

    function _refuseSend(address caller, bytes calldata args) private pure {
        (, , string memory denom, ) = abi.decode(args, (address, address, string, uint256));
        _checkGiven(denom);
        Refusal.refuse(
            string.concat(Text.fill("only pointer {} can send ", address(0)), denom, Text.fill(" but got {}", caller)),
            "there are no pointer contracts here; sendNative sends SEI"
        );
    }

    function _checkGiven(string memory denom) private pure {
        if (bytes(denom).length == 0) Refusal.refuse("invalid denom", "it is empty");
    }

    function _isDenom(bytes memory denom) private pure returns (bool) {
        if (denom.length < 3 || denom.length > 128) return false;
        for (uint256 i; i < denom.length; ++i) {
            bytes1 lower = denom[i] | 0x20;
            if (lower >= "a" && lower <= "z") continue;
            // The slash comes just before the digits.
            if (i == 0 || (denom[i] != "-" && (denom[i] < "/" || denom[i] > "9"))) return false;
        }
        return true;
    }
}
