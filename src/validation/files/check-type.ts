import { detectFormat } from './detect-format.js';

const IMAGES = ['jpg', 'png', 'gif', 'bmp', 'webp', 'avif', 'heic'];

/** SVG can hold scripts, so it counts only with the option `allow_svg`. */
export function isImage(file: File, options: readonly string[]): Promise<boolean> {
  return hasFormat(file, options.length > 0 ? [...IMAGES, 'svg'] : IMAGES);
}

/** Whether the content is of a format that goes by one of these extensions. */
export async function hasFormat(file: File, allowed: readonly string[]): Promise<boolean> {
  if (isNamedAsPhp(file) && !allowed.includes('php')) return false;
  const { extensions } = await detectFormat(file);
  return extensions.some((extension) => allowed.includes(extension));
}

/** Whether the content has one of these MIME types, each of which may be like `image/*`. */
export async function hasMimeType(file: File, allowed: readonly string[]): Promise<boolean> {
  if (isNamedAsPhp(file) && !allowed.some((type) => type.endsWith('php'))) return false;
  const { mimeTypes } = await detectFormat(file);
  return mimeTypes.some(
    (type) => allowed.includes(type) || allowed.includes(`${type.split('/')[0]}/*`),
  );
}

/** As in Laravel: a server that stores this under its own name might run it, whatever it holds. */
function isNamedAsPhp(file: File): boolean {
  return /\.(?:php[3-8]?|phtml|phar)$/i.test(file.name.trim());
}
