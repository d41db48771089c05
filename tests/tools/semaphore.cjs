// Semaphore's own library, given the phrases and the derivation that docs/formats.md describes.
const { hkdfSync, pbkdf2Sync } = require("crypto");
const { Group } = require("@semaphore-protocol/group");
const { Identity } = require("@semaphore-protocol/identity");
const { generateProof, verifyProof } = require("@semaphore-protocol/proof");

const { purpose, account, phrases, digest, proofs = [], rounds = 0 } = JSON.parse(require("fs").readFileSync(0));
const hex = (number) => `0x${BigInt(number).toString(16).padStart(64, "0")}`;

function identityOf(phrase) {
  const context = Buffer.from((31337).toString(16).padStart(16, "0") + account.slice(2), "hex");
  const seed = pbkdf2Sync(phrase, "mnemonic", 2048, 64, "sha512");
  return new Identity(Buffer.from(hkdfSync("sha256", seed, "", Buffer.concat([Buffer.from(purpose), context]), 32)));
}

async function main() {
  const identities = phrases.map(identityOf);
  const group = new Group(Array.from({ length: 32 }, (_, at) => identities[at]?.commitment ?? 0n));
  const [verified, milliseconds, files] = [[], [], "../../shared/zk/semaphore/semaphore-5"];
  for (const words of proofs) {
    const [nullifier, ...points] = words.map((word) => BigInt(word).toString());
    const [merkleTreeRoot, subject] = [group.root.toString(), BigInt(digest).toString()];
    verified.push(await verifyProof({ merkleTreeDepth: 5, merkleTreeRoot, nullifier, message: subject, scope: subject, points }));
  }
  for (let round = 0; round < rounds; round++) {
    const began = performance.now();
    await generateProof(identities[0], group, digest, digest, 5, { wasm: `${files}.wasm`, zkey: `${files}.zkey` });
    milliseconds.push(performance.now() - began);
  }
  const commitments = identities.map((identity) => hex(identity.commitment));
  console.log(JSON.stringify({ commitments, root: hex(group.root), verified, milliseconds }));
  // snarkjs leaves its workers running.
  process.exit();
}

main();
