// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

import {SEI_ADDR} from "../contracts/sei/ISeiAddr.sol";
import {SEI_BANK} from "../contracts/sei/ISeiBank.sol";
import {SEI_DISTRIBUTION} from "../contracts/sei/ISeiDistribution.sol";
import {SEI_GOV} from "../contracts/sei/ISeiGov.sol";
import {SEI_STAKING} from "../contracts/sei/ISeiStaking.sol";
import {Application, ISeiControls as C, Settings} from "../mocks/sei/ISeiControls.sol";
import {Count, GovSettings, ISeiGovControls as G, Proposal, Vote} from "../mocks/sei/ISeiGovControls.sol";
import {MockCode} from "./generated/MockCode.sol";
import {CHEATS, CONTROLLER, Sim} from "./Sim.sol";

/// @title Sei's precompiles, with the controls of `hre.stakesim.sei`
/// @dev Forge has no end of a block. Each control ends the block before it; {advanceTime} ends one on request.
library SeiSim {
    /// @notice As the `power` or the `height` of a slash.
    uint256 internal constant CURRENT = type(uint256).max;

    address private constant CHAIN = address(0x57AE5101);
    address private constant MODULES = address(0x57AE5106);
    uint256 private constant PROFILE_APR = 0.0446e18;
    string private constant LIMITS =
        "`forge build --sizes` checks the size of code, and --gas-limit 12500000 sets the gas of a whole test.";

    /// @return operators Of three bonded validators, with 1,000 SEI each, under mainnet's parameters.
    function install() internal returns (string[] memory operators) {
        return install(3);
    }

    /// @notice {install}, as chain 1329, where stake earns with time.
    function installMainnet() internal returns (string[] memory operators) {
        return _installAs(1329);
    }

    /// @notice {installMainnet}, as chain 1328.
    function installTestnet() internal returns (string[] memory operators) {
        return _installAs(1328);
    }

    /// @notice {install}, with that many validators.
    function install(uint256 validators) internal returns (string[] memory operators) {
        if (!Sim.place(CHAIN, MockCode.seiChain(), "SeiChain")) return operators;
        Sim.place(address(SEI_STAKING), MockCode.seiStakingMock(), "SeiStaking");
        Sim.place(address(SEI_DISTRIBUTION), MockCode.seiDistributionMock(), "SeiDistribution");
        Sim.place(address(SEI_ADDR), MockCode.seiAddrMock(), "SeiAddr");
        Sim.place(MODULES, MockCode.seiModules(), "SeiModules");
        Sim.place(address(SEI_GOV), MockCode.seiGovMock(), "SeiGov");
        Sim.place(address(SEI_BANK), MockCode.seiBankMock(), "SeiBank");
        bytes memory unsimulated = MockCode.seiUnsimulatedMock();
        for (uint160 at = 0x1002; at <= 0x1015; ++at) {
            if (at != 0x1010) Sim.place(address(at), unsimulated, "SeiNotSimulated");
        }
        setParams(
            Settings(
                21 days,
                validators > 40 ? uint32(validators) : 40,
                7,
                10_000,
                true,
                0.05e18,
                0.2e18,
                3_333_333_333
            )
        );
        operators = new string[](validators);
        for (uint256 i; i < validators; ++i) {
            operators[i] = addValidator(address(0), 1000 ether, "0.05");
        }
    }

    /// @param operator Zero makes one up.
    /// @param stake In wei.
    /// @param commissionRate A decimal, such as "0.05".
    function addValidator(
        address operator,
        uint256 stake,
        string memory commissionRate
    ) internal returns (string memory) {
        Application memory application = Application("", "", commissionRate, "1", "0.01", 1);
        return abi.decode(_control(stake, abi.encodeCall(C.addValidator, (operator, application))), (string));
    }

    /// @param operatorAddress The seivaloper1… address that it is to have.
    /// @param operator Is associated with that address. Zero associates nobody.
    function addValidator(
        string memory operatorAddress,
        address operator,
        uint256 stake,
        string memory commissionRate
    ) internal returns (string memory) {
        Application memory application = Application("", "", commissionRate, "1", "0.01", 1);
        bytes memory data = abi.encodeCall(C.addNamedValidator, (operatorAddress, operator, application));
        return abi.decode(_control(stake, data), (string));
    }

    /// @notice From now on, bonded stake earns with time.
    /// @param rate For a year, before commission. 1e18 is 100%, and 0 switches it off.
    function setApr(uint256 rate) internal {
        (, , uint256 shortfall) = abi.decode(Sim.read(CHAIN, abi.encodeCall(C.apr, ())), (uint256, bool, uint256));
        _control(rate == 0 ? 0 : shortfall, abi.encodeCall(C.setApr, (rate)));
    }

    /// @notice What its first transaction does for a key. Contracts need none. The account bytes are the address.
    function associate(address account) internal {
        Sim.system(CONTROLLER, CHAIN, 0, abi.encodeCall(C.link, (account, account)));
    }

    /// @notice Mints `amount` wei for the validator and its delegators.
    function reward(string memory validator, uint256 amount) internal {
        _control(amount, abi.encodeCall(C.reward, (validator)));
    }

    /// @param factor 1e18 burns everything.
    /// @param power The validator's stake at the infraction, in whole SEI, or {CURRENT}.
    /// @param height The block of the infraction, or {CURRENT}.
    function slash(
        string memory validator,
        uint256 factor,
        uint256 power,
        uint256 height
    ) internal returns (uint256 burntUsei) {
        return abi.decode(_control(0, abi.encodeCall(C.slash, (validator, factor, power, height))), (uint256));
    }

    /// @notice Takes the validator out of the bonded set.
    function jail(string memory validator) internal {
        _control(0, abi.encodeCall(C.setJailed, (validator, true)));
    }

    /// @notice Lets the validator back into the bonded set.
    function unjail(string memory validator) internal {
        _control(0, abi.encodeCall(C.setJailed, (validator, false)));
    }

    /// @notice Replaces all of the chain's parameters. Start from {params}.
    function setParams(Settings memory next) internal {
        _control(0, abi.encodeCall(C.configure, (next)));
    }

    /// @notice A text proposal with the minimum deposit, newly minted, so that voting starts at once.
    function openProposal(string memory title, bool expedited) internal returns (uint64 id) {
        GovSettings memory rules = abi.decode(Sim.read(MODULES, abi.encodeCall(G.settings, ())), (GovSettings));
        uint256 usei = expedited ? rules.expeditedMinDepositUsei : rules.minDepositUsei;
        _endBlock();
        bytes memory data = abi.encodeCall(G.openProposal, (title, expedited));
        return abi.decode(Sim.control(CONTROLLER, MODULES, usei * 1e12, data), (uint64));
    }

    function setGovParams(GovSettings memory next) internal {
        _endBlock();
        Sim.control(CONTROLLER, MODULES, 0, abi.encodeCall(G.configure, (next)));
    }

    function proposal(uint64 id) internal returns (Proposal memory) {
        return abi.decode(Sim.read(MODULES, abi.encodeCall(G.proposal, (id))), (Proposal));
    }

    function votes(uint64 id) internal returns (Vote[] memory) {
        return abi.decode(Sim.read(MODULES, abi.encodeCall(G.votes, (id))), (Vote[]));
    }

    /// @notice Ends this block, then an empty one that many seconds later. Use it in place of `vm.warp`.
    function advanceTime(uint256 secondsLater) internal {
        _endBlock();
        CHEATS.roll(CHEATS.getBlockNumber() + 1);
        CHEATS.warp(CHEATS.getBlockTimestamp() + secondsLater);
        _endBlock();
    }

    function params() internal view returns (Settings memory) {
        return C(CHAIN).settings();
    }

    function govParams() internal view returns (GovSettings memory) {
        return G(MODULES).settings();
    }

    function _installAs(uint256 chainId) private returns (string[] memory operators) {
        Sim.applyProfile(chainId, LIMITS);
        operators = install();
        // A fork of a node keeps that node's rate.
        if (operators.length != 0) setApr(PROFILE_APR);
    }

    function _endPeriods() private {
        while (true) {
            (uint64 id, uint256 endTime) = abi.decode(Sim.read(MODULES, abi.encodeCall(G.due, ())), (uint64, uint256));
            if (CHEATS.getBlockTimestamp() < endTime) return;
            Count memory count;
            while (!count.isDone) count = abi.decode(Sim.read(MODULES, abi.encodeCall(G.count, (id, count))), (Count));
            Sim.system(CONTROLLER, MODULES, 0, abi.encodeCall(G.close, (id, count.turnout)));
        }
    }

    function _endBlock() private {
        _endPeriods();
        address[] memory misplaced = abi.decode(Sim.read(CHAIN, abi.encodeCall(C.due, ())), (address[]));
        Sim.system(
            CONTROLLER,
            CHAIN,
            0,
            abi.encodeCall(C.endBlock, (misplaced, CHEATS.getBlockTimestamp(), type(uint256).max))
        );
    }

    function _control(uint256 value, bytes memory data) private returns (bytes memory) {
        _endBlock();
        return Sim.control(CONTROLLER, CHAIN, value, data);
    }
}
