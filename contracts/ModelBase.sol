// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

import {GuardianList} from "./GuardianList.sol";
import {ISafe} from "./ISafe.sol";

/// @title What both releases of the module share: digests, approvals, and installing new owners
/// @notice Unaudited, and for the practice network only.
abstract contract ModelBase is GuardianList {
    struct Approval {
        address signer;
        bytes signature;
    }

    string public constant NAME = "Social Recovery Module";

    bytes32 private constant DOMAIN_TYPE =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
    bytes32 private constant RECOVERY_TYPE =
        keccak256("ExecuteRecovery(address wallet,address[] newOwners,uint256 newThreshold,uint256 nonce)");
    uint256 private constant HIGHEST_S = 0x7FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF5D576E7357A4501DDFE92F46681B20A0;
    bytes4 private constant ERC1271_VALID = 0x1626ba7e;

    uint256 internal immutable WINDOW;

    mapping(address account => uint256) public nonce;
    mapping(bytes32 digest => mapping(address guardian => bool)) internal approved;

    event NonceInvalidated(address indexed wallet, uint256 nonce);

    constructor(uint256 windowSeconds) {
        WINDOW = windowSeconds;
    }

    function hasGuardianApproved(address account, address guardian, address[] memory owners, uint256 ownerThreshold)
        external
        view
        returns (bool)
    {
        return approved[getRecoveryHash(account, owners, ownerThreshold, nonce[account])][guardian];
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

    // solhint-disable-next-line func-name-mixedcase
    function VERSION() public pure virtual returns (string memory);

    function getChainId() public view returns (uint256) {
        return block.chainid;
    }

    function domainSeparator() public view returns (bytes32) {
        return keccak256(abi.encode(DOMAIN_TYPE, keccak256(bytes(NAME)), keccak256(bytes(VERSION())), getChainId(), this));
    }

    function getRecoveryHash(address account, address[] memory owners, uint256 ownerThreshold, uint256 atNonce)
        public
        view
        returns (bytes32)
    {
        return keccak256(signable(account, owners, ownerThreshold, atNonce));
    }

    /// @dev Shrinks the Safe to its first owner, swaps that one, then grows it again.
    function install(address account, address[] memory owners, uint256 ownerThreshold) internal {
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

    function record(address account, bytes32 digest, Approval[] memory approvals) internal {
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
    }

    function asSafe(address account, bytes memory data, string memory failure) private {
        require(ISafe(account).execTransactionFromModule(account, 0, data, 0), failure);
    }

    function signable(address account, address[] memory owners, uint256 ownerThreshold, uint256 atNonce)
        internal
        view
        returns (bytes memory)
    {
        bytes32 ownersHash = keccak256(abi.encodePacked(owners));
        bytes32 message = keccak256(abi.encode(RECOVERY_TYPE, account, ownersHash, ownerThreshold, atNonce));
        return abi.encodePacked(hex"1901", domainSeparator(), message);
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
