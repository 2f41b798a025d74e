import type { Options } from 'prettier';
import { mostCommon, sampleTexts } from '../project/habits.js';
import { perProject, type Project } from '../project/project.js';

/** Fewer files than this are no evidence of a habit. */
const quorum = 3;

/** The quotes, semicolons and indentation of a project that is not formatted with Prettier. */
export const styleHabit: (project: Project) => Options = perProject((project) => {
  const texts = sampleTexts(project);
  const usual = <Value>(read: (text: string) => Value | undefined): Value | undefined => {
    const votes = texts.map(read).filter((vote) => vote !== undefined);
    return votes.length >= quorum ? mostCommon(votes) : undefined;
  };
  const firstImport = (text: string): RegExpExecArray | null =>
    /\bfrom (['"])[^'"\n]+\1(;?)/.exec(text);
  const quote = usual((text) => firstImport(text)?.[1]);
  const ending = usual((text) => firstImport(text)?.[2]);
  const indent = usual((text) => /\{\r?\n(\t| {2}| {4})[^\s*]/.exec(text)?.[1]);
  return {
    ...(quote && { singleQuote: quote === "'" }),
    ...(ending !== undefined && { semi: ending === ';' }),
    ...(indent && (indent === '\t' ? { useTabs: true } : { tabWidth: indent.length })),
  };
});
