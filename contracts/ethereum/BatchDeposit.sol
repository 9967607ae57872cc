// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {IDepositContract} from "./interfaces/IDepositContract.sol";

/// @title Many validator deposits in one transaction
/// @notice No owner, no fee, and no ether stays here. It refuses deposits that would lose or lock money, as far as
/// a contract can tell: it cannot see who owns a key already, and it does not verify BLS signatures.
/// @dev Every `index` in an error is the position of the failing deposit, from 0.
contract BatchDeposit {
    uint256 private constant PUBKEY_LENGTH = 48;
    uint256 private constant SIGNATURE_LENGTH = 96;
    uint256 private constant CREDENTIALS_LENGTH = 32;

    // A packed record: key, signature, data root, amount.
    uint256 private constant SIGNATURE_START = PUBKEY_LENGTH;
    uint256 private constant ROOT_START = SIGNATURE_START + SIGNATURE_LENGTH;
    uint256 private constant AMOUNT_START = ROOT_START + 32;
    uint256 private constant RECORD_LENGTH = AMOUNT_START + 8;

    uint256 private constant MIN_AMOUNT = 1 ether;
    uint256 private constant STANDARD_AMOUNT = 32 ether;
    uint256 private constant MAX_COMPOUNDING_AMOUNT = 2048 ether;

    bytes1 private constant BLS_PREFIX = 0x00;
    bytes1 private constant COMPOUNDING_PREFIX = 0x02;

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
        uint256 count = pubkeys.length;
        if (
            withdrawal_credentials.length != count || signatures.length != count || deposit_data_roots.length != count
        ) {
            revert ArrayLengthMismatch(
                count,
                withdrawal_credentials.length,
                signatures.length,
                deposit_data_roots.length
            );
        }
        if (count == 0) revert NoDeposits();
        _checkValue(count * STANDARD_AMOUNT);

        for (uint256 i; i < count; ++i) {
            _deposit(
                i,
                _standardCall(i, pubkeys[i], withdrawal_credentials[i], signatures[i], deposit_data_roots[i]),
                STANDARD_AMOUNT
            );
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

        bytes memory credentials = abi.encode(withdrawalCredentials);
        for (uint256 i; i < count; ++i) {
            bytes calldata record = records[i * RECORD_LENGTH:];
            _deposit(i, _packedCall(record, credentials), _amountOf(record));
        }
    }

    function depositContract() external view returns (address) {
        return address(DEPOSIT_CONTRACT);
    }

    function _deposit(uint256 index, bytes memory depositCall, uint256 amount) private {
        (bool deposited, bytes memory reason) = address(DEPOSIT_CONTRACT).call{value: amount}(depositCall);
        if (!deposited) revert DepositFailed(index, reason);
    }

    function _checkValue(uint256 required) private view {
        if (msg.value != required) revert IncorrectValue(required, msg.value);
    }

    function _standardCall(
        uint256 index,
        bytes calldata pubkey,
        bytes calldata credentials,
        bytes calldata signature,
        bytes32 root
    ) private pure returns (bytes memory) {
        if (pubkey.length != PUBKEY_LENGTH) revert InvalidPubkeyLength(index, pubkey.length);
        if (credentials.length != CREDENTIALS_LENGTH) revert InvalidCredentialsLength(index, credentials.length);
        if (signature.length != SIGNATURE_LENGTH) revert InvalidSignatureLength(index, signature.length);
        _checkCredentials(index, bytes32(credentials));
        return abi.encodeCall(IDepositContract.deposit, (pubkey, credentials, signature, root));
    }

    function _packedCall(bytes calldata record, bytes memory credentials) private pure returns (bytes memory) {
        bytes32 root = bytes32(record[ROOT_START:AMOUNT_START]);
        return
            abi.encodeCall(
                IDepositContract.deposit,
                (record[:SIGNATURE_START], credentials, record[SIGNATURE_START:ROOT_START], root)
            );
    }

    function _sumAmounts(bytes calldata records, bytes1 prefix) private pure returns (uint256 sum) {
        uint256 maximum = prefix == COMPOUNDING_PREFIX ? MAX_COMPOUNDING_AMOUNT : STANDARD_AMOUNT;
        for (uint256 i; i * RECORD_LENGTH < records.length; ++i) {
            uint256 amount = _amountOf(records[i * RECORD_LENGTH:]);
            if (amount < MIN_AMOUNT) revert AmountTooLow(i, amount, MIN_AMOUNT);
            if (amount > maximum) revert AmountTooHigh(i, amount, maximum);
            sum += amount;
        }
    }

    function _amountOf(bytes calldata record) private pure returns (uint256) {
        return uint256(uint64(bytes8(record[AMOUNT_START:RECORD_LENGTH]))) * 1 gwei;
    }

    /// @dev Consensus accepts any 32 bytes, and never pays out to an unknown prefix.
    function _checkCredentials(uint256 index, bytes32 credentials) private pure {
        bytes1 prefix = credentials[0];
        if (prefix == BLS_PREFIX) return;
        if (prefix > COMPOUNDING_PREFIX) revert UnknownCredentialsPrefix(index, prefix);
        if (bytes11(credentials << 8) != 0) revert NonZeroCredentialsPadding(index, credentials);
        if (uint160(uint256(credentials)) == 0) revert ZeroWithdrawalAddress(index);
    }
}
