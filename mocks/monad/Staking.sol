// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IMonadStaking as I} from "../../contracts/monad/IMonadStaking.sol";
import {Evm} from "../common/Evm.sol";
import {Text} from "../common/Text.sol";
import {Accumulator, Ledger} from "./Accumulator.sol";
import {Links} from "./Links.sol";
import {
    ACTIVE_STAKE,
    DUST,
    FLAG_STAKE_TOO_LOW,
    FLAG_WITHDRAWN,
    Keys,
    load,
    load64,
    MAX_COMMISSION,
    MIN_AUTH_STAKE,
    Position,
    positionAt,
    SCALE,
    store,
    store64,
    Validator,
    validatorAt
} from "./MonadState.sol";
import {Records, Request} from "./Records.sol";
import {Refusal} from "./Refusal.sol";
import {Slots} from "./Slots.sol";

/// @title What delegators and operators do; steps are in the chain's order of checks and events
library Staking {
    using Accumulator for Ledger;
    using Text for string;

    uint256 private constant MAX_EXTERNAL_REWARD = 10_000_000 ether;
    /// @dev What `undelegate` may take from settling onwards, with its two records squeezed and nothing else.
    uint256 private constant ROOMY_GAS = 170_000;
    /// @dev Its code self-destructs in favour of the address that it is given, which since Cancun only moves the
    /// balance. That runs none of the recipient's code, for 22,000 gas less than a new contract takes.
    address private constant PAYER = address(0x57AE5130);

    function addStake(uint64 id, address who, uint256 amount) internal {
        Validator storage v = known(id);
        if (amount < DUST)
            Refusal.refuse("delegation is too small", Text.fill("{} wei; the minimum is 1 gwei", amount));
        Position storage p = positionAt(id, who);
        Ledger memory ledger = Accumulator.open(id);
        ledger.settle(p);
        bool isFirst = _addPending(p, amount, _effectiveEpoch());
        emit I.Delegate(id, who, amount, _effectiveEpoch());

        uint64 flags = v.flags;
        if ((v.stake += amount) >= ACTIVE_STAKE) flags &= ~FLAG_STAKE_TOO_LOW;
        if (who == v.auth && _total(p) >= MIN_AUTH_STAKE) flags &= ~FLAG_WITHDRAWN;
        _setFlags(v, id, flags);
        if (flags == 0) _joinExecutionSet(id);

        if (who == address(0) || who == Links.HEAD)
            Refusal.refuse("invalid input", Text.fill("{} cannot hold stake", who));
        Links.link(id, who);
        if (isFirst) Records.pin(Keys.checkpoint(_effectiveEpoch(), id), ledger.acc);
    }

    /// @dev It cannot spare the 5,000 gas of the usual signals. So before each costly step it checks that enough is left
    /// for that step and for a signal.
    function undelegate(uint64 id, uint256 amount, uint8 withdrawId, uint256 gasGiven) internal {
        if (amount == 0) return;
        known(id);
        if (load(Keys.request(id, msg.sender, withdrawId)) != 0) {
            Refusal.refuse(
                "withdrawal id exists",
                Text.fill("id {} is open until it is withdrawn; use another", withdrawId)
            );
        }
        Ledger memory ledger = Accumulator.open(id);
        amount = _takeStake(ledger, amount, gasGiven);
        Refusal.needGas(34_000, gasGiven);

        uint64 effective = _effectiveEpoch();
        emit I.Undelegate(id, msg.sender, withdrawId, amount, effective);
        // These come last, as their form depends on the gas that is left.
        Records.pin(Keys.checkpoint(effective, id), ledger.acc);
        Refusal.needGas(21_200, gasGiven);
        Records.open(Keys.request(id, msg.sender, withdrawId), amount, ledger.acc, effective);
    }

    function withdraw(uint64 id, uint8 withdrawId) internal {
        uint256 key = Keys.request(id, msg.sender, withdrawId);
        Request memory request = Records.request(key);
        if (request.amount == 0) {
            string memory detail = Text.fill("{} has no request {} with validator {}", msg.sender);
            Refusal.refuse("unknown withdrawal id", detail.fill(withdrawId).fill(id));
        }
        Ledger memory ledger = Accumulator.open(id);
        if (ledger.epoch <= request.epoch) {
            Refusal.refuse(
                "withdrawal not ready",
                Text.fill("epoch {}, claimable from {}", ledger.epoch).fill(request.epoch + 1),
                _wait(request.epoch + 1 - ledger.epoch)
            );
        }
        uint256 amount = Records.release(Keys.checkpoint(request.epoch, id));
        amount = request.amount + ledger.draw(request.amount, request.acc, amount);
        Records.close(key);
        pay(amount);
        emit I.Withdraw(id, msg.sender, withdrawId, amount, ledger.epoch);
    }

    /// @dev The first half of both `claimRewards` and `compound`. Neither checks that the validator exists.
    function takeRewards(uint64 id) internal returns (uint256 rewards) {
        Ledger memory ledger = Accumulator.open(id);
        Position storage p = positionAt(id, msg.sender);
        ledger.settle(p);
        rewards = ledger.rewards(p, msg.sender);
        if (rewards == 0) return 0;
        unchecked {
            p.rewards -= rewards - p.squeezedRewards;
        }
        if (p.squeezedRewards != 0) p.squeezedRewards = 0;
        emit I.ClaimRewards(id, msg.sender, rewards, ledger.epoch);
    }

    /// @dev Credits the caller without running its code.
    function pay(uint256 amount) internal {
        if (amount == 0) return;
        if (PAYER.code.length == 0) return Evm.credit(msg.sender, amount);
        (bool paid, ) = PAYER.call{value: amount}(abi.encode(msg.sender));
        if (paid) return;
        if (amount <= address(this).balance) Evm.abort();
        Refusal.refuse(
            "solvency error",
            Text.fill("{} wei owed, {} in the account", amount).fill(address(this).balance)
        );
    }

    function changeCommission(uint64 id, uint256 commission) internal {
        Validator storage v = known(id);
        if (msg.sender != v.auth) {
            Refusal.refuse("requires auth address", Text.fill("the caller is {}, not {}", msg.sender).fill(v.auth));
        }
        checkCommission(commission);
        if (commission == v.commission) return;
        emit I.CommissionChanged(id, v.commission, commission);
        v.commission = commission;
    }

    function externalReward(uint64 id) internal {
        known(id);
        uint256 stake = earningStake(id);
        if (msg.value < DUST) {
            Refusal.refuse("external reward too small", Text.fill("{} wei; the minimum is 1 gwei", msg.value));
        }
        if (msg.value > MAX_EXTERNAL_REWARD) {
            Refusal.refuse("external reward too large", Text.fill("{} wei; the maximum is 10,000,000 MON", msg.value));
        }
        distribute(id, msg.sender, msg.value, stake);
    }

    function distribute(uint64 id, address source, uint256 amount, uint256 stake) internal {
        Validator storage v = validatorAt(id);
        v.acc += Accumulator.product(amount, SCALE) / stake;
        unchecked {
            v.pool += amount;
        }
        emit I.ValidatorRewarded(id, source, amount, load64(Keys.EPOCH));
    }

    function known(uint64 id) internal view returns (Validator storage v) {
        v = validatorAt(id);
        if (v.auth == address(0))
            Refusal.refuse("unknown validator", Text.fill("id {}; the last id is {}", id).fill(load64(Keys.LAST_ID)));
    }

    function earningStake(uint64 id) internal view returns (uint256 stake) {
        stake = load(Keys.pair(Slots.earningSet(), id));
        if (stake == 0) {
            Refusal.refuse(
                "not in validator set",
                Text.fill("validator {} earns nothing in epoch {}", id).fill(load64(Keys.EPOCH))
            );
        }
    }

    function checkCommission(uint256 commission) internal view {
        if (commission > MAX_COMMISSION)
            Refusal.refuse("commission too high", Text.fill("{}; 1e18 is 100%", commission));
    }

    /// @return isFirst Whether the slot was empty.
    function _addPending(Position storage p, uint256 amount, uint64 effective) private returns (bool isFirst) {
        if (load(Keys.IN_DELAY) != 0) {
            isFirst = p.nextDeltaEpoch == 0;
            (p.nextDeltaStake, p.nextDeltaEpoch) = (p.nextDeltaStake + amount, effective);
        } else {
            isFirst = p.deltaEpoch == 0;
            (p.deltaStake, p.deltaEpoch) = (p.deltaStake + amount, effective);
        }
    }

    function _joinExecutionSet(uint64 id) private {
        (uint256 key, uint256 bit) = Keys.membership(id);
        if (load(key) & bit != 0) return;
        store(key, load(key) | bit);
        uint256 length = load64(Keys.EXECUTION_SET) + 1;
        store64(Keys.EXECUTION_SET, length);
        store64(Keys.EXECUTION_SET + length, id);
    }

    function _takeStake(Ledger memory ledger, uint256 amount, uint256 gasGiven) private returns (uint256) {
        (Validator storage v, Position storage p) = (validatorAt(ledger.id), positionAt(ledger.id, msg.sender));
        uint256 stake = ledger.collect(p, Records.isShortOf(ROOMY_GAS));
        if (stake < amount) {
            p.stake = stake;
            _refuseAmount(p, amount, ledger.epoch);
        }
        Refusal.needGas(45_000, gasGiven);
        if (stake - amount < DUST) amount = stake;
        (p.stake, p.acc) = (stake - amount, amount == stake ? 0 : ledger.acc);

        uint64 flags = v.flags;
        if (msg.sender == v.auth && _total(p) < MIN_AUTH_STAKE) flags |= FLAG_WITHDRAWN;
        if ((v.stake -= amount) < ACTIVE_STAKE) flags |= FLAG_STAKE_TOO_LOW;
        _setFlags(v, ledger.id, flags);
        if (amount != stake || _total(p) != 0) return amount;
        Refusal.needGas(48_000, gasGiven);
        Links.unlink(ledger.id, msg.sender);
        return amount;
    }

    function _setFlags(Validator storage v, uint64 id, uint64 flags) private {
        if (flags == v.flags) return;
        v.flags = flags;
        emit I.ValidatorStatusChanged(id, flags);
    }

    function _refuseAmount(Position storage p, uint256 amount, uint64 epoch) private view {
        string memory detail = Text.fill("{} wei asked, {} active, {} still pending", amount);
        string memory advice;
        if (amount <= _total(p))
            advice = _wait((amount <= p.stake + p.deltaStake ? p.deltaEpoch : p.nextDeltaEpoch) - epoch);
        Refusal.refuse("insufficient stake", detail.fill(p.stake).fill(_total(p) - p.stake), advice);
    }

    function _wait(uint64 epochs) private view returns (string memory) {
        string memory how = load(Keys.DIAL) == 0 ? "only through" : "as blocks are mined, or through";
        return
            Text.fill("\nEpochs pass {} monad.nextEpoch() and monad.advanceEpochs(n): it takes {} more.", how).fill(
                epochs
            );
    }

    /// @dev The epoch in which a change made now takes effect.
    function _effectiveEpoch() private view returns (uint64) {
        return load64(Keys.EPOCH) + (load(Keys.IN_DELAY) != 0 ? 2 : 1);
    }

    /// @dev An empty slot of pending stake is not read, which saves gas.
    function _total(Position storage p) private view returns (uint256) {
        return p.stake + (p.deltaEpoch == 0 ? 0 : p.deltaStake) + (p.nextDeltaEpoch == 0 ? 0 : p.nextDeltaStake);
    }
}
