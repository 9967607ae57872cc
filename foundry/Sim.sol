// SPDX-License-Identifier: MIT
pragma solidity ^0.8.13;

// solhint-disable-next-line no-unused-import
import {CHEATS, ICheats, Pranks} from "./Cheats.sol";
import {MockCode} from "./generated/MockCode.sol";

address constant CONTROLLER = address(0x57AE51FF);

/// @dev Forge decodes only the calls that it has an ABI for. With this one, `forge test -vvvv` shows each reason.
interface IStakesimWitness {
    function failed(string calldata reason, string calldata chainText) external view returns (uint256);
    function entered(string calldata name, uint256 gasGiven, uint256 chainGas) external view;
    function left() external view;
    function write() external;
}

/// @title What the chains' libraries share, and the way to a failure's reason
library Sim {
    address private constant WITNESS = address(0x57AE5100);
    address private constant SIGNALS = address(0x57AE5104);
    address private constant CONSOLE = 0x000000000000000000636F6e736F6c652e6c6f67;
    uint256 private constant FORGE_CHAIN_ID = 31_337;
    bytes4 private constant REPORT = IStakesimWitness.failed.selector;
    bytes4 private constant REFUSED = bytes4(keccak256("Refused(string,string)"));

    error NotRefused(bool succeeded, bytes output);

    /// @notice Makes the call, which must fail with a simulator's refusal that no contract catches, and says why.
    /// @dev Unlike a real failure, this burns no gas.
    function reasonOf(address target, uint256 value, bytes memory data) internal returns (string memory reason) {
        _explain(true);
        (bool succeeded, bytes memory output) = target.call{value: value}(data);
        _explain(false);
        if (succeeded || bytes4(output) != REPORT) revert NotRefused(succeeded, output);
        (reason, ) = _texts(output);
        // Without the line of advice.
        uint256 length;
        while (length < bytes(reason).length && bytes(reason)[length] != "\n") ++length;
        assembly ("memory-safe") {
            mstore(reason, length)
        }
    }

    function place(address target, bytes memory code, string memory name) internal returns (bool placed) {
        placed = place(target, code);
        if (placed) CHEATS.label(target, name);
    }

    /// @return placed False when the address has code already, as on a fork.
    function place(address target, bytes memory code) internal returns (bool placed) {
        if (WITNESS.code.length == 0) {
            CHEATS.etch(WITNESS, MockCode.witness());
            CHEATS.label(WITNESS, "stakesim");
            CHEATS.label(SIGNALS, "stakesim signals");
            CHEATS.label(CONTROLLER, "stakesim controller");
        }
        placed = target.code.length == 0;
        if (placed) CHEATS.etch(target, code);
    }

    /// @dev Sets the chain id, unless the project has set its own, and prints the `flags` that no cheat code can stand for.
    function applyProfile(uint256 chainId, string memory flags) internal {
        if (block.chainid == FORGE_CHAIN_ID) CHEATS.chainId(chainId);
        string memory line = string.concat("stakesim: no cheat code sets the chain's limits. ", flags);
        (bool printed, ) = CONSOLE.staticcall(abi.encodeWithSignature("log(string)", line));
        assert(printed);
    }

    /// @dev A call from `sender` with a newly minted value, in a block of its own.
    function control(address sender, address target, uint256 value, bytes memory data) internal returns (bytes memory) {
        CHEATS.roll(CHEATS.getBlockNumber() + 1);
        return system(sender, target, value, data);
    }

    function system(address sender, address target, uint256 value, bytes memory data) internal returns (bytes memory) {
        _explain(true);
        (bool succeeded, bytes memory output) = callAs(sender, target, value, data);
        _explain(false);
        if (succeeded) return output;
        if (bytes4(output) == REPORT || bytes4(output) == REFUSED) {
            (string memory first, string memory second) = _texts(output);
            revert(bytes4(output) == REPORT ? first : second);
        }
        assembly ("memory-safe") {
            revert(add(output, 32), mload(output))
        }
    }

    function callAs(
        address sender,
        address target,
        uint256 value,
        bytes memory data
    ) internal returns (bool, bytes memory) {
        Pranks.Prank memory prank = Pranks.save();
        bytes memory own = sender.code;
        CHEATS.deal(sender, sender.balance + value);
        CHEATS.etch(sender, MockCode.relay());
        (bool relayed, bytes memory answer) = sender.call(abi.encode(target, value, data));
        CHEATS.etch(sender, own);
        Pranks.restore(prank);
        return relayed ? abi.decode(answer, (bool, bytes)) : (false, answer);
    }

    /// @dev For a control's own reading.
    function read(address target, bytes memory data) internal returns (bytes memory) {
        return system(CONTROLLER, target, 0, data);
    }

    function _explain(bool isOn) private {
        CHEATS.store(WITNESS, 0, bytes32(uint256(isOn ? 1 : 0)));
    }

    function _texts(bytes memory failure) private pure returns (string memory, string memory) {
        bytes memory arguments = new bytes(failure.length - 4);
        for (uint256 i; i < arguments.length; ++i) {
            arguments[i] = failure[i + 4];
        }
        return abi.decode(arguments, (string, string));
    }
}
