import { fileURLToPath } from 'node:url';

/** Where stubwright is installed. The bundled command line sits at the same depth as this file. */
export const packageRoot: string = fileURLToPath(new URL('../../', import.meta.url));
