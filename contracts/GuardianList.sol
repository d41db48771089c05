// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

import {ISafe} from "./ISafe.sol";

/// @title Each account's guardians and threshold, as the module presents them
/// @notice Unaudited, and for the practice network only.
abstract contract GuardianList {
    /// @dev Stands before the first entry of a list, here and in the Safe.
    address internal constant HEAD = address(1);

    mapping(address account => uint256) public threshold;
    /// @dev Oldest first. Callers see the newest first.
    mapping(address account => address[]) private lists;

    event GuardianAdded(address indexed wallet, address indexed guardian);
    event GuardianRevoked(address indexed wallet, address indexed guardian);
    event ChangedThreshold(address indexed wallet, uint256 threshold);

    modifier whileEnabled() {
        require(ISafe(msg.sender).isModuleEnabled(address(this)), "GS: method only callable when module is enabled");
        _;
    }

    function addGuardianWithThreshold(address guardian, uint256 newThreshold) external whileEnabled {
        beforeListChange(2);
        require(guardian > HEAD && guardian != msg.sender, "GS: invalid guardian");
        require(!ISafe(msg.sender).isOwner(guardian), "GS: guardian cannot be an owner");
        require(!isGuardian(msg.sender, guardian), "GS: duplicate guardian");
        require(newThreshold != 0, "GS: threshold cannot be 0");
        lists[msg.sender].push(guardian);
        emit GuardianAdded(msg.sender, guardian);
        if (newThreshold != threshold[msg.sender]) setThreshold(newThreshold);
    }

    function revokeGuardianWithThreshold(address previous, address guardian, uint256 newThreshold)
        external
        whileEnabled
    {
        beforeListChange(3);
        address[] storage list = lists[msg.sender];
        uint256 at = position(msg.sender, guardian);
        require(at < list.length, "GS: invalid guardian");
        require(previous == (at + 1 == list.length ? HEAD : list[at + 1]), "GS: invalid previous guardian");
        require(newThreshold < list.length, "GS: invalid threshold");
        for (; at + 1 < list.length; ++at) list[at] = list[at + 1];
        list.pop();
        emit GuardianRevoked(msg.sender, guardian);
        if (newThreshold != threshold[msg.sender]) setThreshold(newThreshold);
    }

    function changeThreshold(uint256 newThreshold) external whileEnabled {
        beforeListChange(1);
        setThreshold(newThreshold);
    }

    function guardiansCount(address account) public view returns (uint256) {
        return lists[account].length;
    }

    function isGuardian(address account, address guardian) public view returns (bool) {
        return position(account, guardian) < guardiansCount(account);
    }

    function getGuardians(address account) public view returns (address[] memory guardians) {
        guardians = new address[](guardiansCount(account));
        for (uint256 i; i < guardians.length; ++i) guardians[i] = lists[account][guardians.length - 1 - i];
    }

    /// @param arguments How many words the call should carry.
    function beforeListChange(uint256 arguments) internal virtual;

    function setThreshold(uint256 newThreshold) private {
        uint256 count = guardiansCount(msg.sender);
        require(newThreshold != 0 || count == 0, "GS: threshold cannot be 0");
        require(newThreshold <= count, "GS: threshold must be lower or equal to guardians count");
        threshold[msg.sender] = newThreshold;
        emit ChangedThreshold(msg.sender, newThreshold);
    }

    /// @return at The list's length if the guardian is not on it.
    function position(address account, address guardian) private view returns (uint256 at) {
        while (at < lists[account].length && lists[account][at] != guardian) ++at;
    }
}
