import type { Size } from '../../crop';

type Fields = Record<string, string | number>;

const attributes = (prefix: string, fields: Fields) =>
  Object.entries(fields)
    .map(([name, value]) => `${prefix}:${name}="${value}"`)
    .join(' ');

export const xmpPacket = (...properties: string[]): string =>
  `
  <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
    <rdf:Description xmlns:xmp="http://ns.adobe.com/xap/1.0/"
      xmlns:iptc="http://iptc.org/std/Iptc4xmpExt/2008-02-29/"
      xmlns:mwg="http://www.metadataworkinggroup.com/schemas/regions/"
      xmlns:area="http://ns.adobe.com/xmp/sType/Area#"
      xmlns:size="http://ns.adobe.com/xap/1.0/sType/Dimensions#">${properties.join('')}</rdf:Description>
  </rdf:RDF></x:xmpmeta>`.trim();

export const mwgRegion = (area: Fields, size: Size, type = 'Face'): string => `
  <mwg:Regions rdf:parseType="Resource">
    <mwg:AppliedToDimensions ${attributes('size', { w: size.width, h: size.height })}/>
    <mwg:RegionList><rdf:Bag><rdf:li>
      <rdf:Description mwg:Type="${type}"><mwg:Area ${attributes('area', area)}/></rdf:Description>
    </rdf:li></rdf:Bag></mwg:RegionList>
  </mwg:Regions>`;

export const iptcRegions = (...regions: string[]): string =>
  `<iptc:ImageRegion><rdf:Bag>${regions.join('')}</rdf:Bag></iptc:ImageRegion>`;

export const iptcRegion = (role: string, boundary: Fields, vertices: Fields[] = []): string => `
  <rdf:li rdf:parseType="Resource">
    <iptc:RegionBoundary rdf:parseType="Resource">
      ${Object.entries(boundary)
        .map(([name, value]) => `<iptc:${name}>${value}</iptc:${name}>`)
        .join('')}
      <iptc:rbVertices><rdf:Seq>
        ${vertices.map((vertex) => `<rdf:li ${attributes('iptc', vertex)}/>`).join('')}
      </rdf:Seq></iptc:rbVertices>
    </iptc:RegionBoundary>
    <iptc:rRole><rdf:Bag><rdf:li rdf:parseType="Resource"><xmp:Identifier><rdf:Bag>
      <rdf:li>http://cv.iptc.org/newscodes/imageregionrole/${role}</rdf:li>
    </rdf:Bag></xmp:Identifier></rdf:li></rdf:Bag></iptc:rRole>
  </rdf:li>`;

/** An EXIF block with a SubjectArea, which sharp cannot write. Every value is an unsigned short. */
export function exifBlock(subjectArea: number[], { width, height }: Size, orientation = 1): Buffer {
  const entry = (tag: number, values: number[], offset = 0) =>
    values.length > 2
      ? [tag, 3, 0, values.length, 0, offset]
      : [tag, 3, 0, values.length, values[0]!, values[1] ?? 0];
  const [exifDirectoryAt, valuesAt] = [38, 80];
  const shorts = [
    [0x4d4d, 42, 0, 8],
    [2, entry(0x0112, [orientation]), [0x8769, 4, 0, 1, 0, exifDirectoryAt], 0, 0],
    [3, entry(0x9214, subjectArea, valuesAt), entry(0xa002, [width]), entry(0xa003, [height]), 0, 0],
    subjectArea,
  ].flat(2);
  return Buffer.from([...Buffer.from('Exif\0\0'), ...shorts.flatMap((short) => [short >> 8, short & 255])]);
}
