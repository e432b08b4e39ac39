export { POST } from 'cropup-react/next';
