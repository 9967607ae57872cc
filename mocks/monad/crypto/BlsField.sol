// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";

/// @dev Encodes as the 64 bytes that the EIP-2537 precompiles take for a field element.
struct Fp {
    uint256 high;
    uint256 low;
}

/// @title The base field of BLS12-381: just enough to decompress points, which no precompile does
library BlsField {
    uint256 private constant P_HIGH = 0x1a0111ea397fe69a4b1ba7b6434bacd7;
    uint256 private constant P_LOW = 0x64774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab;

    function reduce(bytes memory number) internal view returns (Fp memory) {
        return _power(number, hex"01");
    }

    function add(Fp memory a, Fp memory b) internal view returns (Fp memory) {
        (uint256 carry, uint256 low) = Math.add512(a.low, b.low);
        return reduce(abi.encode(a.high + b.high + carry, low));
    }

    function mul(Fp memory a, Fp memory b) internal view returns (Fp memory) {
        (uint256 middle, uint256 low) = Math.mul512(a.low, b.low);
        (uint256 high, uint256 cross) = _crossProducts(a, b);
        (uint256 carry, uint256 sum) = Math.add512(middle, cross);
        return reduce(abi.encode(a.high * b.high + high + carry, sum, low));
    }

    function sub(Fp memory a, Fp memory b) internal view returns (Fp memory) {
        return add(a, neg(b));
    }

    function neg(Fp memory a) internal view returns (Fp memory) {
        unchecked {
            return reduce(abi.encode(P_HIGH - a.high - (a.low > P_LOW ? 1 : 0), P_LOW - a.low));
        }
    }

    function half(Fp memory a) internal view returns (Fp memory) {
        return mul(a, _successorOfPOver(1));
    }

    /// @dev A root of `a` if it has one, since p is 3 mod 4. The caller checks.
    function sqrt(Fp memory a) internal view returns (Fp memory) {
        return _power(abi.encode(a), abi.encode(_successorOfPOver(2)));
    }

    /// @dev Whether `a` is the larger of itself and its negation, which is a compressed point's sign bit.
    function isLarger(Fp memory a) internal pure returns (bool) {
        return !_less(a, _successorOfPOver(1));
    }

    function isCanonical(Fp memory a) internal pure returns (bool) {
        return _less(a, Fp(P_HIGH, P_LOW));
    }

    function eq(Fp memory a, Fp memory b) internal pure returns (bool) {
        return a.high == b.high && a.low == b.low;
    }

    function _power(bytes memory base, bytes memory exponent) private view returns (Fp memory) {
        return abi.decode(Math.modExp(base, exponent, abi.encode(P_HIGH, P_LOW)), (Fp));
    }

    function _crossProducts(Fp memory a, Fp memory b) private pure returns (uint256 high, uint256 low) {
        (uint256 firstHigh, uint256 firstLow) = Math.mul512(a.high, b.low);
        (uint256 secondHigh, uint256 secondLow) = Math.mul512(a.low, b.high);
        (high, low) = Math.add512(firstLow, secondLow);
        high += firstHigh + secondHigh;
    }

    /// @dev (p + 1) / 2^bits.
    function _successorOfPOver(uint256 bits) private pure returns (Fp memory) {
        return Fp(P_HIGH >> bits, (P_HIGH << (256 - bits)) | ((P_LOW + 1) >> bits));
    }

    function _less(Fp memory a, Fp memory b) private pure returns (bool) {
        return a.high == b.high ? a.low < b.low : a.high < b.high;
    }
}
