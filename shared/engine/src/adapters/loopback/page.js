// Finds the browser's wallets by EIP-6963, and passes one request from Keykin to the one that the user picks.
// It decides nothing: Keykin builds the request and checks the answer.

/**
 * @typedef {{ method: string, params?: unknown[] }} WalletRequest
 * @typedef {{ request(request: WalletRequest): Promise<unknown> }} Provider
 * @typedef {{ info: { uuid: string, name: string, icon: string }, provider: Provider }} Wallet
 * @typedef {{ title: string, lines: string[], hashes?: string[], chainId: string, network: string }} Task
 */

const USER_REJECTED = 4001;

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * A sentence that Keykin put on the page, in the user's language.
 * @param {string} name
 */
const words = (name, value = "") => (document.body.dataset[name] ?? "").split("{}").join(value);

/**
 * @param {string} text
 * @param {"" | "problem" | "done"} tone
 */
function say(text, tone) {
  Object.assign(element("status"), { textContent: text, className: tone });
}

function end() {
  element("actions").hidden = true;
  element("hashes").hidden = true;
}

/**
 * @param {string} action
 * @param {object} body
 * @returns {Promise<unknown>}
 */
async function post(action, body) {
  const sent = fetch(`/${document.body.dataset.session}/${action}`, { method: "POST", body: JSON.stringify(body) });
  /** @type {{ error?: string, closed?: boolean }} */
  const reply = await sent
    .then((response) => response.json())
    .catch(() => ({ error: words("closed"), closed: true }));
  if (reply.closed) end();
  if (reply.error) throw new Error(reply.error);
  return reply;
}

/**
 * @param {Provider} provider
 * @param {Task} task
 */
async function switchNetwork(provider, { chainId, network }) {
  const isRight = async () => Number(await provider.request({ method: "eth_chainId" })) === Number(chainId);
  if (await isRight()) return;
  await provider.request({ method: "wallet_switchEthereumChain", params: [{ chainId }] }).catch(() => null);
  if (!(await isRight())) throw new Error(words("switch", network));
}

/**
 * @param {Provider} provider
 * @param {Task} task
 */
async function use(provider, task) {
  say(words("look"), "");
  const [account] = /** @type {string[]} */ (await provider.request({ method: "eth_requestAccounts" }));
  await switchNetwork(provider, task);
  const result = await provider.request(/** @type {WalletRequest} */ (await post("prepare", { account })));
  say(words("checking"), "");
  const { summary } = /** @type {{ summary: string }} */ (await post("finish", { result }));
  end();
  say(words("done", summary), "done");
}

/** @param {unknown} failure */
function explain(failure) {
  const { code, message } = /** @type {{ code?: number, message?: string }} */ (failure ?? {});
  say(code === USER_REJECTED ? words("declined") : (message ?? words("failed")), "problem");
}

/** @param {boolean} disabled */
function setBusy(disabled) {
  element("wallets").querySelectorAll("button").forEach((button) => (button.disabled = disabled));
}

/**
 * @param {Wallet} wallet
 * @param {Task} task
 */
function offer({ info, provider }, task) {
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: words("use", info.name) });
  if (info.icon?.startsWith("data:image/")) button.prepend(Object.assign(new Image(), { src: info.icon, alt: "" }));
  button.addEventListener("click", () => {
    setBusy(true);
    use(provider, task).catch(explain).finally(() => setBusy(false));
  });
  element("wallets").append(button);
  element("none").hidden = true;
}

/** @param {Task} task */
function show({ title, lines, hashes }) {
  element("title").textContent = title;
  for (const line of lines) {
    const paragraph = element("lines").appendChild(document.createElement("p"));
    // Odd pieces are addresses.
    line.split(/(0x[0-9a-fA-F]{40})/).forEach((piece, at) => {
      paragraph.append(at % 2 ? Object.assign(document.createElement("code"), { textContent: piece }) : piece);
    });
  }
  element("hashes").hidden = !hashes;
  [element("domain-hash").textContent, element("message-hash").textContent] = hashes ?? ["", ""];
}

const task = /** @type {Task} */ (await post("task", {}).catch(explain));
/** @type {Set<string>} */
const offered = new Set();
show(task);
addEventListener("eip6963:announceProvider", (event) => {
  const wallet = /** @type {CustomEvent<Wallet>} */ (event).detail;
  if (!offered.has(wallet.info.uuid)) offer(wallet, task);
  offered.add(wallet.info.uuid);
});
dispatchEvent(new Event("eip6963:requestProvider"));
element("cancel").addEventListener("click", () => {
  end();
  post("cancel", {}).then(() => say(words("cancelled"), ""), explain);
});
