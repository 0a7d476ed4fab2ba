// Lists the texts whose contrast with what lies behind them is below WCAG's 4.5 to 1.
const luminance = (colour) => {
  const [r, g, b] = colour
    .match(/[\d.]+/g)
    .map((part) => part / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
};
const backdrop = (element) => {
  if (!element) return "rgb(255, 255, 255)";
  const colour = getComputedStyle(element).backgroundColor;
  return colour === "rgba(0, 0, 0, 0)" ? backdrop(element.parentElement) : colour;
};
const contrast = (element) => {
  const both = [getComputedStyle(element).color, backdrop(element)].map(luminance);
  return (Math.max(...both) + 0.05) / (Math.min(...both) + 0.05);
};
const hasText = (element) => [...element.childNodes].some((node) => node.nodeValue?.trim());

[...document.body.querySelectorAll("*")]
  .filter((element) => hasText(element) && contrast(element) < 4.5)
  .map((element) => `${element.textContent} (${contrast(element).toFixed(2)})`);
