import { CropUpElement } from '../../components/element/CropUpElement';

export { setBaseUrl } from '../../components/element/server';

// A server that renders the page has no elements, and a page may load the script twice, by two URLs.
if (typeof customElements !== 'undefined' && !customElements.get('cropup-image'))
  customElements.define('cropup-image', CropUpElement);
