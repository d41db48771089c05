// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

import {ModelBase} from "./ModelBase.sol";

/// @title A model of Candide's Social Recovery Module, release 0.1.0
/// @notice Unaudited, and for the practice network only. It is written from the deployed module's recorded answers
/// (conformance/module-0.1.0.json), and keeps its pitfalls on purpose: Keykin is tested against them.
contract RecoveryModuleModel is ModelBase {
    struct Request {
        uint256 approvals;
        uint256 newThreshold;
        uint64 readyAt;
        address[] newOwners;
    }

    mapping(address account => Request) private requests;

    event RecoveryExecuted(
        address indexed wallet,
        address[] indexed newOwners,
        uint256 newThreshold,
        uint256 nonce,
        uint64 executeAfter,
        uint256 guardiansApprovalCount
    );
    event RecoveryFinalized(address indexed wallet, address[] indexed newOwners, uint256 newThreshold, uint256 nonce);
    event RecoveryCanceled(address indexed wallet, uint256 nonce);

    modifier whilePending(address account) {
        require(requests[account].readyAt != 0, "SM: no ongoing recovery");
        _;
    }

    constructor(uint256 windowSeconds) ModelBase(windowSeconds) {}

    function confirmRecovery(address account, address[] memory owners, uint256 ownerThreshold, bool start) external {
        require(isGuardian(account, msg.sender), "SM: sender not a guardian");
        approved[digestToApprove(account, owners, ownerThreshold)][msg.sender] = true;
        if (start) executeRecovery(account, owners, ownerThreshold);
    }

    function multiConfirmRecovery(
        address account,
        address[] memory owners,
        uint256 ownerThreshold,
        Approval[] memory approvals,
        bool start
    ) external {
        record(account, digestToApprove(account, owners, ownerThreshold), approvals);
        if (start) executeRecovery(account, owners, ownerThreshold);
    }

    function finalizeRecovery(address account) external whilePending(account) {
        Request memory request = requests[account];
        require(block.timestamp >= request.readyAt, "SM: recovery period still pending");
        delete requests[account];
        for (uint256 i; i < request.newOwners.length; ++i) {
            require(!isGuardian(account, request.newOwners[i]), "SM: new owner cannot be guardian");
        }
        install(account, request.newOwners, request.newThreshold);
        emit RecoveryFinalized(account, request.newOwners, request.newThreshold, nonce[account] - 1);
    }

    function cancelRecovery() external whilePending(msg.sender) {
        delete requests[msg.sender];
        emit RecoveryCanceled(msg.sender, nonce[msg.sender] - 1);
    }

    function invalidateNonce() external {
        emit NonceInvalidated(msg.sender, nonce[msg.sender]++);
    }

    function getRecoveryRequest(address account) external view returns (Request memory) {
        return requests[account];
    }

    function encodeRecoveryData(address account, address[] memory owners, uint256 ownerThreshold, uint256 atNonce)
        external
        view
        returns (bytes memory)
    {
        return signable(account, owners, ownerThreshold, atNonce);
    }

    function executeRecovery(address account, address[] memory owners, uint256 ownerThreshold) public {
        require(threshold[account] != 0, "SM: empty guardians");
        uint256 count = getRecoveryApprovals(account, owners, ownerThreshold);
        require(count >= threshold[account], "SM: confirmed signatures less than threshold");
        if (requests[account].readyAt != 0) {
            require(count > requests[account].approvals, "SM: not enough approvals for replacement");
            emit RecoveryCanceled(account, nonce[account] - 1);
        }
        uint64 readyAt = uint64(block.timestamp + WINDOW);
        requests[account] = Request(count, ownerThreshold, readyAt, owners);
        emit RecoveryExecuted(account, owners, ownerThreshold, nonce[account]++, readyAt, count);
    }

    // solhint-disable-next-line func-name-mixedcase
    function VERSION() public pure override returns (string memory) {
        return "0.0.1";
    }

    /// @dev A change of list voids nothing in this release.
    // solhint-disable-next-line no-empty-blocks
    function beforeListChange(uint256) internal override {}

    function digestToApprove(address account, address[] memory owners, uint256 ownerThreshold)
        private
        view
        returns (bytes32)
    {
        require(owners.length != 0, "SM: owners cannot be empty");
        require(ownerThreshold != 0 && ownerThreshold <= owners.length, "SM: invalid new threshold");
        return getRecoveryHash(account, owners, ownerThreshold, nonce[account]);
    }
}
