// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";

/// @title secp256k1 public keys, which `ecrecover` hides behind an address
library Secp256k1 {
    /// @dev Projective. Functions return z = 1, or z = 0 for "no such point".
    struct Point {
        uint256 x;
        uint256 y;
        uint256 z;
    }

    uint256 internal constant P = 0xFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFEFFFFFC2F;
    uint256 internal constant N = 0xFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFEBAAEDCE6AF48A03BBFD25E8CD0364141;
    uint256 private constant GX = 0x79BE667EF9DCBBAC55A06295CE870B07029BFCDB2DCE28D959F2815B16F81798;
    uint256 private constant GY = 0x483ADA7726A3C4655DA4FBFC0E1108A8FD17B448A68554199C47D08FFB10D4B8;
    /// @dev Three times the curve's b.
    uint256 private constant B3 = 21;

    /// @dev Takes 33 compressed or 65 uncompressed bytes.
    function parse(bytes memory key) internal view returns (Point memory point) {
        uint256 x;
        uint256 y;
        assembly ("memory-safe") {
            x := mload(add(key, 33))
            y := mload(add(key, 65))
        }
        if (key.length == 33 && (key[0] == 0x02 || key[0] == 0x03)) return _lift(x, key[0] == 0x03);
        if (key.length != 65 || key[0] != 0x04) return point;
        Point memory lifted = _lift(x, y & 1 == 1);
        if (lifted.y == y) return lifted;
    }

    /// @dev The signer's key, (s·R − digest·G) / r. Needs `r` and `s` in 1..N-1.
    function recover(bytes32 digest, bool oddY, uint256 r, uint256 s) internal view returns (Point memory sum) {
        Point memory nonce = _lift(r, oddY);
        if (nonce.z == 0) return nonce;
        uint256 inverse = Math.invModPrime(r, N);
        uint256 a = mulmod(s, inverse, N);
        uint256 b = mulmod(N - (uint256(digest) % N), inverse, N);

        Point[4] memory steps = [sum, nonce, Point(GX, GY, 1), _add(nonce, Point(GX, GY, 1))];
        sum = Point(0, 1, 0);
        for (uint256 bit = 256; bit > 0;) {
            --bit;
            sum = _add(sum, sum);
            uint256 step = ((a >> bit) & 1) | (((b >> bit) & 1) << 1);
            if (step != 0) sum = _add(sum, steps[step]);
        }
        if (sum.z == 0) return sum;
        inverse = Math.invModPrime(sum.z, P);
        return Point(mulmod(sum.x, inverse, P), mulmod(sum.y, inverse, P), 1);
    }

    function compress(Point memory point) internal pure returns (bytes memory) {
        return abi.encodePacked(uint8(2 + (point.y & 1)), point.x);
    }

    function toAddress(Point memory point) internal pure returns (address) {
        return address(uint160(uint256(keccak256(abi.encode(point.x, point.y)))));
    }

    function _lift(uint256 x, bool oddY) private view returns (Point memory point) {
        uint256 square = addmod(mulmod(mulmod(x, x, P), x, P), 7, P);
        uint256 y = Math.modExp(square, (P + 1) / 4, P);
        if (x < P && mulmod(y, y, P) == square) return Point(x, (y & 1 == 1) == oddY ? y : P - y, 1);
    }

    /// @dev The complete formula of Renes, Costello and Batina, so doubling and infinity need no cases.
    function _add(Point memory a, Point memory b) private pure returns (Point memory sum) {
        unchecked {
            uint256 xy = addmod(mulmod(a.x, b.y, P), mulmod(b.x, a.y, P), P);
            uint256 yz = addmod(mulmod(a.y, b.z, P), mulmod(b.y, a.z, P), P);
            uint256 xz = mulmod(addmod(mulmod(a.x, b.z, P), mulmod(b.x, a.z, P), P), B3, P);
            uint256 xx = mulmod(mulmod(a.x, b.x, P), 3, P);
            uint256 zz = mulmod(mulmod(a.z, b.z, P), B3, P);
            uint256 plus = addmod(mulmod(a.y, b.y, P), zz, P);
            uint256 minus = addmod(mulmod(a.y, b.y, P), P - zz, P);
            sum.x = addmod(mulmod(xy, minus, P), P - mulmod(yz, xz, P), P);
            sum.y = addmod(mulmod(plus, minus, P), mulmod(xx, xz, P), P);
            sum.z = addmod(mulmod(yz, plus, P), mulmod(xx, xy, P), P);
        }
    }
}
