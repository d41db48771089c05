// The commands that the page answers itself. Every other one goes to the engine.

import { USER_REJECTED, askWallet, findWallets } from "../../shared/engine/src/adapters/loopback/wallets.js";
import { forgetLink, site, waitingLink } from "./address.js";
import { compiled } from "./downloads.js";
import { failure, sentence } from "./notices.js";
import { mayHavePrf } from "./passkeys.js";
import { WORDS, storedHomes } from "./storage.js";
import { openApp, openSite, saveFile, shareText } from "./system.js";
import { beginWithNewPasskey, beginWithNothing, beginWithPasskey, beginWithWords, forgetVisit, present, runInEngine, waitForNews } from "./visit.js";

/** @type {Record<string, [stem: string, extension: string]>} */
const FILE_NAMES = {
  builder_batch: ["keykin-batch", "json"],
  card: ["keykin-card", "pdf"],
  will_page: ["keykin-will-page", "pdf"],
  calendar: ["keykin-claim", "ics"],
  history_json: ["keykin-history", "json"],
  history_csv: ["keykin-history", "csv"],
};

/** Use this only where the reply holds no large number. */
const call = async (/** @type {string} */ name, /** @type {object} */ request) => JSON.parse(await runInEngine(name, JSON.stringify(request)));

/** @type {import("../../shared/engine/src/adapters/loopback/wallets.js").Wallet[]} */
const announced = [];
findWallets((wallet) => announced.push(wallet));

/** The browser inside an older wallet announces nothing, and has its one wallet here. */
function wallets() {
  const { ethereum: provider } = /** @type {any} */ (self);
  return announced.length || !provider ? announced : [{ info: { uuid: "", name: sentence("site-this-wallet") }, provider }];
}

/** @type {(id: string, action: string, body?: object) => Promise<[reply: any, done: object | null]>} */
const postToWalletPage = (id, action, body = {}) => call("PostToWalletPage", { id, action, body });

/** @param {{ code?: number | string, message?: string } | undefined} error */
function explainWallet(error) {
  if (/insufficient funds/i.test(String(error?.message))) return failure("wallet_declined", sentence("site-wallet-lacks-fee"));
  const words = error?.code === USER_REJECTED ? sentence("site-wallet-declined") : error?.message;
  return failure("wallet_declined", String(words ?? sentence("site-wallet-failed")).slice(0, 300));
}

/** @param {{ id: string, wallet: number }} choice */
async function useWallet({ id, wallet }) {
  const [task] = await postToWalletPage(id, "task");
  /** @type {unknown} */
  let refusal;
  const prepare = (/** @type {string} */ account) =>
    postToWalletPage(id, "prepare", { account }).then(([request]) => request, (error) => Promise.reject((refusal = error)));
  // Only the engine's own error may pass for one. A wallet's could carry fields that the screens act on.
  const result = await askWallet(wallets()[wallet].provider, task, prepare).catch((error) => Promise.reject(refusal ?? explainWallet(error)));
  return (await postToWalletPage(id, "finish", { result }))[1];
}

/** @param {string} link */
async function previewOf(link) {
  await modules.preview({ module_or_path: await compiled("preview") });
  return JSON.parse(modules.preview.preview(link) ?? "null");
}

async function door() {
  const link = waitingLink();
  const [homes, hasPrf, preview] = await Promise.all([storedHomes(), mayHavePrf(), link && previewOf(link)]);
  return {
    host: location.host,
    link,
    address: link ? `${site}#${link}` : site,
    preview,
    has_wallet: wallets().length > 0,
    may_have_prf: hasPrf,
    has_passkey: homes.some((home) => home !== WORDS),
    has_words: homes.includes(WORDS),
  };
}

/** @type {Record<string, (request: any) => unknown>} */
const OWN = {
  GetDoor: door,
  MakePasskey: ({ name }) => beginWithNewPasskey(name),
  UsePasskey: beginWithPasskey,
  UseWords: beginWithWords,
  UseThrowaway: beginWithNothing,
  OpenInApp: () => openApp(waitingLink()),
  ForgetLink: forgetLink,
  Leave: () => location.reload(),
  async GetWallets({ id }) {
    const [{ title, lines }] = await postToWalletPage(id, "task");
    return { title, lines, wallets: wallets().map(({ info }) => String(info.name).slice(0, 50)) };
  },
  UseWallet: useWallet,

  WaitForNews: ({ seconds }) => waitForNews(seconds),
  GetProgress: () => JSON.parse(present()?.engine.progress ?? "{}"),
  SaveLink: ({ name, link }) => saveFile(name, "keykin", `${link}\n`),
  SaveFile: ({ kind, contents }) => saveFile(...FILE_NAMES[kind], new Uint8Array(contents)),
  SaveBugReport: ({ text }) => saveFile("keykin-report", "txt", text),
  SaveKey: async (request) => saveFile("keykin-key", "json", (await call("ExportKey", request)).keystore),
  Compose: ({ address }) => openApp(address),
  OpenExplorer: async ({ account }) => openSite((await call("ParseAddress", { text: account })).explorer),
  OpenSafeWallet: async ({ account }) => openSite((await call("ParseAddress", { text: account })).safe_wallet),
  ShareText: ({ text }) => shareText(text),
  StartAtLogin: () => false,
  LogPanic: () => null,
};

/**
 * Before a visit has begun, the overview is that of a device with no key.
 * @param {string} request
 * @returns {Promise<string>}
 */
async function look(request) {
  const visit = present();
  const asText = (/** @type {unknown} */ error) => `{"Err":${JSON.stringify(error)}}`;
  const overview = visit && (await runInEngine("GetOverview", request).then((reply) => `{"Ok":${reply}}`, asText));
  return present() === visit ? `[{"Ok":"off"},${overview ?? '{"Ok":{}}'}]` : look(request);
}

/**
 * Runs one of the screens' commands. JSON crosses as text, since JavaScript would round its large numbers.
 * @param {string} name
 * @param {string} request
 * @returns {Promise<string>}
 */
export async function run(name, request) {
  if (name === "Look") return look(request);
  if (Object.hasOwn(OWN, name)) return JSON.stringify((await OWN[name](JSON.parse(request))) ?? null);
  const reply = await runInEngine(name, request);
  if (name === "Open" || name === "Erase") forgetLink();
  if (name === "Erase") await forgetVisit();
  return reply;
}
