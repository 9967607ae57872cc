// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {IWithdrawalVault} from "./interfaces/IWithdrawalVault.sol";
import {WITHDRAWAL_REQUEST_CONTRACT} from "./interfaces/RequestContracts.sol";

/// @title Receives validators' withdrawals and requests their exits for the gateway
/// @dev It has no `receive`: consensus credits withdrawals without a call.
contract WithdrawalVault is IWithdrawalVault {
    address public constant WITHDRAWAL_REQUEST = WITHDRAWAL_REQUEST_CONTRACT;

    /// @notice The only account that can take ether out. It cannot be changed.
    address public immutable LIDO;
    /// @notice Has no rights here; kept so that the constructor and getters match Lido's.
    address public immutable TREASURY;
    address public immutable TRIGGERABLE_WITHDRAWALS_GATEWAY;

    uint256 private constant PUBKEY_LENGTH = 48;
    uint256 private constant AMOUNT_BITS = 64;
    uint256 private constant REQUEST_LENGTH = 56;
    /// @dev Past the buffer's length, and the offset and length that the log needs.
    uint256 private constant REQUEST_AT = 96;

    error ZeroAddress();
    error NotLido();
    error ZeroAmount();
    error NotEnoughEther(uint256 requested, uint256 balance);
    error TransferFailed(bytes reason);
    error NotTriggerableWithdrawalsGateway();
    error ZeroArgument(string name);
    error ArraysLengthMismatch(uint256 firstArrayLength, uint256 secondArrayLength);
    error IncorrectFee(uint256 requiredFee, uint256 providedFee);
    error InvalidPublicKeyLength(bytes pubkey);
    error RequestAdditionFailed(bytes callData);
    error FeeReadFailed();
    error FeeInvalidData();

    constructor(address _lido, address _treasury, address _triggerableWithdrawalsGateway) {
        if (_lido == address(0) || _treasury == address(0) || _triggerableWithdrawalsGateway == address(0)) {
            revert ZeroAddress();
        }
        LIDO = _lido;
        TREASURY = _treasury;
        TRIGGERABLE_WITHDRAWALS_GATEWAY = _triggerableWithdrawalsGateway;
    }

    /// @notice Sends ether to {LIDO}, which must be the caller.
    /// @dev Lido takes it through `receiveWithdrawals()`. A wallet without that function gets a plain transfer, or
    /// the ether would be locked in.
    function withdrawWithdrawals(uint256 _amount) external {
        if (msg.sender != LIDO) revert NotLido();
        if (_amount == 0) revert ZeroAmount();
        if (_amount > address(this).balance) revert NotEnoughEther(_amount, address(this).balance);

        (bool sent, bytes memory reason) = LIDO.call{value: _amount}(abi.encodeWithSignature("receiveWithdrawals()"));
        if (!sent && reason.length == 0) (sent, reason) = LIDO.call{value: _amount}("");
        if (!sent) revert TransferFailed(reason);
    }

    /// @inheritdoc IWithdrawalVault
    function addWithdrawalRequests(bytes[] calldata pubkeys, uint64[] calldata amounts) external payable {
        uint256 ownBalance = address(this).balance - msg.value;
        if (msg.sender != TRIGGERABLE_WITHDRAWALS_GATEWAY) revert NotTriggerableWithdrawalsGateway();
        if (pubkeys.length == 0) revert ZeroArgument("pubkeys");
        if (pubkeys.length != amounts.length) revert ArraysLengthMismatch(pubkeys.length, amounts.length);

        uint256 fee = getWithdrawalRequestFee();
        if (msg.value != pubkeys.length * fee) revert IncorrectFee(pubkeys.length * fee, msg.value);
        uint256 done = _request(pubkeys, amounts, fee);
        if (done != pubkeys.length) {
            if (pubkeys[done].length != PUBKEY_LENGTH) revert InvalidPublicKeyLength(pubkeys[done]);
            revert RequestAdditionFailed(abi.encodePacked(pubkeys[done], amounts[done]));
        }
        assert(address(this).balance == ownBalance);
    }

    /// @inheritdoc IWithdrawalVault
    function getWithdrawalRequestFee() public view returns (uint256) {
        (bool read, bytes memory answer) = WITHDRAWAL_REQUEST.staticcall("");
        if (!read) revert FeeReadFailed();
        if (answer.length != 32) revert FeeInvalidData();
        return abi.decode(answer, (uint256));
    }

    /// @dev Refills one buffer, which is both the log's data and, past its head, the request. It is tested against a
    /// plain Solidity twin.
    /// @return done It stops at the first entry that is malformed or refused.
    function _request(bytes[] calldata pubkeys, uint64[] calldata amounts, uint256 fee) private returns (uint256 done) {
        bytes memory buffer = abi.encode(new bytes(REQUEST_LENGTH));
        bytes32 topic = WithdrawalRequestAdded.selector;
        assembly ("memory-safe") {
            for {
                let request := add(buffer, REQUEST_AT)
            } lt(done, pubkeys.length) {
                done := add(done, 1)
            } {
                let key := add(pubkeys.offset, calldataload(add(pubkeys.offset, shl(5, done))))
                let amount := calldataload(add(amounts.offset, shl(5, done)))
                if or(xor(calldataload(key), PUBKEY_LENGTH), shr(AMOUNT_BITS, amount)) {
                    break
                }
                key := add(key, 32)
                if gt(add(key, PUBKEY_LENGTH), calldatasize()) {
                    break
                }

                // The amount is the end of a word whose zeros the key then covers.
                mstore(add(request, sub(REQUEST_LENGTH, 32)), amount)
                calldatacopy(request, key, PUBKEY_LENGTH)
                if iszero(call(gas(), WITHDRAWAL_REQUEST_CONTRACT, fee, request, REQUEST_LENGTH, 0, 0)) {
                    break
                }
                log1(add(buffer, 32), mload(buffer), topic)
            }
        }
    }
}
