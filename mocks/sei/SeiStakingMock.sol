// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ISeiStaking as I, SEI_STAKING} from "../../contracts/sei/ISeiStaking.sol";
import {SeiChain} from "./SeiChain.sol";
import {SeiPrecompile} from "./SeiPrecompile.sol";

/// @title Sei's staking precompile, for 0x…1005
contract SeiStakingMock is SeiPrecompile {
    function _home() internal pure override returns (address) {
        return address(SEI_STAKING);
    }

    function _entry() internal pure override returns (bytes4) {
        return SeiChain.staking.selector;
    }

    function _method(bytes4 id) internal pure override returns (Method memory) {
        if (id == I.delegate.selector) return Method("delegate", Kind.Payable, "staking");
        if (id == I.undelegate.selector) return Method("undelegate", Kind.Writer, "staking");
        if (id == I.redelegate.selector) return Method("redelegate", Kind.Writer, "staking");
        if (id == I.createValidator.selector) return Method("createValidator", Kind.Payable, "staking");
        if (id == I.editValidator.selector) return Method("editValidator", Kind.Writer, "staking");
        string memory name = _queryName(id);
        return Method(name, bytes(name).length == 0 ? Kind.Unknown : Kind.Query, "staking");
    }

    function _queryName(bytes4 id) private pure returns (string memory) {
        if (id == I.delegation.selector) return "delegation";
        if (id == I.validator.selector) return "validator";
        if (id == I.validators.selector) return "validators";
        if (id == I.validatorDelegations.selector) return "validatorDelegations";
        if (id == I.validatorUnbondingDelegations.selector) return "validatorUnbondingDelegations";
        if (id == I.unbondingDelegation.selector) return "unbondingDelegation";
        if (id == I.delegatorDelegations.selector) return "delegatorDelegations";
        if (id == I.delegatorValidator.selector) return "delegatorValidator";
        if (id == I.delegatorUnbondingDelegations.selector) return "delegatorUnbondingDelegations";
        if (id == I.redelegations.selector) return "redelegations";
        if (id == I.delegatorValidators.selector) return "delegatorValidators";
        if (id == I.historicalInfo.selector) return "historicalInfo";
        if (id == I.pool.selector) return "pool";
        return id == I.params.selector ? "params" : "";
    }
}
