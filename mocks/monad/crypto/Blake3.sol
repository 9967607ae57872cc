// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/// @title BLAKE3 for one chunk: 1 to 1024 bytes
library Blake3 {
    bytes32 private constant IV = 0x6A09E667BB67AE853C6EF372A54FF53A510E527F9B05688C1F83D9AB5BE0CD19;
    bytes16 private constant PERMUTATION = 0x0206030A0700040D010B0C05090E0F08;
    /// @dev The state words that each of a round's eight mixes works on: four columns, then four diagonals.
    bytes32 private constant LANES = 0x0004080C0105090D02060A0E03070B0F00050A0F01060B0C0207080D0304090E;

    uint256 private constant WORD = 0xffffffff;
    uint32 private constant CHUNK_START = 1;
    uint32 private constant CHUNK_END_AND_ROOT = 2 | 8;

    function hash(bytes calldata input) internal pure returns (bytes32 digest) {
        uint32[16] memory v;
        for (uint256 i; i < 8; ++i) {
            v[i] = uint32(bytes4(IV << (32 * i)));
        }
        for (uint256 at; at < input.length; at += 64) {
            bool last = at + 64 >= input.length;
            uint32 flags = (at == 0 ? CHUNK_START : 0) | (last ? CHUNK_END_AND_ROOT : 0);
            _compress(v, input[at:last ? input.length : at + 64], flags);
        }
        for (uint256 i; i < 32; ++i) {
            digest = (digest << 8) | bytes32(uint256(uint8(v[i / 4] >> (8 * (i % 4)))));
        }
    }

    /// @dev The first eight words of `v` carry the chaining value in and out.
    function _compress(uint32[16] memory v, bytes calldata data, uint32 flags) private pure {
        unchecked {
            uint32[16] memory m;
            for (uint256 i; i < data.length; ++i) {
                m[i / 4] |= uint32(uint8(data[i])) << uint32(8 * (i % 4));
            }
            for (uint256 i; i < 4; ++i) {
                v[8 + i] = uint32(bytes4(IV << (32 * i)));
            }
            (v[12], v[13], v[14], v[15]) = (0, 0, uint32(data.length), flags);

            for (uint256 round; round < 7; ++round) {
                m = _round(v, m);
            }
            for (uint256 i; i < 8; ++i) {
                v[i] ^= v[i + 8];
            }
        }
    }

    /// @dev Sixteen half mixes. In Solidity these took most of `addValidator`'s gas and time.
    /// @return next The message words, permuted for the next round.
    function _round(uint32[16] memory v, uint32[16] memory m) private pure returns (uint32[16] memory next) {
        assembly ("memory-safe") {
            // Adds to the word at `sum`, then folds that into the word at `mixed` and rotates it.
            function mix(sum, addend, mixed, bits) {
                mstore(sum, and(add(mload(sum), addend), WORD))
                let x := xor(mload(mixed), mload(sum))
                mstore(mixed, and(shr(bits, or(shl(32, x), x)), WORD))
            }
            for {
                let i := 0
            } lt(i, 16) {
                i := add(i, 1)
            } {
                let lane := shl(mul(32, shr(1, i)), LANES)
                let b := add(v, shl(5, byte(1, lane)))
                let d := add(v, shl(5, byte(3, lane)))
                // The rotations are 16 and 12 bits in the first half, and 8 and 7 in the second.
                mix(
                    add(v, shl(5, byte(0, lane))),
                    add(mload(b), mload(add(m, shl(5, i)))),
                    d,
                    sub(16, mul(8, and(i, 1)))
                )
                mix(add(v, shl(5, byte(2, lane))), mload(d), b, sub(12, mul(5, and(i, 1))))
                mstore(add(next, shl(5, i)), mload(add(m, shl(5, byte(i, PERMUTATION)))))
            }
        }
    }
}
