// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// @title A pool's shares, as small as an example allows. Not for real money.
abstract contract Shares {
    uint256 public totalShares;
    mapping(address holder => uint256) public sharesOf;

    error NothingToPay();
    error PaymentFailed();

    function _mint(uint256 assetsBefore) internal {
        uint256 shares = totalShares == 0 ? msg.value : (msg.value * totalShares) / assetsBefore;
        sharesOf[msg.sender] += shares;
        totalShares += shares;
    }

    /// @return worth The caller's part of `assets`.
    function _burnAll(uint256 assets) internal returns (uint256 worth) {
        worth = (assets * sharesOf[msg.sender]) / totalShares;
        totalShares -= sharesOf[msg.sender];
        delete sharesOf[msg.sender];
    }

    function _pay(uint256 amount) internal {
        if (amount == 0) revert NothingToPay();
        (bool paid, ) = msg.sender.call{value: amount}("");
        if (!paid) revert PaymentFailed();
    }
}
