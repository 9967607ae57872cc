// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibString} from "solady/src/utils/LibString.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {Application, ISeiControls, Settings} from "./ISeiControls.sol";
import {Accounts} from "./keeper/Accounts.sol";
import {EndBlock} from "./keeper/EndBlock.sol";
import {F1} from "./keeper/F1.sol";
import {Operators} from "./keeper/Operators.sol";
import {Slashing} from "./keeper/Slashing.sol";
import {Validators} from "./keeper/Validators.sol";
import {AddressSet} from "./lib/AddressSet.sol";
import {Bech32} from "./lib/Bech32.sol";
import {Dec} from "./lib/Dec.sol";
import {Refusal} from "./lib/Refusal.sol";
import {SeiState, Standing, USEI_PER_POWER} from "./SeiState.sol";

/// @title {ISeiControls}, and the state behind it
abstract contract SeiControls is ISeiControls, LocalOnly {
    using AddressSet for AddressSet.Set;

    /// @dev As the `power` or the `height` of a slash.
    uint256 private constant CURRENT = type(uint256).max;

    SeiState internal _state;

    modifier beforeTransactions() {
        _state.beginningBlock = true;
        _;
        _state.beginningBlock = false;
        _updateBondedSet();
    }

    function configure(Settings calldata next) external onlyController {
        if (next.unbondingTime == 0 || next.maxValidators == 0 || next.maxEntries == 0) {
            Refusal.refuse("unbondingTime, maxValidators and maxEntries must be above 0");
        }
        if (next.minCommissionRate > Dec.ONE || next.maxVotingPowerRatio > Dec.ONE) {
            Refusal.refuse("minCommissionRate and maxVotingPowerRatio must be at most 1");
        }
        _state.settings = next;
        _updateBondedSet();
    }

    function link(address evm, address account) external onlyController {
        Accounts.link(_state, evm, account);
    }

    function addValidator(
        address evm,
        Application memory application
    ) external payable onlyController returns (string memory operatorAddress) {
        bytes32 seed = keccak256(abi.encode("stakesim", _state.profiles.length));
        if (evm == address(0)) evm = address(bytes20(seed));
        if (Accounts.accountOf(_state, evm) == address(0)) Accounts.link(_state, evm, evm);
        if (bytes(application.pubKeyHex).length == 0)
            application.pubKeyHex = LibString.toHexStringNoPrefix(uint256(seed), 32);
        if (bytes(application.moniker).length == 0) {
            application.moniker = string.concat("validator-", LibString.toString(_state.operators.length + 1));
        }
        address operator = Accounts.accountOf(_state, evm);
        Operators.create(_state, operator, application);
        _updateBondedSet();
        return Bech32.operatorText(operator);
    }

    function reward(string calldata validator) external payable onlyController {
        address operator = Validators.parse(_state, validator);
        uint256 amount = Accounts.useiSent() * Dec.ONE;
        F1.allocate(Validators.existing(_state, operator), amount, Validators.profileOf(_state, operator).rate);
    }

    function slash(
        string calldata validator,
        uint256 factor,
        uint256 power,
        uint256 height
    ) external onlyController beforeTransactions returns (uint256 burntUsei) {
        address operator = Validators.parse(_state, validator);
        if (power == CURRENT) power = _state.validators[operator].standing.tokens / USEI_PER_POWER;
        return Slashing.slash(_state, operator, factor, power, height == CURRENT ? block.number : height);
    }

    function setJailed(string calldata validator, bool jailed) external onlyController beforeTransactions {
        address operator = Validators.parse(_state, validator);
        Standing memory standing = Validators.existing(_state, operator).standing;
        standing.jailed = jailed;
        Validators.save(_state, operator, standing);
    }

    function endBlock(address[] calldata misplaced, uint256 time, uint256 limit) external onlyController {
        EndBlock.flip(_state, misplaced);
        EndBlock.mature(_state, time, limit);
    }

    function due() external view returns (address[] memory misplaced, uint256 nextTime) {
        return (EndBlock.misplaced(_state), EndBlock.nextDue(_state));
    }

    function settings() external view returns (Settings memory) {
        return _state.settings;
    }

    function _updateBondedSet() private {
        EndBlock.flip(_state, EndBlock.misplaced(_state));
    }
}
