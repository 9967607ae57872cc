// SPDX-License-Identifier: MIT
pragma solidity ^0.8.26;

import {ISeiDistribution as I, SEI_DISTRIBUTION} from "../../contracts/sei/ISeiDistribution.sol";
import {SeiChain} from "./SeiChain.sol";
import {SeiPrecompile} from "./SeiPrecompile.sol";

/// @title Sei's distribution precompile, for 0x…1007
contract SeiDistributionMock is SeiPrecompile {
    function _home() internal pure override returns (address) {
        return address(SEI_DISTRIBUTION);
    }

    function _entry() internal pure override returns (bytes4) {
        return SeiChain.distribution.selector;
    }

    function _method(bytes4 id) internal pure override returns (Method memory unknown) {
        if (id == I.setWithdrawAddress.selector) return Method("setWithdrawAddress", Kind.Writer, "distr");
        if (id == I.withdrawDelegationRewards.selector)
            return Method("withdrawDelegationRewards", Kind.Writer, "distr");
        if (id == I.withdrawMultipleDelegationRewards.selector)
            return Method("withdrawMultipleDelegationRewards", Kind.Writer, "distr");
        if (id == I.withdrawValidatorCommission.selector)
            return Method("withdrawValidatorCommission", Kind.WriterCheckingValueFirst, "distr");
        if (id == I.rewards.selector) return Method("rewards", Kind.QueryKeepingValue, "distr");
    }
}
