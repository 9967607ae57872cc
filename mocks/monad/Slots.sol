// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {FORGE} from "./IForge.sol";
import {Keys, load, store} from "./MonadState.sol";

/// @title The storage, for the work of consensus, which on the chain costs nobody gas
/// @dev With 200 validators that work does not fit into a transaction, let alone a capped call. So it can also be
/// planned, for the simulator to write afterwards, or be written by Forge's cheat code.
library Slots {
    uint256 internal constant PLAIN = 0;
    uint256 internal constant PLANNING = 1;
    uint256 internal constant CHEATING = 2;

    // In transient storage: the mode, the number of planned slots, then their keys. A planned value lies at the
    // complement of its key, and is masked so that 0 can be told from none.
    uint256 private constant MODE = 1;
    uint256 private constant COUNT = 2;
    uint256 private constant MASK = 0x57ae51f057ae51f057ae51f057ae51f057ae51f057ae51f057ae51f057ae51f0;

    function setMode(uint256 to) internal {
        _tstore(MODE, to);
    }

    function put(uint256 key, uint256 value) internal {
        if (get(key) == value) return;
        uint256 how = mode();
        if (how == PLAIN) return store(key, value);
        if (how == CHEATING) return FORGE.store(address(this), bytes32(key), bytes32(value));
        assembly ("memory-safe") {
            if iszero(tload(not(key))) {
                let count := add(tload(COUNT), 1)
                tstore(COUNT, count)
                tstore(add(COUNT, count), key)
            }
            tstore(not(key), xor(value, MASK))
        }
    }

    function put64(uint256 key, uint256 value) internal {
        put(key, value << 192);
    }

    /// @dev It wraps, as a pool or a position may have paid out rewards that {Rota} has yet to store.
    function add(uint256 key, uint256 amount) internal {
        unchecked {
            if (amount != 0) put(key, get(key) + amount);
        }
    }

    function get(uint256 key) internal view returns (uint256 value) {
        assembly ("memory-safe") {
            value := tload(not(key))
            switch value
            case 0 {
                value := sload(key)
            }
            default {
                value := xor(value, MASK)
            }
        }
    }

    function get64(uint256 key) internal view returns (uint64) {
        return uint64(get(key) >> 192);
    }

    function members(uint256 set) internal view returns (uint64[] memory ids) {
        ids = new uint64[](get64(set));
        for (uint256 i; i < ids.length; ++i) {
            ids[i] = get64(set + 1 + i);
        }
    }

    /// @dev In the delay period the consensus set already describes the next epoch.
    function earningSet() internal view returns (uint256) {
        return get(Keys.IN_DELAY) != 0 ? Keys.SNAPSHOT_SET : Keys.CONSENSUS_SET;
    }

    /// @return changes For each slot: its key, its stored value and its planned value.
    function planned() internal view returns (uint256[] memory changes) {
        changes = new uint256[](3 * _tload(COUNT));
        for (uint256 i; i < changes.length; i += 3) {
            uint256 key = _tload(COUNT + 1 + i / 3);
            changes[i] = key;
            changes[i + 1] = load(key);
            changes[i + 2] = get(key);
        }
    }

    function mode() internal view returns (uint256) {
        return _tload(MODE);
    }

    function _tstore(uint256 key, uint256 value) private {
        assembly ("memory-safe") {
            tstore(key, value)
        }
    }

    function _tload(uint256 key) private view returns (uint256 value) {
        assembly ("memory-safe") {
            value := tload(key)
        }
    }
}
