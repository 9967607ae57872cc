// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {BlsField, Fp} from "./BlsField.sol";

/// @title BLS signatures with Ethereum's ciphersuite, over the EIP-2537 precompiles
library Bls {
    using BlsField for Fp;

    address private constant G1_ADD = address(0x0b);
    address private constant G1_MSM = address(0x0c);
    address private constant G2_ADD = address(0x0d);
    address private constant G2_MSM = address(0x0e);
    address private constant PAIRING = address(0x0f);
    address private constant MAP_TO_G2 = address(0x11);
    /// @dev Above the price of one multiplication. A refused point uses up whatever it is given.
    uint256 private constant MSM_GAS = 30_000;

    /// @dev The tag, then its length.
    bytes private constant TAG = "BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_\x2b";
    bytes private constant NEGATED_G1 =
        hex"0000000000000000000000000000000017f1d3a73197d7942695638c4fa9ac0f"
        hex"c3688c4f9774b905a14e3a3f171bac586c55e83ff97a1aeffb3af00adb22c6bb"
        hex"00000000000000000000000000000000114d1d6855d545a8aa7d76c8cf2e21f2"
        hex"67816aef1db507c96655b9d5caac42364e6f38ba0ecb751bad54dcd6b939c2ca";

    function isAvailable() internal view returns (bool) {
        return _run(G1_ADD, new bytes(256), MSM_GAS).length != 0;
    }

    /// @return The uncompressed point; empty for infinity and for anything outside the subgroup.
    function parseKey(bytes calldata key) internal view returns (bytes memory) {
        Fp memory x = _coordinate(key, true);
        if (!_isCompressedAndFinite(key[0]) || !x.isCanonical()) return "";
        Fp memory y = x.mul(x).mul(x).add(Fp(0, 4)).sqrt();
        if (y.isLarger() != _signOf(key[0])) y = y.neg();
        // Multiplying by one makes the precompile check the curve and the subgroup.
        return _run(G1_MSM, abi.encode(x, y, 1), MSM_GAS);
    }

    /// @return The uncompressed point; empty for infinity and for anything outside the subgroup.
    function parseSignature(bytes calldata signature) internal view returns (bytes memory) {
        Fp[2] memory x = [_coordinate(signature[48:], false), _coordinate(signature, true)];
        if (!_isCompressedAndFinite(signature[0]) || !x[0].isCanonical() || !x[1].isCanonical()) return "";
        Fp[2] memory cube = _mul2(_mul2(x, x), x);
        Fp[2] memory y = _sqrt2(cube[0].add(Fp(0, 4)), cube[1].add(Fp(0, 4)));
        if (y[y[1].eq(Fp(0, 0)) ? 0 : 1].isLarger() != _signOf(signature[0])) y = [y[0].neg(), y[1].neg()];
        return _run(G2_MSM, abi.encode(x, y, 1), MSM_GAS);
    }

    function verify(bytes memory key, bytes calldata message, bytes memory signature) internal view returns (bool) {
        bytes memory pairs = bytes.concat(key, _hashToG2(message), NEGATED_G1, signature);
        return bytes32(_run(PAIRING, pairs, gasleft())) != 0;
    }

    /// @dev RFC 9380: expand_message_xmd to 256 bytes, two elements of Fp2, each mapped to the curve, then added.
    function _hashToG2(bytes calldata message) private view returns (bytes memory) {
        bytes32 seed = sha256(abi.encodePacked(new bytes(64), message, uint16(256), uint8(0), TAG));
        bytes32 last;
        Fp[4] memory u;
        for (uint8 i; i < 4; ++i) {
            bytes32 first = sha256(abi.encodePacked(seed ^ last, 2 * i + 1, TAG));
            last = sha256(abi.encodePacked(seed ^ first, 2 * i + 2, TAG));
            u[i] = BlsField.reduce(abi.encode(first, last));
        }
        bytes memory point = _run(MAP_TO_G2, abi.encode(u[0], u[1]), gasleft());
        return _run(G2_ADD, bytes.concat(point, _run(MAP_TO_G2, abi.encode(u[2], u[3]), gasleft())), gasleft());
    }

    function _mul2(Fp[2] memory a, Fp[2] memory b) private view returns (Fp[2] memory) {
        Fp memory real = a[0].mul(b[0]).sub(a[1].mul(b[1]));
        return [real, a[0].mul(b[1]).add(a[1].mul(b[0]))];
    }

    /// @dev For y = c + di: c² = (real ± |y²|) / 2, d² = c² - real, and 2cd = imaginary.
    function _sqrt2(Fp memory real, Fp memory imaginary) private view returns (Fp[2] memory y) {
        Fp memory norm = real.mul(real).add(imaginary.mul(imaginary)).sqrt();
        Fp memory square = real.add(norm).half();
        y[0] = square.sqrt();
        if (!y[0].mul(y[0]).eq(square)) {
            square = real.sub(norm).half();
            y[0] = square.sqrt();
        }
        y[1] = square.sub(real).sqrt();
        if (!y[0].mul(y[1]).eq(imaginary.half())) y[1] = y[1].neg();
    }

    function _run(address precompile, bytes memory input, uint256 gas) private view returns (bytes memory output) {
        // A failed precompile returns nothing, which is how callers tell.
        (bool accepted, bytes memory result) = precompile.staticcall{gas: gas}(input);
        if (accepted) return result;
    }

    /// @param flagged Whether the top three bits are flags.
    function _coordinate(bytes calldata data, bool flagged) private pure returns (Fp memory) {
        uint128 high = uint128(bytes16(data[:16]));
        return Fp(flagged ? (high << 3) >> 3 : high, uint256(bytes32(data[16:48])));
    }

    function _isCompressedAndFinite(bytes1 flags) private pure returns (bool) {
        return flags & 0xc0 == 0x80;
    }

    function _signOf(bytes1 flags) private pure returns (bool) {
        return flags & 0x20 != 0;
    }
}
