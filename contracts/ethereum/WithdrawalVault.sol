// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Ownable, Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {IERC20, SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IWithdrawalVault} from "./interfaces/IWithdrawalVault.sol";
import {WITHDRAWAL_REQUEST_CONTRACT} from "./interfaces/RequestContracts.sol";

/// @title Receives validators' withdrawals and requests their exits for the gateway
/// @dev It has no `receive`: consensus credits withdrawals without a call.
contract WithdrawalVault is IWithdrawalVault, Ownable2Step {
    address public constant WITHDRAWAL_REQUEST = WITHDRAWAL_REQUEST_CONTRACT;
    address public immutable TRIGGERABLE_WITHDRAWALS_GATEWAY;

    uint256 private constant PUBKEY_LENGTH = 48;
    uint256 private constant AMOUNT_BITS = 64;
    uint256 private constant REQUEST_LENGTH = 56;
    /// @dev Past the buffer's length, and the offset and length that the log needs.
    uint256 private constant REQUEST_AT = 96;

    /// @dev Zero when the owner is its own treasury.
    address private immutable SEPARATE_TREASURY;

    event WithdrawalsWithdrawn(address indexed owner, uint256 amount);
    event ERC20Recovered(address indexed requestedBy, address indexed token, uint256 amount);
    event ERC721Recovered(address indexed requestedBy, address indexed token, uint256 tokenId);

    error ZeroAddress();
    error NotLido();
    error OwnerRequired();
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

    /// @param _lido The first owner.
    /// @param _treasury Gets recovered tokens. If it is the owner, it follows each handover.
    constructor(address _lido, address _treasury, address _triggerableWithdrawalsGateway) Ownable(_nonZero(_lido)) {
        SEPARATE_TREASURY = _nonZero(_treasury) == _lido ? address(0) : _treasury;
        TRIGGERABLE_WITHDRAWALS_GATEWAY = _nonZero(_triggerableWithdrawalsGateway);
    }

    /// @notice Sends ether to the owner, which must be the caller.
    /// @dev Lido takes it through `receiveWithdrawals()`. Wallets refuse an unknown function each in a way of their
    /// own, so any failure leads to a plain transfer, or the ether would be locked in.
    function withdrawWithdrawals(uint256 _amount) external onlyOwner {
        if (_amount == 0) revert ZeroAmount();
        if (_amount > address(this).balance) revert NotEnoughEther(_amount, address(this).balance);
        emit WithdrawalsWithdrawn(msg.sender, _amount);

        (bool sent, bytes memory first) = msg.sender.call{value: _amount}(
            abi.encodeWithSignature("receiveWithdrawals()")
        );
        if (sent) return;
        bytes memory second;
        (sent, second) = msg.sender.call{value: _amount}("");
        if (!sent) revert TransferFailed(second.length == 0 ? first : second);
    }

    /// @notice Sends tokens to {TREASURY}. Anyone may call it.
    function recoverERC20(IERC20 _token, uint256 _amount) external {
        if (_amount == 0) revert ZeroAmount();
        emit ERC20Recovered(msg.sender, address(_token), _amount);
        SafeERC20.safeTransfer(_token, TREASURY(), _amount);
    }

    /// @notice Sends an NFT to {TREASURY}. Anyone may call it.
    /// @dev Not `safeTransferFrom`, which would lock it in here if the treasury lacked the hook.
    function recoverERC721(IERC721 _token, uint256 _tokenId) external {
        emit ERC721Recovered(msg.sender, address(_token), _tokenId);
        _token.transferFrom(address(this), TREASURY(), _tokenId);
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

    /// @notice The owner, under Lido's name for it: the only account that can take ether out.
    // solhint-disable-next-line func-name-mixedcase
    function LIDO() external view returns (address) {
        return owner();
    }

    /// @notice Where recovered tokens go. It has no rights.
    // solhint-disable-next-line func-name-mixedcase
    function TREASURY() public view returns (address) {
        return SEPARATE_TREASURY == address(0) ? owner() : SEPARATE_TREASURY;
    }

    /// @notice Always fails: without an owner, all stake would be locked.
    function renounceOwnership() public pure override {
        revert OwnerRequired();
    }

    function _checkOwner() internal view override {
        if (msg.sender != owner()) revert NotLido();
    }

    function _nonZero(address account) private pure returns (address) {
        if (account == address(0)) revert ZeroAddress();
        return account;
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
