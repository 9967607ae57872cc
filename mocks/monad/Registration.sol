// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibBytes} from "solady/src/utils/LibBytes.sol";
import {IMonadStaking as I} from "../../contracts/monad/IMonadStaking.sol";
import {Secp256k1} from "../common/Secp256k1.sol";
import {Text} from "../common/Text.sol";
import {Blake3} from "./crypto/Blake3.sol";
import {Bls} from "./crypto/Bls.sol";
import {
    FLAG_STAKE_TOO_LOW,
    FLAG_WITHDRAWN,
    Keys,
    load,
    load64,
    MIN_AUTH_STAKE,
    store64,
    Validator,
    validatorAt
} from "./MonadState.sol";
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

    /// @dev The auth address of a validator that only fills a gap in the ids.
    address private constant FILLER = address(0x57AE5132);
    /// @dev As many as one transaction can pay for.
    uint256 private constant MAX_GAP = 500;

    function addValidator() internal returns (uint64 id) {
        bytes calldata payload = _field("payload", PAYLOAD_AT, PAYLOAD_LENGTH);
        (uint256 secpKey, uint256 blsKey) = _verify(payload);
        uint256 commission = uint256(bytes32(payload[COMMISSION_START:]));
        Staking.checkCommission(commission);
        if (load(secpKey) != 0) Refusal.refuse("validator exists", "the secp256k1 key is registered");
        if (load(blsKey) != 0) Refusal.refuse("validator exists", "the BLS key is registered");

        id = _takeId(0);
        store64(secpKey, id);
        store64(blsKey, id);
        _create(id, address(bytes20(payload[AUTH_START:STAKE_START])), commission, payload[:AUTH_START]);
    }

    /// @dev With placeholder keys.
    /// @param wanted 0 for the next id.
    function register(uint64 wanted, address auth, uint256 commission) internal returns (uint64 id) {
        _checkStake();
        Staking.checkCommission(commission);
        id = _takeId(wanted);
        bytes32 seed = keccak256(abi.encode("stakesim", id));
        _create(id, auth, commission, abi.encodePacked(uint8(2), seed, uint128(1 << 127), seed));
    }

    /// @dev The chain's ids have no gaps, so those that are passed over go to validators whose operator has left.
    function _takeId(uint64 wanted) private returns (uint64 id) {
        uint64 last = load64(Keys.LAST_ID);
        id = wanted == 0 ? last + 1 : wanted;
        if (id <= last) {
            if (validatorAt(id).auth != FILLER) Refusal.refuse("validator exists", Text.fill("id {} is taken", id));
            return id;
        }
        if (id - last > MAX_GAP)
            Refusal.refuse("invalid input", Text.fill("id {} is over 500 above the last id, {}", id).fill(last));
        while (++last < id) {
            Validator storage v = validatorAt(last);
            (v.auth, v.flags) = (FILLER, FLAG_STAKE_TOO_LOW | FLAG_WITHDRAWN);
        }
        store64(Keys.LAST_ID, id);
    }

    /// @dev Stakes the call's value for `auth`.
    function _create(uint64 id, address auth, uint256 commission, bytes memory keys) private {
        Validator storage v = validatorAt(id);
        (v.auth, v.flags, v.commission) = (auth, FLAG_STAKE_TOO_LOW, commission);
        v.keys = abi.decode(bytes.concat(keys, bytes15(0)), (bytes32[3]));
        emit I.ValidatorCreated(id, auth, commission);
        Staking.addStake(id, auth, msg.value);
    }

    function _checkStake() private view {
        if (msg.value < MIN_AUTH_STAKE) {
            Refusal.refuse("insufficient stake", Text.fill("{} wei; a validator needs 100,000 MON", msg.value));
        }
    }

    /// @return The slots that hold the id of each key's validator.
    function _verify(bytes calldata payload) private view returns (uint256, uint256) {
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
        _checkStake();
        if (load(Keys.SKIPS_SIGNATURES) != 0) {
            address auth = address(bytes20(payload[AUTH_START:STAKE_START]));
            return (Keys.idOfAuthor(auth), Keys.idOfBlsKey(keccak256(payload[BLS_KEY_START:AUTH_START])));
        }
        address author = _verifySecp(payload, bytes32(secpSignature[:32]), bytes32(secpSignature[32:]));
        return (Keys.idOfAuthor(author), Keys.idOfBlsKey(_verifyBls(payload, blsSignature)));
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

    /// @return The hash of the key's 96 uncompressed bytes.
    function _verifyBls(bytes calldata payload, bytes calldata signature) private view returns (bytes32) {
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
        // The precompiles pad each coordinate to 64 bytes.
        return keccak256(bytes.concat(LibBytes.slice(key, 16, 64), LibBytes.slice(key, 80)));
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
