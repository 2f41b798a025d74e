import { GeneratorError } from '../errors.js';
import { perProject, type Project } from '../project/project.js';
import { readText } from '../project/read-text.js';

export interface Stub {
  path: string;
  /** The YAML between the two `---` lines at the top, if there are any. */
  frontMatter: string | undefined;
  body: string;
  /** How many lines of the file come before the body. */
  bodyOffset: number;
}

export function readStub(path: string): Stub {
  const text = readText(path);
  if (text === undefined) throw new GeneratorError(`The stub ${path} does not exist.`);
  return splitStub(text, path);
}

const stubsRead = perProject(() => new Map<string, Stub>());

/** For a run that renders a stub many times. */
export function readStubOnce(project: Project, path: string): Stub {
  const stub = stubsRead(project).get(path) ?? readStub(path);
  stubsRead(project).set(path, stub);
  return stub;
}

export function splitStub(text: string, path: string): Stub {
  const lines = text.split('\n');
  const isFence = (line: string | undefined): boolean => line?.trim() === '---';
  const start = lines.findIndex((line) => line.trim() !== '');
  if (!isFence(lines[start])) return { path, frontMatter: undefined, body: text, bodyOffset: 0 };
  const end = lines.findIndex((line, index) => index > start && isFence(line));
  if (end === -1) {
    throw new GeneratorError(
      `${path}:${start + 1}: the front matter never ends. Close it with a line of "---".`,
    );
  }
  return {
    path,
    // The opening line stays as a blank one, so that YAML's line numbers are the file's.
    // Text copied from a web page has no-break spaces, which YAML does not take for spaces.
    frontMatter: lines.slice(0, end).with(start, '').join('\n').replaceAll('\u00A0', ' '),
    body: lines.slice(end + 1).join('\n'),
    bodyOffset: end + 1,
  };
}
