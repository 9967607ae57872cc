// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {IMonadStaking as I} from "../../contracts/monad/IMonadStaking.sol";
import {Evm} from "../common/Evm.sol";
import {Text} from "../common/Text.sol";
import {Accumulator} from "./Accumulator.sol";
import {LinkedList} from "./LinkedList.sol";
import {
    ACTIVE_STAKE,
    DUST,
    FLAG_STAKE_TOO_LOW,
    FLAG_WITHDRAWN,
    MAX_COMMISSION,
    MIN_AUTH_STAKE,
    MonadState,
    Position,
    Request,
    Validator
} from "./MonadState.sol";
import {Refusal} from "./Refusal.sol";

/// @title What delegators and operators do; steps are in the chain's order of checks and events
library Staking {
    using Accumulator for Validator;
    using LinkedList for LinkedList.List;
    using Text for string;

    uint256 private constant MAX_EXTERNAL_REWARD = 10_000_000 ether;

    function addStake(MonadState storage s, uint64 id, address who, uint256 amount) internal {
        Validator storage v = known(s, id);
        if (amount < DUST)
            Refusal.refuse("delegation is too small", Text.fill("{} wei; the minimum is 1 gwei", amount));
        Position storage p = v.positions[who];
        v.settle(p, s.epoch);

        uint64 effective = s.effectiveEpoch();
        if ((s.inDelay ? p.nextDeltaEpoch : p.deltaEpoch) == 0) v.pin(effective);
        if (s.inDelay) (p.nextDeltaStake, p.nextDeltaEpoch) = (p.nextDeltaStake + amount, effective);
        else (p.deltaStake, p.deltaEpoch) = (p.deltaStake + amount, effective);
        emit I.Delegate(id, who, amount, effective);

        v.stake += SafeCast.toUint192(amount);
        uint64 flags = v.flags;
        if (v.stake >= ACTIVE_STAKE) flags &= ~FLAG_STAKE_TOO_LOW;
        if (who == v.auth && _total(p) >= MIN_AUTH_STAKE) flags &= ~FLAG_WITHDRAWN;
        _setFlags(v, id, flags);
        if (flags == 0 && !v.inExecutionSet) {
            v.inExecutionSet = true;
            s.executionSet.push(id);
        }

        if (who == address(0) || who == address(type(uint160).max)) {
            Refusal.refuse("invalid input", Text.fill("{} cannot hold stake", who));
        }
        v.delegators.pushFront(uint160(who));
        s.delegations[who].pushFront(id);
    }

    function undelegate(MonadState storage s, uint64 id, uint256 amount, uint8 withdrawId) internal {
        if (amount == 0) return;
        Validator storage v = known(s, id);
        if (v.requests[msg.sender][withdrawId].amount != 0) {
            Refusal.refuse(
                "withdrawal id exists",
                Text.fill("id {} is open until it is withdrawn; use another", withdrawId)
            );
        }
        Position storage p = v.positions[msg.sender];
        amount = _takeStake(v, p, s.epoch, amount);

        uint64 flags = v.flags;
        if (msg.sender == v.auth && _total(p) < MIN_AUTH_STAKE) flags |= FLAG_WITHDRAWN;
        if (v.stake < ACTIVE_STAKE) flags |= FLAG_STAKE_TOO_LOW;
        _setFlags(v, id, flags);

        uint64 effective = s.effectiveEpoch();
        emit I.Undelegate(id, msg.sender, withdrawId, amount, effective);
        v.requests[msg.sender][withdrawId] = Request(uint192(amount), effective, p.acc);
        v.pin(effective);

        if (p.stake == 0) p.acc = 0;
        if (_total(p) != 0) return;
        v.delegators.remove(uint160(msg.sender));
        s.delegations[msg.sender].remove(id);
    }

    function withdraw(MonadState storage s, uint64 id, uint8 withdrawId) internal {
        Validator storage v = s.validators[id];
        Request memory request = v.requests[msg.sender][withdrawId];
        if (request.amount == 0) {
            string memory detail = Text.fill("{} has no request {} with validator {}", msg.sender);
            Refusal.refuse("unknown withdrawal id", detail.fill(withdrawId).fill(id));
        }
        if (s.epoch <= request.epoch) {
            Refusal.refuse(
                "withdrawal not ready",
                Text.fill("epoch {}, claimable from {}", s.epoch).fill(request.epoch + 1),
                _wait(request.epoch + 1 - s.epoch)
            );
        }
        uint256 amount = request.amount + v.draw(request.amount, request.acc, v.release(request.epoch));
        delete v.requests[msg.sender][withdrawId];
        Evm.credit(msg.sender, amount);
        emit I.Withdraw(id, msg.sender, withdrawId, amount, s.epoch);
    }

    /// @dev The first half of both `claimRewards` and `compound`. Neither checks that the validator exists.
    function takeRewards(MonadState storage s, uint64 id) internal returns (uint256 rewards) {
        Validator storage v = s.validators[id];
        Position storage p = v.positions[msg.sender];
        v.settle(p, s.epoch);
        rewards = p.rewards;
        if (rewards == 0) return 0;
        p.rewards = 0;
        emit I.ClaimRewards(id, msg.sender, rewards, s.epoch);
    }

    function changeCommission(MonadState storage s, uint64 id, uint256 commission) internal {
        Validator storage v = known(s, id);
        if (msg.sender != v.auth) {
            Refusal.refuse("requires auth address", Text.fill("the caller is {}, not {}", msg.sender).fill(v.auth));
        }
        checkCommission(commission);
        if (commission == v.commission) return;
        emit I.CommissionChanged(id, v.commission, commission);
        v.commission = uint64(commission);
    }

    function externalReward(MonadState storage s, uint64 id) internal {
        Validator storage v = known(s, id);
        uint256 stake = earningStake(s, id);
        if (msg.value < DUST) {
            Refusal.refuse("external reward too small", Text.fill("{} wei; the minimum is 1 gwei", msg.value));
        }
        if (msg.value > MAX_EXTERNAL_REWARD) {
            Refusal.refuse("external reward too large", Text.fill("{} wei; the maximum is 10,000,000 MON", msg.value));
        }
        v.distribute(msg.value, stake);
        emit I.ValidatorRewarded(id, msg.sender, msg.value, s.epoch);
    }

    function known(MonadState storage s, uint64 id) internal view returns (Validator storage v) {
        v = s.validators[id];
        if (v.auth == address(0))
            Refusal.refuse("unknown validator", Text.fill("id {}; the last id is {}", id).fill(s.lastId));
    }

    function earningStake(MonadState storage s, uint64 id) internal view returns (uint256 stake) {
        stake = s.earningSet().frozen[id].stake;
        if (stake == 0) {
            Refusal.refuse(
                "not in validator set",
                Text.fill("validator {} earns nothing in epoch {}", id).fill(s.epoch)
            );
        }
    }

    function checkCommission(uint256 commission) internal view {
        if (commission > MAX_COMMISSION)
            Refusal.refuse("commission too high", Text.fill("{}; 1e18 is 100%", commission));
    }

    function _takeStake(
        Validator storage v,
        Position storage p,
        uint64 epoch,
        uint256 amount
    ) private returns (uint256) {
        v.settle(p, epoch);
        if (p.stake < amount) {
            string memory detail = Text.fill("{} wei asked, {} active, {} still pending", amount);
            string memory advice;
            if (amount <= _total(p))
                advice = _wait((amount <= p.stake + p.deltaStake ? p.deltaEpoch : p.nextDeltaEpoch) - epoch);
            Refusal.refuse("insufficient stake", detail.fill(p.stake).fill(_total(p) - p.stake), advice);
        }
        if (p.stake - amount < DUST) amount = p.stake;
        p.stake -= amount;
        v.stake -= uint192(amount);
        return amount;
    }

    function _setFlags(Validator storage v, uint64 id, uint64 flags) private {
        if (flags == v.flags) return;
        v.flags = flags;
        emit I.ValidatorStatusChanged(id, flags);
    }

    function _wait(uint64 epochs) private pure returns (string memory) {
        return
            Text.fill(
                "\nEpochs pass only through monad.nextEpoch() and monad.advanceEpochs(n): it takes {} more.",
                epochs
            );
    }

    function _total(Position storage p) private view returns (uint256) {
        return p.stake + p.deltaStake + p.nextDeltaStake;
    }
}
