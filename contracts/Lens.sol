// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

/// @title Reads many Safes and their recovery contracts in one call
/// @notice It is never deployed: a state override lends it to one `eth_call`. It judges nothing, and gives each answer
/// as it came, behind two bytes of length.
contract Lens {
    /// @dev An account can run any code, so each has its own allowance, and its failure is its own.
    uint256 private constant ACCOUNT_GAS = 2_000_000;
    uint256 private constant GAS_TO_RETURN_CODES = 2_000_000;
    uint256 private constant GAS_TO_RETURN_A_SIGHT = 10_000;
    uint256 private constant MAX_CODES = 16;
    uint256 private constant MAX_ANSWER_BYTES = 4096;
    uint256 private constant MINIMAL_PROXY_BYTES = 45;
    uint256 private constant DELEGATION_BYTES = 23;
    uint256 private constant LIST_OF_ONE_BYTES = 96;
    uint256 private constant PAGE = 100;
    address private constant SENTINEL = address(1);
    address private constant REGISTRY = 0x74a7036Ebc04709f68d4B52690A4D55094E719AA;
    bytes32 private constant GUARD_SLOT = keccak256("guard_manager.guard.address");
    bytes32 private constant HANDLER_SLOT = keccak256("fallback_manager.handler.address");
    bytes32 private constant MODULE_GUARD_SLOT = keccak256("module_manager.module_guard.address");
    /// @dev The code hashes of Safe 1.5.0, plain and L2. Earlier versions have no module guard.
    bytes32 private constant SAFE_150 = 0xdda019cbd7c867a533a2a86e5c53434fdc50b13122b5a5ddb4a8df61b31c20f2;
    bytes32 private constant SAFE_150_L2 = 0x180193227186ccb85316c94db1f0d156ed932b14712cfaac78901899178572dc;

    /// @param accounts Each account, with the two addresses at which its own hub may be
    /// @param listed Modules that may hold something for an account which has disabled them
    /// @param known Hashes of code that the caller has
    /// @return count How many accounts were reached before the gas ran low
    /// @return sights Empty for an account that could not be read this way
    /// @return codes Of the contracts met, other than those known
    function look(
        address[3][] calldata accounts,
        address[] calldata listed,
        bytes32[] calldata known
    ) external view returns (uint256 count, bytes[] memory sights, bytes[] memory codes) {
        (sights, codes) = (new bytes[](accounts.length), new bytes[](MAX_CODES));
        bytes32[MAX_CODES] memory hashes;
        for (; count < accounts.length; ++count) {
            if (gasleft() < ACCOUNT_GAS + GAS_TO_RETURN_CODES + count * GAS_TO_RETURN_A_SIGHT) break;
            try this.one{gas: ACCOUNT_GAS}(accounts[count], listed) returns (bytes memory sight, address[] memory met) {
                sights[count] = sight;
                for (uint256 at; at < met.length; ++at) _keepCode(met[at], known, hashes, codes);
            } catch {
                continue;
            }
        }
    }

    /// @return sight The singleton's code hash and the account's answers, then a heading and answers for each contract
    /// @return met Those contracts
    function one(
        address[3] calldata subject,
        address[] calldata listed
    ) external view returns (bytes memory sight, address[] memory met) {
        address safe = subject[0];
        bytes memory page = _page(safe, PAGE);
        sight = bytes.concat(_owners(safe), _field(page), _field(_slot(safe, GUARD_SLOT)), _field(_slot(safe, HANDLER_SLOT)));
        sight = bytes.concat(sight, _field(_ask(REGISTRY, abi.encodeWithSignature("anchorOf(address)", safe))));
        if (_hasModuleGuard(sight)) sight = bytes.concat(sight, _field(_slot(safe, MODULE_GUARD_SLOT)));
        met = abi.decode(page, (address[]));
        for (uint256 at; at < listed.length; ++at) {
            if (!_has(met, listed[at]) && _wasUsed(listed[at], safe)) met = _with(met, listed[at]);
        }
        for (uint256 at = 1; at < 3; ++at) {
            if (subject[at].code.length != 0 && !_has(met, subject[at])) met = _with(met, subject[at]);
        }
        for (uint256 at; at < met.length; ++at) {
            address next = met[at];
            bytes memory answers = next.code.length == MINIMAL_PROXY_BYTES ? _hub(next) : _module(next, safe);
            sight = bytes.concat(sight, _field(abi.encodePacked(next, next.codehash, answers)));
        }
    }

    function _keepCode(
        address of_,
        bytes32[] calldata known,
        bytes32[MAX_CODES] memory hashes,
        bytes[] memory codes
    ) private view {
        bytes32 hash = of_.codehash;
        for (uint256 at; at < known.length; ++at) if (known[at] == hash) return;
        for (uint256 at; at < MAX_CODES && hashes[at] != hash; ++at) {
            if (hashes[at] == 0) {
                (hashes[at], codes[at]) = (hash, of_.code);
                return;
            }
        }
    }

    /// @dev A sight begins with two bytes of length, and so with 30 bytes of the singleton's code hash.
    function _hasModuleGuard(bytes memory sight) private pure returns (bool) {
        bytes32 start = bytes32(sight) << 16;
        return start == (SAFE_150 >> 16) << 16 || start == (SAFE_150_L2 >> 16) << 16;
    }

    /// @dev A request moves the nonce, and a guardian sets the threshold.
    function _wasUsed(address module, address safe) private view returns (bool) {
        if (module.code.length == 0) return false;
        return
            abi.decode(_ask(module, abi.encodeWithSignature("nonce(address)", safe)), (uint256)) != 0 ||
            abi.decode(_ask(module, abi.encodeWithSignature("threshold(address)", safe)), (uint256)) != 0;
    }

    function _owners(address safe) private view returns (bytes memory) {
        require(safe.code.length != DELEGATION_BYTES, "delegated");
        (, , address singleton) = abi.decode(_slot(safe, 0), (uint256, uint256, address));
        return
            bytes.concat(
                _field(abi.encode(singleton.codehash)),
                _field(_ask(safe, abi.encodeWithSignature("getOwners()"))),
                _field(_ask(safe, abi.encodeWithSignature("getThreshold()"))),
                _field(_ask(safe, abi.encodeWithSignature("nonce()")))
            );
    }

    /// @dev Its four answers and, if it has one guardian, the hash of that one's code.
    function _module(address module, address safe) private view returns (bytes memory) {
        bytes memory threshold = _ask(module, abi.encodeWithSignature("threshold(address)", safe));
        if (threshold.length == 0) return threshold;
        bytes memory guardians = _ask(module, abi.encodeWithSignature("getGuardians(address)", safe));
        bytes memory answers = bytes.concat(
            _field(threshold),
            _field(guardians),
            _field(_ask(module, abi.encodeWithSignature("nonce(address)", safe))),
            _field(_ask(module, abi.encodeWithSignature("getRecoveryRequest(address)", safe)))
        );
        if (guardians.length != LIST_OF_ONE_BYTES) return answers;
        (, , address only) = abi.decode(guardians, (uint256, uint256, address));
        return bytes.concat(answers, _field(abi.encode(only.codehash)));
    }

    /// @dev A Delay's eight answers and, if its one recoverer is a contract, what that says as a Safe.
    function _hub(address delay) private view returns (bytes memory answers) {
        string[7] memory getters = [
            "txCooldown()", "txExpiration()", "txNonce()", "queueNonce()", "owner()", "target()", "guard()"
        ];
        for (uint256 at; at < getters.length; ++at) {
            answers = bytes.concat(answers, _field(_ask(delay, abi.encodeWithSignature(getters[at]))));
        }
        bytes memory page = _page(delay, PAGE);
        answers = bytes.concat(answers, _field(page));
        if (page.length == 0) return answers;
        address[] memory recoverers = abi.decode(page, (address[]));
        if (recoverers.length != 1 || recoverers[0].code.length == 0) return answers;
        return bytes.concat(answers, _owners(recoverers[0]), _field(_page(recoverers[0], 1)));
    }

    function _page(address of_, uint256 size) private view returns (bytes memory) {
        return _ask(of_, abi.encodeWithSignature("getModulesPaginated(address,uint256)", SENTINEL, size));
    }

    function _slot(address safe, bytes32 slot) private view returns (bytes memory) {
        return _ask(safe, abi.encodeWithSignature("getStorageAt(uint256,uint256)", slot, 1));
    }

    /// @dev Empty if it reverts.
    function _ask(address to, bytes memory question) private view returns (bytes memory) {
        (bool answered, bytes memory answer) = to.staticcall(question);
        return answered ? answer : new bytes(0);
    }

    function _field(bytes memory contents) private pure returns (bytes memory) {
        require(contents.length < MAX_ANSWER_BYTES, "too long");
        return abi.encodePacked(uint16(contents.length), contents);
    }

    function _has(address[] memory list, address wanted) private pure returns (bool) {
        for (uint256 at; at < list.length; ++at) if (list[at] == wanted) return true;
        return false;
    }

    function _with(address[] memory list, address last) private pure returns (address[] memory longer) {
        longer = new address[](list.length + 1);
        for (uint256 at; at < list.length; ++at) longer[at] = list[at];
        longer[list.length] = last;
    }
}
