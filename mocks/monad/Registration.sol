// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IMonadStaking as I} from "../../contracts/monad/IMonadStaking.sol";
import {Secp256k1} from "../common/Secp256k1.sol";
import {Text} from "../common/Text.sol";
import {Blake3} from "./crypto/Blake3.sol";
import {Bls} from "./crypto/Bls.sol";
import {FLAG_STAKE_TOO_LOW, MIN_AUTH_STAKE, MonadState, Validator} from "./MonadState.sol";
import {Refusal} from "./Refusal.sol";
import {Staking} from "./Staking.sol";

/// @title `addValidator`: its payload, both signatures, and the new record
library Registration {
    using Text for string;

    // The payload: secp256k1 key, BLS key, auth address, stake, commission.
    uint256 private constant BLS_KEY_START = 33;
    uint256 private constant AUTH_START = 81;
    uint256 private constant STAKE_START = 101;
    uint256 private constant COMMISSION_START = 133;
    uint256 private constant PAYLOAD_LENGTH = 165;

    // The chain ignores the three offsets and expects the byte strings in order, so their places are fixed.
    uint256 private constant PAYLOAD_AT = 4 + 3 * 32;
    uint256 private constant SECP_SIGNATURE_AT = PAYLOAD_AT + 32 + 192;
    uint256 private constant BLS_SIGNATURE_AT = SECP_SIGNATURE_AT + 32 + 64;
    uint256 private constant CALLDATA_LENGTH = BLS_SIGNATURE_AT + 32 + 96;

    function addValidator(MonadState storage s) internal returns (uint64 id) {
        bytes calldata payload = _field("payload", PAYLOAD_AT, PAYLOAD_LENGTH);
        address author = _verify(s, payload);
        uint256 commission = uint256(bytes32(payload[COMMISSION_START:]));
        Staking.checkCommission(commission);

        bytes32 blsKeyHash = keccak256(payload[BLS_KEY_START:AUTH_START]);
        if (s.idOfAuthor[author] != 0) Refusal.refuse("validator exists", "the secp256k1 key is registered");
        if (s.blsKeyTaken[blsKeyHash]) Refusal.refuse("validator exists", "the BLS key is registered");
        s.blsKeyTaken[blsKeyHash] = true;

        id = create(s, address(bytes20(payload[AUTH_START:STAKE_START])), commission);
        s.idOfAuthor[author] = id;
        s.validators[id].secpKey = payload[:BLS_KEY_START];
        s.validators[id].blsKey = payload[BLS_KEY_START:AUTH_START];
    }

    /// @dev Stakes the call's value for `auth`. The keys are the caller's to fill in.
    function create(MonadState storage s, address auth, uint256 commission) internal returns (uint64 id) {
        id = ++s.lastId;
        Validator storage v = s.validators[id];
        (v.auth, v.flags, v.commission) = (auth, FLAG_STAKE_TOO_LOW, uint64(commission));
        emit I.ValidatorCreated(id, auth, commission);
        Staking.addStake(s, id, auth, msg.value);
    }

    function checkStake() internal view {
        if (msg.value < MIN_AUTH_STAKE) {
            Refusal.refuse("insufficient stake", Text.fill("{} wei; a validator needs 100,000 MON", msg.value));
        }
    }

    function _verify(MonadState storage s, bytes calldata payload) private view returns (address author) {
        bytes calldata secpSignature = _field("secp256k1 signature", SECP_SIGNATURE_AT, 64);
        bytes calldata blsSignature = _field("BLS signature", BLS_SIGNATURE_AT, 96);
        if (msg.data.length > CALLDATA_LENGTH) Refusal.refuse("invalid input", "bytes follow the BLS signature");

        uint256 stake = uint256(bytes32(payload[STAKE_START:COMMISSION_START]));
        if (stake != msg.value) {
            Refusal.refuse(
                "invalid input",
                Text.fill("the payload stakes {} wei, the value is {}", stake).fill(msg.value)
            );
        }
        checkStake();
        if (s.skipsSignatures) return address(bytes20(payload[AUTH_START:STAKE_START]));
        author = _verifySecp(payload, bytes32(secpSignature[:32]), bytes32(secpSignature[32:]));
        _verifyBls(payload, blsSignature);
    }

    function _verifySecp(bytes calldata payload, bytes32 r, bytes32 s) private view returns (address author) {
        Secp256k1.Point memory key = Secp256k1.parse(payload[:BLS_KEY_START]);
        if (key.z == 0) Refusal.refuse("invalid secp pubkey", "not a compressed point of the curve");
        if (uint256(r) >= Secp256k1.N || uint256(s) >= Secp256k1.N) {
            Refusal.refuse("invalid secp signature", "r or s is not below the curve's order");
        }
        author = Secp256k1.toAddress(key);
        bytes32 digest = Blake3.hash(payload);
        bool signed = ecrecover(digest, 27, r, s) == author || ecrecover(digest, 28, r, s) == author;
        if (!signed || uint256(s) > Secp256k1.N / 2) {
            Refusal.refuse("secp signature verification failed", "sign the payload's BLAKE3 hash, with a low s");
        }
    }

    function _verifyBls(bytes calldata payload, bytes calldata signature) private view {
        if (!Bls.isAvailable()) Refusal.refuse("internal error", "the BLS check needs the prague hardfork or later");
        bytes memory key = Bls.parseKey(payload[BLS_KEY_START:AUTH_START]);
        if (key.length == 0) Refusal.refuse("invalid bls pubkey", "not a compressed point of the G1 subgroup");
        bytes memory point = Bls.parseSignature(signature);
        if (point.length == 0) Refusal.refuse("invalid bls signature", "not a compressed point of the G2 subgroup");
        if (!Bls.verify(key, payload, point)) {
            Refusal.refuse(
                "bls signature verification failed",
                "sign the raw payload with the proof-of-possession tag"
            );
        }
    }

    function _field(string memory name, uint256 at, uint256 length) private view returns (bytes calldata) {
        if (msg.data.length < at + 32) Refusal.refuse("input too short", Text.fill("the {} is missing", name));
        uint256 stated = uint256(bytes32(msg.data[at:at + 32]));
        if (stated != length) {
            Refusal.refuse("length mismatch", Text.fill("the {} has {} bytes, not {}", name).fill(stated).fill(length));
        }
        if (msg.data.length < at + 32 + ((length + 31) / 32) * 32) {
            Refusal.refuse("input too short", Text.fill("the {} is cut off", name));
        }
        return msg.data[at + 32:at + 32 + length];
    }
}
