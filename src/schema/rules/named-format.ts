import { snakeCase } from 'change-case';

/** `contactEmail` holds an email and `avatar_url` a URL, but `email_subject` holds neither. */
export function namedFormat(name: string): 'email' | 'url' | undefined {
  const words = snakeCase(name).replace(/_?\d+$/, '');
  if (/(?:^|_)e_?mail(?:_addr(?:ess)?)?$/.test(words)) return 'email';
  return /(?:^|_)(?:url|web_?site|home_?page)$/.test(words) ? 'url' : undefined;
}
