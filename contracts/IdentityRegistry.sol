// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

/// @title Each account's current enrolment commitment
/// @notice Unaudited. It has no admin, and only an account itself can rotate its anchor.
contract IdentityRegistry {
    struct Anchor {
        uint256 commitment;
        uint256 rotations;
    }

    uint256 private constant FIELD = 21888242871839275222246405745257275088548364400416034343698204186575808495617;

    /// @notice Zeros for an account that never enrolled. Enrolling is the first rotation.
    mapping(address account => Anchor anchor) public anchorOf;

    event Rotated(address indexed account, uint256 indexed commitment, uint256 previous, uint256 rotations);

    /// @param commitment A Semaphore v4 identity commitment
    function rotate(uint256 commitment) external {
        require(commitment != 0 && commitment < FIELD, "not a commitment");
        Anchor memory old = anchorOf[msg.sender];
        anchorOf[msg.sender] = Anchor(commitment, old.rotations + 1);
        emit Rotated(msg.sender, commitment, old.commitment, old.rotations + 1);
    }
}
