// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Accumulator, Ledger} from "./Accumulator.sol";
import {Keys, load, load64, Position, positionAt, Validator, validatorAt} from "./MonadState.sol";
import {Rota} from "./Rota.sol";

/// @title The getters' encoded answers. None fails for an unknown id.
library Getters {
    using Accumulator for Ledger;

    uint256 private constant SET_PAGE = 100;
    // Where `getValidator`'s two keys start: after its twelve head words, and after the first key's three words.
    uint256 private constant SECP_KEY_OFFSET = 12 * 32;
    uint256 private constant BLS_KEY_OFFSET = 15 * 32;

    /// @dev Not a view: the chain settles the position.
    function delegator(uint64 id, address who) internal returns (bytes memory) {
        Ledger memory ledger = Accumulator.open(id);
        Position storage p = positionAt(id, who);
        ledger.settle(p);
        bytes memory active = abi.encode(p.stake, p.acc, ledger.rewards(p, who));
        return bytes.concat(active, abi.encode(p.deltaStake, p.nextDeltaStake, p.deltaEpoch, p.nextDeltaEpoch));
    }

    function validator(uint64 id) internal view returns (bytes memory) {
        Validator storage v = validatorAt(id);
        Ledger memory ledger = Accumulator.open(id);
        bytes memory head = abi.encode(v.auth, v.flags, v.stake, ledger.acc, v.commission, ledger.pool());
        head = bytes.concat(head, _pair(Keys.CONSENSUS_SET, id), _pair(Keys.SNAPSHOT_SET, id));
        return bytes.concat(head, _keys(v.keys));
    }

    function proposer(uint256 dial) internal view returns (uint64) {
        if (dial != 0) return Rota.proposer(dial, block.number + uint16(dial >> 40));
        return load(Keys.PROPOSER_BLOCK) == block.number ? load64(Keys.PROPOSER) : uint64(load(Keys.STANDING_PROPOSER));
    }

    function setPage(uint256 set, uint256 start) internal view returns (bytes memory) {
        uint256 length = load64(set);
        uint256 end = Math.min(length, start + SET_PAGE);
        uint64[] memory page = new uint64[](Math.saturatingSub(end, start));
        for (uint256 i; i < page.length; ++i) {
            page[i] = load64(set + 1 + start + i);
        }
        return abi.encode(end == length, Math.max(start, end), page);
    }

    function _pair(uint256 set, uint64 id) private view returns (bytes memory) {
        uint256 key = Keys.pair(set, id);
        return abi.encode(load(key), load(key + 1));
    }

    /// @dev A missing key reads as zero bytes of its full length, not as an empty string.
    function _keys(bytes32[3] memory words) private pure returns (bytes memory) {
        bytes memory secp = abi.encode(SECP_KEY_OFFSET, BLS_KEY_OFFSET, 33, words[0], bytes1(words[1]));
        return bytes.concat(secp, abi.encode(48, (words[1] << 8) | (words[2] >> 248), words[2] << 8));
    }
}
