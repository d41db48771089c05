// Owners spend from a Safe through Safe's own protocol-kit: some of its coin and of a token, in one transaction.
const Safe = require("@safe-global/protocol-kit").default;
const { encodeFunctionData, erc20Abi } = require("viem");

const [provider, safeAddress, token, to, amount, ...owners] = process.argv.slice(2);
// The kit knows no addresses for a practice chain. These are the canonical ones of Safe 1.4.1.
const contractNetworks = {
  31337: {
    multiSendAddress: "0x9641d764fc13c8B624c04430C7356C1C7C8102e2",
    multiSendCallOnlyAddress: "0x9641d764fc13c8B624c04430C7356C1C7C8102e2",
  },
};

async function main() {
  const kits = await Promise.all(owners.map((signer) => Safe.init({ provider, signer, safeAddress, contractNetworks })));
  const data = encodeFunctionData({ abi: erc20Abi, functionName: "transfer", args: [to, BigInt(amount)] });
  const transactions = [
    { to, value: amount, data: "0x" },
    { to: token, value: "0", data },
  ];
  let transaction = await kits[0].createTransaction({ transactions, onlyCalls: true });
  for (const kit of kits) transaction = await kit.signTransaction(transaction);
  const { transactionResponse } = await kits[0].executeTransaction(transaction);
  return (await transactionResponse.wait()).status;
}

main().then(
  (status) => console.log(JSON.stringify({ status })),
  (error) => console.log(JSON.stringify({ error: error.message })),
);
