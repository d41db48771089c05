// An owner who uses only Safe's own kits, as Safe{Wallet} does. It takes one JSON argument, and prints JSON.
const ApiKit = require("@safe-global/api-kit").default;
const { default: Safe, buildContractSignature, buildSignatureBytes, decodeMultiSendData } = require("@safe-global/protocol-kit");
const { getMultiSendCallOnlyDeployments } = require("@safe-global/safe-deployments");

const { action, rpc, service, apiKey, account, keys = [], ...given } = JSON.parse(process.argv[2]);
const batcher = "0x9641d764fc13c8B624c04430C7356C1C7C8102e2";
const contractNetworks = { 31337: { multiSendAddress: batcher, multiSendCallOnlyAddress: batcher } };
const open = (safeAddress, signer) => Safe.init({ provider: rpc, signer, safeAddress, contractNetworks });
const api = () => new ApiKit({ chainId: 31337n, txServiceUrl: `${service}/api`, apiKey });

// The transaction is found in the account's queue, and its hash is worked out again from its fields.
async function queued(safe) {
  const { results } = await api().getPendingTransactions(account);
  const found = results.find(({ safeTxHash }) => safeTxHash === given.digest);
  const transaction = await safe.toSafeTransactionType(found);
  if ((await safe.getTransactionHash(transaction)) !== given.digest) throw new Error("the fields give another hash");
  return transaction;
}

// The keys behind `given.owner`, which is a Safe, make its ERC-1271 signature.
async function signAsSafe(transaction) {
  let signed = transaction;
  for (const key of keys) signed = await (await open(given.owner, key)).signTransaction(signed, "safe_sign", account);
  const own = [...signed.signatures.values()].filter(({ signer }) => !transaction.getSignature(signer));
  return buildSignatureBytes([await buildContractSignature(own, given.owner)]);
}

const actions = {
  async confirm() {
    const safe = await open(account, keys[0]);
    const transaction = await queued(safe);
    const ways = {
      typed: async () => (await safe.signTypedData(transaction)).data,
      eth_sign: async () => (await safe.signHash(given.digest)).data,
      contract: () => signAsSafe(transaction),
    };
    const signature = await ways[given.way]();
    await api().confirmTransaction(given.digest, signature);
    return signature;
  },

  async execute() {
    const safe = await open(account, keys[0]);
    return (await safe.executeTransaction(await api().getTransaction(given.digest), { gasLimit: 3000000 })).hash;
  },

  async pay() {
    const safe = await open(account, keys[0]);
    const transaction = await safe.createTransaction({ transactions: [{ to: given.to, value: given.wei, data: "0x" }] });
    const safeTxHash = await safe.getTransactionHash(transaction);
    const { signer, data } = await safe.signTypedData(transaction);
    const proposal = { safeTransactionData: transaction.data, senderAddress: signer, senderSignature: data };
    await api().proposeTransaction({ safeAddress: account, safeTxHash, ...proposal });
    return safeTxHash;
  },

  // Safe{Wallet}'s rule for a hub's entry, restated: only the Safe is called, in a batch by its own version's batcher.
  async is_malicious() {
    const callsOnlyTheSafe = (calls) => calls.every(({ to }) => to.toLowerCase() === account.toLowerCase());
    if (!given.data.startsWith("0x8d80ff0a")) return !callsOnlyTheSafe([given]);
    const version = (await open(account)).getContractVersion();
    const { address } = getMultiSendCallOnlyDeployments({ version }).deployments.canonical;
    return address.toLowerCase() !== given.to.toLowerCase() || !callsOnlyTheSafe(decodeMultiSendData(given.data));
  },
};

actions[action]().then((result) => console.log(JSON.stringify(result)));
