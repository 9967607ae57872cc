// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {LibString} from "solady/src/utils/LibString.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {Text} from "../common/Text.sol";
import {Application, ISeiControls, REWARD_RESERVE, Settings} from "./ISeiControls.sol";
import {Accounts} from "./keeper/Accounts.sol";
import {BondedSet} from "./keeper/BondedSet.sol";
import {EndBlock} from "./keeper/EndBlock.sol";
import {F1} from "./keeper/F1.sol";
import {Minting} from "./keeper/Minting.sol";
import {Operators} from "./keeper/Operators.sol";
import {Queue} from "./keeper/Queue.sol";
import {Slashing} from "./keeper/Slashing.sol";
import {Validators} from "./keeper/Validators.sol";
import {Bech32} from "./lib/Bech32.sol";
import {Dec} from "./lib/Dec.sol";
import {Refusal} from "./lib/Refusal.sol";
import {currentState, firstState, SeiState, Standing, USEI_PER_POWER} from "./SeiState.sol";

/// @title {ISeiControls}
abstract contract SeiControls is ISeiControls, LocalOnly {
    using Text for string;

    /// @dev As the `power` or the `height` of a slash.
    uint256 private constant CURRENT = type(uint256).max;
    uint256 private constant OPERATOR_TEXT_LENGTH = 49;

    modifier beforeTransactions() {
        currentState().beginningBlock = true;
        _;
        currentState().beginningBlock = false;
        _updateBondedSet();
    }

    function configure(Settings calldata next) external onlyController {
        _configure(currentState(), next);
        _updateBondedSet();
    }

    function setApr(uint256 rate) external payable onlyController {
        if (rate > Dec.ONE) Refusal.refuse("apr must be at most 1");
        if (rate != 0 && !_hasReserve()) Refusal.refuse("the value must bring the reserve for rewards");
        Minting.setApr(currentState(), uint64(rate));
    }

    function link(address evm, address account) external onlyController {
        Accounts.link(firstState(), evm, account);
    }

    function addValidator(
        address evm,
        Application memory application
    ) external payable onlyController returns (string memory operatorAddress) {
        SeiState storage s = currentState();
        bytes32 seed = _seed(s);
        if (evm == address(0)) evm = address(bytes20(seed));
        address operator = Accounts.accountOf(s, evm);
        if (operator == address(0)) Accounts.link(firstState(), evm, operator = evm);
        return _addValidator(s, operator, application, seed);
    }

    function addNamedValidator(
        string calldata operatorAddress,
        address evm,
        Application memory application
    ) external payable onlyController returns (string memory) {
        SeiState storage s = currentState();
        address operator = Bech32.parseOperator(operatorAddress);
        if (operator == address(0) || bytes(operatorAddress).length != OPERATOR_TEXT_LENGTH)
            Refusal.refuse("an operator address must hold 20 bytes, and not only zeros");
        if (evm != address(0)) _associate(s, evm, operator);
        return _addValidator(s, operator, application, _seed(s));
    }

    function reward(string calldata validator) external payable onlyController {
        SeiState storage s = currentState();
        address operator = Validators.parse(s, validator);
        uint256 amount = Accounts.useiSent() * Dec.ONE;
        F1.allocate(s, Validators.existing(s, operator), amount);
    }

    function slash(
        string calldata validator,
        uint256 factor,
        uint256 power,
        uint256 height
    ) external onlyController beforeTransactions returns (uint256 burntUsei) {
        SeiState storage s = currentState();
        address operator = Validators.parse(s, validator);
        if (power == CURRENT) power = s.validators[operator].standing.tokens / USEI_PER_POWER;
        return Slashing.slash(s, operator, factor, power, height == CURRENT ? block.number : height);
    }

    function setJailed(string calldata validator, bool jailed) external onlyController beforeTransactions {
        SeiState storage s = currentState();
        address operator = Validators.parse(s, validator);
        Standing memory standing = Validators.existing(s, operator).standing;
        standing.jailed = jailed;
        Validators.save(s, operator, standing);
    }

    function endBlock(address[] calldata misplaced, uint256 time, uint256 limit) external onlyController {
        EndBlock.flip(currentState(), misplaced);
        EndBlock.mature(currentState(), time, limit);
    }

    function due() external view returns (address[] memory misplaced, uint256 nextTime) {
        return (BondedSet.misplaced(currentState()), Queue.nextDue(currentState()));
    }

    function settings() external view returns (Settings memory) {
        return currentState().settings;
    }

    function apr() external view returns (uint256 rate, bool isSet, uint256 shortfall) {
        return (currentState().accrual.apr, currentState().accrual.isSet, _hasReserve() ? 0 : REWARD_RESERVE);
    }

    function _configure(SeiState storage s, Settings calldata next) internal {
        if (next.unbondingTime == 0 || next.maxValidators == 0 || next.maxEntries == 0) {
            Refusal.refuse("unbondingTime, maxValidators and maxEntries must be above 0");
        }
        if (next.minCommissionRate > Dec.ONE || next.maxVotingPowerRatio > Dec.ONE) {
            Refusal.refuse("minCommissionRate and maxVotingPowerRatio must be at most 1");
        }
        s.settings = next;
        if (!s.isPrepared) Queue.prepare(s);
        s.isPrepared = true;
    }

    /// @dev Stakes are far smaller than half of it, and so is all that time can bring.
    function _hasReserve() internal view returns (bool) {
        return address(this).balance > REWARD_RESERVE / 2;
    }

    function _addValidator(
        SeiState storage s,
        address operator,
        Application memory a,
        bytes32 seed
    ) private returns (string memory) {
        if (bytes(a.moniker).length == 0)
            a.moniker = string.concat("validator-", LibString.toString(s.operators.length + 1));
        Operators.create(
            s,
            operator,
            a,
            bytes(a.pubKeyHex).length == 0 ? abi.encode(seed) : Operators.parseKey(a.pubKeyHex)
        );
        _updateBondedSet();
        return Validators.textOf(s, operator);
    }

    function _associate(SeiState storage s, address evm, address account) private {
        (address known, address owner) = (Accounts.accountOf(s, evm), Accounts.evmOf(s, account));
        if (known == account) return;
        string memory text = "address {} is already associated with evm address {}";
        if (known != address(0)) Refusal.refuse(text.fill(Bech32.accountText(known)).fill(evm));
        if (owner != address(0)) Refusal.refuse(text.fill(Bech32.accountText(account)).fill(owner));
        Accounts.link(firstState(), evm, account);
    }

    function _updateBondedSet() private {
        EndBlock.flip(currentState(), BondedSet.misplaced(currentState()));
    }

    /// @dev A made-up key, and the source of a made-up address. An import from another simulator brings such keys too.
    function _seed(SeiState storage s) private view returns (bytes32 seed) {
        seed = keccak256(abi.encode("stakesim", s.profiles.length));
        while (s.keyTaken[seed]) seed = keccak256(abi.encode(seed));
    }
}
