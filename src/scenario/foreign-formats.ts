// Knows the formats that people mistake for those that are read, so that a refusal can call them by name.

const AS_CSV = 'Save the data as CSV';
const FROM_CAD = 'Export an outline as DXF in text form, or a surface as STL';
const UNPACK = 'Unpack it, or pack it with gzip';

/** This many characters at the start of a file tell its format. */
const HEAD = 2000;

type Format = readonly [start: RegExp, name: string, advice: string];

/** By their first bytes, in hexadecimal. */
const BINARY: readonly Format[] = [
  [/^504b0304/, 'a workbook (xlsx, ods) or a zip archive', 'Save the sheet as CSV, or unpack the archive'],
  [/^d0cf11e0/, 'an old workbook (xls) or a CAD part', 'Save the sheet as CSV, or export the part as DXF or STL'],
  [/^425a683.314159/, 'packed with bzip2', UNPACK],
  [/^fd377a585a/, 'packed with xz', UNPACK],
  [/^28b52ffd/, 'packed with zstd', UNPACK],
  [/^377abcaf/, 'a 7z archive', UNPACK],
  [/^1f8b/, 'packed with gzip twice', 'Unpack it once'],
  [/^(fffe0000|0000feff)/, 'in UTF-32', 'Save it as UTF-8'],
  [/^89484446/, 'an HDF5 or NetCDF file', AS_CSV],
  [/^4344460[125]/, 'a NetCDF file', AS_CSV],
  [/^934e554d5059/, 'a NumPy file', AS_CSV],
  [/^5041523115/, 'a Parquet file', AS_CSV],
  [/^(89504e47|ffd8ff)/, 'a picture (PNG or JPEG)', 'Give the numbers as CSV'],
];

/** By the words with which their bytes begin. */
const LABELLED: readonly Format[] = [
  [/^AC10\d\d\0/, 'a DWG drawing', FROM_CAD],
  [/^AutoCAD Binary DXF/, 'a binary DXF drawing', 'Save it as ASCII DXF'],
  [/^MATLAB \d\.\d MAT-file/, 'a MATLAB file', AS_CSV],
  [/^TDSm/, 'a TDMS file', AS_CSV],
  [/^%PDF-/, 'a PDF document', 'Give the numbers as CSV, or the drawing as DXF'],
  [/^3D Geometry File Format/, 'a Rhino model', FROM_CAD],
];

const TEXTUAL: readonly Format[] = [
  [/^\s*ISO-10303-21/, 'a STEP model', FROM_CAD],
  [/^.{72}S[ 0]{6}1$/m, 'an IGES model', FROM_CAD],
  [/<svg[\s>]/, 'an SVG drawing', 'Export it as DXF'],
  [/^\s*<[?!a-z][^>]*>\s*</i, 'XML or HTML', AS_CSV],
  [/^\s*(\{\s*"|\[\s*[[{])/, 'JSON', `${AS_CSV}, or put its lists in the scenario`],
  [/^\s*solid\b.*\n\s*facet\b/i, 'an STL surface', 'Use it as a shape with space: 3d, or export a section as DXF'],
  [/^v( +\S+){3} *\nv /m, 'an OBJ surface', 'Use it as a shape with space: 3d, or export a section as DXF'],
  [/^version https:\/\/git-lfs/, 'only a pointer of Git LFS', 'Fetch the file with git lfs pull'],
];

function reasonAmong(formats: readonly Format[], head: string, where = ''): string | undefined {
  const format = formats.find(([start]) => start.test(head));
  return format && `it is ${format[1]}, which is not read${where}. ${format[2]}`;
}

/** Why some bytes are not text, if their format is a known one. */
export function whyNotText(bytes: Buffer): string | undefined {
  return reasonAmong(BINARY, bytes.toString('hex', 0, 8)) ?? reasonAmong(LABELLED, bytes.toString('latin1', 0, 32));
}

/** Why a text is neither a table nor an outline, if its format is a known one. */
export function whyNoTable(text: string): string | undefined {
  return reasonAmong(TEXTUAL, text.slice(0, HEAD), ' here');
}
