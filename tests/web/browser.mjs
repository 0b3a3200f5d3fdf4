// What the tests of all three pages ask of a browser.
import { chromium, firefox } from "playwright-core";

/** Chromium, or the Firefox that BADEGG_FIREFOX names. */
export function launch() {
  const executablePath = process.env.BADEGG_FIREFOX;
  return executablePath
    ? firefox.launch({ channel: "moz-firefox", executablePath })
    : chromium.launch({ executablePath: process.env.BADEGG_CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
}

/** The texts whose contrast is under 4.5:1, by WCAG's formula, in the light and the dark scheme. */
export async function faintTexts(page) {
  const found = [];
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const faint = await page.evaluate(() => {
      const luminance = (colour) =>
        colour
          .match(/[\d.]+/g)
          .slice(0, 3)
          .map((byte) => (byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4))
          .reduce((sum, part, i) => sum + part * [0.2126, 0.7152, 0.0722][i], 0);
      const behind = (element) => {
        const { backgroundColor } = getComputedStyle(element);
        return backgroundColor === "rgba(0, 0, 0, 0)" ? behind(element.parentElement) : backgroundColor;
      };
      const hasText = (element) => [...element.childNodes].some((node) => node.nodeType === 3 && node.data.trim());
      return [...document.body.querySelectorAll("*")]
        .filter((element) => hasText(element) && element.checkVisibility())
        .filter((element) => {
          const both = [getComputedStyle(element).color, behind(element)].map((colour) => luminance(colour) + 0.05);
          return Math.max(...both) / Math.min(...both) < 4.5;
        })
        .map((element) => `${element.tagName}: ${element.textContent.slice(0, 60)}`);
    });
    found.push(...faint.slice(0, 5));
  }
  return found;
}
