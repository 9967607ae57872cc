// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {INFTPassport} from "../../contracts/fenine/INFTPassport.sol";
import {Text} from "../common/Text.sol";
import {Delegation, DelegatorStatus as Status, Validator, ValidatorStatus} from "./FenineState.sol";
import {FenineValidators} from "./FenineValidators.sol";
import {Refusal} from "./Refusal.sol";
import {Rewards} from "./Rewards.sol";

/// @title What a delegator does on FenineSystem
abstract contract FenineDelegators is FenineValidators {
    using Text for string;

    INFTPassport private constant PASSPORT = INFTPassport(address(0x1001));
    uint256 private constant MIN_DELEGATION = 1000 ether;
    uint64 private constant DELEGATION_LOCK_PERIOD = 25_000;

    function stakeToValidator(address va) external payable returns (bool) {
        Validator storage v = _state.validators[va];
        Delegation storage d = v.delegations[msg.sender];
        if (d.status != Status.NotExist) _delegationWith(va, Status.Active);
        _checkMayStake(va, MIN_DELEGATION);
        if (d.status == Status.NotExist) {
            (d.status, d.joinedAt, d.index) = (Status.Active, uint64(block.number), uint64(v.stakers.length));
            v.stakers.push(msg.sender);
        }
        _addStake(va, d);
        return true;
    }

    function addDelegatorStake(address va) external payable returns (bool) {
        Delegation storage d = _delegationWith(va, Status.Active);
        _checkMayStake(va, 1);
        _addStake(va, d);
        return true;
    }

    function unstakeDelegator(address va) external returns (bool) {
        Validator storage v = _state.validators[va];
        Delegation storage d = _delegationWith(va, Status.Active);
        Rewards.settle(v, d);
        address last = v.stakers[v.stakers.length - 1];
        v.stakers[d.index] = last;
        v.delegations[last].index = d.index;
        v.stakers.pop();

        (d.status, d.index, d.unlockBlock) = (Status.Unstaking, 0, uint64(block.number) + DELEGATION_LOCK_PERIOD);
        _takeFromTotals(va, d.stake);
        emit DelegatorUnstaked(msg.sender, va, d.unlockBlock);
        return true;
    }

    function withdrawDelegatorStake(address va) external returns (bool) {
        Delegation storage d = _delegationWith(va, Status.Unstaking);
        _checkUnlocked(d.unlockBlock);
        uint256 amount = d.stake;
        (d.status, d.stake, d.joinedAt) = (Status.NotExist, 0, 0);
        emit DelegatorWithdrawn(msg.sender, va, amount);
        Rewards.pay(msg.sender, amount);
        return true;
    }

    function claimDelegatorReward(address va) external returns (bool) {
        Delegation storage d = _state.validators[va].delegations[msg.sender];
        Rewards.settle(_state.validators[va], d);
        uint256 gross = d.rewards;
        if (gross == 0) Refusal.refuse("No rewards", "they come with each epoch");
        d.rewards = 0;
        uint256 kept = Rewards.shareOut(_state, va, gross);
        emit DelegatorRewardClaimed(msg.sender, va, gross, kept - Rewards.taxOn(kept), Rewards.taxOn(kept));
        Rewards.payTaxed(msg.sender, kept);
        return true;
    }

    function getDelegatorInfo(
        address dc,
        address va
    ) external view returns (uint8, uint256, uint256, uint256, uint256) {
        Delegation storage d = _state.validators[va].delegations[dc];
        return (uint8(d.status), d.stake, Rewards.pending(_state.validators[va], d), d.joinedAt, d.index);
    }

    function getValidatorStakers(address va) external view returns (address[] memory) {
        return _state.validators[va].stakers;
    }

    function getEstimatedDelegatorReward(
        address dc,
        address va
    ) external view returns (uint256 pending, uint256 afterProximity, uint256 afterTax) {
        Validator storage v = _state.validators[va];
        pending = Rewards.pending(v, v.delegations[dc]);
        afterProximity = Rewards.afterProximity(_state, v, v.delegations[dc], pending);
        afterTax = afterProximity - Rewards.taxOn(afterProximity);
    }

    function _addStake(address va, Delegation storage d) private {
        Rewards.settle(_state.validators[va], d);
        d.stake += msg.value;
        _addToTotals(va, msg.value);
        emit DelegatorStaked(msg.sender, va, msg.value, d.stake, block.timestamp);
    }

    function _checkMayStake(address va, uint256 minimum) private view {
        if (_state.validators[va].status != ValidatorStatus.Validated) {
            Refusal.refuse("Invalid validator", string.concat(_describe(va), "; it must be VALIDATED"));
        }
        _checkDeposit(minimum, "Insufficient stake");
        if (!PASSPORT.isWhitelisted(msg.sender, va)) {
            Refusal.refuse("Not whitelisted", Text.fill("{} needs an invite or a key from {}", msg.sender).fill(va));
        }
    }

    function _delegationWith(address va, Status needed) private view returns (Delegation storage d) {
        d = _state.validators[va].delegations[msg.sender];
        if (d.status == needed) return d;
        string[3] memory names = ["NOT_EXIST", "ACTIVE", "UNSTAKING"];
        string memory detail = Text.fill("the delegation is {}; it must be {}", names[uint8(d.status)]);
        Refusal.refuse("Invalid status", detail.fill(names[uint8(needed)]));
    }
}
