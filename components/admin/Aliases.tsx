import type { Rect } from '@/lib/crop';
import type { SiteAlias } from '@/lib/settings/siteConfig';
import { Row } from '../ui/Row';
import { Section } from '../ui/SettingsPage';
import { describeSize, muted } from '../ui/text';

const percent = (fraction: number) => `${Number((fraction * 100).toFixed(1))}%`;

const describeZone = ({ x, y, width, height }: Rect) =>
  `Keeps clear ${percent(width)} × ${percent(height)}, at ${percent(x)} from the left and ${percent(y)} from the top`;

/** Only what the alias sets. */
function describeOptions({ keepClear, keepWhole, format, quality, effects = {} }: SiteAlias): string[] {
  const effectList = Object.entries(effects).map(([name, value]) =>
    value === true ? name : `${name}=${value}`,
  );
  return [
    keepClear && describeZone(keepClear),
    keepWhole !== undefined && (keepWhole ? 'Keeps the area whole' : 'Never keeps the area whole'),
    format && `Format: ${format}`,
    quality && `Quality: ${quality}`,
    effectList.length > 0 && `Effects: ${effectList.join(', ')}`,
  ].filter((text) => typeof text === 'string');
}

export const Aliases = ({ aliases }: { aliases: SiteAlias[] }) => (
  <Section
    title="Aliases"
    summary="The shapes that your site asks for by name. They are set in cropup.config.json, or in the file that CROPUP_CONFIG names, and read when the server starts."
  >
    {aliases.length === 0 ? (
      <p className={muted}>There are no aliases.</p>
    ) : (
      <ul>
        {aliases.map((alias) => (
          <Row
            key={alias.alias}
            title={alias.name}
            detail={
              <>
                <code>{alias.alias}</code>
                {describeOptions(alias).map((text) => (
                  <div key={text}>{text}</div>
                ))}
              </>
            }
          >
            {describeSize(alias)}
          </Row>
        ))}
      </ul>
    )}
  </Section>
);
