import iconv from 'iconv-lite';
import { fromUnicodeEscapes } from '../../cad/escapes.js';

/** The numbers are those of the earliest AutoCAD fonts. */
const PERCENT_CODES: Record<string, string> = { c: 'Ø', d: '°', p: '±', '%': '%', 127: '°', 128: '±', 129: 'Ø' };
/** The code pages behind `\M+1` to `\M+5`. */
const MULTIBYTE_PAGES = ['cp932', 'cp950', 'cp949', 'cp949', 'cp936'];

const percentSign = (_: string, code: string): string =>
  PERCENT_CODES[code.toLowerCase()] ?? (/\d/.test(code) ? String.fromCharCode(Number(code)) : '');

/** The plain text of a TEXT entity. */
export const plainText = (raw: string): string =>
  fromUnicodeEscapes(
    raw
      .replace(/\^([ IJ])/g, (_, sign) => (sign === ' ' ? '^' : ' '))
      .replace(/%%(\d{3}|[cdpuok%])/gi, percentSign)
      .replace(/\\M\+([1-5])([\da-f]{4})/gi, (_, page, hex) =>
        iconv.decode(Buffer.from(hex, 'hex'), MULTIBYTE_PAGES[page - 1]),
      ),
  ).replace(/[∅⌀]/g, 'Ø');

/** A stack is written with a slash, and set off from a number before it: `2 3/8`, `20 0/-0.1`. */
function unstacked(stack: string, before: string): string {
  const rows = stack.split(/[\^/#]/).map((row) => row.trim());
  const text = rows.filter(Boolean).join('/');
  return /[\d>]$/.test(before) && /^[\d.]/.test(text) && rows[1] ? ` ${text}` : text;
}

/** The symbol fonts of AutoCAD and Inventor have their signs in the places of small letters. */
// biome-ignore format: a table
const GDT_SIGNS: Record<string, string> = {
  a: '∠', b: '⟂', c: '⏥', d: '⌓', e: '○', f: '∥', g: '⌭', h: '↗', i: '⌯', j: '⌖', k: '⌒', l: 'Ⓛ', m: 'Ⓜ', n: 'Ø',
  o: '□', p: 'Ⓟ', r: '◎', s: 'Ⓢ', t: '⌰', u: '⏤', v: '⌴', w: '⌵', x: '↧', y: '⌲', z: '⌳', '`': '±', '~': '°',
};
const GDT_FONT = /^(?:a[im])?gdt/i;

/** The characters that a font shows for the text. */
export const inFont = (text: string, font: string): string =>
  GDT_FONT.test(font) ? text.replace(/%%.|./g, (letter) => GDT_SIGNS[letter] ?? letter) : text;

const MTEXT_CODE = /\\S([^;]{0,200});|\\[ACcFfHQTWp][^;\\]{0,200};|\\[UM]\+|\\(.)|[{}]|\^J|[^\\{}^]+|./gs;
const SINGLE_CODES: Record<string, string> = {
  P: '\n',
  X: '\n',
  N: '\n',
  '~': ' ',
  L: '',
  l: '',
  O: '',
  o: '',
  K: '',
  k: '',
};

/** The plain text of MTEXT or of a dimension, with `\n` between its lines. */
export function plainMtext(raw: string, font = ''): string {
  let text = '';
  // A change of font lasts to the end of its braces.
  const fonts = [font];
  for (const [token, stack, single] of raw.matchAll(MTEXT_CODE)) {
    if (stack !== undefined) text += unstacked(stack, text.slice(-1));
    else if (single !== undefined) text += SINGLE_CODES[single] ?? (single === '\\' ? '\\U+005C' : single);
    else if (token === '^J') text += '\n';
    else if (token === '{') fonts.unshift(fonts[0]);
    else if (token === '}') fonts.splice(0, Number(fonts.length > 1));
    else if (/^\\f/i.test(token)) fonts[0] = token.slice(2);
    else if (!/^\\.*;$/s.test(token)) text += inFont(token, fonts[0]);
  }
  return plainText(text);
}
