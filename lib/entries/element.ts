import { setBaseUrl } from './elementModule';

// The server that serves this script has the pictures too.
setBaseUrl(import.meta.url.replace(/\/api\/element\.js\b.*/, ''));
