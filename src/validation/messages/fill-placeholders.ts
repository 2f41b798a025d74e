import { memoize } from '../memoize.js';

type Lookup = (name: string) => string | number | undefined;

/** A word after a colon, and the plain text that follows it. */
interface Slot {
  word: string;
  lowerCase: string;
  after: string;
}

const parseTemplate = memoize((template) => {
  const [start = '', ...parts] = template.split(/:([a-z][\w-]{0,40})/i);
  const slots: Slot[] = [];
  for (let index = 0; index < parts.length; index += 2) {
    const word = parts[index] as string;
    slots.push({ word, lowerCase: word.toLowerCase(), after: parts[index + 1] as string });
  }
  return { start, slots };
});

/** Fills a message in one pass, so a value that looks like a placeholder stays as it is. */
export function fillPlaceholders(template: string, lookUp: Lookup): string {
  const { start, slots } = parseTemplate(template);
  let message = start;
  for (const slot of slots) message += fillSlot(slot, lookUp) + slot.after;
  return message;
}

/** Some languages attach an ending, as in `:attributen`, so the longest known start counts. */
function fillSlot({ word, lowerCase }: Slot, lookUp: Lookup): string {
  for (let length = word.length; length > 0; length--) {
    const name = word.slice(0, length);
    const value = lookUp(name) ?? inCaseOf(name, lookUp(lowerCase.slice(0, length)));
    if (value !== undefined) return value + word.slice(length);
  }
  return `:${word}`;
}

/** `:Attribute` starts with a capital, and `:ATTRIBUTE` is all capitals. */
function inCaseOf(name: string, value: string | number | undefined): string | undefined {
  if (value === undefined) return undefined;
  const text = `${value}`;
  if (name.charCodeAt(1) < 97) return text.toUpperCase();
  const first = text.charCodeAt(0);
  const capital =
    first >= 97 && first <= 122 ? String.fromCharCode(first - 32) : text.charAt(0).toUpperCase();
  return capital + text.slice(1);
}
