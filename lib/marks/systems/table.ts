import { craft } from './craft';
import { drupal } from './drupal';
import { eksponent } from './eksponent';
import { payload } from './payload';
import { sanity } from './sanity';
import { umbraco } from './umbraco';
import { wagtail } from './wagtail';

/** By the name that `--from` takes. */
export const SYSTEMS = { cropup: eksponent, umbraco, sanity, wagtail, payload, drupal, craft };

export type SystemName = keyof typeof SYSTEMS;

export const isSystemName = (name: string): name is SystemName => Object.hasOwn(SYSTEMS, name);
