// What every screen is checked for, inside the live page. Each check gives a list of faults.
window.audit = (() => {
  const root = document.documentElement;
  const name = (element) => `<${element.localName} class="${element.getAttribute("class") ?? ""}"> “${element.textContent.trim().slice(0, 40)}”`;
  const isShown = (element) => element.getClientRects().length > 0 && !element.closest("details:not([open]) > :not(summary)");

  async function wcag() {
    const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22a", "wcag22aa"];
    const { violations } = await window.axe.run(document, { runOnly, resultTypes: ["violations"], preload: false });
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)} ${node.failureSummary}`));
  }

  function layout() {
    const faults = root.scrollWidth > root.clientWidth ? ["the page scrolls sideways"] : [];
    // A link is copied, never read, so one line of it is enough. A field scrolls its own text.
    const excused = ".link:not(.whole), input, textarea, select, option, svg *, .spinner";
    for (const element of document.body.querySelectorAll(`:not(${excused})`)) {
      if (!isShown(element)) continue;
      const box = element.getBoundingClientRect();
      const clips = getComputedStyle(element).overflowY !== "visible";
      if (box.left < -1 || box.right > root.clientWidth + 1) faults.push(`off the screen: ${name(element)}`);
      else if (element.clientWidth && element.scrollWidth > element.clientWidth + 1) faults.push(`too wide: ${name(element)}`);
      else if (clips && element.scrollHeight > element.clientHeight + 1) faults.push(`clipped: ${name(element)}`);
    }
    return faults.concat(brokenWords());
  }

  // Text may break anywhere, for the sake of long names. So a squeezed column never overflows: it chops short words.
  function brokenWords() {
    const [faults, range] = [[], new Range()];
    const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    for (let text; (text = texts.nextNode()); ) {
      const element = text.parentElement;
      if (!isShown(element) || element.closest("dd, code, .link, .hash, textarea")) continue;
      for (const word of text.data.matchAll(/(?<=^|\s)[\p{L}\d]{2,9}(?=[.,?]?(\s|$))/gu)) {
        range.setStart(text, word.index);
        range.setEnd(text, word.index + word[0].length);
        const lines = new Set([...range.getClientRects()].filter((box) => box.width).map((box) => box.top));
        if (lines.size > 1) faults.push(`“${word[0]}” is broken across lines: ${name(element)}`);
      }
    }
    return faults;
  }

  // What has the keyboard's focus must be marked, and be neither off the screen nor under a sticky part of it.
  function focus() {
    const focused = document.activeElement;
    if (focused === document.body) return [];
    const marked = focused.closest(".option, .file") ?? focused;
    const { outlineStyle, outlineWidth } = getComputedStyle(marked);
    const faults = outlineStyle === "none" || parseFloat(outlineWidth) < 2 ? [`no focus ring: ${name(marked)}`] : [];
    const box = focused.getBoundingClientRect();
    const isSeen = (y) => marked.contains(document.elementFromPoint(box.left + box.width / 2, y));
    if (!isSeen(box.top + 4) || !isSeen(box.bottom - 4)) faults.push(`focus is hidden: ${name(marked)}`);
    return faults;
  }

  const screen = () => [...document.querySelectorAll(".screen")].find(isShown);

  // The headline and the first lines of the gravest warning are in sight with no scrolling. The tour is exempt,
  // since its guide takes room. So is an error that answers a tap, which belongs where the tap was.
  function fold() {
    if (document.querySelector(".guide")) return [];
    const limit = screen().querySelector(".foot")?.getBoundingClientRect().top ?? innerHeight;
    const danger = [...screen().querySelectorAll(".note.danger:not(.problem *, details *)")].find(isShown);
    const isBuried = (element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return Math.min(bottom, top + 80) > Math.min(limit, innerHeight);
    };
    const protecting = [screen().querySelector("h1"), danger].filter(Boolean);
    return protecting.filter(isBuried).map((element) => `below the fold: ${name(element)}`);
  }

  // Back is no way on, and neither is copying or saving something. A screen that waits will move by itself.
  function wayOn() {
    const ways = screen().querySelectorAll(".foot button, button.row, .content button:not(.share *), .file, .waiting");
    const isOpen = (way) => isShown(way) && (!way.disabled || screen().matches("[aria-busy=true]"));
    return [...ways].some(isOpen) ? [] : ["there is no way on"];
  }

  return { wcag, layout, focus, fold, wayOn };
})();
