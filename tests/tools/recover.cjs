// A set-up and a recovery in which abstractionkit builds every call. Prints each guardian's signature.
const { SocialRecoveryModule } = require("abstractionkit");

const [url, moduleAddress, account, newOwner, ...guardians] = process.argv.slice(2);
const recovery = new SocialRecoveryModule(moduleAddress);

async function rpc(method, ...params) {
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }, (_, value) =>
    typeof value === "bigint" ? Number(value) : value,
  );
  const reply = await (await fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body })).json();
  if (reply.error) throw new Error(reply.error.message);
  return reply.result;
}

async function send(from, { to, data }) {
  const receipt = await rpc("eth_sendTransactionSync", { from, to, data });
  if (receipt.status !== "0x1") throw new Error("reverted");
  await rpc("anvil_mine", 17);
}

async function main() {
  await rpc("anvil_setBalance", account, "0xffffffffffffffff");
  await rpc("anvil_impersonateAccount", account);
  await send(account, recovery.createEnableModuleMetaTransaction(account));
  for (const [at, guardian] of guardians.entries()) {
    await send(account, recovery.createAddGuardianWithThresholdMetaTransaction(guardian, at ? 2n : 1n));
  }
  const { domain, types, messageValue } = await recovery.getRecoveryRequestEip712Data(url, 31337n, account, [newOwner], 1n);
  const fields = { name: "string", version: "string", chainId: "uint256", verifyingContract: "address" };
  const EIP712Domain = Object.entries(fields).map(([name, type]) => ({ name, type }));
  const typedData = { domain, types: { ...types, EIP712Domain }, primaryType: "ExecuteRecovery", message: messageValue };
  const signed = [];
  for (const signer of guardians.slice(0, 2).sort((one, other) => (BigInt(one) < BigInt(other) ? -1 : 1))) {
    signed.push({ signer, signature: await rpc("eth_signTypedData_v4", signer, typedData) });
  }
  await send(guardians[2], recovery.createMultiConfirmRecoveryMetaTransaction(account, [newOwner], 1, signed, true));
  await rpc("evm_increaseTime", 3 * 86400);
  await send(guardians[2], recovery.createFinalizeRecoveryMetaTransaction(account));
  console.log(JSON.stringify(Object.fromEntries(signed.map(({ signer, signature }) => [signer, signature]))));
}

main();
