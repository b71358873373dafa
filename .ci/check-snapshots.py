"""Opens every snapshot of a run with VTK's own reader and with meshio, and holds it against series.csv."""

import csv
import math
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import meshio
import numpy
import vtk
from vtk.util.numpy_support import vtk_to_numpy

PARTS = ["fluid", "droplet", "free surface", "wetted", "wall", "structure"]


def read(path):
    log = vtk.vtkStringOutputWindow()
    vtk.vtkOutputWindow.SetInstance(log)
    reader = vtk.vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    assert log.GetOutput() == "", log.GetOutput()
    ElementTree.parse(path)
    return reader.GetOutput()


def size_of(cell):
    """The signed volume of a tetrahedron, or the area of a triangle."""
    if cell.GetCellType() == vtk.VTK_TRIANGLE:
        return cell.ComputeArea()
    return vtk.vtkTetra.ComputeVolume(*(cell.GetPoints().GetPoint(k) for k in range(4)))


def check(grid, time, row):
    """Returns the number of droplets."""
    points, bodies = grid.GetPointData(), grid.GetCellData().GetArray("body")
    parts, in_space = grid.GetCellData().GetArray("part"), grid.GetFieldData().HasArray("blocks")
    volume, enclosed, droplets, particles, outlines, wetted = 0, 0, 0, set(), set(), {}
    for index in range(grid.GetNumberOfCells()):
        cell, body = grid.GetCell(index), bodies.GetValue(index)
        corners = [cell.GetPointId(k) for k in range(cell.GetNumberOfPoints())]
        part = PARTS[int(parts.GetTuple1(index))]
        if in_space and part in ("free surface", "wetted"):
            enclosed += vtk.vtkMath.Determinant3x3(*map(grid.GetPoint, corners)) / 6
        if part == "wall":
            outlines.add(body)
        elif part == "wetted":
            wetted.setdefault(body, []).extend(map(points.GetArray("pressure").GetValue, corners))
        elif part == "structure":
            assert size_of(cell) > 0
        elif part == "fluid":
            particles.update(corners)
            volume += size_of(cell)
            enclosed -= size_of(cell)
        elif part == "droplet":
            particles.update(corners)
            droplets += 1
            radius = points.GetArray("radius").GetValue(corners[0])
            volume += 4 / 3 * math.pi * radius**3 if in_space else math.pi * radius**2
    assert not in_space or abs(enclosed) < 1e-9 * volume, "the free surface and the wetted faces do not enclose the fluid"
    assert grid.GetFieldData().GetArray("TimeValue").GetValue(0) == time
    assert outlines == set(range(sum(name.endswith(".fx") for name in row)))
    peaks = [float(value) for name, value in row.items() if name.endswith(".maxPressure")]
    assert wetted and all(max(pressures) <= peaks[body] + 1e-5 * abs(peaks[body]) for body, pressures in wetted.items())
    assert len(particles) == int(row["particles"])
    # The mesh also covers the gaps between surfaces that are about to meet, and its chords cut the walls' bends either way.
    assert abs(volume / float(row["volume"]) - 1) < 0.01, (volume, row["volume"])
    speed = max(math.hypot(*points.GetArray("velocity").GetTuple(particle)) for particle in particles)
    assert math.isclose(speed, float(row["maxSpeed"]), rel_tol=1e-5)
    assert points.GetArray("pressure").GetRange()[1] >= max(peaks) * (1 - 1e-5)
    stresses = [float(value) for name, value in row.items() if name.endswith(".maxStress")]
    assert not stresses or math.isclose(points.GetArray("stress").GetRange()[1], max(stresses), rel_tol=1e-5)
    return droplets


def check_in_meshio(path, grid):
    """It must find all that VTK does, the bodies' outlines included."""
    mesh = meshio.read(path)
    corners = numpy.concatenate([block.data.ravel() for block in mesh.cells])
    assert numpy.array_equal(corners, vtk_to_numpy(grid.GetCells().GetConnectivityArray()))
    assert numpy.array_equal(mesh.points, vtk_to_numpy(grid.GetPoints().GetData()))
    for name in ["body", "part"]:
        assert numpy.array_equal(numpy.concatenate(mesh.cell_data[name]).ravel(), vtk_to_numpy(grid.GetCellData().GetArray(name)))
    assert numpy.array_equal(mesh.point_data["pressure"].ravel(), vtk_to_numpy(grid.GetPointData().GetArray("pressure")))


def check_released(folders):
    paths = [path for folder in folders for path in Path(folder).glob("snapshots/*.vtu")]
    assert paths and all(read(path).GetNumberOfCells() > 0 for path in paths)
    print(f"VTK read the {len(paths)} snapshots of released folders.")


def main(folder):
    with open(folder / "series.csv", newline="") as file:
        rows = {float(row["time"]): row for row in csv.DictReader(file)}
    entries = ElementTree.parse(folder / "snapshots.pvd").findall(".//DataSet")
    times = [float(entry.get("timestep")) for entry in entries]
    droplets = []
    for entry, time in zip(entries, times):
        grid = read(folder / entry.get("file"))
        check_in_meshio(folder / entry.get("file"), grid)
        droplets.append(check(grid, time, rows[time]))
    assert times[-1] == max(rows) and max(droplets) > 0
    print(f"VTK {vtk.vtkVersion.GetVTKVersion()} and meshio read {len(entries)} snapshots, and they agree with the series.")


if sys.argv[1] == "--released":
    check_released(sys.argv[2:])
else:
    main(Path(sys.argv[1]))
