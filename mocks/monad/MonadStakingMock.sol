// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {IMonadStaking as I, MONAD_STAKING} from "../../contracts/monad/IMonadStaking.sol";
import {Evm} from "../common/Evm.sol";
import {LocalOnly} from "../common/LocalOnly.sol";
import {Text} from "../common/Text.sol";
import {Clock} from "./Clock.sol";
import {Controls} from "./Controls.sol";
import {Getters} from "./Getters.sol";
import {IMonadControls} from "./IMonadControls.sol";
import {Links} from "./Links.sol";
import {MonadMethods} from "./MonadMethods.sol";
import {Keys, load, load64, MONAD_CHEATS, MONAD_SYSTEM_SENDER} from "./MonadState.sol";
import {Records} from "./Records.sol";
import {Refusal} from "./Refusal.sol";
import {Registration} from "./Registration.sol";
import {Staking} from "./Staking.sol";

/// @title Monad's staking precompile, for 0x…1000
/// @dev It decodes by hand: solc accepts trailing bytes and refuses dirty high bits, the opposite of the chain.
contract MonadStakingMock is LocalOnly {
    using Text for string;

    /// @dev With this much the two cheapest getters send no signals, which would take half of what contracts give them.
    uint256 private constant QUIET_GAS = 8000;

    fallback(bytes calldata) external payable returns (bytes memory output) {
        uint256 gasGiven = gasleft();
        if (address(this) != address(MONAD_STAKING)) {
            Refusal.abort(" was reached by DELEGATECALL, CALLCODE or an EIP-7702 delegation: use a plain call");
        }
        if (msg.sender == address(this)) return _answerProbe();
        if (Evm.isStatic(address(this)))
            Refusal.abort(" was reached by STATICCALL: the calling function must not be view");
        bool isSystem = msg.sender == MONAD_SYSTEM_SENDER || msg.sender == MONAD_CHEATS;
        if (isSystem && msg.sig == IMonadControls.plan.selector) return Controls.plan();
        uint256 dial = load(Keys.DIAL);
        if (dial != 0 && block.number >= uint40(dial)) Clock.catchUp();

        if (msg.sig == I.getProposerValId.selector || msg.sig == I.getEpoch.selector) {
            if (gasGiven >= QUIET_GAS && msg.value == 0) return _dispatch(msg.sig);
        } else if (isSystem) {
            bool served;
            (served, output) = Controls.serve();
            if (served) return output;
        }

        return _serve(gasGiven);
    }

    function _serve(uint256 gasGiven) private returns (bytes memory output) {
        MonadMethods.Method memory method = MonadMethods.current();
        bool isUndelegate = msg.sig == I.undelegate.selector;
        if (!isUndelegate || gasGiven < method.gas) Evm.enter("Monad ", method.name, gasGiven, method.gas);
        if (gasGiven < method.gas) {
            Refusal.abort(Text.fill(": out of gas (it costs {} and was given {})", method.gas).fill(gasGiven));
        }
        _checkInput(method);
        if (isUndelegate) {
            Staking.undelegate(uint64(_word(0)), _word(1), uint8(_word(2)), gasGiven);
            output = abi.encode(true);
        } else {
            output = _dispatch(msg.sig);
            Evm.leave(gasGiven);
        }
        Evm.burnDownTo(gasGiven - method.gas);
    }

    function _answerProbe() private returns (bytes memory nothing) {
        assembly ("memory-safe") {
            tstore(0, 0)
        }
        return nothing;
    }

    function _dispatch(bytes4 selector) private returns (bytes memory) {
        if (selector == I.getProposerValId.selector) return abi.encode(Getters.proposer(load(Keys.DIAL)));
        if (selector == I.getEpoch.selector) return abi.encode(load64(Keys.EPOCH), load(Keys.IN_DELAY) != 0);
        if (selector == I.addValidator.selector) return abi.encode(Registration.addValidator());
        if (selector == I.getConsensusValidatorSet.selector)
            return Getters.setPage(Keys.CONSENSUS_SET, uint32(_word(0)));
        if (selector == I.getSnapshotValidatorSet.selector) return Getters.setPage(Keys.SNAPSHOT_SET, uint32(_word(0)));
        if (selector == I.getExecutionValidatorSet.selector)
            return Getters.setPage(Keys.EXECUTION_SET, uint32(_word(0)));
        if (selector == I.getDelegations.selector) return Links.validatorsOf(_address(0), uint64(_word(1)));

        uint64 id = uint64(_word(0));
        if (selector == I.getValidator.selector) return Getters.validator(id);
        if (selector == I.getDelegator.selector) return Getters.delegator(id, _address(1));
        if (selector == I.getWithdrawalRequest.selector)
            return abi.encode(Records.request(Keys.request(id, _address(1), uint8(_word(2)))));
        if (selector == I.getDelegators.selector) return Links.delegatorsOf(id, _address(1));
        _write(selector, id);
        return abi.encode(true);
    }

    function _write(bytes4 selector, uint64 id) private {
        if (selector == I.withdraw.selector) return Staking.withdraw(id, uint8(_word(1)));
        if (selector == I.claimRewards.selector) return Staking.pay(Staking.takeRewards(id));
        if (selector == I.changeCommission.selector) return Staking.changeCommission(id, _word(1));
        if (selector == I.externalReward.selector) return Staking.externalReward(id);

        uint256 amount = selector == I.compound.selector ? Staking.takeRewards(id) : msg.value;
        if (amount != 0) Staking.addStake(id, msg.sender, amount);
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

    function _word(uint256 index) private pure returns (uint256 word) {
        assembly ("memory-safe") {
            word := calldataload(add(4, mul(32, index)))
        }
    }

    function _address(uint256 index) private pure returns (address) {
        return address(uint160(_word(index)));
    }
}
