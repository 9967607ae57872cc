// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ISeiStaking as I} from "../../../contracts/sei/ISeiStaking.sol";
import {Application} from "../ISeiControls.sol";
import {Accounts} from "../keeper/Accounts.sol";
import {Entries} from "../keeper/Entries.sol";
import {F1} from "../keeper/F1.sol";
import {Operators} from "../keeper/Operators.sol";
import {Stakes} from "../keeper/Stakes.sol";
import {Validators} from "../keeper/Validators.sol";
import {Bech32} from "../lib/Bech32.sol";
import {PairSet} from "../lib/PairSet.sol";
import {Refusal} from "../lib/Refusal.sol";
import {Replies, Reply} from "../lib/Reply.sol";
import {Delegator, Maturity, SeiState, Ticket} from "../SeiState.sol";

/// @title The five writers of the staking precompile
library StakingWriters {
    using PairSet for PairSet.Set;
    using Replies for Reply;

    function delegate(SeiState storage s, address caller, bytes memory args) internal returns (Reply memory reply) {
        string memory validator = abi.decode(args, (string));
        address delegator = Accounts.linked(s, caller);
        Accounts.checkValueSent();
        uint256 usei = Accounts.useiSent();
        address operator = Validators.parse(s, validator);
        Validators.existing(s, operator);
        (, uint256 rewards) = Stakes.add(s, delegator, operator, usei);

        reply = Replies.success().log(I.Delegate.selector, caller, abi.encode(validator, msg.value));
        return _logRewards(reply, caller, validator, rewards);
    }

    function undelegate(SeiState storage s, address caller, bytes memory args) internal returns (Reply memory reply) {
        (string memory validator, uint256 usei) = abi.decode(args, (string, uint256));
        uint256 gained = _unbond(s, Accounts.linked(s, caller), validator, usei);
        reply = Replies.success().log(I.Undelegate.selector, caller, abi.encode(validator, usei));
        return _logRewards(reply, caller, validator, gained);
    }

    function redelegate(SeiState storage s, address caller, bytes memory args) internal returns (Reply memory reply) {
        (string memory source, string memory destination, uint256 usei) = abi.decode(args, (string, string, uint256));
        Ticket memory move = Ticket(Maturity.Redelegation, address(0), Accounts.linked(s, caller), address(0));
        uint256 destinationRewards = _claimIfStaked(s, move.delegator, destination);
        move.validator = Validators.parse(s, source);
        uint256 shares = Stakes.resolve(s, move.delegator, move.validator, usei);
        move.destination = Validators.parse(s, destination);

        reply = Replies.success().log(I.Redelegate.selector, caller, abi.encode(source, destination, usei));
        reply = _logRewards(reply, caller, source, _move(s, move, shares));
        return _logRewards(reply, caller, destination, destinationRewards);
    }

    function createValidator(SeiState storage s, address caller, bytes memory args) internal returns (Reply memory) {
        // The arguments are laid out as that struct's body, which lacks only the offset in front.
        Application memory a = abi.decode(bytes.concat(abi.encode(32), args), (Application));
        address operator = Accounts.linked(s, caller);
        Operators.create(s, operator, a, Operators.parseKey(a.pubKeyHex));
        return
            Replies.success().log(
                I.ValidatorCreated.selector,
                caller,
                abi.encode(Validators.textOf(s, operator), a.moniker)
            );
    }

    function editValidator(SeiState storage s, address caller, bytes memory args) internal returns (Reply memory) {
        (string memory moniker, string memory rate, uint256 minSelf) = abi.decode(args, (string, string, uint256));
        address operator = Accounts.linked(s, caller);
        Operators.edit(s, operator, moniker, rate, minSelf);
        return
            Replies.success().log(
                I.ValidatorEdited.selector,
                caller,
                abi.encode(Validators.textOf(s, operator), moniker)
            );
    }

    function _unbond(
        SeiState storage s,
        address delegator,
        string memory validator,
        uint256 usei
    ) private returns (uint256) {
        address operator = Validators.parse(s, validator);
        uint256 shares = Stakes.resolve(s, delegator, operator, usei);
        Entries.checkRoom(
            s,
            s.delegators[delegator].unbondings[operator],
            "too many unbonding delegation entries for (delegator, validator) tuple"
        );
        (uint256 released, uint256 gained) = Stakes.remove(s, delegator, operator, shares);
        Entries.openUnbonding(s, delegator, operator, released);
        return gained;
    }

    function _claimIfStaked(SeiState storage s, address delegator, string memory validator) private returns (uint256) {
        // A text that does not parse gives zero here, and its error later.
        address operator = s.operatorOf[validator];
        if (operator == address(0)) (operator, ) = Bech32.tryParse(Bech32.OPERATOR, validator);
        return s.delegations.contains(delegator, operator) ? F1.claim(s, delegator, operator) : 0;
    }

    function _move(SeiState storage s, Ticket memory move, uint256 shares) private returns (uint256) {
        _checkMove(s, move);
        (uint256 released, uint256 gained) = Stakes.remove(s, move.delegator, move.validator, shares);
        if (released == 0) Refusal.refuse("too few tokens to redelegate (truncates to zero tokens)");
        (uint256 created, ) = Stakes.add(s, move.delegator, move.destination, released);
        Entries.openRedelegation(s, move, released, created);
        return gained;
    }

    function _checkMove(SeiState storage s, Ticket memory move) private view {
        if (move.validator == move.destination) Refusal.refuse("cannot redelegate to the same validator");
        if (!Validators.exists(s, move.destination)) {
            Refusal.refuse("redelegation destination validator not found", Bech32.operatorText(move.destination));
        }
        Delegator storage d = s.delegators[move.delegator];
        if (d.redelegationsInto[move.validator] != 0) {
            Refusal.refuse(
                "redelegation to this validator already in progress; "
                "first redelegation to this validator must complete before next redelegation",
                "an open redelegation into the source holds all your stake there; undelegate still works"
            );
        }
        Entries.checkRoom(
            s,
            d.redelegations[move.validator][move.destination],
            "too many redelegation entries for (delegator, src-validator, dst-validator) tuple"
        );
    }

    function _logRewards(
        Reply memory reply,
        address caller,
        string memory validator,
        uint256 usei
    ) private pure returns (Reply memory) {
        return reply.log(I.DelegationRewardsWithdrawn.selector, caller, abi.encode(validator, usei));
    }
}
