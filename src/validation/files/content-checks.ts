// What the upload rules load on first use, with the libraries behind it.
export { hasDimensions } from './check-dimensions.js';
export { hasFormat, hasMimeType, isImage } from './check-type.js';
