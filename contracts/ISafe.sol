// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

/// @title The part of a Safe that a recovery module uses
interface ISafe {
    function execTransactionFromModule(address to, uint256 value, bytes calldata data, uint8 operation)
        external
        returns (bool);
    function addOwnerWithThreshold(address owner, uint256 threshold) external;
    function removeOwner(address previous, address owner, uint256 threshold) external;
    function swapOwner(address previous, address oldOwner, address newOwner) external;
    function getOwners() external view returns (address[] memory);
    function isOwner(address owner) external view returns (bool);
    function isModuleEnabled(address module) external view returns (bool);
}
