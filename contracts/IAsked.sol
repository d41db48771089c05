// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

/// @title What the lens asks of Safes, modules, Delays, the registry and Arbitrum
interface IAsked {
    function anchorOf(address) external view;
    function arbBlockNumber() external view;
    function getGuardians(address) external view;
    function getModulesPaginated(address, uint256) external view;
    function getOwners() external view;
    function getRecoveryRequest(address) external view;
    function getStorageAt(uint256, uint256) external view;
    function getThreshold() external view;
    function guard() external view;
    function nonce() external view;
    function owner() external view;
    function queueNonce() external view;
    function target() external view;
    function threshold(address) external view;
    function txCooldown() external view;
    function txCreatedAt(uint256) external view;
    function txExpiration() external view;
    function txHash(uint256) external view;
    function txNonce() external view;
}
