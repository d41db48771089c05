// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

import {ModelBase} from "./ModelBase.sol";

/// @title A model of Candide's Social Recovery Module, release 0.2.0
/// @notice Unaudited, and for the practice network only. It is written from that release's published interface and
/// described behaviour. There is no record of the real code's answers to compare it with.
contract RecoveryModuleModel020 is ModelBase {
    struct Request {
        uint256 approvals;
        uint256 newThreshold;
        uint256 nonce;
        uint64 readyAt;
        address[] newOwners;
    }

    mapping(address account => Request) private requests;

    event RecoveryConfirmed(
        address indexed wallet,
        address indexed guardian,
        bytes32 indexed recoveryHash,
        address[] newOwners,
        uint256 newThreshold,
        uint256 nonce
    );
    event RecoveryExecuted(
        address indexed wallet,
        bytes32 indexed recoveryHash,
        address[] newOwners,
        uint256 newThreshold,
        uint256 nonce,
        uint64 executableAt,
        uint256 approvals
    );
    event RecoveryFinalized(
        address indexed wallet, bytes32 indexed recoveryHash, address[] newOwners, uint256 newThreshold, uint256 nonce
    );
    event RecoveryCanceled(address indexed wallet, bytes32 indexed recoveryHash, uint256 nonce);

    constructor(uint256 windowSeconds) ModelBase(windowSeconds) {}

    function confirmRecovery(address account, address[] memory owners, uint256 ownerThreshold, uint256 at, bool start)
        external
    {
        Approval[] memory own = new Approval[](1);
        own[0].signer = msg.sender;
        multiConfirmRecovery(account, owners, ownerThreshold, at, own, start);
    }

    function finalizeRecovery(address account) external {
        Request memory request = requests[account];
        require(request.readyAt != 0, "SM: no ongoing recovery");
        require(block.timestamp >= request.readyAt, "SM: recovery period still pending");
        delete requests[account];
        install(account, request.newOwners, request.newThreshold);
        emit RecoveryFinalized(account, hashOf(account, request), request.newOwners, request.newThreshold, request.nonce);
    }

    function cancelRecovery() external {
        beforeListChange(0);
    }

    function getRecoveryRequest(address account) external view returns (Request memory) {
        return requests[account];
    }

    function encodeRecoverySignableData(address account, address[] memory owners, uint256 ownerThreshold, uint256 at)
        external
        view
        returns (bytes memory)
    {
        return signable(account, owners, ownerThreshold, at);
    }

    function multiConfirmRecovery(
        address account,
        address[] memory owners,
        uint256 ownerThreshold,
        uint256 at,
        Approval[] memory approvals,
        bool start
    ) public {
        require(at == nonce[account], "SM: invalid nonce");
        checkOwners(account, owners, ownerThreshold);
        bytes32 digest = getRecoveryHash(account, owners, ownerThreshold, at);
        record(account, digest, approvals);
        for (uint256 i; i < approvals.length; ++i) {
            emit RecoveryConfirmed(account, approvals[i].signer, digest, owners, ownerThreshold, at);
        }
        if (start) executeRecovery(account, owners, ownerThreshold);
    }

    function executeRecovery(address account, address[] memory owners, uint256 ownerThreshold) public {
        require(threshold[account] != 0, "SM: empty guardians");
        checkOwners(account, owners, ownerThreshold);
        uint256 count = getRecoveryApprovals(account, owners, ownerThreshold);
        require(count >= threshold[account], "SM: confirmed signatures less than threshold");
        require(count > requests[account].approvals, "SM: not enough approvals for replacement");
        drop(account);
        Request memory request =
            Request(count, ownerThreshold, nonce[account]++, uint64(block.timestamp + WINDOW), owners);
        requests[account] = request;
        emit RecoveryExecuted(
            account, hashOf(account, request), owners, ownerThreshold, request.nonce, request.readyAt, count
        );
    }

    // solhint-disable-next-line func-name-mixedcase
    function VERSION() public pure override returns (string memory) {
        return "0.2.0";
    }

    /// @dev A Safe adds the caller's address to what it forwards to its fallback handler, which this refuses.
    function beforeListChange(uint256 arguments) internal override {
        require(msg.data.length == 4 + 32 * arguments, "SM: unexpected calldata length");
        drop(msg.sender);
        emit NonceInvalidated(msg.sender, nonce[msg.sender]++);
    }

    function drop(address account) private {
        Request memory request = requests[account];
        if (request.readyAt == 0) return;
        delete requests[account];
        emit RecoveryCanceled(account, hashOf(account, request), request.nonce);
    }

    function hashOf(address account, Request memory request) private view returns (bytes32) {
        return getRecoveryHash(account, request.newOwners, request.newThreshold, request.nonce);
    }

    function checkOwners(address account, address[] memory owners, uint256 ownerThreshold) private view {
        require(owners.length != 0, "SM: owners cannot be empty");
        require(ownerThreshold != 0 && ownerThreshold <= owners.length, "SM: invalid new threshold");
        for (uint256 i; i < owners.length; ++i) {
            require(owners[i] > HEAD && owners[i] != account, "SM: invalid new owner");
            require(!isGuardian(account, owners[i]), "SM: new owner cannot be guardian");
            for (uint256 j; j < i; ++j) require(owners[j] != owners[i], "SM: invalid new owner");
        }
    }
}
