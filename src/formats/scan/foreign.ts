import { SNIFF_BYTES } from './sniff.js';

/** Picture formats that truedraft does not read: the name, a pattern over the head of a file, and its extensions. */
const FORMATS: [name: string, signature: RegExp | undefined, extensions: string][] = [
  ['AVIF', /^.{4}ftypavi[fs]/s, 'avif'],
  ['HEIC', /^.{4}ftyp(he[iv][cxms]|m[is]f1)/s, 'heic heif'],
  ['JPEG XL', /^(\xff\n|\0\0\0\fJXL )/, 'jxl'],
  ['JPEG XR', /^II\xbc/, 'jxr wdp hdp'],
  ['JBIG2', /^\x97JB2\r\n/, 'jb2 jbig2'],
  ['JBIG', undefined, 'jbg jbig'],
  ['raw fax', undefined, 'g3 g4 fax'],
  ['DjVu', /^AT&TFORM/, 'djvu djv'],
  ['DCX', /^\xb1\x68\xde\x3a/, 'dcx'],
  ['Intergraph raster', undefined, 'cit tg4 cot'],
  ['RLC', undefined, 'rlc'],
  ['JEDMICS C4', undefined, 'c4'],
  ['Photoshop', /^8BPS\0/, 'psd psb'],
  ['GIMP', /^gimp xcf /, 'xcf'],
  ['Targa', undefined, 'tga'],
  ['Sun raster', /^\x59\xa6\x6a\x95/, 'ras'],
  ['SGI', undefined, 'sgi'],
  ['PAM', /^P7\s/, 'pam'],
  ['XPM', /^\/\* XPM \*\//, 'xpm'],
  ['XBM', /^#define \w+_width \d/, 'xbm'],
  ['QOI', /^qoif/, 'qoi'],
  ['OpenEXR', undefined, 'exr'],
  ['DDS', /^DDS \|\0/, 'dds'],
  ['DICOM', /^.{128}DICM/s, 'dcm'],
  ['IFF', /^FORM.{4}(ILBM|PBM )/s, 'iff lbm'],
  ['PICT', undefined, 'pict pct'],
  ['ICO', undefined, 'ico'],
  ['camera raw', undefined, 'cr3 raf rw2 orf'],
  ['EMF', /^.{40} EMF/s, 'emf'],
  ['WMF', /^\xd7\xcd\xc6\x9a/, 'wmf'],
  ['CGM', undefined, 'cgm'],
  ['HP-GL', undefined, 'plt hpgl hpg'],
  ['PostScript', /^(%!PS|\xc5\xd0\xd3\xc6)/, 'eps ps'],
  ['SVG', undefined, 'svg svgz'],
];

/** The name of a picture format that truedraft does not read, by the file's content or else by its extension. */
export function foreignFormat(bytes: Uint8Array, fileName: string): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, SNIFF_BYTES));
  const extension = /\.(\w+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
  const format =
    FORMATS.find(([, signature]) => signature?.test(head)) ??
    FORMATS.find(([, , extensions]) => extensions.split(' ').includes(extension));
  return format?.[0];
}
