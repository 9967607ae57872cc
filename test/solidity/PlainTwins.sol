// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {BatchDeposit as B} from "../../contracts/ethereum/BatchDeposit.sol";
import {DeadEnds} from "../../contracts/ethereum/utils/DeadEnds.sol";
import {IDepositContract} from "../../contracts/ethereum/interfaces/IDepositContract.sol";
import {IWithdrawalVault} from "../../contracts/ethereum/interfaces/IWithdrawalVault.sol";
import {WITHDRAWAL_REQUEST_CONTRACT} from "../../contracts/ethereum/interfaces/RequestContracts.sol";
import {WithdrawalVault as V} from "../../contracts/ethereum/WithdrawalVault.sol";

/// @title What {BatchDeposit} must do, with no assembly
contract PlainBatchDeposit {
    IDepositContract private immutable TARGET;

    constructor(IDepositContract target) {
        TARGET = target;
    }

    function batchDeposit(
        bytes[] calldata keys,
        bytes[] calldata owners,
        bytes[] calldata signatures,
        bytes32[] calldata roots
    ) external payable {
        if (owners.length != keys.length || signatures.length != keys.length || roots.length != keys.length) {
            revert B.ArrayLengthMismatch(keys.length, owners.length, signatures.length, roots.length);
        }
        if (keys.length == 0) revert B.NoDeposits();
        if (msg.value != keys.length * 32 ether) revert B.IncorrectValue(keys.length * 32 ether, msg.value);
        for (uint256 i; i < keys.length; ++i) {
            if (keys[i].length != 48) revert B.InvalidPubkeyLength(i, keys[i].length);
            if (owners[i].length != 32) revert B.InvalidCredentialsLength(i, owners[i].length);
            if (signatures[i].length != 96) revert B.InvalidSignatureLength(i, signatures[i].length);
            _checkOwner(i, owners[i]);
            _deposit(i, keys[i], owners[i], signatures[i], roots[i], 32 ether);
        }
    }

    function batchDepositPacked(bytes32 owner, bytes calldata records, bytes32 expectedRoot) external payable {
        if (records.length % 184 != 0) revert B.IncompleteRecord(records.length / 184, records.length % 184);
        if (records.length == 0) revert B.NoDeposits();
        _checkOwner(0, abi.encode(owner));
        _checkAmounts(records, owner[0] == 0x02 ? 2048 ether : 32 ether);
        if (expectedRoot != 0 && expectedRoot != TARGET.get_deposit_root())
            revert B.UnexpectedDepositRoot(expectedRoot, TARGET.get_deposit_root());
        for (uint256 i; i < records.length / 184; ++i) {
            bytes calldata record = records[i * 184:];
            _deposit(i, record[:48], abi.encode(owner), record[48:144], bytes32(record[144:176]), _amount(record));
        }
    }

    function _deposit(
        uint256 i,
        bytes memory key,
        bytes memory owner,
        bytes memory signature,
        bytes32 root,
        uint256 amount
    ) private {
        try TARGET.deposit{value: amount}(key, owner, signature, root) {
            return;
        } catch (bytes memory reason) {
            revert B.DepositFailed(i, reason);
        }
    }

    function _checkAmounts(bytes calldata records, uint256 maximum) private view {
        uint256 sum;
        for (uint256 i; i < records.length / 184; ++i) {
            uint256 amount = _amount(records[i * 184:]);
            if (amount < 1 ether) revert B.AmountTooLow(i, amount, 1 ether);
            if (amount > maximum) revert B.AmountTooHigh(i, amount, maximum);
            sum += amount;
        }
        if (msg.value != sum) revert B.IncorrectValue(sum, msg.value);
    }

    function _amount(bytes calldata record) private pure returns (uint256) {
        return uint256(uint64(bytes8(record[176:184]))) * 1 gwei;
    }

    function _checkOwner(uint256 i, bytes memory owner) private view {
        if (owner[0] == 0) {
            if (DeadEnds.isNoHash(bytes32(owner))) revert B.CredentialsAreNoHash(i, bytes32(owner));
            return;
        }
        if (owner[0] > 0x02) revert B.UnknownCredentialsPrefix(i, owner[0]);
        for (uint256 at = 1; at < 12; ++at) {
            if (owner[at] != 0) revert B.NonZeroCredentialsPadding(i, bytes32(owner));
        }
        if (bytes32(owner) << 96 == 0) revert B.ZeroWithdrawalAddress(i);
        address to = address(uint160(uint256(bytes32(owner))));
        if (to == address(this) || to == address(TARGET) || DeadEnds.isDeadEnd(uint160(to)))
            revert B.UnspendableWithdrawalAddress(i, to);
    }
}

/// @title What {WithdrawalVault} must do for its gateway, with no assembly
contract PlainVault is IWithdrawalVault {
    function addWithdrawalRequests(bytes[] calldata keys, uint64[] calldata amounts) external payable {
        if (keys.length == 0) revert V.ZeroArgument("pubkeys");
        if (keys.length != amounts.length) revert V.ArraysLengthMismatch(keys.length, amounts.length);
        uint256 fee = getWithdrawalRequestFee();
        if (msg.value != keys.length * fee) revert V.IncorrectFee(keys.length * fee, msg.value);
        for (uint256 i; i < keys.length; ++i) {
            if (keys[i].length != 48) revert V.InvalidPublicKeyLength(keys[i]);
            bytes memory request = abi.encodePacked(keys[i], amounts[i]);
            (bool added, ) = WITHDRAWAL_REQUEST_CONTRACT.call{value: fee}(request);
            if (!added) revert V.RequestAdditionFailed(request);
            emit WithdrawalRequestAdded(request);
        }
    }

    function getWithdrawalRequestFee() public view returns (uint256) {
        (, bytes memory answer) = WITHDRAWAL_REQUEST_CONTRACT.staticcall("");
        return abi.decode(answer, (uint256));
    }
}
