// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Secp256k1} from "../../common/Secp256k1.sol";
import {Text} from "../../common/Text.sol";
import {Accounts} from "../keeper/Accounts.sol";
import {Bech32} from "../lib/Bech32.sol";
import {Hex} from "../lib/Hex.sol";
import {Refusal} from "../lib/Refusal.sol";
import {firstState, SeiState} from "../SeiState.sol";

/// @title The four functions of the addr precompile
library Addr {
    using Text for string;

    function associate(SeiState storage s, bytes memory args) internal returns (bytes memory) {
        (string memory v, string memory r, string memory sText, string memory message) = abi.decode(
            args,
            (string, string, string, string)
        );
        return _associate(s, _signer(keccak256(bytes(message)), _number(v), _number(r), _number(sText)));
    }

    function associatePubKey(SeiState storage s, bytes memory args) internal returns (bytes memory) {
        (bool isHex, bytes memory key) = Hex.decode(abi.decode(args, (string)));
        if (!isHex) Refusal.refuse("invalid hex", "give the key without 0x");
        return _associate(s, Secp256k1.parse(key));
    }

    function getSeiAddr(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        address evm = abi.decode(args, (address));
        address account = Accounts.accountOf(s, evm);
        if (account == address(0)) Refusal.refuse(Text.fill("EVM address {} is not associated", evm));
        return abi.encode(Bech32.accountText(account));
    }

    function getEvmAddr(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        string memory text = abi.decode(args, (string));
        address evm = Accounts.evmOf(s, Bech32.parse(Bech32.ACCOUNT, text, ""));
        if (evm == address(0)) Refusal.refuse(Text.fill("sei address {} is not associated", text));
        return abi.encode(evm);
    }

    function _associate(SeiState storage s, Secp256k1.Point memory key) private returns (bytes memory) {
        if (key.z == 0) Refusal.refuse("invalid public key", "not a point of secp256k1");
        address evm = Secp256k1.toAddress(key);
        address account = address(ripemd160(abi.encode(sha256(Secp256k1.compress(key)))));
        string memory text = Bech32.accountText(account);
        if (Accounts.recordedAccount(s, evm) != address(0)) {
            Refusal.refuse(Text.fill("address {} is already associated with evm address {}", text).fill(evm));
        }
        Accounts.link(firstState(), evm, account);
        return abi.encode(text, evm);
    }

    function _signer(bytes32 digest, uint256 v, uint256 r, uint256 s) private view returns (Secp256k1.Point memory) {
        if (v > 1 || r == 0 || r >= Secp256k1.N || s == 0 || s > Secp256k1.N / 2) {
            Refusal.refuse("invalid transaction v, r, s values", "v must be 0 or 1, not 27 or 28, and s must be low");
        }
        return Secp256k1.recover(digest, v == 1, r, s);
    }

    function _number(string memory text) private pure returns (uint256) {
        (bool isHex, uint256 number) = Hex.decodeNumber(text);
        if (!isHex) Refusal.refuse("invalid hex", "v, r and s are hex texts");
        return number;
    }
}
