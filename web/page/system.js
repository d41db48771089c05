// What the browser does for the screens: files, messages and other sites.

import { failure, sentence } from "./notices.js";

/** A download must have begun before its address is given up. */
const DOWNLOAD_MS = 60_000;

/** @param {Partial<HTMLAnchorElement>} link */
const follow = (link) => Object.assign(document.createElement("a"), { rel: "noreferrer", ...link }).click();

/**
 * Offers a file as a download, and gives its name.
 * @param {string} stem
 * @param {string} extension
 * @param {BlobPart} contents
 */
export function saveFile(stem, extension, contents) {
  const download = `${[...stem.replace(/[^\p{L}\p{N}]/gu, "-")].slice(0, 50).join("")}.${extension}`;
  // A phone offers its calendar only for a file of that type.
  const type = extension === "ics" ? "text/calendar" : "application/octet-stream";
  const href = URL.createObjectURL(new Blob([contents], { type }));
  follow({ href, download });
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
  return download;
}

/**
 * Hands an address to the app that takes its scheme.
 * @param {string | null} href
 */
export function openApp(href) {
  if (!href || !/^(keykin|mailto|sms):/.test(href)) throw failure("unsupported", sentence("site-not-opened"));
  follow({ href });
}

/** @param {string | null} href */
export function openSite(href) {
  if (!href?.startsWith("https://")) throw failure("unsupported", sentence("site-not-opened"));
  follow({ href, target: "_blank" });
}

/** @param {string} text */
export async function shareText(text) {
  await navigator.share({ text }).catch(() => Promise.reject(failure("unsupported", sentence("site-not-shared"))));
}
