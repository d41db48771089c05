// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

interface SemaphoreVerifying {
    function verifyProof(
        uint256[2] calldata a,
        uint256[2][2] calldata b,
        uint256[2] calldata c,
        uint256[4] calldata signals,
        uint256 depth
    ) external view returns (bool);
}

/// @title A guardian that agrees when enough members of a Semaphore group prove that they do
/// @notice Unaudited. Nothing can change it once it is created.
contract ZkCircle {
    struct Proof {
        uint256 nullifier;
        uint256[2] a;
        uint256[2][2] b;
        uint256[2] c;
    }

    /// @dev Semaphore's verifier. CREATE2 ties this address to its code.
    SemaphoreVerifying private constant VERIFIER = SemaphoreVerifying(0x708816a9e8C3F625420B88D72Dc373eEA8FdFa5c);
    uint256 private constant FIELD = 21888242871839275222246405745257275088548364400416034343698204186575808495617;
    uint256 private constant DEPTH = 5;
    uint256 private constant PROOF_BYTES = 288;
    bytes4 private constant NO = 0xffffffff;

    // In storage, so that every circle has the same code and is known by its hash. Only the constructor writes.
    uint256 public root;
    uint256 public threshold;

    /// @param root_ Of a tree whose members are all at DEPTH. A higher one could be a subtree, with a vote for each leaf.
    constructor(uint256 root_, uint256 threshold_) {
        require(threshold_ != 0, "no threshold");
        (root, threshold) = (root_, threshold_);
    }

    /// @notice ERC-1271. Each proof has the digest as its scope and its message.
    /// @param proofs One after another, by ascending nullifier, so that no member counts twice
    function isValidSignature(bytes32 digest, bytes calldata proofs) external view returns (bytes4) {
        if (proofs.length % PROOF_BYTES != 0 || proofs.length / PROOF_BYTES < threshold) return NO;
        uint256 signal = uint256(keccak256(abi.encode(digest))) >> 8;
        uint256 lowest;
        for (uint256 at; at < proofs.length; at += PROOF_BYTES) {
            Proof memory proof = abi.decode(proofs[at:at + PROOF_BYTES], (Proof));
            if (proof.nullifier < lowest || proof.nullifier >= FIELD) return NO;
            if (!VERIFIER.verifyProof(proof.a, proof.b, proof.c, [root, proof.nullifier, signal, signal], DEPTH)) return NO;
            lowest = proof.nullifier + 1;
        }
        return this.isValidSignature.selector;
    }
}
