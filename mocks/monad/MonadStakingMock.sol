// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IMonadStaking as I, MONAD_STAKING} from "../../contracts/monad/IMonadStaking.sol";
import {Evm} from "../common/Evm.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {Text} from "../common/Text.sol";
import {Controls} from "./Controls.sol";
import {Getters} from "./Getters.sol";
import {MonadMethods} from "./MonadMethods.sol";
import {MONAD_CHEATS, MONAD_SYSTEM_SENDER, MonadState} from "./MonadState.sol";
import {Refusal} from "./Refusal.sol";
import {Registration} from "./Registration.sol";
import {Staking} from "./Staking.sol";

/// @title Monad's staking precompile, for 0x…1000
/// @dev It decodes by hand: solc accepts trailing bytes and refuses dirty high bits, the opposite of the chain.
contract MonadStakingMock is LocalOnly {
    using Text for string;

    MonadState private _state;

    fallback(bytes calldata) external payable returns (bytes memory output) {
        uint256 gasGiven = gasleft();
        if (address(this) != address(MONAD_STAKING)) {
            Refusal.abort(" was reached by DELEGATECALL, CALLCODE or an EIP-7702 delegation: use a plain call");
        }
        if (msg.sender == address(this)) return _answerProbe();
        if (Evm.isStatic(address(this)))
            Refusal.abort(" was reached by STATICCALL: the calling function must not be view");
        if (msg.sender == MONAD_SYSTEM_SENDER || msg.sender == MONAD_CHEATS) {
            bool served;
            (served, output) = Controls.serve(_state);
            if (served) return output;
        }

        MonadMethods.Method memory method = MonadMethods.current();
        Evm.enter("Monad ", method.name, gasGiven, method.gas);
        if (gasGiven < method.gas) {
            Refusal.abort(Text.fill(": out of gas (it costs {} and was given {})", method.gas).fill(gasGiven));
        }
        _checkInput(method);
        output = _dispatch(_state, msg.sig);
        Evm.leave(gasGiven);
        Evm.burnDownTo(gasGiven - method.gas);
    }

    function _answerProbe() private returns (bytes memory nothing) {
        assembly ("memory-safe") {
            tstore(0, 0)
        }
        return nothing;
    }

    function _dispatch(MonadState storage s, bytes4 selector) private returns (bytes memory) {
        if (selector == I.getEpoch.selector) return abi.encode(s.epoch, s.inDelay);
        if (selector == I.getProposerValId.selector)
            return abi.encode(s.proposerBlock == block.number ? s.proposer : s.standingProposer);
        if (selector == I.addValidator.selector) return abi.encode(Registration.addValidator(s));
        if (selector == I.getConsensusValidatorSet.selector)
            return Getters.setPage(s.consensusSet().ids, uint32(_word(0)));
        if (selector == I.getSnapshotValidatorSet.selector)
            return Getters.setPage(s.snapshotSet().ids, uint32(_word(0)));
        if (selector == I.getExecutionValidatorSet.selector) return Getters.setPage(s.executionSet, uint32(_word(0)));
        if (selector == I.getDelegations.selector)
            return Getters.listPage(s.delegations[_address(0)], uint64(_word(1)));

        uint64 id = uint64(_word(0));
        if (selector == I.getValidator.selector) return Getters.validator(s, id);
        if (selector == I.getDelegator.selector) return Getters.delegator(s, id, _address(1));
        if (selector == I.getWithdrawalRequest.selector) return Getters.request(s, id, _address(1), uint8(_word(2)));
        if (selector == I.getDelegators.selector)
            return Getters.listPage(s.validators[id].delegators, uint160(_word(1)));
        _write(s, selector, id);
        return abi.encode(true);
    }

    function _write(MonadState storage s, bytes4 selector, uint64 id) private {
        if (selector == I.undelegate.selector) return Staking.undelegate(s, id, _word(1), uint8(_word(2)));
        if (selector == I.withdraw.selector) return Staking.withdraw(s, id, uint8(_word(1)));
        if (selector == I.claimRewards.selector) return Evm.credit(msg.sender, Staking.takeRewards(s, id));
        if (selector == I.changeCommission.selector) return Staking.changeCommission(s, id, _word(1));
        if (selector == I.externalReward.selector) return Staking.externalReward(s, id);

        uint256 amount = selector == I.compound.selector ? Staking.takeRewards(s, id) : msg.value;
        if (amount != 0) Staking.addStake(s, id, msg.sender, amount);
    }

    function _checkInput(MonadMethods.Method memory method) private view {
        if (!method.isKnown) {
            Refusal.refuse(
                "method not supported",
                msg.data.length == 0 ? "a plain transfer; use delegate" : "unknown selector"
            );
        }
        if (msg.value != 0 && !method.isPayable)
            Refusal.refuse("value is nonzero", Text.fill("{} wei sent", msg.value));
        if (method.words == MonadMethods.ANY_LENGTH || msg.data.length == 4 + 32 * method.words) return;

        Refusal.refuse(
            msg.data.length < 4 + 32 * method.words ? "input too short" : "invalid input",
            Text.fill("{} bytes of arguments; it takes exactly {}", msg.data.length - 4).fill(32 * method.words)
        );
    }

    function _word(uint256 index) private pure returns (uint256) {
        return uint256(bytes32(msg.data[4 + 32 * index:]));
    }

    function _address(uint256 index) private pure returns (address) {
        return address(uint160(_word(index)));
    }
}
