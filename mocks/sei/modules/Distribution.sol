// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ISeiDistribution as I} from "../../../contracts/sei/ISeiDistribution.sol";
import {Text} from "../../common/Text.sol";
import {Accounts} from "../keeper/Accounts.sol";
import {F1} from "../keeper/F1.sol";
import {Stakes} from "../keeper/Stakes.sol";
import {Validators} from "../keeper/Validators.sol";
import {Paging} from "../lib/Paging.sol";
import {PairSet} from "../lib/PairSet.sol";
import {Refusal} from "../lib/Refusal.sol";
import {Replies, Reply} from "../lib/Reply.sol";
import {SeiState} from "../SeiState.sol";
import {Views} from "./Views.sol";

/// @title The five functions of the distribution precompile
library Distribution {
    using PairSet for PairSet.Set;
    using Replies for Reply;

    function setWithdrawAddress(SeiState storage s, address caller, bytes memory args) internal returns (Reply memory) {
        address evm = abi.decode(args, (address));
        address delegator = Accounts.linked(s, caller);
        s.delegators[delegator].withdrawTo = _associated(s, evm);
        if (!s.settings.withdrawAddressEnabled) Refusal.refuse("set withdraw address disabled");
        return Replies.success().log(I.WithdrawAddressSet.selector, caller, abi.encode(evm));
    }

    function withdrawOne(SeiState storage s, address caller, bytes memory args) internal returns (Reply memory) {
        string memory validator = abi.decode(args, (string));
        uint256 paid = _claim(s, Accounts.linked(s, caller), validator);
        return Replies.success().log(I.DelegationRewardsWithdrawn.selector, caller, abi.encode(validator, paid));
    }

    function withdrawMany(SeiState storage s, address caller, bytes memory args) internal returns (Reply memory) {
        string[] memory validators = abi.decode(args, (string[]));
        address delegator = Accounts.linked(s, caller);
        uint256[] memory paid = new uint256[](validators.length);
        for (uint256 i; i < paid.length; ++i) {
            paid[i] = _claim(s, delegator, validators[i]);
        }
        return
            Replies.success().log(I.MultipleDelegationRewardsWithdrawn.selector, caller, abi.encode(validators, paid));
    }

    function withdrawCommission(SeiState storage s, address caller) internal returns (Reply memory) {
        address operator = Accounts.linked(s, caller);
        F1.accrue(s, s.validators[operator]);
        if (s.validators[operator].commission == 0) {
            Refusal.refuse(
                "no validator commission to withdraw",
                Validators.exists(s, operator) ? "none has accrued" : "the caller is not an operator"
            );
        }
        bytes32 subject = keccak256(bytes(Validators.textOf(s, operator)));
        return
            Replies.success().log(
                I.ValidatorCommissionWithdrawn.selector,
                subject,
                abi.encode(F1.payCommission(s, operator))
            );
    }

    function rewards(SeiState storage s, bytes memory args) internal view returns (bytes memory) {
        address delegator = _associated(s, abi.decode(args, (address)));
        address[] memory operators = Paging.sorted(s.delegations.secondsOf[delegator]);
        I.Reward[] memory rows = new I.Reward[](operators.length);
        uint256 total;
        for (uint256 i; i < rows.length; ++i) {
            uint256 owed = F1.owed(s, s.validators[operators[i]], s.delegators[delegator].delegations[operators[i]]);
            rows[i] = I.Reward(_coins(owed), Validators.textOf(s, operators[i]));
            total += owed;
        }
        return abi.encode(I.Rewards(rows, _coins(total)));
    }

    function _claim(SeiState storage s, address delegator, string memory validator) private returns (uint256) {
        address operator = Validators.parse(s, validator);
        if (!Validators.exists(s, operator))
            Refusal.refuse("no validator distribution info", Text.fill("{} does not exist", validator));
        if (!s.delegations.contains(delegator, operator)) {
            Refusal.refuse("no delegation distribution info", Stakes.describe(delegator, operator));
        }
        return F1.claim(s, delegator, operator);
    }

    /// @dev `rewards` uses this text too, although it sets no withdraw address.
    function _associated(SeiState storage s, address evm) private view returns (address account) {
        if (evm == address(0)) Refusal.refuse("invalid addr", "the zero address");
        account = Accounts.accountOf(s, evm);
        if (account == address(0)) {
            Refusal.refuse(
                "cannot use an unassociated address as withdraw address",
                Text.fill("{} is not associated", evm)
            );
        }
    }

    function _coins(uint256 amount) private pure returns (I.Coin[] memory coins) {
        if (amount == 0) return coins;
        coins = new I.Coin[](1);
        coins[0] = I.Coin(amount, Views.DECIMALS, Views.DENOM);
    }
}
