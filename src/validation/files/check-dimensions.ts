import { imageMeta } from 'image-meta';
import { bytesOf, detectFormat } from './detect-format.js';

/** Whether an image meets constraints such as `min_width=100` and `ratio=3/2`. */
export async function hasDimensions(file: File, constraints: readonly string[]): Promise<boolean> {
  const { extensions, mimeTypes } = await detectFormat(file);
  // A drawing can be shown at any size.
  if (extensions.includes('svg')) return true;
  if (!mimeTypes.some((type) => type.startsWith('image/'))) return false;
  const size = sizeOf(await bytesOf(file));
  return size !== undefined && constraints.every((constraint) => meets(size, constraint));
}

interface Size {
  readonly width: number;
  readonly height: number;
}

function sizeOf(bytes: Uint8Array): Size | undefined {
  try {
    const size = imageMeta(bytes);
    return size.height > 0 ? size : undefined;
  } catch {
    return undefined;
  }
}

function meets({ width, height }: Size, constraint: string): boolean {
  const [name = '', fraction = ''] = constraint.split('=');
  const [numerator = 0, denominator = 1] = fraction.split('/').map(Number);
  const wanted = numerator / denominator;
  const actual = name.endsWith('width') ? width : name.endsWith('height') ? height : width / height;
  if (name.startsWith('min')) return actual >= wanted;
  if (name.startsWith('max')) return actual <= wanted;
  // Whole pixels cannot hit every ratio, so about one pixel of difference is let through.
  const slack = name === 'ratio' ? 1 / (Math.max((width + height) / 2, height) + 1) : 0;
  return Math.abs(actual - wanted) <= slack;
}
