// SPDX-License-Identifier: MIT
pragma solidity 0.8.28;

import {IAsked} from "./IAsked.sol";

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
    uint256 private constant QUEUE_END = 8;
    uint256 private constant PRECOMPILE_GAS = 50_000;
    uint256 private constant SENTINEL = 1;
    bytes4 private constant MODULE_NONCE = bytes4(keccak256("nonce(address)"));
    address private constant ARB_SYS = address(100);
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
    /// @param last The digest of the sights that the caller has, or zero
    /// @return place The chain's id, and the block's number and time
    /// @return count How many accounts were reached before the gas ran low
    /// @return sights Empty for an account that could not be read this way. There are none if `last` is their digest
    /// @return codes Of the contracts met, other than those known
    function look(
        address[3][] calldata accounts,
        address[] calldata listed,
        bytes32[] calldata known,
        bytes32 last
    ) external view returns (uint256[3] memory place, uint256 count, bytes[] memory sights, bytes[] memory codes) {
        (sights, codes) = (new bytes[](accounts.length), new bytes[](MAX_CODES));
        count = _look(accounts, listed, known, sights, codes);
        if (last != 0 && last == _digest(sights, count)) sights = new bytes[](0);
        place = [block.chainid, _blockNumber(), block.timestamp];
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
        sight = bytes.concat(sight, _field(_about(REGISTRY, IAsked.anchorOf.selector, safe)));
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

    function _look(
        address[3][] calldata accounts,
        address[] calldata listed,
        bytes32[] memory known,
        bytes[] memory sights,
        bytes[] memory codes
    ) private view returns (uint256 count) {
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

    /// @dev On Arbitrum, `block.number` is Ethereum's, and a precompile has the chain's own.
    function _blockNumber() private view returns (uint256) {
        (bool answered, bytes memory own) = ARB_SYS.staticcall{gas: PRECOMPILE_GAS}(abi.encodeWithSelector(IAsked.arbBlockNumber.selector));
        return answered && own.length == 32 ? uint256(bytes32(own)) : block.number;
    }

    function _keepCode(
        address of_,
        bytes32[] memory known,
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
            abi.decode(_about(module, MODULE_NONCE, safe), (uint256)) != 0 ||
            abi.decode(_about(module, IAsked.threshold.selector, safe), (uint256)) != 0;
    }

    function _owners(address safe) private view returns (bytes memory) {
        require(safe.code.length != DELEGATION_BYTES, "delegated");
        (, , address singleton) = abi.decode(_slot(safe, 0), (uint256, uint256, address));
        return
            bytes.concat(
                _field(abi.encode(singleton.codehash)),
                _field(_ask(safe, IAsked.getOwners.selector, 0, 0)),
                _field(_ask(safe, IAsked.getThreshold.selector, 0, 0)),
                _field(_ask(safe, IAsked.nonce.selector, 0, 0))
            );
    }

    /// @dev Its four answers and, if it has one guardian, the hash of that one's code.
    function _module(address module, address safe) private view returns (bytes memory) {
        bytes memory threshold = _about(module, IAsked.threshold.selector, safe);
        if (threshold.length == 0) return threshold;
        bytes memory guardians = _about(module, IAsked.getGuardians.selector, safe);
        bytes memory answers = bytes.concat(
            _field(threshold),
            _field(guardians),
            _field(_about(module, MODULE_NONCE, safe)),
            _field(_about(module, IAsked.getRecoveryRequest.selector, safe))
        );
        if (guardians.length != LIST_OF_ONE_BYTES) return answers;
        (, , address only) = abi.decode(guardians, (uint256, uint256, address));
        return bytes.concat(answers, _field(abi.encode(only.codehash)));
    }

    /// @dev A Delay's eight answers, its queue and, if its one recoverer is a contract, what that says as a Safe.
    function _hub(address delay) private view returns (bytes memory answers) {
        bytes4[7] memory getters = [
            IAsked.txCooldown.selector, IAsked.txExpiration.selector, IAsked.txNonce.selector,
            IAsked.queueNonce.selector, IAsked.owner.selector, IAsked.target.selector, IAsked.guard.selector
        ];
        for (uint256 at; at < getters.length; ++at) answers = bytes.concat(answers, _field(_ask(delay, getters[at], 0, 0)));
        bytes memory page = _page(delay, PAGE);
        answers = bytes.concat(answers, _field(page), _field(_queue(delay)));
        if (page.length == 0) return answers;
        address[] memory recoverers = abi.decode(page, (address[]));
        if (recoverers.length != 1 || recoverers[0].code.length == 0) return answers;
        return bytes.concat(answers, _owners(recoverers[0]), _field(_page(recoverers[0], 1)));
    }

    /// @dev The hash and time of the entries at each end of the queue.
    function _queue(address delay) private view returns (bytes memory entries) {
        uint256 next = uint256(bytes32(_ask(delay, IAsked.txNonce.selector, 0, 0)));
        uint256 end = uint256(bytes32(_ask(delay, IAsked.queueNonce.selector, 0, 0)));
        for (uint256 at = next; at < end; ++at) {
            if (at == next + QUEUE_END && end - at > QUEUE_END) at = end - QUEUE_END;
            bytes memory hash = _field(_ask(delay, IAsked.txHash.selector, at, 0));
            entries = bytes.concat(entries, hash, _field(_ask(delay, IAsked.txCreatedAt.selector, at, 0)));
        }
    }

    function _page(address of_, uint256 size) private view returns (bytes memory) {
        return _ask(of_, IAsked.getModulesPaginated.selector, SENTINEL, size);
    }

    function _slot(address safe, bytes32 slot) private view returns (bytes memory) {
        return _ask(safe, IAsked.getStorageAt.selector, uint256(slot), 1);
    }

    function _about(address to, bytes4 question, address safe) private view returns (bytes memory) {
        return _ask(to, question, uint160(safe), 0);
    }

    /// @dev Empty if it reverts. A function ignores the words that it does not take, and one encoder keeps the code
    /// small, which matters since every poll carries it.
    function _ask(address to, bytes4 question, uint256 first, uint256 second) private view returns (bytes memory) {
        (bool answered, bytes memory answer) = to.staticcall(abi.encodeWithSelector(question, first, second));
        return answered ? answer : new bytes(0);
    }

    function _digest(bytes[] memory sights, uint256 count) private pure returns (bytes32 digest) {
        for (uint256 at; at < count; ++at) digest = keccak256(abi.encode(digest, keccak256(sights[at])));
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
