// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IStakingModule} from "../../contracts/ethereum/interfaces/IStakingModule.sol";
import {TriggerableWithdrawalsGateway} from "../../contracts/ethereum/TriggerableWithdrawalsGateway.sol";
import {Evm} from "../../mocks/common/Evm.sol";

/// @title The gateway with a clock that tests set, and its refund step laid open
contract GatewayHarness is TriggerableWithdrawalsGateway {
    uint256 private _time;

    constructor(address admin, address locator) TriggerableWithdrawalsGateway(admin, locator, 0, 0, 1) {}

    function setTime(uint256 time) external {
        _time = time;
    }

    function refundFee(uint256 fee, address recipient) external payable {
        _refundFee(_checkFee(fee), recipient);
    }

    function _getTimestamp() internal view override returns (uint256) {
        return _time;
    }
}

/// @title Makes one call of its own when it is paid
contract Reenterer {
    address private _target;
    bytes private _data;

    receive() external payable {
        (address target, bytes memory data) = (_target, _data);
        if (target == address(0)) return;
        delete _target;
        if (data.length == 0) return Evm.credit(target, msg.value);
        (bool succeeded, ) = target.call{value: msg.value}(data);
        assert(succeeded);
    }

    /// @dev With no data it forces the ether on the target.
    function arm(address target, bytes calldata data) external {
        (_target, _data) = (target, data);
    }
}

contract StakingModuleStub is IStakingModule {
    /// @dev 0 listens, 1 reverts with data, 2 reverts without.
    uint256 public mode;

    event Told(uint256 nodeOperatorId, bytes publicKey, uint256 fee, uint256 exitType);

    error Unwilling();

    function setMode(uint256 next) external {
        mode = next;
    }

    function onValidatorExitTriggered(
        uint256 nodeOperatorId,
        bytes calldata publicKey,
        uint256 fee,
        uint256 exitType
    ) external {
        if (mode == 1) revert Unwilling();
        require(mode == 0);
        emit Told(nodeOperatorId, publicKey, fee, exitType);
    }
}

contract LidoStub {
    event Received(uint256 amount);

    error Closed();

    function receiveWithdrawals() external payable {
        if (msg.value == 13) revert Closed();
        emit Received(msg.value);
    }
}
