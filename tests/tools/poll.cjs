// Reads accounts with abstractionkit, 20 requests at a time. Prints the milliseconds that it took.
const { SocialRecoveryModule, sendJsonRpcRequest } = require("abstractionkit");

const [url, moduleAddress] = process.argv.slice(2);
const { accounts, calls } = JSON.parse(require("fs").readFileSync(0));
const recovery = new SocialRecoveryModule(moduleAddress);

async function time(reads) {
  const [queue, answers, began] = [reads.values(), [], performance.now()];
  const work = async () => {
    for (const read of queue) answers.push(await read());
  };
  await Promise.all(Array.from({ length: 20 }, work));
  return [performance.now() - began, answers.filter((answer) => answer.executeAfter > 0).length];
}

async function main() {
  const names = ["threshold", "nonce", "getGuardians", "getRecoveryRequest"];
  const own = accounts.flatMap((account) => names.map((name) => () => recovery[name](url, account)));
  const others = calls.flat().map((call) => () => sendJsonRpcRequest(url, "eth_call", [call, "latest"]));
  await time(own);
  const [[module], [all, pending]] = [await time(own), await time([...own, ...others])];
  console.log(JSON.stringify({ module, all, pending }));
}

main();
