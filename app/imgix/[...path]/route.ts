export { GET, HEAD, OPTIONS } from '@/lib/http/nextHandlers';
