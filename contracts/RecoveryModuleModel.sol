// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

import {GuardianList} from "./GuardianList.sol";
import {ISafe} from "./ISafe.sol";

/// @title A model of Candide's Social Recovery Module, release 0.1.0
/// @notice Unaudited, and for the practice network only. It is written from the deployed module's recorded answers
/// (conformance/module-0.1.0.json), and keeps its pitfalls on purpose: Keykin is tested against them.
contract RecoveryModuleModel is GuardianList {
    struct Request {
        uint256 approvals;
        uint256 newThreshold;
        uint64 readyAt;
        address[] newOwners;
    }

    struct Approval {
        address signer;
        bytes signature;
    }

    string public constant NAME = "Social Recovery Module";
    string public constant VERSION = "0.0.1";

    bytes32 private constant DOMAIN_TYPE =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
    bytes32 private constant RECOVERY_TYPE =
        keccak256("ExecuteRecovery(address wallet,address[] newOwners,uint256 newThreshold,uint256 nonce)");
    uint256 private constant HIGHEST_S = 0x7FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF5D576E7357A4501DDFE92F46681B20A0;
    bytes4 private constant ERC1271_VALID = 0x1626ba7e;

    uint256 private immutable WINDOW;

    mapping(address account => uint256) public nonce;
    mapping(address account => Request) private requests;
    mapping(bytes32 digest => mapping(address guardian => bool)) private approved;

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
    event NonceInvalidated(address indexed wallet, uint256 nonce);

    modifier whilePending(address account) {
        require(requests[account].readyAt != 0, "SM: no ongoing recovery");
        _;
    }

    constructor(uint256 windowSeconds) {
        WINDOW = windowSeconds;
    }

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
        bytes32 digest = digestToApprove(account, owners, ownerThreshold);
        require(approvals.length != 0, "SM: empty signatures");
        for (uint256 i; i < approvals.length; ++i) {
            address signer = approvals[i].signer;
            if (approvals[i].signature.length == 0) {
                require(isGuardian(account, msg.sender), "SM: sender not a guardian");
                require(signer == msg.sender, "SM: Invalid guardian signature");
            } else {
                validateGuardianSignature(account, digest, signer, approvals[i].signature);
            }
            require(i == 0 || signer > approvals[i - 1].signer, "SM: duplicate signers/invalid ordering");
            approved[digest][signer] = true;
        }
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

    function hasGuardianApproved(address account, address guardian, address[] memory owners, uint256 ownerThreshold)
        external
        view
        returns (bool)
    {
        return approved[getRecoveryHash(account, owners, ownerThreshold, nonce[account])][guardian];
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

    function getRecoveryApprovals(address account, address[] memory owners, uint256 ownerThreshold)
        public
        view
        returns (uint256 count)
    {
        bytes32 digest = getRecoveryHash(account, owners, ownerThreshold, nonce[account]);
        address[] memory guardians = getGuardians(account);
        for (uint256 i; i < guardians.length; ++i) {
            if (approved[digest][guardians[i]]) ++count;
        }
    }

    function validateGuardianSignature(address account, bytes32 digest, address signer, bytes memory signature)
        public
        view
    {
        require(isGuardian(account, signer), "SM: Signer not a guardian");
        require(
            keySigned(signer, digest, signature) || contractSigned(signer, digest, signature),
            "SM: Invalid guardian signature"
        );
    }

    function getChainId() public view returns (uint256) {
        return block.chainid;
    }

    function domainSeparator() public view returns (bytes32) {
        return keccak256(abi.encode(DOMAIN_TYPE, keccak256(bytes(NAME)), keccak256(bytes(VERSION)), getChainId(), this));
    }

    function encodeRecoveryData(address account, address[] memory owners, uint256 ownerThreshold, uint256 atNonce)
        public
        view
        returns (bytes memory)
    {
        bytes32 ownersHash = keccak256(abi.encodePacked(owners));
        bytes32 message = keccak256(abi.encode(RECOVERY_TYPE, account, ownersHash, ownerThreshold, atNonce));
        return abi.encodePacked(hex"1901", domainSeparator(), message);
    }

    function getRecoveryHash(address account, address[] memory owners, uint256 ownerThreshold, uint256 atNonce)
        public
        view
        returns (bytes32)
    {
        return keccak256(encodeRecoveryData(account, owners, ownerThreshold, atNonce));
    }

    /// @dev Shrinks the Safe to its first owner, swaps that one, then grows it again.
    function install(address account, address[] memory owners, uint256 ownerThreshold) private {
        address[] memory old = ISafe(account).getOwners();
        for (uint256 i = 1; i < old.length; ++i) {
            asSafe(account, abi.encodeCall(ISafe.removeOwner, (old[0], old[i], 1)), "SM: owner removal failed");
        }
        if (old[0] != owners[0]) {
            asSafe(account, abi.encodeCall(ISafe.swapOwner, (HEAD, old[0], owners[0])), "SM: owner replacement failed");
        }
        for (uint256 i = 1; i < owners.length; ++i) {
            uint256 needed = i + 1 == owners.length ? ownerThreshold : 1;
            asSafe(account, abi.encodeCall(ISafe.addOwnerWithThreshold, (owners[i], needed)), "SM: owner addition failed");
        }
    }

    function asSafe(address account, bytes memory data, string memory failure) private {
        require(ISafe(account).execTransactionFromModule(account, 0, data, 0), failure);
    }

    function digestToApprove(address account, address[] memory owners, uint256 ownerThreshold)
        private
        view
        returns (bytes32)
    {
        require(owners.length != 0, "SM: owners cannot be empty");
        require(ownerThreshold != 0 && ownerThreshold <= owners.length, "SM: invalid new threshold");
        return getRecoveryHash(account, owners, ownerThreshold, nonce[account]);
    }

    function contractSigned(address signer, bytes32 digest, bytes memory signature) private view returns (bool) {
        (bool answered, bytes memory answer) =
            signer.staticcall(abi.encodeWithSelector(ERC1271_VALID, digest, signature));
        return answered && answer.length >= 32 && bytes32(answer) == bytes32(ERC1271_VALID);
    }

    function keySigned(address signer, bytes32 digest, bytes memory signature) private pure returns (bool) {
        if (signature.length != 65) return false;
        (bytes32 r, bytes32 s) = abi.decode(signature, (bytes32, bytes32));
        return uint256(s) <= HIGHEST_S && ecrecover(digest, uint8(signature[64]), r, s) == signer;
    }
}
