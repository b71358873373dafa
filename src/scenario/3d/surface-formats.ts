// The formats of geometry that are not read, and the way on from each.

import { InputError } from '../errors.js';

const FROM_CAD = 'Export it as STL or OBJ from your CAD program, or from FreeCAD';
const FROM_MESH = 'Convert it to STL or OBJ, as MeshLab and Blender can';
const FROM_GRID = 'Save its boundary as STL, as Gmsh and ParaView can';
const FROM_GROUND = 'For ground, use shape: { terrain: FILE }';

/** Its name, the endings of its files, how they begin, and the way on. */
const FORMATS: readonly [string, RegExp, RegExp | undefined, string][] = [
  ['a STEP file', /\.(ste?p|stpz|p21)$/, /^\s*ISO-10303-21/, FROM_CAD],
  ['an IGES file', /\.ige?s$/, /^.{72}S[ 0]{6}1\r?\n/, FROM_CAD],
  ['a Parasolid file', /\.x_[tb]$/, /^\*\*ABCDEFGHIJ/, FROM_CAD],
  ['an ACIS file', /\.sa[tb]$/, undefined, FROM_CAD],
  ['an Open CASCADE file', /\.brep$/, /^\s*(DBRep_DrawableShape|CASCADE Topology)/, FROM_CAD],
  ['a Rhino file', /\.3dm$/, /^3D Geometry File Format/, FROM_CAD],
  [
    "a CAD program's own file",
    /\.(sld(prt|asm)|cat(part|product)|prt|ipt|iam|f3d|fcstd|dwg|skp|jt|ifc|scad)$/,
    undefined,
    FROM_CAD,
  ],
  [
    'a DXF drawing',
    /\.dxf$/,
    /^\s*0\r?\nSECTION/,
    `For an outline, use extrusion: { file: … }. For a solid, export STL or OBJ`,
  ],
  ['a PLY file', /\.ply$/, /^ply\r?\n/, FROM_MESH],
  ['an OFF file', /\.off$/, /^C?N?OFF\s/, FROM_MESH],
  ['a 3MF file', /\.3mf$/, undefined, FROM_MESH],
  ['an AMF file', /\.amf$/, /<amf[\s>]/, FROM_MESH],
  ['a glTF file', /\.(gltf|glb)$/, /^glTF|^\s*\{\s*"(asset|accessors)"/, FROM_MESH],
  ['a COLLADA file', /\.dae$/, /<COLLADA/, FROM_MESH],
  ['an FBX file', /\.fbx$/, /^(Kaydara FBX|; FBX)/, FROM_MESH],
  ['a VRML or X3D file', /\.(wrl|vrml|x3d)$/, /^#VRML|<X3D/, FROM_MESH],
  ["a modelling program's own file", /\.(blend|3ds|max|usd[acz]?)$/, /^BLENDER/, FROM_MESH],
  ['a Gmsh or Fluent mesh', /\.(msh|geo)$/, /^\$MeshFormat/, FROM_GRID],
  ['a VTK file', /\.(vtk|vt[upsm])$/, /^# vtk DataFile|<VTKFile/, FROM_GRID],
  ["a solver's mesh", /\.(inp|bdf|nas|unv|cgns|med|mdpa|mesh|exo|su2|gdf)$/, undefined, FROM_GRID],
  ['a grid of heights', /\.(asc|tiff?|dem|grd)$/, /^\s*ncols\s/i, FROM_GROUND],
  ['a cloud of points', /\.(xyz|la[sz]|pcd|e57)$/, /^LASF/, FROM_GROUND],
  ['an archive', /\.(zip|7z|rar|tar|tgz|bz2|xz)$/, /^PK\p{Cc}{2}/u, 'Unpack it, and name the STL or OBJ file in it'],
  ['only a pointer to a file in Git LFS', /$^/, /^version https:\/\/git-lfs/, 'Fetch the file with git lfs pull'],
];

/** Says what a file is in which no triangles were found, if that can be told. What is in it counts for more than its name. */
export function foreignFormat(path: string, bytes: Buffer): InputError | undefined {
  const [name, start] = [path.toLowerCase().replace(/\.gz$/, ''), bytes.toString('latin1', 0, 400)];
  const byName = FORMATS.find(([, ending]) => ending.test(name));
  const format =
    (!start.startsWith('PK') || !byName ? FORMATS.find(([, , mark]) => mark?.test(start)) : undefined) ?? byName;
  return format && new InputError(`${path} is ${format[0]}, which is not read as a surface. ${format[3]}.`);
}
