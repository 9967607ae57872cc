// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

/* solhint-disable func-name-mixedcase, var-name-mixedcase, gas-custom-errors, reason-string */
// The names and the texts are the real contract's.

import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {IDepositContract} from "../../contracts/ethereum/interfaces/IDepositContract.sol";
import {LocalOnly} from "../common/LocalOnly.sol";

/// @title Ethereum's deposit contract
/// @dev The pending nodes and the count are in the real contract's slots. The hashes of empty subtrees, which the
/// real constructor stores, are computed as needed, so placing the code is all the set-up there is. The real
/// code is dearer than this, so each function burns the difference: a gas limit that is enough here is enough there.
contract DepositContractMock is IDepositContract, IERC165, LocalOnly {
    uint256 private constant DEPTH = 32;

    /// @dev All that the real `get_deposit_root` spends, with its 33 cold reads.
    uint256 private constant ROOT_GAS = 99_700;
    uint256 private constant EXTRA_COUNT_GAS = 700;
    uint256 private constant EXTRA_DEPOSIT_GAS = 450;
    uint256 private constant EXTRA_GAS_PER_LEVEL = 120;

    bytes32[DEPTH] private _pending;
    uint256 private _count;

    /// @inheritdoc IDepositContract
    function deposit(
        bytes calldata pubkey,
        bytes calldata withdrawal_credentials,
        bytes calldata signature,
        bytes32 deposit_data_root
    ) external payable {
        require(pubkey.length == 48, "DepositContract: invalid pubkey length");
        require(withdrawal_credentials.length == 32, "DepositContract: invalid withdrawal_credentials length");
        require(signature.length == 96, "DepositContract: invalid signature length");
        require(msg.value >= 1 ether, "DepositContract: deposit value too low");
        require(msg.value % 1 gwei == 0, "DepositContract: deposit value not multiple of gwei");
        require(msg.value / 1 gwei <= type(uint64).max, "DepositContract: deposit value too high");
        require(
            _dataRoot(pubkey, bytes32(withdrawal_credentials), signature) == deposit_data_root,
            "DepositContract: reconstructed DepositData does not match supplied deposit_data_root"
        );
        require(_count < 2 ** DEPTH - 1, "DepositContract: merkle tree full");

        _log(pubkey, withdrawal_credentials, signature);
        _insert(deposit_data_root);
    }

    /// @inheritdoc IDepositContract
    function get_deposit_root() external view returns (bytes32 node) {
        uint256 start = gasleft();
        bytes32 empty;
        for (uint256 level; level < DEPTH; ++level) {
            node = (_count >> level) & 1 == 1 ? _pair(_pending[level], node) : _pair(node, empty);
            empty = _pair(empty, empty);
        }
        node = _pair(node, _littleEndian(_count));
        _burn(start, ROOT_GAS);
    }

    /// @inheritdoc IDepositContract
    function get_deposit_count() public view returns (bytes memory) {
        _burn(gasleft(), EXTRA_COUNT_GAS);
        return abi.encodePacked(_littleEndian(_count));
    }

    function supportsInterface(bytes4 interfaceId) external pure returns (bool) {
        return interfaceId == type(IERC165).interfaceId || interfaceId == type(IDepositContract).interfaceId;
    }

    function _log(bytes memory pubkey, bytes memory credentials, bytes memory signature) private {
        emit DepositEvent(
            pubkey,
            credentials,
            abi.encodePacked(_littleEndian(msg.value / 1 gwei)),
            signature,
            get_deposit_count()
        );
    }

    function _insert(bytes32 node) private {
        uint256 level;
        for (uint256 count = ++_count; (count >> level) & 1 == 0; ++level) {
            node = _pair(_pending[level], node);
        }
        _pending[level] = node;
        _burn(gasleft(), EXTRA_DEPOSIT_GAS + level * EXTRA_GAS_PER_LEVEL);
    }

    /// @dev Until `amount` is spent since the gas left was `start`. The turns end it where Foundry has paused gas.
    function _burn(uint256 start, uint256 amount) private view {
        for (uint256 turns = amount / 32; turns > 0 && start - gasleft() < amount; --turns) continue;
    }

    function _dataRoot(
        bytes calldata pubkey,
        bytes32 credentials,
        bytes calldata signature
    ) private view returns (bytes32) {
        bytes32 keyRoot = _pair(bytes32(pubkey), bytes32(pubkey[32:]));
        bytes32 signatureRoot = _pair(sha256(signature[:64]), _pair(bytes32(signature[64:]), 0));
        return _pair(_pair(keyRoot, credentials), _pair(_littleEndian(msg.value / 1 gwei), signatureRoot));
    }

    function _pair(bytes32 left, bytes32 right) private pure returns (bytes32) {
        return sha256(abi.encode(left, right));
    }

    function _littleEndian(uint256 value) private pure returns (bytes8) {
        return Bytes.reverseBytes8(bytes8(uint64(value)));
    }
}
