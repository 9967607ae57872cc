// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ISeiAddr} from "../../contracts/sei/ISeiAddr.sol";
import {ISeiDistribution, SEI_DISTRIBUTION} from "../../contracts/sei/ISeiDistribution.sol";
import {ISeiStaking, SEI_STAKING} from "../../contracts/sei/ISeiStaking.sol";
import {Replies, Reply} from "./lib/Reply.sol";
import {Addr} from "./modules/Addr.sol";
import {Distribution} from "./modules/Distribution.sol";
import {Listings} from "./modules/Listings.sol";
import {Lookups} from "./modules/Lookups.sol";
import {StakingWriters} from "./modules/StakingWriters.sol";
import {Views} from "./modules/Views.sol";
import {SeiImport} from "./SeiImport.sol";
import {currentState, SeiState} from "./SeiState.sol";

/// @title The Cosmos side of Sei: all the state and all the money behind the three precompiles
/// @dev Each precompile makes the checks common to its functions, then passes its selector and arguments here.
contract SeiChain is SeiImport {
    error NotPrecompile(address caller);

    function staking(address caller, bytes4 id, bytes memory args) external payable returns (Reply memory) {
        if (msg.sender != address(SEI_STAKING)) revert NotPrecompile(msg.sender);
        SeiState storage s = currentState();
        if (id == ISeiStaking.delegate.selector) return StakingWriters.delegate(s, caller, args);
        if (id == ISeiStaking.undelegate.selector) return StakingWriters.undelegate(s, caller, args);
        if (id == ISeiStaking.redelegate.selector) return StakingWriters.redelegate(s, caller, args);
        if (id == ISeiStaking.createValidator.selector) return StakingWriters.createValidator(s, caller, args);
        if (id == ISeiStaking.editValidator.selector) return StakingWriters.editValidator(s, caller, args);
        return Replies.answer(_query(s, id, args));
    }

    function distribution(address caller, bytes4 id, bytes memory args) external returns (Reply memory) {
        if (msg.sender != address(SEI_DISTRIBUTION)) revert NotPrecompile(msg.sender);
        SeiState storage s = currentState();
        if (id == ISeiDistribution.setWithdrawAddress.selector) return Distribution.setWithdrawAddress(s, caller, args);
        if (id == ISeiDistribution.withdrawDelegationRewards.selector) return Distribution.withdrawOne(s, caller, args);
        if (id == ISeiDistribution.withdrawMultipleDelegationRewards.selector)
            return Distribution.withdrawMany(s, caller, args);
        if (id == ISeiDistribution.withdrawValidatorCommission.selector)
            return Distribution.withdrawCommission(s, caller);
        return Replies.answer(Distribution.rewards(s, args));
    }

    /// @dev Open to all: this precompile may be reached by DELEGATECALL, and nothing in it depends on the caller.
    function addr(address, bytes4 id, bytes memory args) external returns (Reply memory) {
        SeiState storage s = currentState();
        if (id == ISeiAddr.associate.selector) return Replies.answer(Addr.associate(s, args));
        if (id == ISeiAddr.associatePubKey.selector) return Replies.answer(Addr.associatePubKey(s, args));
        if (id == ISeiAddr.getSeiAddr.selector) return Replies.answer(Addr.getSeiAddr(s, args));
        return Replies.answer(Addr.getEvmAddr(s, args));
    }

    function _query(SeiState storage s, bytes4 id, bytes memory args) private view returns (bytes memory) {
        if (id == ISeiStaking.delegation.selector) return Lookups.delegation(s, args);
        if (id == ISeiStaking.validator.selector) return Lookups.validator(s, args);
        if (id == ISeiStaking.unbondingDelegation.selector) return Lookups.unbondingDelegation(s, args);
        if (id == ISeiStaking.delegatorValidator.selector) return Lookups.delegatorValidator(s, args);
        if (id == ISeiStaking.historicalInfo.selector) return Lookups.historicalInfo(s, args);
        if (id == ISeiStaking.pool.selector) return Lookups.pool(s);
        if (id == ISeiStaking.validators.selector) return Listings.validators(s, args);
        if (id == ISeiStaking.validatorDelegations.selector) return Listings.validatorDelegations(s, args);
        if (id == ISeiStaking.validatorUnbondingDelegations.selector)
            return Listings.validatorUnbondingDelegations(s, args);
        if (id == ISeiStaking.delegatorDelegations.selector) return Listings.delegatorDelegations(s, args);
        if (id == ISeiStaking.delegatorUnbondingDelegations.selector)
            return Listings.delegatorUnbondingDelegations(s, args);
        if (id == ISeiStaking.delegatorValidators.selector) return Listings.delegatorValidators(s, args);
        if (id == ISeiStaking.redelegations.selector) return Listings.redelegations(s, args);
        return abi.encode(Views.params(s.settings));
    }
}
