// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {IStakingRouter} from "../../contracts/ethereum/interfaces/IStakingRouter.sol";
import {ITriggerableWithdrawalsGateway} from "../../contracts/ethereum/interfaces/ITriggerableWithdrawalsGateway.sol";
import {AccessControlV4} from "../../contracts/ethereum/utils/AccessControlV4.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {HashConsensusMock} from "./HashConsensusMock.sol";
import {LidoLocatorMock} from "./LidoLocatorMock.sol";
import {StakingRouterMock} from "./StakingRouterMock.sol";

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

    struct List {
        Status status;
        uint64 deliveredAt;
    }

    bytes32 public constant SUBMIT_REPORT_HASH_ROLE = keccak256("SUBMIT_REPORT_HASH_ROLE");
    uint256 public constant DATA_FORMAT_LIST = 1;
    uint256 public constant DATA_FORMAT_LIST_WITH_KEY_INDEX = 2;

    LidoLocatorMock private constant LOCATOR = LidoLocatorMock(0xC1d0b3DE6792Bf6b4b37EccdcC24e45978Cfd2Eb);
    HashConsensusMock private constant CONSENSUS = HashConsensusMock(0x7FaDB6358950c5fAA66Cb5EB8eE5147De3df355a);
    StakingRouterMock private constant ROUTER = StakingRouterMock(0xFdDf38947aFB03C621C71b06C9C70bce73f12999);
    /// @dev Module, operator and validator index. In format 2 the key's index in its module follows. Then the key.
    uint256 private constant HEADER_LENGTH = 16;
    uint256 private constant KEY_INDEX_LENGTH = 8;
    uint256 private constant KEY_LENGTH = 48;
    uint256 private constant MAX_REQUESTS = 600;
    uint256 private constant EXIT_TYPE = 2;

    mapping(bytes32 name => List) private _lists;
    uint256 private _lastProcessedSlot;
    uint256 private _totalRequests;

    event RequestsHashSubmitted(bytes32 exitRequestsHash);
    event ExitDataProcessing(bytes32 exitRequestsHash);
    event ValidatorExitRequest(
        uint256 indexed stakingModuleId,
        uint256 indexed nodeOperatorId,
        uint256 indexed validatorIndex,
        bytes validatorPubkey,
        uint256 timestamp
    );

    error UnsupportedRequestsDataFormat(uint256 format);
    error InvalidRequestsDataLength();
    error TooManyExitRequestsInReport(uint256 requestsCount, uint256 maxRequestsPerReport);
    error InvalidRetrievedKeyLength();
    error InvalidPublicKey(uint256 index);
    error ZeroArgument(string name);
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
        if (_lists[exitRequestsHash].status != Status.Unknown) revert ExitHashAlreadySubmitted();
        _lists[exitRequestsHash].status = Status.Submitted;
        emit RequestsHashSubmitted(exitRequestsHash);
    }

    function submitExitRequestsData(ExitRequestsData calldata request) external {
        bytes32 name = _nameOf(request.data, request.dataFormat);
        if (_lists[name].status == Status.Unknown) revert ExitHashNotSubmitted();
        if (_lists[name].status == Status.Delivered) revert RequestsAlreadyDelivered();
        if (_count(request.data, request.dataFormat) == 0) revert InvalidRequestsDataLength();
        _lists[name] = List(Status.Delivered, uint64(block.timestamp));
        _deliver(request.data, request.dataFormat);
        emit ExitDataProcessing(name);
    }

    function submitReportData(ReportData calldata report, uint256 /* contractVersion */) external {
        if (!CONSENSUS.getIsMember(msg.sender)) revert SenderNotAllowed();
        (uint256 refSlot, bytes32 agreed) = CONSENSUS.lastReport();
        if (keccak256(abi.encode(report)) != agreed) revert UnexpectedDataHash(agreed, keccak256(abi.encode(report)));
        if (refSlot == _lastProcessedSlot) revert RefSlotAlreadyProcessing();
        _lastProcessedSlot = refSlot;
        uint256 format = report.dataFormat;
        if (format != DATA_FORMAT_LIST_WITH_KEY_INDEX) revert UnsupportedRequestsDataFormat(format);
        if (_count(report.data, format) != report.requestsCount) revert UnexpectedRequestsDataLength();

        // Oracles may repeat a list, as they do the empty one. It keeps the time of its first delivery.
        bytes32 name = _nameOf(report.data, format);
        if (_lists[name].status != Status.Delivered) {
            _lists[name] = List(Status.Delivered, uint64(block.timestamp));
            emit RequestsHashSubmitted(name);
        }
        _deliver(report.data, format);
        emit ExitDataProcessing(name);
    }

    /// @param exitDataIndexes Positions in the list, not validator indexes.
    function triggerExits(
        ExitRequestsData calldata exitsData,
        uint256[] calldata exitDataIndexes,
        address refundRecipient
    ) external payable {
        if (msg.value == 0) revert ZeroArgument("msg.value");
        if (exitDataIndexes.length == 0) revert ZeroArgument("exitDataIndexes");
        getDeliveryTimestamp(_nameOf(exitsData.data, exitsData.dataFormat));

        ITriggerableWithdrawalsGateway(LOCATOR.triggerableWithdrawalsGateway()).triggerFullWithdrawals{
            value: msg.value
        }(_select(exitsData, exitDataIndexes), refundRecipient == address(0) ? msg.sender : refundRecipient, EXIT_TYPE);
    }

    /// @notice How many `ValidatorExitRequest` events there have been.
    function getTotalRequestsProcessed() external view returns (uint256) {
        return _totalRequests;
    }

    function getMaxValidatorsPerReport() external pure returns (uint256) {
        return MAX_REQUESTS;
    }

    function getConsensusContract() external pure returns (address) {
        return address(CONSENSUS);
    }

    /// @dev The list must have been delivered.
    function getDeliveryTimestamp(bytes32 exitRequestsHash) public view returns (uint256) {
        List memory list = _lists[exitRequestsHash];
        if (list.status == Status.Unknown) revert ExitHashNotSubmitted();
        if (list.status == Status.Submitted) revert RequestsNotDelivered();
        return list.deliveredAt;
    }

    function _deliver(bytes calldata data, uint256 format) private {
        uint256 count = _count(data, format);
        if (count > MAX_REQUESTS) revert TooManyExitRequestsInReport(count, MAX_REQUESTS);
        _totalRequests += count;

        uint128 previous;
        for (uint256 i; i < count; ++i) {
            bytes calldata record = _record(data, format, i);
            uint128 header = uint128(bytes16(record));
            if (_moduleOf(header) == 0) revert InvalidModuleId();
            if (header <= previous) revert InvalidRequestsDataSortOrder();
            previous = header;
            if (format == DATA_FORMAT_LIST_WITH_KEY_INDEX) _checkKey(record, i);
            bytes calldata pubkey = _keyOf(record);
            emit ValidatorExitRequest(_moduleOf(header), _operatorOf(header), uint64(header), pubkey, block.timestamp);
        }
    }

    /// @dev A module that has no contract, or no such function, keeps no keys to compare with.
    function _checkKey(bytes calldata record, uint256 position) private view {
        uint128 header = uint128(bytes16(record));
        address module = ROUTER.moduleAddress(_moduleOf(header));
        if (module.code.length == 0) return;
        uint64 keyIndex = uint64(bytes8(record[HEADER_LENGTH:]));
        (bool ok, bytes memory answer) = module.staticcall(
            abi.encodeWithSignature("getSigningKeys(uint256,uint256,uint256)", _operatorOf(header), keyIndex, 1)
        );
        if (answer.length == 0) return;
        if (!ok) LowLevelCall.bubbleRevert(answer);
        bytes memory key = abi.decode(answer, (bytes));
        if (key.length != KEY_LENGTH) revert InvalidRetrievedKeyLength();
        if (keccak256(key) != keccak256(_keyOf(record))) revert InvalidPublicKey(position);
    }

    function _select(
        ExitRequestsData calldata list,
        uint256[] calldata positions
    ) private pure returns (IStakingRouter.ValidatorExitData[] memory exits) {
        uint256 count = _count(list.data, list.dataFormat);
        if (count == 0) revert InvalidRequestsDataLength();
        exits = new IStakingRouter.ValidatorExitData[](positions.length);
        for (uint256 i; i < positions.length; ++i) {
            if (positions[i] >= count) revert ExitDataIndexOutOfRange(positions[i], count);
            if (i > 0 && positions[i] <= positions[i - 1]) revert InvalidExitDataIndexSortOrder();
            bytes calldata record = _record(list.data, list.dataFormat, positions[i]);
            uint128 header = uint128(bytes16(record));
            exits[i] = IStakingRouter.ValidatorExitData(_moduleOf(header), _operatorOf(header), _keyOf(record));
        }
    }

    function _count(bytes calldata data, uint256 format) private pure returns (uint256) {
        uint256 length = _recordLength(format);
        if (data.length % length != 0) revert InvalidRequestsDataLength();
        return data.length / length;
    }

    function _recordLength(uint256 format) private pure returns (uint256) {
        if (format == DATA_FORMAT_LIST) return HEADER_LENGTH + KEY_LENGTH;
        if (format == DATA_FORMAT_LIST_WITH_KEY_INDEX) return HEADER_LENGTH + KEY_INDEX_LENGTH + KEY_LENGTH;
        revert UnsupportedRequestsDataFormat(format);
    }

    function _record(bytes calldata data, uint256 format, uint256 position) private pure returns (bytes calldata) {
        uint256 length = _recordLength(format);
        return data[position * length:][:length];
    }

    function _keyOf(bytes calldata record) private pure returns (bytes calldata) {
        return record[record.length - KEY_LENGTH:];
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
