// Turns the user's bytes into text that is safe to show, and counts things in words.

const strictUtf8 = new TextDecoder("utf-8", { fatal: true });

/** Control characters, and those that change the direction of the text around them. */
const unprintable = /[^\P{Cc}\t\n]|\p{Bidi_Control}/gu;

/** @param {string} bytes One character for each byte. */
export function toBytes(bytes) {
  const array = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; ++i) array[i] = bytes.charCodeAt(i);
  return array;
}

/**
 * Reads UTF-8 or, failing that, Latin-1.
 * @param {string} bytes One character for each byte.
 */
export function decodeBytes(bytes) {
  let text;
  try {
    text = strictUtf8.decode(toBytes(bytes));
  } catch {
    text = bytes;
  }
  return text.replaceAll("\r\n", "\n").replace(unprintable, "\uFFFD");
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
