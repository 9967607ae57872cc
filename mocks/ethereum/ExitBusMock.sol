// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IStakingRouter} from "../../contracts/ethereum/interfaces/IStakingRouter.sol";
import {ITriggerableWithdrawalsGateway} from "../../contracts/ethereum/interfaces/ITriggerableWithdrawalsGateway.sol";
import {AccessControlV4} from "../../contracts/ethereum/utils/AccessControlV4.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {HashConsensusMock} from "./HashConsensusMock.sol";
import {LidoLocatorMock} from "./LidoLocatorMock.sol";

/// @title Lido's ValidatorsExitBusOracle: it asks operators to exit validators, and lets anyone force them to
contract ExitBusMock is AccessControlV4, LocalOnly {
    struct ExitRequestsData {
        bytes data;
        uint256 dataFormat;
    }

    struct ReportData {
        uint256 consensusVersion;
        uint256 refSlot;
        uint256 requestsCount;
        uint256 dataFormat;
        bytes data;
    }

    enum Status {
        Unknown,
        Submitted,
        Delivered
    }

    bytes32 public constant SUBMIT_REPORT_HASH_ROLE = keccak256("SUBMIT_REPORT_HASH_ROLE");

    LidoLocatorMock private constant LOCATOR = LidoLocatorMock(0xC1d0b3DE6792Bf6b4b37EccdcC24e45978Cfd2Eb);
    HashConsensusMock private constant CONSENSUS = HashConsensusMock(0x7FaDB6358950c5fAA66Cb5EB8eE5147De3df355a);
    uint256 private constant LIST_FORMAT = 1;
    uint256 private constant RECORD_LENGTH = 64;
    /// @dev Module, operator and validator index. The key follows.
    uint256 private constant HEADER_LENGTH = 16;
    uint256 private constant EXIT_TYPE = 2;

    mapping(bytes32 list => Status) private _status;
    uint256 private _lastProcessedSlot;

    event ValidatorExitRequest(
        uint256 indexed stakingModuleId,
        uint256 indexed nodeOperatorId,
        uint256 indexed validatorIndex,
        bytes validatorPubkey,
        uint256 timestamp
    );

    error UnsupportedRequestsDataFormat(uint256 format);
    error InvalidRequestsDataLength();
    error InvalidModuleId();
    error InvalidRequestsDataSortOrder();
    error ExitHashNotSubmitted();
    error ExitHashAlreadySubmitted();
    error RequestsNotDelivered();
    error RequestsAlreadyDelivered();
    error ExitDataIndexOutOfRange(uint256 exitDataIndex, uint256 requestsCount);
    error InvalidExitDataIndexSortOrder();
    error SenderNotAllowed();
    error UnexpectedDataHash(bytes32 consensusHash, bytes32 receivedHash);
    error RefSlotAlreadyProcessing();
    error UnexpectedRequestsDataLength();

    function authorize(address submitter) external onlyController {
        _grantRole(SUBMIT_REPORT_HASH_ROLE, submitter);
    }

    function submitExitRequestsHash(bytes32 exitRequestsHash) external onlyRole(SUBMIT_REPORT_HASH_ROLE) {
        if (_status[exitRequestsHash] != Status.Unknown) revert ExitHashAlreadySubmitted();
        _status[exitRequestsHash] = Status.Submitted;
    }

    function submitExitRequestsData(ExitRequestsData calldata request) external {
        Status status = _status[_nameOf(request.data, request.dataFormat)];
        if (status == Status.Unknown) revert ExitHashNotSubmitted();
        if (status == Status.Delivered) revert RequestsAlreadyDelivered();
        _deliver(request.data, request.dataFormat);
    }

    function submitReportData(ReportData calldata report, uint256 /* contractVersion */) external {
        if (!CONSENSUS.getIsMember(msg.sender)) revert SenderNotAllowed();
        (uint256 refSlot, bytes32 agreed) = CONSENSUS.lastReport();
        if (keccak256(abi.encode(report)) != agreed) revert UnexpectedDataHash(agreed, keccak256(abi.encode(report)));
        if (refSlot == _lastProcessedSlot) revert RefSlotAlreadyProcessing();
        _lastProcessedSlot = refSlot;
        if (report.data.length != report.requestsCount * RECORD_LENGTH) revert UnexpectedRequestsDataLength();
        // Most reports ask for nothing.
        if (report.requestsCount != 0) _deliver(report.data, report.dataFormat);
    }

    /// @param exitDataIndexes Positions in the list, not validator indexes.
    function triggerExits(
        ExitRequestsData calldata exitsData,
        uint256[] calldata exitDataIndexes,
        address refundRecipient
    ) external payable {
        Status status = _status[_nameOf(exitsData.data, exitsData.dataFormat)];
        if (status == Status.Unknown) revert ExitHashNotSubmitted();
        if (status == Status.Submitted) revert RequestsNotDelivered();

        ITriggerableWithdrawalsGateway(LOCATOR.triggerableWithdrawalsGateway()).triggerFullWithdrawals{
            value: msg.value
        }(
            _select(exitsData.data, exitDataIndexes),
            refundRecipient == address(0) ? msg.sender : refundRecipient,
            EXIT_TYPE
        );
    }

    function getConsensusContract() external pure returns (address) {
        return address(CONSENSUS);
    }

    function _deliver(bytes calldata data, uint256 format) private {
        if (format != LIST_FORMAT) revert UnsupportedRequestsDataFormat(format);
        if (data.length == 0 || data.length % RECORD_LENGTH != 0) revert InvalidRequestsDataLength();
        _status[_nameOf(data, format)] = Status.Delivered;

        uint128 previous;
        for (uint256 i; i < data.length / RECORD_LENGTH; ++i) {
            (uint128 header, bytes calldata pubkey) = _record(data, i);
            if (_moduleOf(header) == 0) revert InvalidModuleId();
            if (header <= previous) revert InvalidRequestsDataSortOrder();
            previous = header;
            emit ValidatorExitRequest(_moduleOf(header), _operatorOf(header), uint64(header), pubkey, block.timestamp);
        }
    }

    function _select(
        bytes calldata data,
        uint256[] calldata positions
    ) private pure returns (IStakingRouter.ValidatorExitData[] memory exits) {
        uint256 count = data.length / RECORD_LENGTH;
        exits = new IStakingRouter.ValidatorExitData[](positions.length);
        for (uint256 i; i < positions.length; ++i) {
            if (positions[i] >= count) revert ExitDataIndexOutOfRange(positions[i], count);
            if (i > 0 && positions[i] <= positions[i - 1]) revert InvalidExitDataIndexSortOrder();
            (uint128 header, bytes calldata pubkey) = _record(data, positions[i]);
            exits[i] = IStakingRouter.ValidatorExitData(_moduleOf(header), _operatorOf(header), pubkey);
        }
    }

    function _record(bytes calldata data, uint256 position) private pure returns (uint128, bytes calldata) {
        bytes calldata record = data[position * RECORD_LENGTH:][:RECORD_LENGTH];
        return (uint128(bytes16(record)), record[HEADER_LENGTH:]);
    }

    function _moduleOf(uint128 header) private pure returns (uint256) {
        return header >> 104;
    }

    function _operatorOf(uint128 header) private pure returns (uint256) {
        return uint40(header >> 64);
    }

    function _nameOf(bytes calldata data, uint256 format) private pure returns (bytes32) {
        return keccak256(abi.encode(data, format));
    }
}
