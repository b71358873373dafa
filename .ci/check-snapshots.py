"""Opens every snapshot of a run with VTK's own reader, and holds it against series.csv."""

import csv
import math
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import vtk


def read(path):
    log = vtk.vtkStringOutputWindow()
    vtk.vtkOutputWindow.SetInstance(log)
    reader = vtk.vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    assert log.GetOutput() == "", log.GetOutput()
    ElementTree.parse(path)
    return reader.GetOutput()


def check(grid, time, row):
    """Returns the number of droplets."""
    points, bodies = grid.GetPointData(), grid.GetCellData().GetArray("body")
    volume, droplets, particles, outlines, wetted = 0, 0, set(), set(), {}
    for index in range(grid.GetNumberOfCells()):
        cell = grid.GetCell(index)
        if cell.GetCellType() == vtk.VTK_POLY_LINE:
            outlines.add(bodies.GetValue(index))
            continue
        if cell.GetCellType() == vtk.VTK_LINE:
            ends = [points.GetArray("pressure").GetValue(cell.GetPointId(k)) for k in range(2)]
            wetted.setdefault(bodies.GetValue(index), []).extend(ends)
            continue
        if bodies.GetValue(index) >= 0:
            assert cell.GetCellType() == vtk.VTK_TRIANGLE and cell.ComputeArea() > 0
            continue
        particles.update(cell.GetPointId(k) for k in range(cell.GetNumberOfPoints()))
        if cell.GetCellType() == vtk.VTK_TRIANGLE:
            volume += cell.ComputeArea()
        else:
            droplets += 1
            volume += math.pi * points.GetArray("radius").GetValue(cell.GetPointId(0)) ** 2
    assert grid.GetFieldData().GetArray("TimeValue").GetValue(0) == time
    assert outlines == set(range(sum(name.endswith(".fx") for name in row)))
    peaks = [float(value) for name, value in row.items() if name.endswith(".maxPressure")]
    assert wetted and all(max(pressures) <= peaks[body] + 1e-5 * abs(peaks[body]) for body, pressures in wetted.items())
    assert len(particles) == int(row["particles"])
    # The mesh also covers the gaps between surfaces that are about to meet.
    assert -1e-6 < volume / float(row["volume"]) - 1 < 0.01, (volume, row["volume"])
    speed = max(math.hypot(*points.GetArray("velocity").GetTuple(particle)) for particle in particles)
    assert math.isclose(speed, float(row["maxSpeed"]), rel_tol=1e-5)
    assert points.GetArray("pressure").GetRange()[1] >= max(peaks) * (1 - 1e-5)
    stresses = [float(value) for name, value in row.items() if name.endswith(".maxStress")]
    assert not stresses or math.isclose(points.GetArray("stress").GetRange()[1], max(stresses), rel_tol=1e-5)
    return droplets


def main(folder):
    with open(folder / "series.csv", newline="") as file:
        rows = {float(row["time"]): row for row in csv.DictReader(file)}
    entries = ElementTree.parse(folder / "snapshots.pvd").findall(".//DataSet")
    times = [float(entry.get("timestep")) for entry in entries]
    droplets = [check(read(folder / entry.get("file")), time, rows[time]) for entry, time in zip(entries, times)]
    assert times[-1] == max(rows) and max(droplets) > 0
    print(f"VTK {vtk.vtkVersion.GetVTKVersion()} read {len(entries)} snapshots, and they agree with the series.")


main(Path(sys.argv[1]))
