import { expect, test } from 'vitest';
import { convertXmlConfig } from './xmlConfig';

const XML = `<cropUp referenceWidth="800" referenceHeight="600" cache="true"><croppings>
  <add alias="gone" width="1" height="1"/><clear/>
  <!-- <add alias="old" width="1" height="1"/> -->
  <add alias="heroWide" name="Café &amp; bar&#x2019;s" width="1200" height="400"/>
  <Add Alias="4x3" Width="400" Height="300"/>
</croppings></cropUp>`;

const EXPECTED = {
  referenceWidth: 800,
  referenceHeight: 600,
  aliases: [
    { alias: 'herowide', name: 'Café & bar’s', width: 1200, height: 400 },
    { alias: 'crop-4x3', name: '4x3', width: 400, height: 300 },
  ],
};

test.each([
  ['by itself', Buffer.from(XML)],
  ['in a web.config', Buffer.from(`<configuration><configSections/>${XML}</configuration>`)],
  ['in UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="utf-16"?>${XML}`, 'utf16le')],
  [
    'in the encoding that it declares',
    Buffer.from(`<?xml version="1.0" encoding="iso-8859-2"?>${XML}`, 'latin1'),
  ],
])('a configuration %s', (_, bytes) => {
  const { config, notes } = convertXmlConfig(bytes);
  expect(config).toEqual(EXPECTED);
  expect(notes.join('\n')).toMatch(/"heroWide" is now "herowide".*attribute cache has no counterpart/s);
});

test.each([
  ['<cropUp>\n<croppings>\n</cropUp>', /not valid XML \(line 3\)/],
  ['<configuration/>', /no <cropUp> element/],
  ['<cropUp configSource="config\\CropUp.config"/>', /points to config\\CropUp.config/],
  [XML.replace(' height="400"', ''), /"heroWide">: width has a value, but height has none/],
  [XML.replace('4x3', 'HEROwide'), /"herowide" is listed twice/],
  [XML.replace('1200', '1.200'), /thousands or decimals/],
])('%s is refused', (xml, message) => expect(() => convertXmlConfig(Buffer.from(xml))).toThrow(message));
