export type FileKind =
  | 'png'
  | 'jpeg'
  | 'tiff'
  | 'webp'
  | 'gif'
  | 'bmp'
  | 'cals'
  | 'netpbm'
  | 'pcx'
  | 'jpeg-2000'
  | 'pdf'
  | 'dxf'
  | 'dwg'
  | 'iges'
  | 'drawing';

/** `sniff` looks at no more than this many bytes from the start of a file. */
export const SNIFF_BYTES = 4096;

/** Patterns over the head of a file, read as Latin-1. The first that fits wins. */
const SIGNATURES: [FileKind, RegExp][] = [
  ['png', /^\x89PNG\r\n/],
  ['jpeg', /^\xff\xd8\xff/],
  ['tiff', /^(II[*+]\0|MM\0[*+])/],
  ['webp', /^RIFF.{4}WEBP/s],
  ['gif', /^GIF8[79]a/],
  ['bmp', /^BM.{12}[\f(48@l|]\0\0\0/s],
  ['cals', /^(srcdocid|version: MIL|specversion|rorient)/i],
  ['netpbm', /^P[1-6](\s|#[^\r\n]*[\r\n])+\d+(\s|#[^\r\n]*[\r\n])+\d/],
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the version, coding, bits and planes are small numbers
  ['pcx', /^\n[\0\x02-\x05][\0\x01][\x01\x02\x04\x08].{61}[\x01-\x04]/s],
  ['jpeg-2000', /^(\0\0\0\fjP {2}\r\n|\xffO\xffQ)/],
  ['dwg', /^AC(10\d\d|[12]\.\d\d)\0/],
  ['dxf', /^AutoCAD Binary DXF/],
  ['dxf', /^(\xef\xbb\xbf)?\s*(999[ \t]*(\r\n|\r|\n)[^\r\n]*[\r\n]\s*)*0\s*[\r\n]\s*SECTION\s/],
  ['iges', /^(\xef\xbb\xbf)?[^\r\n]{72}[SG][ 0]{6}1/],
  ['drawing', /^(\xef\xbb\xbf)?\s*\{.*"format"\s*:\s*"truedraft[-. ]drawing"/s],
  // PDF readers allow a kilobyte of other matter before the header.
  ['pdf', /^(?![{<])(.{0,1024}[^\x21-\x7e])?%PDF-\d/s],
];

/** What a file holds, by its content. Undefined for a stray file. */
export function sniff(bytes: Uint8Array): FileKind | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, SNIFF_BYTES));
  const kindOf = (text: string): FileKind | undefined => SIGNATURES.find(([, pattern]) => pattern.test(text))?.[0];
  // A text editor may have saved a DXF file again in UTF-16.
  const narrowed = head.replace(/^(\xff\xfe|\xfe\xff)/, '').replaceAll('\0', '');
  return kindOf(head) ?? (kindOf(narrowed) === 'dxf' ? 'dxf' : undefined);
}
