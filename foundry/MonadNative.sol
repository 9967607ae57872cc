// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

import {IMonadStaking as I, MONAD_STAKING} from "../contracts/monad/IMonadStaking.sol";
import {IMonadCheats} from "../mocks/monad/IMonadCheats.sol";
import {CONTROLLER, Sim} from "./Sim.sol";

IMonadCheats constant MONAD_CHEATS = IMonadCheats(0xc0FFeeCD43A10e1C2b0De63c6CDCFe5B7d0e0CEA);

/// @title {MonadSim}'s controls for Foundry's Monad mode, whose precompile is native code that cannot be replaced
library MonadNative {
    uint256 private constant SECP256K1_P = 2 ** 256 - 2 ** 32 - 977;
    address private constant MODEXP = address(5);
    /// @dev Where `getValidator`'s answer has the secp256k1 key: after twelve head words and its length.
    uint256 private constant KEY_AT = 13 * 32;

    /// @dev An address that has no code and yet answers.
    function isOn() internal returns (bool) {
        if (address(MONAD_STAKING).code.length != 0) return false;
        (, bytes memory output) = Sim.callAs(CONTROLLER, address(MONAD_STAKING), 0, abi.encodeCall(I.getEpoch, ()));
        return output.length != 0;
    }

    function hasValidators() internal returns (bool) {
        return abi.decode(_call(0, abi.encodeCall(I.getValidator, (1))), (address)) != address(0);
    }

    /// @dev That mode checks no signature, and wants only that the start of the BLS key is new.
    function addValidator(address auth, uint256 stake, uint256 commission) internal returns (uint64) {
        bytes memory payload = abi.encodePacked(new bytes(33), auth, new bytes(28), auth, stake, commission);
        bytes memory data = abi.encodeCall(I.addValidator, (payload, new bytes(64), new bytes(96)));
        return abi.decode(_call(stake, data), (uint64));
    }

    function reward(uint64 id, uint256 amount) internal {
        MONAD_CHEATS.blockReward(_authorOf(id), amount);
    }

    function nextEpoch() internal returns (uint64) {
        (uint64 epoch, bool inDelay) = _epoch();
        if (inDelay) MONAD_CHEATS.epochChange(epoch + 1);
        else MONAD_CHEATS.epochBoundary(epoch + 1);
        return epoch + 1;
    }

    function rewardThenNextEpoch(uint256 amount) internal {
        (, bool inDelay) = _epoch();
        bytes4 getter = inDelay ? I.getSnapshotValidatorSet.selector : I.getConsensusValidatorSet.selector;
        (bool isDone, uint32 next) = (false, 0);
        while (!isDone) {
            uint64[] memory ids;
            (isDone, next, ids) = abi.decode(_call(0, abi.encodeWithSelector(getter, next)), (bool, uint32, uint64[]));
            for (uint256 i; i < ids.length; ++i) {
                reward(ids[i], amount);
            }
        }
        nextEpoch();
    }

    function _epoch() private returns (uint64, bool) {
        return abi.decode(_call(0, abi.encodeCall(I.getEpoch, ())), (uint64, bool));
    }

    /// @dev A forked validator goes by its key's address, and one without a real key by its auth address.
    function _authorOf(uint64 id) private returns (address) {
        bytes memory record = _call(0, abi.encodeCall(I.getValidator, (id)));
        uint8 prefix = uint8(record[KEY_AT]);
        if (prefix != 2 && prefix != 3) return abi.decode(record, (address));

        uint256 x;
        assembly ("memory-safe") {
            x := mload(add(record, add(KEY_AT, 33)))
        }
        uint256 square = addmod(mulmod(x, mulmod(x, x, SECP256K1_P), SECP256K1_P), 7, SECP256K1_P);
        bytes memory root = _callAt(MODEXP, 0, abi.encode(32, 32, 32, square, (SECP256K1_P + 1) / 4, SECP256K1_P));
        uint256 y = abi.decode(root, (uint256));
        if (y % 2 != prefix % 2) y = SECP256K1_P - y;
        return address(uint160(uint256(keccak256(abi.encode(x, y)))));
    }

    function _call(uint256 value, bytes memory data) private returns (bytes memory) {
        return _callAt(address(MONAD_STAKING), value, data);
    }

    function _callAt(address target, uint256 value, bytes memory data) private returns (bytes memory) {
        (bool succeeded, bytes memory output) = Sim.callAs(CONTROLLER, target, value, data);
        if (succeeded) return output;
        assembly ("memory-safe") {
            revert(add(output, 32), mload(output))
        }
    }
}
