// Colours the lines of the tree, of IR and of assembly. Each group of a pattern is a CSS class.

/** @import { Content } from "./dom.js" */
import { element } from "./dom.js";

/** @param {RegExp[]} patterns */
function anyOf(...patterns) {
  return new RegExp(patterns.map((pattern) => pattern.source).join("|"), "g");
}

export const irColours = anyOf(
  /(?<comment>;.*)/,
  /(?<string>c?"[^"]*")/,
  /(?<local>%[\w.$-]+)/,
  /(?<global>@[\w.$-]+)/,
  /(?<label>^[\w.$-]+:)/,
  /(?<keyword>^(?:define|declare)|(?<=^ {2}|^ {2}%\S+ = )(?:tail )?[a-z]+)/,
);

export const assemblyColours = anyOf(
  /(?<label>^\S+:)/,
  /(?<keyword>(?<=^ {4})\S+)/,
  /(?<string>".*")/,
  /(?<local>%\w+|\b[xwqdv]\d+\b|\bsp\b)/,
  /(?<global>\b(?:pins\.|__pins_)[\w.]+)/,
);

export const treeColours = anyOf(
  /(?<guide>^(?:│ )+)/,
  /(?<label>(?<=^[│ ]*)\w+)/,
  /(?<string>"[^"]*"|'.')/,
  /(?<comment> -> (?:\w+ at \d+:\d+|__\w+)$)/,
  /(?<type> : .*?(?= -> (?:\w+ at |__)|$))/,
);

/**
 * @param {string} text
 * @param {RegExp} colours
 */
export function coloured(text, colours) {
  /** @type {Content[]} */
  const contents = [];
  let end = 0;
  for (const match of text.matchAll(colours)) {
    const group = Object.entries(match.groups ?? {}).find(([, part]) => part)?.[0];
    contents.push(text.slice(end, match.index), element("span", group, match[0]));
    end = match.index + match[0].length;
  }
  return [...contents, text.slice(end)];
}
