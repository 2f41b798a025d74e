import { memoize } from '../memoize.js';

type Lookup = (name: string) => string | number | undefined;

/** Text at the even places, and the words after a colon at the odd ones. */
const parseTemplate = memoize((template) => template.split(/:([a-z][\w-]{0,40})/i));

/** Fills a message in one pass, so a value that looks like a placeholder stays as it is. */
export function fillPlaceholders(template: string, lookUp: Lookup): string {
  const parts = parseTemplate(template);
  let message = parts[0] as string;
  for (let index = 1; index < parts.length; index += 2) {
    message += fillWord(parts[index] as string, lookUp) + (parts[index + 1] as string);
  }
  return message;
}

/** Some languages attach an ending, as in `:attributen`, so the longest known start counts. */
function fillWord(word: string, lookUp: Lookup): string {
  for (let length = word.length; length > 0; length--) {
    const name = word.slice(0, length);
    const value = lookUp(name) ?? inCaseOf(name, lookUp(name.toLowerCase()));
    if (value !== undefined) return value + word.slice(length);
  }
  return `:${word}`;
}

/** `:Attribute` starts with a capital, and `:ATTRIBUTE` is all capitals. */
function inCaseOf(name: string, value: string | number | undefined): string | undefined {
  if (value === undefined) return undefined;
  const text = `${value}`;
  if (name.charCodeAt(1) < 97) return text.toUpperCase();
  return text.charAt(0).toUpperCase() + text.slice(1);
}
