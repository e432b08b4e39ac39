/** Western European first, so that it wins where nothing speaks against it. */
const CANDIDATES = ['windows-1252', 'windows-1250', 'windows-1251'] as const;

/** The letters beyond ASCII that each language has. A text that fits none of them has been read wrongly. */
const ALPHABETS = [
  'àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿßœšž', // All of the West, whose names mix freely
  'ąćęłńóśźż', // Polish
  'áäčďéěíĺľňóôŕřšťúůýž', // Czech, Slovak
  'áéíóöőúüű', // Hungarian
  'čćđšž', // Croatian, Slovene
  'ăâîşţ', // Romanian
].map((letters) => new Set(letters));

/** What no language writes. */
const ODDITIES = [
  /[\p{Script=Latin}][\p{Script=Cyrillic}]|[\p{Script=Cyrillic}][\p{Script=Latin}]/gu,
  /[\u00c0-\u024f](?=[\u00c0-\u024f]{3})/gu,
  /\p{L}[£¥¦¨¯¡¿¸¼½¾±¶¬¹³¢¤×÷]+\p{L}|(?<![\p{L}\d])[£¥¯¹³¼¾]+\p{L}|\p{L}{3}[¹³¿¾]/gu,
  /ø[áíé]|[ìù][a-z]/gu,
  /[\u0080-\u009f\ufffd]/gu,
];

function odditiesIn(text: string): number {
  const letters = text.toLowerCase().match(/[\u00df-\u00f6\u00f8-\u024f]/g) ?? [];
  const strangers = ALPHABETS.map((alphabet) => new Set(letters.filter((each) => !alphabet.has(each))).size);
  return ODDITIES.reduce((sum, odd) => sum + (text.match(odd)?.length ?? 0), Math.min(...strangers));
}

// Unless it streams, Node may read Windows-1252 as Latin-1, which lacks the curly quotes and the euro sign.
export const decodeAs = (encoding: string, bytes: Uint8Array): string =>
  new TextDecoder(encoding).decode(bytes, { stream: true });

/** For text that is not UTF-8. `isSure` says that no other likely encoding gives another text that could be right. */
export function guessEncoding(bytes: Uint8Array): { encoding: string; isSure: boolean } {
  // As for most files, whose text is all ASCII or UTF-8.
  if (bytes.length === 0) return { encoding: CANDIDATES[0], isSure: true };
  const readings = CANDIDATES.map((encoding) => {
    const text = decodeAs(encoding, bytes);
    return { encoding, text, oddities: odditiesIn(text) };
  });
  const best = readings.reduce((least, each) => (each.oddities < least.oddities ? each : least));
  const [western, central] = readings;
  return {
    encoding: best.encoding,
    isSure: best === western && !best.oddities && best.text === central?.text,
  };
}
