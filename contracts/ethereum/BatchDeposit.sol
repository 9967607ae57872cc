// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/* solhint-disable var-name-mixedcase */
// The parameter names of `batchDeposit` are those of Staked's contract.

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {IDepositContract} from "./interfaces/IDepositContract.sol";
import {DeadEnds} from "./utils/DeadEnds.sol";

/// @title Many validator deposits in one transaction
/// @notice No owner, no fee, and no ether stays here. It refuses deposits that would lose or lock money, as far as
/// a contract can tell: it cannot see who owns a key already, and it does not verify BLS signatures.
/// @dev Every `index` in an error is the position of the failing deposit, from 0. The assembly only copies bytes
/// and makes the calls; it is tested against a plain Solidity twin.
contract BatchDeposit {
    uint256 private constant PUBKEY_LENGTH = 48;
    uint256 private constant SIGNATURE_LENGTH = 96;
    uint256 private constant CREDENTIALS_LENGTH = 32;

    // A packed record: key, signature, data root, amount.
    uint256 private constant RECORD_SIGNATURE = 48;
    uint256 private constant RECORD_ROOT = 144;
    uint256 private constant RECORD_AMOUNT = 176;
    uint256 private constant RECORD_LENGTH = 184;
    /// @dev Leaves the first 8 bytes of a word.
    uint256 private constant AMOUNT_SHIFT = 192;

    // One encoded call of `deposit` is refilled for every validator. These count from its length word in memory.
    uint256 private constant CALL_START = 32;
    uint256 private constant CALL_ROOT = 132;
    uint256 private constant CALL_PUBKEY = 196;
    uint256 private constant CALL_CREDENTIALS = 292;
    uint256 private constant CALL_SIGNATURE = 356;
    uint256 private constant CALL_LENGTH = 420;

    uint256 private constant GWEI = 1 gwei;
    uint256 private constant MIN_AMOUNT = 1 ether;
    uint256 private constant STANDARD_AMOUNT = 32 ether;
    uint256 private constant MAX_COMPOUNDING_AMOUNT = 2048 ether;

    bytes1 private constant COMPOUNDING_PREFIX = 0x02;
    // The 12 bytes before the address.
    uint256 private constant EXECUTION_HEAD = 0x01 << 88;
    uint256 private constant COMPOUNDING_HEAD = 0x02 << 88;
    bytes32 private constant SOME_VALID_CREDENTIALS = bytes32(uint256(type(uint248).max));

    IDepositContract private immutable DEPOSIT_CONTRACT;

    error DepositContractHasNoCode(address depositContract);
    error NoDeposits();
    error ArrayLengthMismatch(uint256 pubkeys, uint256 credentials, uint256 signatures, uint256 roots);
    error IncompleteRecord(uint256 index, uint256 length);
    error IncorrectValue(uint256 required, uint256 sent);
    error UnexpectedDepositRoot(bytes32 expected, bytes32 actual);
    error InvalidPubkeyLength(uint256 index, uint256 length);
    error InvalidSignatureLength(uint256 index, uint256 length);
    error InvalidCredentialsLength(uint256 index, uint256 length);
    error UnknownCredentialsPrefix(uint256 index, bytes1 prefix);
    error NonZeroCredentialsPadding(uint256 index, bytes32 credentials);
    error ZeroWithdrawalAddress(uint256 index);
    /// @dev 0x00 credentials are the hash of a BLS key. These are zero, or an address without its prefix.
    error CredentialsAreNoHash(uint256 index, bytes32 credentials);
    /// @dev Ether that is paid to this address could never leave it.
    error UnspendableWithdrawalAddress(uint256 index, address withdrawalAddress);
    error AmountTooLow(uint256 index, uint256 amount, uint256 minimum);
    error AmountTooHigh(uint256 index, uint256 amount, uint256 maximum);
    /// @param reason The deposit contract's revert data; most often, that the data root does not match.
    error DepositFailed(uint256 index, bytes reason);

    constructor(address depositContract_) {
        if (depositContract_.code.length == 0) revert DepositContractHasNoCode(depositContract_);
        DEPOSIT_CONTRACT = IDepositContract(depositContract_);
    }

    /// @notice Deposits 32 ETH for each key. The value must be exactly their sum.
    function batchDeposit(
        bytes[] calldata pubkeys,
        bytes[] calldata withdrawal_credentials,
        bytes[] calldata signatures,
        bytes32[] calldata deposit_data_roots
    ) external payable {
        _checkCounts(pubkeys.length, withdrawal_credentials.length, signatures.length, deposit_data_roots.length);

        bytes memory buffer = _blankCall();
        bytes32 checked = SOME_VALID_CREDENTIALS;
        for (uint256 i; i < pubkeys.length; ++i) {
            if (!_copyField(pubkeys, i, buffer, CALL_PUBKEY, PUBKEY_LENGTH))
                revert InvalidPubkeyLength(i, pubkeys[i].length);
            if (!_copyField(withdrawal_credentials, i, buffer, CALL_CREDENTIALS, CREDENTIALS_LENGTH)) {
                revert InvalidCredentialsLength(i, withdrawal_credentials[i].length);
            }
            if (!_copyField(signatures, i, buffer, CALL_SIGNATURE, SIGNATURE_LENGTH))
                revert InvalidSignatureLength(i, signatures[i].length);
            bytes32 credentials;
            assembly ("memory-safe") {
                mstore(add(buffer, CALL_ROOT), calldataload(add(deposit_data_roots.offset, shl(5, i))))
                credentials := mload(add(buffer, CALL_CREDENTIALS))
            }
            // Most batches have one set of credentials.
            if (credentials != checked) _checkCredentials(i, checked = credentials);

            address target = address(DEPOSIT_CONTRACT);
            bool deposited;
            assembly ("memory-safe") {
                deposited := call(gas(), target, STANDARD_AMOUNT, add(buffer, CALL_START), CALL_LENGTH, 0, 0)
            }
            if (!deposited) revert DepositFailed(i, LowLevelCall.returnData());
        }
    }

    /// @notice Deposits any amounts under one set of credentials. The value must be exactly their sum.
    /// @param records For each deposit: key (48 bytes), signature (96), data root (32), amount in gwei (8, big-endian).
    /// An amount is 1 to 32 ETH, or up to 2048 ETH with 0x02 credentials.
    /// @param expectedDepositRoot Unless zero, the deposit contract's root when you checked that the keys were unused.
    /// Any deposit since then, such as one that claims your key for other credentials, makes this call revert.
    function batchDepositPacked(
        bytes32 withdrawalCredentials,
        bytes calldata records,
        bytes32 expectedDepositRoot
    ) external payable {
        uint256 count = records.length / RECORD_LENGTH;
        if (records.length % RECORD_LENGTH != 0) revert IncompleteRecord(count, records.length % RECORD_LENGTH);
        if (count == 0) revert NoDeposits();
        _checkCredentials(0, withdrawalCredentials);
        _checkValue(_sumAmounts(records, withdrawalCredentials[0]));
        if (expectedDepositRoot != bytes32(0)) {
            bytes32 actual = DEPOSIT_CONTRACT.get_deposit_root();
            if (actual != expectedDepositRoot) revert UnexpectedDepositRoot(expectedDepositRoot, actual);
        }

        _depositRecords(withdrawalCredentials, records);
    }

    function depositContract() external view returns (address) {
        return address(DEPOSIT_CONTRACT);
    }

    function _depositRecords(bytes32 credentials, bytes calldata records) private {
        bytes memory buffer = _blankCall();
        address target = address(DEPOSIT_CONTRACT);
        uint256 done;
        assembly ("memory-safe") {
            mstore(add(buffer, CALL_CREDENTIALS), credentials)
            for {} lt(done, records.length) {
                done := add(done, RECORD_LENGTH)
            } {
                let record := add(records.offset, done)
                calldatacopy(add(buffer, CALL_PUBKEY), record, PUBKEY_LENGTH)
                calldatacopy(add(buffer, CALL_SIGNATURE), add(record, RECORD_SIGNATURE), SIGNATURE_LENGTH)
                mstore(add(buffer, CALL_ROOT), calldataload(add(record, RECORD_ROOT)))
                let amount := mul(shr(AMOUNT_SHIFT, calldataload(add(record, RECORD_AMOUNT))), GWEI)
                if iszero(call(gas(), target, amount, add(buffer, CALL_START), CALL_LENGTH, 0, 0)) {
                    break
                }
            }
        }
        if (done != records.length) revert DepositFailed(done / RECORD_LENGTH, LowLevelCall.returnData());
    }

    function _checkCounts(uint256 count, uint256 credentials, uint256 signatures, uint256 roots) private view {
        if (credentials != count || signatures != count || roots != count)
            revert ArrayLengthMismatch(count, credentials, signatures, roots);
        if (count == 0) revert NoDeposits();
        _checkValue(count * STANDARD_AMOUNT);
    }

    function _checkValue(uint256 required) private view {
        if (msg.value != required) revert IncorrectValue(required, msg.value);
    }

    /// @dev Consensus accepts any 32 bytes, whether or not anyone can withdraw with them.
    function _checkCredentials(uint256 index, bytes32 credentials) private view {
        uint256 head = uint256(credentials) >> 160;
        if (head == EXECUTION_HEAD || head == COMPOUNDING_HEAD) {
            address to = address(uint160(uint256(credentials)));
            if (to == address(this) || to == address(DEPOSIT_CONTRACT) || DeadEnds.isDeadEnd(uint160(to))) {
                if (to == address(0)) revert ZeroWithdrawalAddress(index);
                revert UnspendableWithdrawalAddress(index, to);
            }
        } else if (credentials[0] > COMPOUNDING_PREFIX) {
            revert UnknownCredentialsPrefix(index, credentials[0]);
        } else if (credentials[0] != 0) {
            revert NonZeroCredentialsPadding(index, credentials);
        } else if (DeadEnds.isNoHash(credentials)) {
            revert CredentialsAreNoHash(index, credentials);
        }
    }

    function _blankCall() private pure returns (bytes memory) {
        return
            abi.encodeCall(
                IDepositContract.deposit,
                (new bytes(PUBKEY_LENGTH), new bytes(CREDENTIALS_LENGTH), new bytes(SIGNATURE_LENGTH), 0)
            );
    }

    /// @return fits Whether `list[index]` has that length and lies within the calldata.
    function _copyField(
        bytes[] calldata list,
        uint256 index,
        bytes memory buffer,
        uint256 at,
        uint256 length
    ) private pure returns (bool fits) {
        assembly ("memory-safe") {
            let field := add(list.offset, calldataload(add(list.offset, shl(5, index))))
            let data := add(field, 32)
            fits := gt(eq(calldataload(field), length), gt(add(data, length), calldatasize()))
            calldatacopy(add(buffer, at), data, length)
        }
    }

    function _sumAmounts(bytes calldata records, bytes1 prefix) private pure returns (uint256 sum) {
        uint256 maximum = prefix == COMPOUNDING_PREFIX ? MAX_COMPOUNDING_AMOUNT : STANDARD_AMOUNT;
        uint256 done;
        uint256 amount;
        assembly ("memory-safe") {
            for {
                let first := add(records.offset, RECORD_AMOUNT)
            } lt(done, records.length) {
                done := add(done, RECORD_LENGTH)
            } {
                amount := mul(shr(AMOUNT_SHIFT, calldataload(add(first, done))), GWEI)
                if or(lt(amount, MIN_AMOUNT), gt(amount, maximum)) {
                    break
                }
                sum := add(sum, amount)
            }
        }
        if (amount < MIN_AMOUNT) revert AmountTooLow(done / RECORD_LENGTH, amount, MIN_AMOUNT);
        if (amount > maximum) revert AmountTooHigh(done / RECORD_LENGTH, amount, maximum);
    }
}
